"""NSGA-III's reference points, and each individual's distance to one (Deb and Jain 2014)."""

import itertools
from math import comb

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.base.jit import inlined, kernel


def das_dennis(divisions: int, objectives: int = 4) -> Floats:
    """Every point whose coordinates are multiples of 1/divisions and sum to 1."""
    bars = np.array(list(itertools.combinations(range(divisions + objectives - 1), objectives - 1)))
    steps: Ints = np.diff(bars, prepend=-1, append=divisions + objectives - 1) - 1
    return steps / float(divisions)


def divisions_for(most: float, objectives: int = 4) -> int:
    """The finest such grid that has at most so many points, or else the coarsest."""
    divisions = 1
    while objectives > 1 and comb(divisions + objectives, objectives - 1) <= most:
        divisions += 1
    return divisions


def directions(most: float, objectives: int) -> Floats:
    """The points of that grid. A single objective has one direction."""
    if objectives == 1:
        return np.ones((1, 1))
    return das_dennis(divisions_for(most, objectives), objectives)


def associate(points: Floats, references: Floats) -> tuple[Ints, Floats]:
    """For each normalised point: the nearest line from 0 through a reference, and its distance."""
    return (_associate_four if points.shape[1] == 4 else _associate)(points, references)


@kernel
def _associate(points: Floats, references: Floats) -> tuple[Ints, Floats]:
    """The nearest line is the one on which the point's projection is longest."""
    niche, longest = np.zeros(len(points), np.int64), np.full(len(points), -1.0)
    lines = _unit_vectors(references)
    for i in range(len(points)):
        for line in range(len(lines)):
            projection = 0.0
            for k in range(points.shape[1]):
                projection += lines[line, k] * points[i, k]
            if projection > longest[i]:
                niche[i], longest[i] = line, projection
    return niche, _distances(points, lines, niche, longest)


@kernel
def _associate_four(points: Floats, references: Floats) -> tuple[Ints, Floats]:
    """The same, unrolled for the paper's objectives."""
    size = len(points)
    f1, f2, f3, f4 = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    for i in range(size):  # contiguous, for vector instructions
        f1[i], f2[i], f3[i], f4[i] = points[i, 0], points[i, 1], points[i, 2], points[i, 3]
    lines = _unit_vectors(references)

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
    return niche, _distances(points, lines, niche, longest)


@inlined
def _distances(points: Floats, lines: Floats, niche: Ints, projection: Floats) -> Floats:
    distance = np.empty(len(points))
    for i in range(len(points)):
        squares = 0.0
        for k in range(points.shape[1]):
            squares += (points[i, k] - projection[i] * lines[niche[i], k]) ** 2
        distance[i] = np.sqrt(squares)
    return distance


@kernel
def _unit_vectors(rows: Floats) -> Floats:
    units = np.empty_like(rows)
    for i in range(len(rows)):
        squares = 0.0
        for k in range(rows.shape[1]):
            squares += rows[i, k] ** 2
        for k in range(rows.shape[1]):
            units[i, k] = rows[i, k] / np.sqrt(squares)
    return units
