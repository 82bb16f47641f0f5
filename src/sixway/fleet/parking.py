"""Where shuttles stand without being in the way: each in a lane of its own, under the pallets."""

from collections.abc import Iterator
from functools import cache, lru_cache

import numpy as np

from sixway.base.arrays import Cells
from sixway.model.layout import NO_LANE
from sixway.model.paths import Paths, Place


class Parking:
    """By shuttle, the lane in which its reservations end. No lane has two."""

    def __init__(self, paths: Paths, shuttles: int) -> None:
        self._paths, self._lane_of = paths, [NO_LANE] * shuttles
        self.shuttle_in: dict[int, int] = {}
        self._nearest = cache(self._nearest_first)

    def park(self, shuttle: int, lane: int) -> None:
        """Note a shuttle's lane, or NO_LANE if it is on the floor."""
        self.shuttle_in.pop(self._lane_of[shuttle], None)
        self._lane_of[shuttle] = lane
        if lane != NO_LANE:
            self.shuttle_in[lane] = shuttle

    def vacant(self, near: Place, own: int | None = None) -> Iterator[int]:
        """The first slot of each lane that has no shuttle but `own`, the nearest first."""
        lane = self._paths.layout.lane
        slots = map(int, self._nearest(near))
        return (slot for slot in slots if self.shuttle_in.get(lane.item(slot), own) == own)

    def _nearest_first(self, near: Place) -> Cells:
        slots, first = entrances(self._paths), self._paths.number(0, near.level)
        times = np.asarray(self._paths.times_from(near))
        slots = slots[(first <= slots) & (slots < first + len(times))]
        times = times[slots - first]
        return slots[np.argsort(times, kind="stable")][: np.isfinite(times).sum()]


@lru_cache(maxsize=4)
def entrances(paths: Paths) -> Cells:
    """The first slot of each lane that a shuttle can enter."""
    layout = paths.layout
    slots = layout.in_lanes[layout.start[:-1]]
    return slots[~np.isin(slots, paths.rack.blocked_slots)] if paths.rack.lanes else slots
