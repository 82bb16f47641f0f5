"""Modules that a release had under another name. Importing the old name gives today's module."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import CodeType, ModuleType


def _into(package: str, old: str, names: str) -> dict[str, str]:
    return {f"{old}.{name}".lstrip("."): f"{package}.{name}" for name in names.split()}


MOVED = {
    # Since release 0.2.0:
    **_into("solvers", "", "algorithms certified evolution result settings"),
    **_into("solvers", "model", "front problem"),
    **_into("inventory", "simulation", "arrival moves"),
    "search": "solvers.running",
    # Since release 0.3.0:
    "files.tables": "tables",
    **_into("tables", "files", "decoding vocabulary"),
    **_into("inputs", "files", "arguments code_table figures floor_map goods inspection items"),
    **_into("inputs", "files", "kinds ledger opening options plan rack slots stock"),
    **_into("inputs", "files", "stock_figures turnover vacancies yaml_file"),
    "files.inputs": "inputs.loader",
    "files.problem": "api",
    "warehouse.inputs": "inputs.history",
    "report": "results",
    "files.results": "results.writing",
    **_into("results", "files", "records stored verifier"),
    "study.operation": "operation",
    "study.reproduction": "paper",
    **_into("study", "paper", "markdown statistics traces wording"),
    **_into("paper", "study", "published sensitivity survey tables typeset"),
    "study.benchmark.extremes": "paper.extremes",
    **_into("pipeline", "study", "__main__ imports layout notebooks"),
    "study.benchmark.own_code": "pipeline.own_code",
    "study.console": "pipeline.endings",
    "study.config_paths": "pipeline.config_files",
    **_into("pipeline", "study", "recovery resources schema startup"),
}
"""Names within `sixway`. They apply in order, so a module can leave a package that has moved."""


def present_name(name: str) -> str:
    """Today's name of a module, or of anything within it."""
    for old, new in MOVED.items() if name.startswith("sixway.") else ():
        if f"{name}.".startswith(f"sixway.{old}."):
            name = name.replace(f"sixway.{old}", f"sixway.{new}", 1)
    return name


class MovedModules:
    """The finder and loader that `sixway` adds to Python's import system."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if (present := present_name(name)) == name or not (found := find_spec(present)):
            return None
        is_package = found.submodule_search_locations is not None
        return ModuleSpec(name, self, origin=found.origin, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(present_name(module.__name__))

    def get_code(self, name: str) -> CodeType:
        """What `python -m` runs for an old name."""
        call = f"run_module({present_name(name)!r}, run_name='__main__', alter_sys=True)"
        return compile(f"from runpy import run_module; {call}", name, "exec")
