"""The time windows in which each cell is reserved for a shuttle."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Sequence

TICK = 1e-6
"""Windows may overlap by so many seconds, so that rounding cannot make a conflict."""
OFF_RACK = 0
"""In place of a cell number: the floor or a lift's car, where shuttles do not hinder each other."""
LONG = 256
"""A cell with more times than this forgets old windows, so that memory does not grow."""

Window = tuple[int, float, float]
"""A cell number, and from when until when it is held."""


class Reservations:
    """By cell, the sorted times at which its windows open and close, in turn."""

    def __init__(self) -> None:
        self._times: defaultdict[int, list[float]] = defaultdict(list)

    def first_gap(self, route: Sequence[Window], start: float) -> tuple[float, int]:
        """The first time from `start` on at which a route is free. Its windows count from 0.

        Returns:
            That time, and the cell that was the last to come free; OFF_RACK if none had to.
        """
        all_times, awaited, place, free = self._times, OFF_RACK, len(route) - 1, 0
        # Backwards, since an oncoming shuttle is met one cell earlier after each delay.
        while free < len(route):
            cell, opens, closes = route[place]
            times = all_times[cell]
            if times and times[-1] > (opening := start + opens + TICK):
                after = bisect(times, opening)
                if after % 2 or times[after] < start + closes - TICK:
                    start, awaited, free = times[after | 1] - opens, cell, 0
                    continue
            place, free = (place - 1) % len(route), free + 1
        return start, awaited

    def is_free(self, cell: int, opens: float, closes: float) -> bool:
        return self.first_gap([(cell, opens, closes)], 0.0)[1] == OFF_RACK

    def add(self, windows: Iterable[Window], forget: float) -> None:
        """Reserve free windows. Of those that closed before `forget`, a cell may keep only one."""
        for cell, opens, closes in windows:
            if cell != OFF_RACK:
                times = self._times[cell]
                place = bisect(times, opens + TICK)
                times[place:place] = opens, closes
                if len(times) > LONG:
                    del times[: max(0, bisect(times, forget) // 2 * 2 - 2)]

    def remove(self, windows: Iterable[Window]) -> list[Window]:
        """Give windows up, and return those of them that were not forgotten yet."""
        removed = []
        for cell, opens, closes in windows:
            times = self._times[cell]
            if (place := bisect(times, opens + TICK)) and times[place - 1] == opens:
                del times[place - 1 : place + 1]
                removed.append((cell, opens, closes))
        return removed
