"""From the objectives that a user names, in Python or in a config, to a problem that has them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError
from sixway.base.files.sizes import within_limit
from sixway.model.weights import OBJECTIVES
from sixway.research.study.own_solver import function_at
from sixway.research.study.specification import (
    is_entry,
    is_table,
    named_objectives,
    users_file,
)
from sixway.solvers.problem import ProblemData
from sixway.solvers.terms import Costs, Term


def with_objectives(
    data: ProblemData, given: object, shown: ProblemData, instance: str = ""
) -> ProblemData:
    """The same goods and site, with these objectives. Their functions get the problem `shown`."""
    terms = {}
    for name, term in named_objectives(given).items():
        try:
            terms[name] = _term(name, term, data, shown, instance)
        except InputError as error:
            raise InputError(f"objective {name}: {error}") from None
    return replace(data, reserve=False, terms=terms)


def _term(name: str, given: Any, data: ProblemData, shown: ProblemData, instance: str) -> Term:
    if isinstance(given, str) and given in OBJECTIVES:
        return given
    if callable(given) or is_entry(given):
        return _Function(name, given if callable(given) else function_at(given), shown)
    if isinstance(given, Mapping):
        given = function_at(given["costs"])(shown)
    elif is_table(given):
        given = _read(users_file(given, instance))
    slots = data.listed_slots
    wanted = "a row for each good and a column for each of problem.slots"
    costs = _numbers(given, (len(data.goods), len(slots)), wanted)
    return Costs(costs.take(np.argsort(slots), axis=1), data.tables.slots)


@dataclass(frozen=True)
class _Function:
    """A function of the user's, whose answers are checked."""

    name: str
    function: Callable[..., Any]
    problem: ProblemData

    def __call__(self, plans: Cells) -> Floats:
        values = self.function(self.problem, plans.copy())
        try:
            return _numbers(values, (len(plans),), "a value for each row of plans")
        except InputError as error:
            raise InputError(f"objective {self.name}: {error}") from None


def _numbers(given: Any, shape: tuple[int, ...], wanted: str) -> Floats:
    try:
        numbers = np.asarray(given, float)
    except (TypeError, ValueError):
        raise InputError(f"it must give {wanted}, not {given!r:.60}") from None
    if numbers.shape != shape:
        raise InputError(f"it must give {wanted}, so the shape {shape}, not {numbers.shape}")
    lowest, highest = numbers.min(initial=0), numbers.max(initial=0)
    if not np.isfinite([lowest, highest]).all():
        raise InputError("it gives a value that is not finite")
    if lowest < 0:
        raise InputError(
            f"it gives {lowest:g}. Every objective is minimised and is at least 0, "
            "so add a constant"
        )
    return numbers


def _read(path: Path) -> Floats:
    within_limit(path)
    try:
        if path.suffix == ".npy":
            costs: Floats = np.load(path)
            return costs
        return np.loadtxt(path, delimiter=",", ndmin=2, encoding="utf-8-sig")
    except (OSError, ValueError, EOFError) as error:
        raise InputError(f"{path} cannot be read as a table of numbers: {error}") from None
