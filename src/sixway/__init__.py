"""Storage plans for six-way shuttle warehouses. `__all__` is the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sixway.api import evaluate, inspect, solve
    from sixway.errors import InputError
    from sixway.files.options import ReadOptions
    from sixway.model.rack import Rack
    from sixway.result import Result

__all__ = ["InputError", "Rack", "ReadOptions", "Result", "evaluate", "inspect", "solve"]
__version__ = "0.1.0"


def __getattr__(name: str) -> object:
    # On first use, so that `sixway --help` need not wait for numba and pandas.
    if name in __all__:
        return getattr(import_module("sixway.api"), name)
    raise AttributeError(f"module 'sixway' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
