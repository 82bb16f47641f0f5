"""Groups of slots that cost every good the same, as they have one level and one travel time.

Mirrored lanes and repeated aisles make a rack's groups far fewer than its slots.
"""

from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.model.objectives import Tables


class Groups(NamedTuple):
    """The groups by level, then by time. Group g has the places start[g] to start[g + 1]."""

    time: Floats
    z: Floats
    start: Ints
    # By place.
    cell: Cells
    group: Ints

    @classmethod
    def of(cls, tables: Tables, least_size: int = 1) -> Self:
        """Group a problem's slots, joining neighbouring times into about `least_size` slots.

        A joined group has its slots' mean time, which makes an assignment quick but approximate.
        """
        slots = tables.slots
        cell = slots[np.lexsort((tables.time[slots], tables.level[slots]))]
        time, level = tables.time[cell], tables.level[cell]
        exact = np.flatnonzero((np.diff(time, prepend=-1) != 0) | (np.diff(level, prepend=-1) != 0))
        block = (exact - np.searchsorted(level, level[exact])) // least_size
        first = exact[(np.diff(block, prepend=-1) != 0) | (np.diff(level[exact], prepend=-1) != 0)]
        start = np.append(first, len(cell))
        size = np.diff(start)
        mean_time = np.add.reduceat(time, first) / size
        return cls(mean_time, level[first] + 1.0, start, cell, np.arange(len(size)).repeat(size))
