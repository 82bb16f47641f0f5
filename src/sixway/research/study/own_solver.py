"""An algorithm of the user's, as an entry of the table of solvers. Quick to import."""

import inspect
import sys
from collections.abc import Callable, Mapping
from contextlib import chdir
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any

from sixway.base.errors import InputError
from sixway.base.files.sizes import RECORD_BYTES, within_limit
from sixway.base.folders import started_in
from sixway.research.study.specification import OwnAlgorithm, users_file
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
    """What the user has specified, as it runs on one instance."""

    entry: str = ""
    arguments: Mapping[str, str] = field(default_factory=dict)
    cost: Cost = GUESSED_COST
    honours: "frozenset[Restriction]" = frozenset(WHY_NOT)
    warms_up: bool = False  # a tiny trial run could break code that expects the real budget
    shows_progress: bool = False
    given: OwnAlgorithm | None = None
    instance: str = ""

    @property
    def reads(self) -> frozenset[str]:
        """Its problem tells it the budget, and the weights as coefficients."""
        return frozenset({"weights", "budget"})

    @property
    def is_from_elsewhere(self) -> bool:
        """Whether its runs are only read, so that neither evaluations nor seconds are known."""
        return bool(self.given and self.given.plans)

    def load(self) -> Function:
        """The function, with a copy of its settings that it may change."""
        assert self.given
        if self.given.plans:
            return partial(_read_plans, self.given.plans, self.instance)
        # It knows its inputs by their names in the folder where the command was given.
        placed = _in_the_users_folder if self.given.inputs else lambda function: function
        try:
            function = self.given.function
            function = function if callable(function) else placed(function_at)(str(function))
            _check_keywords(function, self.given.settings | self.given.tune)
        except InputError as error:
            raise InputError(f"algorithm {self.label}: {error}") from None
        return partial(placed(function), **deepcopy(self.given.settings))


def function_at(entry: str) -> Callable[..., Any]:
    """`module:function`. Importing it leaves no bytecode, which could go stale within a second."""
    module, _, name = entry.partition(":")
    usual, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        function: Callable[..., Any] | None = getattr(import_module(module), name, None)
    except ModuleNotFoundError as error:
        raise InputError(str(error)) from None
    finally:
        sys.dont_write_bytecode = usual
    if not callable(function):
        raise InputError(f"{module} has no function {name}")
    return function


def _in_the_users_folder(function: Callable[..., Any]) -> Callable[..., Any]:
    def there(*arguments: Any, **settings: Any) -> Any:
        with chdir(started_in()):
            return function(*arguments, **settings)

    return there


def _check_keywords(function: Callable[..., Any], settings: Mapping[str, Any]) -> None:
    try:
        inspect.signature(function).bind("problem", "seed", **settings)
    except TypeError as error:
        raise InputError(f"it cannot take a problem, a seed and its settings: {error}") from None
    except ValueError:  # compiled code may have no signature
        pass


def _read_plans(pattern: str, instance: str, problem: Any, seed: int) -> "ArrayLike":
    path, rows = within_limit(users_file(pattern, instance, seed), RECORD_BYTES), []
    for number, line in enumerate(path.read_text("utf-8-sig", "replace").rstrip().splitlines(), 1):
        try:
            rows.append(problem.feasible([float(cell) for cell in line.split(",")])[0])
        except ValueError as error:
            cause = str(error).replace("plan 1 is", "the plan is")
            if not isinstance(error, InputError):
                cause = "a line must be cell numbers with commas between them, and no header"
            raise InputError(f"{path}, line {number}: {cause}") from None
    if not rows:
        raise InputError(f"{path} holds no plan")
    return rows
