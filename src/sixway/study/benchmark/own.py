"""An algorithm of the user's, as an entry of the table of solvers. Quick to import."""

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any

from sixway.errors import InputError
from sixway.solvers.table import WHY_NOT, Cost, Solver

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from sixway.inventory.feasibility import Restriction

Function = Callable[[Any, int], "ArrayLike"]
"""It takes a `sixway.Problem` and a seed, and returns plans."""
GUESSED_COST = Cost(
    seconds_per_plan=200e-6,
    seconds_per_gene=200e-9,
    seconds_per_pair=15e-9,
    bytes_per_gene=150,
    bytes_per_pair=30,
)
"""A user's algorithm is taken to cost about twice as much as pymoo's NSGA-III."""


@dataclass(frozen=True, eq=False)
class OwnSolver(Solver):
    """A function that is given, or else the one that `entry` names."""

    entry: str = ""
    arguments: Mapping[str, str] = field(default_factory=dict)
    cost: Cost = GUESSED_COST
    honours: "frozenset[Restriction]" = frozenset(WHY_NOT)
    warms_up: bool = False  # a tiny trial run could break code that expects the real budget
    shows_progress: bool = False
    function: Function | None = None

    @property
    def reads(self) -> frozenset[str]:
        """Its problem tells it the budget, and the weights as coefficients."""
        return frozenset({"weights", "budget"})

    def load(self) -> Function:
        """The function. Importing it leaves no bytecode, which could go stale within a second."""
        if self.function:
            return self.function
        usual, sys.dont_write_bytecode = sys.dont_write_bytecode, True
        try:
            module = import_module(self.module)
        except ModuleNotFoundError as error:
            raise InputError(f"algorithm {self.label}: {error}") from None
        finally:
            sys.dont_write_bytecode = usual
        name = self.entry.partition(":")[2]
        function: Function | None = getattr(module, name, None)
        if not callable(function):
            raise InputError(f"algorithm {self.label}: {self.module} has no function {name}")
        return function
