"""NSGA-III's reference points, and each individual's distance to one (Deb and Jain 2014)."""

import itertools

import numpy as np

from sixway.arrays import Floats, Ints
from sixway.jit import kernel


def das_dennis(divisions: int) -> Floats:
    """Every point of four coordinates that are multiples of 1/divisions and sum to 1."""
    steps = [
        (*head, divisions - sum(head))
        for head in itertools.product(range(divisions + 1), repeat=3)
        if sum(head) <= divisions
    ]
    return np.array(steps, np.float64) / float(divisions)


@kernel
def associate(points: Floats, references: Floats) -> tuple[Ints, Floats]:
    """For each normalised point: the nearest line from 0 through a reference, and its distance."""
    size = len(points)
    f1, f2, f3, f4 = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    for i in range(size):  # contiguous, for vector instructions
        f1[i], f2[i], f3[i], f4[i] = points[i, 0], points[i, 1], points[i, 2], points[i, 3]
    lines = _unit_vectors(references)

    # The nearest line is the one on which the point's projection is longest.
    niche, longest = np.zeros(size, np.int64), np.full(size, -1.0)
    for line in range(0, len(lines), 2):  # two at a time halve the loads and stores
        other = min(line + 1, len(lines) - 1)
        a, b, c, d = lines[line, 0], lines[line, 1], lines[line, 2], lines[line, 3]
        e, f, g, h = lines[other, 0], lines[other, 1], lines[other, 2], lines[other, 3]
        for i in range(size):
            first = a * f1[i] + b * f2[i] + c * f3[i] + d * f4[i]
            second = e * f1[i] + f * f2[i] + g * f3[i] + h * f4[i]
            projection, better = max(first, second), other if second > first else line
            best, nearest = longest[i], niche[i]
            niche[i] = better if projection > best else nearest
            longest[i] = max(projection, best)

    distance = np.empty(size)
    for i in range(size):
        squares = 0.0
        for k in range(4):
            squares += (points[i, k] - longest[i] * lines[niche[i], k]) ** 2
        distance[i] = np.sqrt(squares)
    return niche, distance


@kernel
def _unit_vectors(rows: Floats) -> Floats:
    units = np.empty_like(rows)
    for i in range(len(rows)):
        length = np.sqrt(rows[i, 0] ** 2 + rows[i, 1] ** 2 + rows[i, 2] ** 2 + rows[i, 3] ** 2)
        for k in range(4):
            units[i, k] = rows[i, k] / length
    return units
