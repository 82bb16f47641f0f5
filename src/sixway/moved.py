"""Modules that a release had under another name. Importing the old name gives today's module."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

MOVED = {
    "sixway.algorithms": "sixway.solvers.algorithms",
    "sixway.certified": "sixway.solvers.certified",
    "sixway.evolution": "sixway.solvers.evolution",
    "sixway.model.front": "sixway.solvers.front",
    "sixway.model.problem": "sixway.solvers.problem",
    "sixway.result": "sixway.solvers.result",
    "sixway.search": "sixway.solvers.running",
    "sixway.settings": "sixway.solvers.settings",
    "sixway.simulation.arrival": "sixway.inventory.arrival",
    "sixway.simulation.moves": "sixway.inventory.moves",
}


def present_name(name: str) -> str:
    """Today's name of a module, or of anything within it."""
    for old, new in MOVED.items():
        if name == old or name.startswith(f"{old}."):
            return new + name.removeprefix(old)
    return name


class MovedModules:
    """The finder and loader that `sixway` adds to Python's import system."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if (present := present_name(name)) == name or not find_spec(present):
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(present_name(module.__name__))
