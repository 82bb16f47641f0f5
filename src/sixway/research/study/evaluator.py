"""Checking, counting and evaluating a compared algorithm's plans, quickly even one at a time."""

import os
import threading
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError
from sixway.base.jit import inlined, non_allocating
from sixway.base.wording import counted
from sixway.model.objectives import Tables, evaluate_into
from sixway.solvers.problem import ProblemData
from sixway.solvers.terms import values_of

LARGEST = np.iinfo(np.int32).max
"""It is beyond every cell number."""
NOT_COUNTED = "evaluations in another process could not be counted. Use threads, or one process"

_COMPILED_FOR = (np.dtype(np.int64), np.dtype(np.int32))
# Where the packed integers hold the four sizes and the present mark, and where the tables begin.
_GOODS, _CELLS, _LEVELS, _AISLES, _MARK, _HEAD = range(6)


class Evaluator:
    """The count of one Problem, and its own copy of all that its values are computed from."""

    def __init__(self, data: ProblemData, budget: int | None) -> None:
        self.budget, self.count = budget, 0
        self.process: int | None = None
        """The process in which a run has begun."""
        self.log: bytearray | None = None
        """If it is set, every value is added to it."""
        self._data, self._restricted = data, bool(data.restrictions)
        self._terms = None if data.is_plain else data.terms
        self._floats, self._ints = _packed(data.tables)
        self._one, self._lock = (len(data.goods),), threading.Lock()

    def __getstate__(self) -> dict[str, Any]:
        if self.process:
            raise InputError(NOT_COUNTED)
        return vars(self) | {"_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=threading.Lock())

    def __call__(self, plans: ArrayLike) -> Floats:
        """The values of one plan or of rows of plans, if the budget allows them."""
        if self.process and self.process != os.getpid():
            raise InputError(NOT_COUNTED)
        cells = self.as_cells(plans)
        count = 1 if cells.ndim == 1 else len(cells)
        with self._lock:
            if self.budget is not None and self.count + count > self.budget:
                self._refuse(self.budget, count)
            values = self.judge(cells)
            if self._terms:
                rows = cells.reshape(count, *self._one).astype(np.int32, copy=False)
                values = values_of(self._terms, values.reshape(count, 4), rows)
                values = values[0] if cells.ndim == 1 else values
            self.count += count
            if self.log is not None:
                self.log.extend(values)
        return values

    def judge(self, cells: NDArray[Any]) -> Floats:
        """f1 to f4, without counting. Raises an InputError unless every plan is feasible."""
        if cells.ndim == 1:
            values = np.empty(4)
            if not _evaluate_one(self._floats, self._ints, cells, values) or self._restricted:
                self._check(cells[np.newaxis], 0)
            return values
        values = np.empty((len(cells), 4))
        feasible = _evaluate_while_feasible(self._floats, self._ints, cells, values)
        if feasible < len(cells) or self._restricted:
            self._check(cells, 0 if self._restricted else feasible)
        return values

    def as_cells(self, plans: ArrayLike) -> NDArray[Any]:
        """Whole numbers of a type for which the kernel is compiled. None is cut down to fit."""
        if (
            type(plans) is np.ndarray
            and self._one in (plans.shape, plans.shape[1:])
            and plans.dtype in _COMPILED_FOR
            and plans.flags.carray
        ):
            return plans
        numbers = self.as_rows(plans)
        if numbers.dtype.kind == "f":
            whole = (numbers == np.rint(numbers)) & (np.abs(numbers) < LARGEST)
            if not whole.all():
                raise InputError(f"{numbers[~whole][0]} is no cell number; repair() rounds numbers")
        return np.require(numbers, np.int32 if numbers.dtype == np.int32 else np.int64, ["C", "W"])

    def as_rows(self, plans: ArrayLike) -> NDArray[Any]:
        """An array with a number for each good, or with rows of those."""
        try:
            numbers = np.asarray(plans)
        except ValueError:
            raise InputError("the plans differ in length") from None
        if numbers.dtype.kind not in "iuf":
            raise InputError(f"plans must be an array of cell numbers, not {plans!r:.60}")
        if self._one not in (numbers.shape, numbers.shape[1:]):
            raise InputError(
                f"a plan is a row of {counted(self._one[0], 'cell number')}, one for each good, "
                f"but this array has the shape {numbers.shape}"
            )
        return numbers

    def _check(self, rows: NDArray[Any], first: int) -> None:
        """The slow check, from the row `first` on. It knows every rule, and names the fault."""
        for row in range(first, len(rows)):
            try:
                plan = self._data.check(rows[row])
                # The bound holds only for plans that keep the rules of lanes.
                has_lanes = "lanes" in self._data.restrictions
                for departure in self._data.rules.departures(plan) if has_lanes else ():
                    raise InputError(departure)
            except InputError as error:
                raise InputError(f"plan {row + 1:,} is not feasible: {error}") from None

    def _refuse(self, budget: int, count: int) -> NoReturn:
        raise InputError(
            f"the budget is {counted(budget, 'evaluation')}, of which {self.count:,} are used, "
            f"so {count:,} more would exceed it"
        )


def _packed(tables: Tables) -> tuple[Floats, Cells]:
    """The tables and room to work in, as two arrays that `_evaluate` takes apart again.

    Passing a dozen arrays to a kernel would take longer than evaluating a plan.

    The integers end in a mark for each cell. Each plan gets a higher mark than the one before, and
    writes it to its slots, so a slot that it uses twice is found without clearing anything. A cell
    that is no free slot has the mark LARGEST, as has a last entry for numbers outside the rack.
    """
    loads = (tables.stock_by_level, tables.stock_by_aisle)
    by_cell = (tables.time, tables.level_load, tables.aisle_load)
    stock = [tables.stock_f1, tables.stock_f2]
    marks = np.full(len(tables.time) + 1, LARGEST)
    marks[tables.slots] = 0
    sizes = [len(tables.weight), len(tables.time), *map(len, loads), 0]
    return (
        np.concatenate([stock, tables.weight, tables.turnover, *by_cell, *loads, *loads]),
        np.concatenate([sizes, tables.level, tables.aisle, marks]).astype(np.int32),
    )


@inlined
def _evaluate(floats: Floats, ints: Cells, plan: NDArray[Any], values: Floats) -> bool:
    """Fill in a plan's values, unless it uses a cell that is no free slot, or one cell twice."""
    goods, cells, levels, aisles = ints[_GOODS], ints[_CELLS], ints[_LEVELS], ints[_AISLES]
    marks = ints[_HEAD + 2 * cells :]
    if ints[_MARK] == LARGEST - 1:  # the marks have run out, so they start again
        ints[_MARK] = 0
        for cell in range(cells):
            marks[cell] = LARGEST if marks[cell] == LARGEST else 0
    ints[_MARK] += 1
    mark, beyond = ints[_MARK], np.uint64(cells)
    for good in range(len(plan)):
        used = min(np.uint64(plan[good]), beyond)  # a negative number becomes a huge one
        if marks[used] >= mark:
            return False
        marks[used] = mark

    by_cell = floats[2 + 2 * goods :]
    stock = by_cell[3 * cells :]
    spare = stock[levels + aisles :]
    tables = Tables(
        weight=floats[2:],
        turnover=floats[2 + goods :],
        slots=marks,  # evaluating reads no slots, so any array of this type will do
        time=by_cell,
        level=ints[_HEAD:],
        aisle=ints[_HEAD + cells :],
        level_load=by_cell[cells:],
        aisle_load=by_cell[2 * cells :],
        stock_f1=floats[0],
        stock_f2=floats[1],
        stock_by_level=stock,
        stock_by_aisle=stock[levels:],
    )
    evaluate_into(values, tables, plan, spare[:levels], spare[levels:])
    return True


@non_allocating
def _evaluate_one(floats: Floats, ints: Cells, plan: NDArray[Any], values: Floats) -> bool:
    return _evaluate(floats, ints, plan, values)


@non_allocating
def _evaluate_while_feasible(
    floats: Floats, ints: Cells, plans: NDArray[Any], values: Floats
) -> int:
    """Fill in the values, and return the first row that is not feasible, or the number of rows."""
    for row in range(len(plans)):
        if not _evaluate(floats, ints, plans[row], values[row]):
            return row
    return len(plans)
