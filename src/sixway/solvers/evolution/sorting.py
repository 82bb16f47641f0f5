"""Fast non-dominated sorting (§4.2, steps 1-5)."""

import numpy as np

from sixway.arrays import Floats, Ints
from sixway.jit import kernel


@kernel
def ranks(points: Floats) -> Ints:
    """The front that each row of four objectives belongs to; 0 is the non-dominated one."""
    size = len(points)
    f1, f2, f3, f4 = [points[:, k].copy() for k in range(4)]  # contiguous, for vector instructions

    dominates = np.empty((size, size), np.uint8)  # S(p), as a row of flags
    dominators = np.zeros(size, np.int32)  # n_p
    for p in range(size):
        a, b, c, d = f1[p], f2[p], f3[p], f4[p]
        for q in range(size):
            no_worse = (a <= f1[q]) & (b <= f2[q]) & (c <= f3[q]) & (d <= f4[q])
            better = (a < f1[q]) | (b < f2[q]) | (c < f3[q]) | (d < f4[q])
            dominates[p, q] = no_worse & better
        for q in range(size):
            dominators[q] += dominates[p, q]

    rank = np.empty(size, np.int64)
    front, number = np.flatnonzero(dominators == 0), 0
    while len(front):
        for member in front:
            rank[member], dominators[member] = number, -1
            for q in range(size):
                dominators[q] -= dominates[member, q]
        front, number = np.flatnonzero(dominators == 0), number + 1
    return rank
