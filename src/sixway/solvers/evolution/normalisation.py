"""NSGA-III's adaptive normalisation (Deb and Jain 2014).

Where the hyperplane through the extreme points is of no use, it falls back as pymoo does.
"""

from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.base.jit import inlined, kernel

TINY = 1e-6
NEAR_AXIS = 1e-3


class ExtremePoints(NamedTuple):
    """The ideal, worst and extreme points, which one generation hands on to the next."""

    ideal: Floats
    worst: Floats
    extremes: Floats  # a row for each axis

    @classmethod
    def unknown(cls, objectives: int = 4) -> Self:
        """The state before any point was seen."""
        return cls(
            np.full(objectives, np.inf),
            np.full(objectives, -np.inf),
            np.full((objectives, objectives), np.inf),
        )


@kernel
def normalise(points: Floats, rank: Ints, known: ExtremePoints) -> Floats:
    """Update `known`; map the ideal point to 0 and the hyperplane's intercepts to 1."""
    (ideal, worst, extremes), axes = known, points.shape[1]
    worst_now, worst_of_front = np.full(axes, -np.inf), np.full(axes, -np.inf)
    for i in range(len(points)):
        for k in range(axes):
            ideal[k] = min(ideal[k], points[i, k])
            worst[k] = max(worst[k], points[i, k])
            worst_now[k] = max(worst_now[k], points[i, k])
            if rank[i] == 0:
                worst_of_front[k] = max(worst_of_front[k], points[i, k])

    least, earlier = np.full(axes, np.inf), extremes.copy()
    for axis in range(axes):
        _offer(earlier, axis, least, known)
    for i in range(len(points)):
        if rank[i] == 0:
            _offer(points, i, least, known)
    span = _intercepts(extremes - ideal)
    usable = np.all(span > TINY)
    for k in range(axes):
        span[k] = min(span[k], worst[k] - ideal[k]) if usable else worst_of_front[k] - ideal[k]
        if span[k] <= TINY:
            span[k] = worst_now[k] - ideal[k]
        if span[k] == 0:  # a constant objective
            span[k] = 1
    normalised = np.empty_like(points)
    for i in range(len(points)):
        for k in range(axes):
            normalised[i, k] = (points[i, k] - ideal[k]) / span[k]
    return normalised


@inlined
def _offer(points: Floats, i: int, least: Floats, known: ExtremePoints) -> None:
    """Make a point the extreme of each axis whose achievement scalarising function it lowers."""
    axes = len(least)
    for axis in range(axes):
        achievement = 0.0
        for k in range(axes):
            excess = points[i, k] - known.ideal[k]
            weighted = excess * (1.0 if k == axis else 1 / TINY)
            achievement = max(achievement, weighted if excess >= NEAR_AXIS else 0.0)
        if achievement < least[axis]:
            least[axis] = achievement
            for k in range(axes):
                known.extremes[axis, k] = points[i, k]


@kernel
def _intercepts(corners: Floats) -> Floats:
    """Where the hyperplane through these points meets the axes; zeros if they span none.

    Gauss-Jordan elimination, written out because LAPACK's rounding differs between processors.
    """
    axes = len(corners)
    rows, right = corners.copy(), np.ones(axes)
    pivots, unused = np.zeros(axes, np.int64), np.ones(axes)
    for k in range(axes):
        pivots[k] = pivot = np.argmax(np.abs(rows[:, k]) * unused)
        if abs(rows[pivot, k]) * unused[pivot] < TINY**2:
            return np.zeros(axes)
        unused[pivot] = 0
        for other in range(axes):
            if other != pivot:
                ratio = rows[other, k] / rows[pivot, k]
                right[other] -= ratio * right[pivot]
                for column in range(axes):
                    rows[other, column] -= ratio * rows[pivot, column]
    return np.array([rows[pivots[k], k] / right[pivots[k]] for k in range(axes)])
