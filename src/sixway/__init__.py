"""Storage plans for six-way shuttle warehouses. `__all__` is the whole public interface."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from sixway.moved import MovedModules

if TYPE_CHECKING:
    from sixway.api import evaluate, inspect, solve
    from sixway.errors import InputError
    from sixway.files.options import ReadOptions
    from sixway.model.rack import Rack
    from sixway.simulation.api import Simulation, simulate
    from sixway.solvers.result import Result

__all__ = [
    "InputError",
    "Rack",
    "ReadOptions",
    "Result",
    "Simulation",
    "evaluate",
    "inspect",
    "simulate",
    "solve",
]
__version__ = "0.2.0"

sys.meta_path.insert(0, MovedModules())


def __getattr__(name: str) -> object:
    # On first use, so that `sixway --help` need not wait for numba and pandas.
    if name in __all__:
        module = "simulation.api" if name in ("Simulation", "simulate") else "api"
        return getattr(import_module(f"sixway.{module}"), name)
    raise AttributeError(f"module 'sixway' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
