"""A shuttle's way from one halt to the next, cell by cell, with times that count from its start."""

from functools import lru_cache
from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Floats
from sixway.fleet.reservations import OFF_RACK, Window
from sixway.model.kinematics import move_time, ramp_distance
from sixway.model.layout import NO_LANE
from sixway.model.paths import FLOOR, Paths, Place
from sixway.model.rack import Shuttle
from sixway.model.routes import NOWHERE

Leg = tuple[int, int, float, float, bool]
"""A straight drive or a ride: its first and last cell, its start and end, and if it is loaded."""


class Ride(NamedTuple):
    lift: int
    here: int
    there: int
    boarding: float


class Trip:
    """Each step adds to the legs, and to the cells that the shuttle needs.

    A cell is held from when the shuttle sets out from the middle of the cell before it, until it
    has reached the middle of the next. So two shuttles never touch, nor can they swap places.
    """

    def __init__(self, loaded: Paths, empty: Paths, start: Place) -> None:
        self._paths, self.place, self.seconds = (empty, loaded), start, 0.0
        self.windows: list[Window] = []
        """Those of the cells that it has left."""
        self.cell, self.held_since = self._number(start), 0.0
        self.legs: list[Leg] = []
        self.ride: Ride | None = None

    @property
    def lane(self) -> int:
        """The lane in which the shuttle stands now, or NO_LANE."""
        return NO_LANE if self.cell == OFF_RACK else self._paths[0].layout.lane.item(self.cell)

    @property
    def route(self) -> list[Window]:
        """The cells that it enters. It stays in the last one for an unknown time."""
        return [*self.windows, (self.cell, self.held_since, inf)][1:]

    def stand(self, seconds: float) -> None:
        self.seconds += seconds

    def drive(self, goal: Place, loaded: bool) -> None:
        """Drive to a place on the same level. The way out of a lane ends at its mouth."""
        paths = self._paths[loaded]
        if goal.level == FLOOR:
            self.seconds += paths.drive(self.place, goal.cell)
        elif (lane := self.lane) != NO_LANE and lane == paths.layout.lane[self._number(goal)]:
            self._follow([self.place.cell, goal.cell], NOWHERE, loaded)
        else:
            if lane != NO_LANE:
                mouth = paths.mouth(self.cell)
                self._follow([self.place.cell, mouth.cell], NOWHERE, loaded)
                self.place = mouth
            self._follow(paths.corners(self.place, goal.cell), self.place.axis, loaded)
        self.place = goal

    def drive_back(self, way: Place) -> None:
        """Take a unit from its slot to a lift, along that lift's route to the slot."""
        paths = self._paths[True]
        self.place = paths.landing(way.lift, way.level)
        self._follow(paths.corners(self.place, way.cell)[::-1], NOWHERE, True)

    def take_lift(self, lift: int, level: int, loaded: bool) -> None:
        """Half of the time for boarding passes in the lift's cell at either end."""
        paths, here = self._paths[loaded], self.place.level
        self.ride, half = Ride(lift, here, level, self.seconds), paths.rack.handling.board / 2
        leaves = self.seconds + half
        self.windows.append((self.cell, self.held_since, leaves))
        self.place, self.held_since = paths.landing(lift, level), leaves + paths.climb[here][level]
        self.legs.append((self.cell, self._number(self.place), leaves, self.held_since, loaded))
        self.cell, self.seconds = self._number(self.place), self.held_since + half

    def _follow(self, corners: list[int], axis: int, loaded: bool) -> None:
        paths = self._paths[loaded]
        for first, last in pairwise(corners):
            if first == last:
                continue
            along, step, middles = _leg(paths, last - first)
            start = self.seconds + paths.shuttle.turn * (axis not in (NOWHERE, along))
            times, end = [start + time for time in middles], self.cell + last - first
            opens = [self.held_since, *times]
            self.windows += zip(range(self.cell, end, step), opens, times[1:], strict=False)
            self.legs.append((self.cell, end, start, times[-1], loaded))
            self.cell, self.held_since, self.seconds, axis = end, times[-2], times[-1], along

    def _number(self, place: Place) -> int:
        return OFF_RACK if place.level == FLOOR else self._paths[0].number(place.cell, place.level)


def time_to_cover(metres: ArrayLike, of: ArrayLike, drive: Shuttle) -> Floats:
    """When a shuttle has covered the first `metres` of a leg from rest to rest."""
    gone, whole = np.asarray(metres, np.float64), np.asarray(of, np.float64)
    ramp, a = np.minimum(whole, ramp_distance(drive)) / 2, drive.acceleration
    braking = move_time(whole, drive) - np.sqrt(2 * (whole - gone) / a)
    cruising = drive.speed / a + (gone - ramp) / drive.speed
    return np.select(
        [gone <= ramp, gone >= whole - ramp], [np.sqrt(2 * gone / a), braking], cruising
    )


@lru_cache(maxsize=4096)
def _leg(paths: Paths, apart: int) -> tuple[int, int, list[float]]:
    """A leg's axis, the step between its cell numbers, and when it passes each cell's middle."""
    rack, axis = paths.rack, int(abs(apart) >= paths.rack.columns)
    step, size = ((1, rack.cell.length), (rack.columns, rack.cell.width))[axis]
    metres = np.arange(abs(apart) // step + 1) * size
    return (
        axis,
        step * int(np.sign(apart)),
        time_to_cover(metres, metres[-1], paths.shuttle).tolist(),
    )
