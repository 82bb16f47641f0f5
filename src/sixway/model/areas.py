"""A level's cells of some kinds as a few rectangles, for drawing."""

from collections.abc import Iterator, Sequence

import numpy as np

from sixway.base.arrays import Bools
from sixway.model.layout import Kind, Layout

Area = tuple[int, int, int, int]
"""The first column and row, and how many columns and rows."""


def floor_areas(layout: Layout, kinds: Sequence[Kind], level: int = 1) -> list[Area]:
    """Rectangles that cover just these cells: runs along y, then along x. They may cross."""
    rack = layout.rack
    wanted = np.isin(layout.floors[layout.floor_of[level - 1]].kind, kinds).reshape(rack.rows, -1)
    areas, covered = [], np.zeros_like(wanted)
    for x, y, length in _runs(wanted.T):
        if length > 1:
            areas.append((x + 1, y + 1, 1, length))
            covered[y : y + length, x] = True
    for y, x, length in _runs(wanted):
        if not covered[y, x : x + length].all():
            areas.append((x + 1, y + 1, length, 1))
    return areas


def _runs(grid: Bools) -> Iterator[tuple[int, int, int]]:
    """The line, start and length of each run of True in a grid's lines."""
    line, edge = np.nonzero(np.diff(grid, prepend=False, append=False))
    return zip(line[::2].tolist(), edge[::2].tolist(), np.diff(edge)[::2].tolist(), strict=True)
