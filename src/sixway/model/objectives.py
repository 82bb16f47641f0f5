"""The four objectives (eq. 7-12), defined once for every algorithm."""

from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.jit import inlined, kernel


class Tables(NamedTuple):
    """A problem as the arrays that kernels read. A `Reading` changes only these arrays."""

    # By good.
    weight: Floats
    turnover: Floats
    # The cell numbers that a plan may use, ascending.
    slots: Cells
    # By cell number; entry 0 is unused. Levels and aisles count from 0.
    time: Floats
    level: Cells
    aisle: Cells
    level_load: Floats  # what a good in this cell adds to its level
    aisle_load: Floats  # and to its aisle
    # What the stock contributes.
    stock_f1: float
    stock_f2: float
    stock_by_level: Floats
    stock_by_aisle: Floats


@inlined
def total(values: Floats) -> float:
    """The sum. numba's own reductions and array expressions take far longer to compile."""
    result = 0.0
    for value in values:
        result += value
    return result


@inlined
def centre(loads: Floats) -> None:
    """Take their mean off the loads."""
    mean = total(loads) / len(loads)
    for k in range(len(loads)):
        loads[k] -= mean


@inlined
def spread(loads: Floats) -> float:
    """The standard deviation of eq. 9 and 12, which divides by the count."""
    mean = total(loads) / len(loads)
    squares = 0.0
    for load in loads:
        squares += (load - mean) ** 2
    return float(np.sqrt(squares / len(loads)))


@inlined
def tally(tables: Tables, plan: Cells, by_level: Floats, by_aisle: Floats) -> tuple[float, float]:
    """Return a plan's f1 (eq. 7) and f2 (eq. 8), and fill in its loads (eq. 10)."""
    for level in range(len(by_level)):
        by_level[level] = tables.stock_by_level[level]
    for aisle in range(len(by_aisle)):
        by_aisle[aisle] = tables.stock_by_aisle[aisle]
    f1, f2 = tables.stock_f1, tables.stock_f2
    for good in range(len(plan)):
        cell = np.uint32(plan[good])  # unsigned indices spare numba its check for negative ones
        f1 += tables.turnover[good] * tables.time[cell]
        f2 += tables.weight[good] * (tables.level[cell] + 1)
        by_level[np.uint32(tables.level[cell])] += tables.level_load[cell]
        by_aisle[np.uint32(tables.aisle[cell])] += tables.aisle_load[cell]
    return f1, f2


@inlined
def evaluate_into(
    values: Floats, tables: Tables, plan: Cells, by_level: Floats, by_aisle: Floats
) -> None:
    """Write one plan's f1 to f4 into `values`. `by_level` and `by_aisle` are scratch arrays."""
    values[0], values[1] = tally(tables, plan, by_level, by_aisle)
    values[2], values[3] = spread(by_level), spread(by_aisle)


@kernel
def evaluate(tables: Tables, plans: Cells) -> Floats:
    """f1 to f4 of each plan, a row a plan."""
    values = np.empty((len(plans), 4))
    by_level = np.empty(len(tables.stock_by_level))
    by_aisle = np.empty(len(tables.stock_by_aisle))
    for row in range(len(plans)):
        evaluate_into(values[row], tables, plans[row], by_level, by_aisle)
    return values


@kernel
def loads(tables: Tables, plan: Cells) -> tuple[Floats, Floats]:
    """The load of each level and of each aisle under a plan, stock included."""
    by_level, by_aisle = np.empty(len(tables.stock_by_level)), np.empty(len(tables.stock_by_aisle))
    tally(tables, plan, by_level, by_aisle)
    return by_level, by_aisle
