"""Simulated annealing that evens out the loads which the relaxation leaves a little uneven.

Near f4 = 0 every single move looks bad. So a move is judged by a blend of the true f3 and f4 with
the relaxation's linear terms for them. The share of the true values is the stiffness, which rises
to 1 as the temperature falls.
"""

from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import inlined, non_allocating
from sixway.model.objectives import Tables, evaluate, loads
from sixway.solvers.certified.dense import NO_COSTS, OwnCosts
from sixway.solvers.certified.schedule import Schedule, accepts, skewed_index
from sixway.solvers.certified.stop import Flag, Stop

EMPTY = -1


class Landscape(NamedTuple):
    """The score, and the relaxation's advice on where to look."""

    tables: Tables
    coefficients: Floats
    penalty: Floats  # by cell number
    # Most promising first: those on the border between used and free slots.
    goods: Ints
    slots: Cells
    border: int  # about how many slots lie there
    own: OwnCosts = NO_COSTS


class Walk(NamedTuple):
    """Where the annealer stands, and the best plan that it has met."""

    plan: Cells
    holder: Cells  # by cell number, the good there or EMPTY
    best: Cells
    # By good: its cost for a second of travel and for a level of height.
    a: Floats
    b: Floats


class Balance(NamedTuple):
    """Loads with their running sum and sum of squares, which price a move in O(1)."""

    loads: Floats
    sums: Floats


def balance_of(loads: Floats) -> Balance:
    """A Balance of these loads. Their mean is taken off, so that the squares lose no digits."""
    # cumsum adds in order, whereas the order of sum depends on the processor.
    centred = loads - loads.cumsum()[-1] / len(loads)
    return Balance(centred, np.array([centred, centred * centred]).cumsum(axis=1)[:, -1].copy())


@inlined
def spread_after(balance: Balance, source: int, out: float, target: int, into: float) -> float:
    """The standard deviation if `out` left the load `source` and `into` joined `target`."""
    total, squares = _sums_after(balance, source, out, target, into)
    return _spread(balance, total, squares)


@inlined
def _spread(balance: Balance, total: float, squares: float) -> float:
    count = len(balance.loads)
    return float(np.sqrt(max(squares * count - total * total, 0.0)) / count)


@inlined
def transfer(balance: Balance, source: int, out: float, target: int, into: float) -> None:
    """Make the change that `spread_after` prices."""
    balance.sums[0], balance.sums[1] = _sums_after(balance, source, out, target, into)
    balance.loads[source] -= out
    balance.loads[target] += into


@inlined
def _sums_after(
    balance: Balance, source: int, out: float, target: int, into: float
) -> tuple[float, float]:
    before = balance.loads[target] - (out if source == target else 0.0)
    change = out * (out - 2 * balance.loads[source]) + into * (into + 2 * before)
    return balance.sums[0] - out + into, balance.sums[1] + change


def anneal(
    landscape: Landscape,
    start: Cells,
    schedule: Schedule,
    rng: np.random.Generator,
    stop: Stop = Stop(),
) -> tuple[Cells, float]:
    """The best plan met on the way from `start`, and its score as the prices of moves add up."""
    tables, (c1, c2, _, _) = landscape.tables, landscape.coefficients
    holder = np.full(len(tables.time), EMPTY, np.int32)
    holder[start] = np.arange(len(start))
    walk = Walk(start.copy(), holder, start.copy(), c1 * tables.turnover, c2 * tables.weight)
    f1, f2, _, _ = evaluate(tables, start[np.newaxis])[0]
    levels, aisles = map(balance_of, loads(tables, start))
    linear = c1 * f1 + c2 * f2 + landscape.own.of(start)
    return walk.best, _walk(landscape, walk, levels, aisles, linear, schedule, rng, stop.flag)


@non_allocating
def _walk(
    landscape: Landscape,
    walk: Walk,
    levels: Balance,
    aisles: Balance,
    linear: float,
    schedule: Schedule,
    rng: np.random.Generator,
    stop: Flag,
) -> float:
    """Anneal in place and return the best score. `linear` is the start's, without f3 and f4."""
    tables, (_, _, c3, c4), penalty = landscape.tables, landscape.coefficients, landscape.penalty
    time, level, aisle = tables.time, tables.level, tables.aisle
    own, column = landscape.own.costs, landscape.own.column
    load, work, (plan, holder, best, a, b) = tables.level_load, tables.aisle_load, walk
    uneven = c3 * _spread(levels, levels.sums[0], levels.sums[1])
    uneven += c4 * _spread(aisles, aisles.sums[0], aisles.sums[1])
    best_score = linear + uneven

    temperature, stiffness = schedule.hot, schedule.stiffness
    cooling = (schedule.cold / schedule.hot) ** (1 / schedule.moves)
    stiffening = (1 / schedule.stiffness) ** (1 / schedule.moves)
    for _ in range(schedule.moves):
        if stop[0]:
            break
        temperature, stiffness = temperature * cooling, stiffness * stiffening
        good = landscape.goods[skewed_index(len(plan), landscape.border // 2, rng.random())]
        new = landscape.slots[skewed_index(len(landscape.slots), landscape.border, rng.random())]
        old, other = plan[good], holder[new]
        farther, higher = time[new] - time[old], level[new] - level[old]

        if other != EMPTY:  # a swap, which leaves f3 and f4 alone
            dearer = (a[good] - a[other]) * farther + (b[good] - b[other]) * higher
            if len(own):
                to, away = column[new], column[old]
                dearer += own[good, to] - own[good, away] + own[other, away] - own[other, to]
            change, uneven_after = dearer, uneven
        else:
            dearer = a[good] * farther + b[good] * higher
            if len(own):
                dearer += own[good, column[new]] - own[good, column[old]]
            uneven_after = c3 * spread_after(levels, level[old], load[old], level[new], load[new])
            uneven_after += c4 * spread_after(aisles, aisle[old], work[old], aisle[new], work[new])
            change = dearer + (1 - stiffness) * (penalty[new] - penalty[old])
            change += stiffness * (uneven_after - uneven)
        if not accepts(change / temperature, rng):
            continue

        if other != EMPTY:
            plan[other] = old
        else:
            transfer(levels, level[old], load[old], level[new], load[new])
            transfer(aisles, aisle[old], work[old], aisle[new], work[new])
        plan[good], holder[new], holder[old] = new, good, other
        linear, uneven = linear + dearer, uneven_after
        if linear + uneven < best_score - 1e-13 * best_score:
            best_score = linear + uneven
            for k in range(len(plan)):
                best[k] = plan[k]
    return float(best_score)
