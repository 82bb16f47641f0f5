"""Storage plans for six-way shuttle warehouses. `__all__` is the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sixway.api import evaluate, inspect, solve
    from sixway.errors import InputError
    from sixway.inputs.inspection import Inspection
    from sixway.inputs.options import ReadOptions
    from sixway.inventory.arrival import Arrival
    from sixway.inventory.moves import Move
    from sixway.model.rack import Rack
    from sixway.simulation.api import Simulation, simulate
    from sixway.solvers.result import Result
    from sixway.study.benchmark.api import benchmark
    from sixway.study.benchmark.problem import Problem
    from sixway.tables.questions import Question
    from sixway.warehouse.api import Warehouse

__all__ = [
    "Arrival",
    "InputError",
    "Inspection",
    "Move",
    "Problem",
    "Question",
    "Rack",
    "ReadOptions",
    "Result",
    "Simulation",
    "Warehouse",
    "benchmark",
    "evaluate",
    "inspect",
    "simulate",
    "solve",
]
__version__ = "0.4.0"

_HOMES = {
    "Arrival": "inventory.arrival",
    "InputError": "errors",
    "Inspection": "inputs.inspection",
    "Move": "inventory.moves",
    "Problem": "study.benchmark.problem",
    "Rack": "model.rack",
    "ReadOptions": "inputs.options",
    "Question": "tables.questions",
    "Simulation": "simulation.api",
    "Warehouse": "warehouse.api",
    "benchmark": "study.benchmark.api",
    "simulate": "simulation.api",
}


def __getattr__(name: str) -> object:
    # On first use, so that `sixway --help` need not wait for pandas, nor a Warehouse for numba.
    if name in __all__:
        return getattr(import_module(f"sixway.{_HOMES.get(name, 'api')}"), name)
    raise AttributeError(f"module 'sixway' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
