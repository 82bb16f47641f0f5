"""Non-dominated sorting (§4.2, steps 1-5), in an order that needs no table of who beats whom."""

import moocore
import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.base.jit import inlined, kernel


def ranks(points: Floats) -> Ints:
    """The front that each row of objective values belongs to; 0 is the non-dominated one."""
    if points.shape[1] != 4:  # the kernel is unrolled for the paper's four
        rank: Ints = moocore.pareto_rank(points).astype(np.int64)
        return rank
    return _ranks(points, points[:, 0].argsort())


@kernel
def _ranks(points: Floats, order: Ints) -> Ints:
    """A point's front is one past the last front that dominates it.

    In dictionary order a point can dominate only later ones, so one pass settles them all.
    """
    size = len(points)
    _break_ties(points, order)
    f2, f3, f4 = np.empty(size), np.empty(size), np.empty(size)
    for place in range(size):  # contiguous, for vector instructions
        f2[place], f3[place] = points[order[place], 1], points[order[place], 2]
        f4[place] = points[order[place], 3]

    front, rank = np.zeros(size), np.empty(size, np.int64)
    for p in range(size):
        rank[order[p]] = front[p]
        b, c, d, behind = f2[p], f3[p], f4[p], front[p] + 1
        later = p + 1
        while later < size and not _precedes(points, order[p], order[later]):  # p's equals
            later += 1
        for q in range(np.uint64(later), np.uint64(size)):
            least = behind if (b <= f2[q]) & (c <= f3[q]) & (d <= f4[q]) else 0.0
            front[q] = max(front[q], least)
    return rank


@inlined
def _break_ties(points: Floats, order: Ints) -> None:
    """Turn an order by f1 into dictionary order, by insertion."""
    for place in range(1, len(order)):
        while place and _precedes(points, order[place], order[place - 1]):
            order[place], order[place - 1] = order[place - 1], order[place]
            place -= 1


@inlined
def _precedes(points: Floats, p: int, q: int) -> bool:
    k = 0
    while k < 3 and points[p, k] == points[q, k]:
        k += 1
    return bool(points[p, k] < points[q, k])
