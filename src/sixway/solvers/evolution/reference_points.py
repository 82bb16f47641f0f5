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
    f1, f2, f3, f4 = [points[:, k].copy() for k in range(4)]  # contiguous, for vector instructions
    lines = references / np.sqrt((references**2).sum(axis=1)).reshape(-1, 1)

    # The nearest line is the one on which the point's projection is longest.
    niche, longest = np.zeros(len(points), np.int64), np.full(len(points), -1.0)
    for line in range(len(lines)):
        a, b, c, d = lines[line, 0], lines[line, 1], lines[line, 2], lines[line, 3]
        for i in range(len(points)):
            projection = a * f1[i] + b * f2[i] + c * f3[i] + d * f4[i]
            best, nearest = longest[i], niche[i]
            niche[i] = line if projection > best else nearest
            longest[i] = max(projection, best)

    squares = np.zeros(len(points))
    for i in range(len(points)):
        for k in range(4):
            squares[i] += (points[i, k] - longest[i] * lines[niche[i], k]) ** 2
    return niche, np.sqrt(squares)
