"""A linear programme that grows: HiGHS, with rows that come into being when a column needs them."""

import logging
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Floats, Ints
from sixway.solvers.certified.lanes.highs import Highs
from sixway.solvers.certified.stop import Stop

logger = logging.getLogger(__name__)

PIVOTS = 2000
"""How many steps HiGHS takes between two looks at the clock."""
Entries = tuple[ArrayLike, ArrayLike, ArrayLike]
"""Columns (counted from the first that is added), rows and values. They are broadcast together."""


class Programme:
    """Minimises over columns that are at least `lower`. Each solve starts from the last basis."""

    def __init__(self) -> None:
        self._highs = Highs(presolve="off", simplex_strategy=4, simplex_iteration_limit=PIVOTS)
        self._lower, self._upper, self._index = np.empty(0), np.empty(0), np.empty(0, np.int64)
        self.values, self._duals, self.objective = np.empty(0), np.zeros(1), np.inf

    def declare(self, lower: ArrayLike, upper: ArrayLike) -> Ints:
        """Declare rows with these bounds, and return their numbers in an array of the same shape.

        HiGHS gets a row only once a column has an entry in it.
        """
        low, high = np.broadcast_arrays(lower, upper)
        rows = len(self._index) + np.arange(low.size).reshape(low.shape)
        self._lower, self._upper = np.append(self._lower, low), np.append(self._upper, high)
        self._index = np.append(self._index, np.full(low.size, -1))
        return rows

    def add_columns(self, cost: ArrayLike, entries: Sequence[Entries], lower: float = 0) -> Ints:
        """Add columns and return their numbers. Entries in one place are summed."""
        cost = np.asarray(cost, float)
        column, row, value = _joined(entries)
        new = np.unique(row[self._index[row] < 0])
        self._index[new] = self._highs.model.getNumRow() + np.arange(len(new))
        self._highs.call("addRows", len(new), self._lower[new], self._upper[new], 0, [], [], [])
        first = self._highs.model.getNumCol()
        low, high = np.full(len(cost), lower, float), np.full(len(cost), np.inf)
        matrix = _compressed(len(cost), column, self._index[row], value)
        self._highs.call("addCols", len(cost), cost, low, high, *matrix)
        return np.arange(first, first + len(cost))

    def add_cuts(self, count: int, entries: Sequence[Entries]) -> None:
        """Add rows that must not be negative. Here the entries are rows, columns and values."""
        matrix = _compressed(count, *_joined(entries))
        self._highs.call("addRows", count, np.zeros(count), np.full(count, np.inf), *matrix)

    def solve(self, stop: Stop) -> bool:
        """Update `values`, `objective` and the duals; return False if there is no optimum yet."""
        status = "kIterationLimit"
        while status == "kIterationLimit" and not stop.is_time_to_prove():
            status = self._highs.run()
        if status != "kOptimal":
            if status != "kIterationLimit":
                logger.warning(f"HiGHS ended with the status {status}, so the gap may be wider.")
            return False
        solution = self._highs.model.getSolution()
        self.values, self._duals = np.array(solution.col_value), np.array(solution.row_dual)
        self.objective = self._highs.model.getObjectiveValue()
        return True

    def duals(self, rows: Ints, missing: float = 0.0) -> Floats:
        """The rows' dual prices, with `missing` for those that no column uses."""
        return np.where(self._index[rows] < 0, missing, self._duals[self._index[rows]])


def _joined(entries: Sequence[Entries]) -> tuple[Ints, Ints, Floats]:
    sizes = [np.broadcast(*block).size for block in entries]
    (major, minor), value, at = np.empty((2, sum(sizes)), np.int64), np.empty(sum(sizes)), 0
    for block, size in zip(entries, sizes, strict=True):
        major[at : at + size], minor[at : at + size], value[at : at + size] = block
        at += size
    return major, minor, value


def _compressed(
    count: int, major: Ints, minor: Ints, value: Floats
) -> tuple[int, Ints, Ints, Floats]:
    """A sparse matrix as HiGHS takes it: the number of entries, starts, indices and values."""
    keys, which = np.unique(major << 32 | minor, return_inverse=True)
    start = np.searchsorted(keys >> 32, np.arange(count))
    return len(keys), start, keys & 0xFFFFFFFF, np.bincount(which, value, len(keys)).astype(float)
