"""Storage plans for six-way shuttle warehouses. `__all__` is the whole public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sixway.base.errors import InputError
    from sixway.base.questions import Question
    from sixway.inventory.arrival import Arrival
    from sixway.inventory.moves import Move
    from sixway.model.rack import Rack
    from sixway.reading.inputs.inspection import Inspection
    from sixway.reading.inputs.options import ReadOptions
    from sixway.research.benchmark.api import benchmark
    from sixway.research.study.problem import Problem
    from sixway.solvers.result import Result
    from sixway.warehouse.daily.api import Warehouse
    from sixway.warehouse.simulation.api import Simulation, simulate
    from sixway.warehouse.solving import evaluate, inspect, solve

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
__version__ = "0.5.0"

_HOMES = {
    "Arrival": "inventory.arrival",
    "InputError": "base.errors",
    "Inspection": "reading.inputs.inspection",
    "Move": "inventory.moves",
    "Problem": "research.study.problem",
    "Question": "base.questions",
    "Rack": "model.rack",
    "ReadOptions": "reading.inputs.options",
    "Result": "solvers.result",
    "Simulation": "warehouse.simulation.api",
    "Warehouse": "warehouse.daily.api",
    "benchmark": "research.benchmark.api",
    "evaluate": "warehouse.solving",
    "inspect": "warehouse.solving",
    "simulate": "warehouse.simulation.api",
    "solve": "warehouse.solving",
}


def __getattr__(name: str) -> object:
    # On first use, so that `sixway --help` need not wait for pandas, nor a Warehouse for numba.
    if name in _HOMES:
        return getattr(import_module(f"sixway.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'sixway' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
