"""How long a shuttle drives from place to place, on the layout's own routes."""

from array import array
from collections.abc import Sequence
from functools import cache, lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from sixway.model.kinematics import move_time
from sixway.model.layout import Layout
from sixway.model.rack import Rack

FLOOR = 0
"""The level of the stations, one below the rack's first, as in eq. 1."""


class Place(NamedTuple):
    """A level, a cell of that level counted from 0, and the lift that serves the cell."""

    level: int
    cell: int
    lift: int


class Paths:
    """Driving times, worked out when they are first needed.

    The floor is open, so it joins parts of the rack that no aisle joins.
    """

    def __init__(self, rack: Rack) -> None:
        layout, size = Layout.of(rack), rack.columns * rack.rows
        self.rack, self.layout, self._size = rack, layout, size
        self._lift: list[int] = layout.lift[1 : size + 1].tolist()
        x, y = layout.lifts.T
        at_lifts: list[int] = (rack.cell_number(x, y, 1) - 1).tolist()
        self.stations = [Place(FLOOR, cell, lift) for lift, cell in enumerate(at_lifts)]
        self.climb: list[float] = move_time(
            np.arange(rack.levels + 1) * rack.cell.height, rack.lift
        ).tolist()
        """A lift's seconds, by the number of levels."""

        apart = np.abs(layout.lifts[:, np.newaxis] - layout.lifts)
        legs = move_time(apart * (rack.cell.length, rack.cell.width), rack.shuttle)
        self._on_floor: dict[int, dict[int, float]] = {
            cell: dict(zip(at_lifts, times, strict=True))
            for cell, times in zip(at_lifts, legs.sum(axis=2).tolist(), strict=True)
        }
        self._on_level = cache(self._drive_times)
        self.place = cache(self._place)

    @staticmethod
    @lru_cache(maxsize=2)
    def of(rack: Rack) -> "Paths":
        """A rack's paths, shared between its runs."""
        return Paths(rack)

    def drive(self, start: Place, cell: int) -> float:
        """From a station or an aisle cell to a cell of the same level; infinite without a route."""
        if start.level == FLOOR:
            return self._on_floor[start.cell][cell]
        return self._on_level(start.cell)[cell]

    def landing(self, lift: int, level: int) -> Place:
        """Where a shuttle stands as it leaves a lift."""
        return Place(level, self.stations[lift].cell, lift)

    def cut_off(self, start: Place, goal: Place) -> bool:
        """Whether no aisle leads to the goal, so that the way is over the floor."""
        return start.level != FLOOR and self._on_level(start.cell)[goal.cell] == inf

    def seconds(self, start: Place, goal: Place) -> float:
        """How long the trip takes if no lift keeps the shuttle waiting."""
        if self.cut_off(start, goal):
            station = self.stations[start.lift]
            return self.seconds(start, station) + self.seconds(station, goal)
        if start.level == goal.level:
            return self.drive(start, goal.cell)
        at_lift = self.stations[goal.lift].cell
        ride = self.rack.handling.board + self.climb[abs(start.level - goal.level)]
        return self.drive(start, at_lift) + ride + self._on_level(at_lift)[goal.cell]

    def mouth(self, slot: int) -> Place:
        """The aisle cell before a slot's lane."""
        return self.place(int(self.layout.mouth[self.layout.lane[slot]]))

    def _place(self, number: int) -> Place:
        below, cell = divmod(number - 1, self._size)
        return Place(below + 1, cell, self._lift[cell])

    def _drive_times(self, cell: int) -> Sequence[float]:
        return array("d", self.layout.drive_times(cell + 1).tolist())
