"""A lift's rides: in the order of asking, or reserved ahead where traffic is simulated."""

from array import array
from bisect import bisect
from collections.abc import Sequence
from math import inf

import numpy as np
import pandas as pd

from sixway.fleet.reservations import TICK
from sixway.model.paths import FLOOR, Paths

RIDE_COLUMNS = ("lift", "shuttle", "start", "end", "from_level", "to_level")
NO_SHUTTLE = -1


class LiftQueue:
    """A lift that serves its calls in the order in which they come."""

    def __init__(self, paths: Paths, now: float) -> None:
        self.climb, self.board = paths.climb, paths.rack.handling.board
        self.free, self.level = now, FLOOR
        """When and where it will be free, after all rides that it has been asked for."""
        self.coming = 0
        """The shuttles that are on their way to it, and have not asked yet."""
        self._usual_ride = self.board + self.climb[FLOOR][(paths.rack.levels + 1) // 2]
        self._rides = array("d")

    def ride(self, shuttle: int, here: int, there: int, asked: float) -> float:
        """Take a ride, and return when it ends."""
        start = max(asked, self.free)
        end = start + (self.climb[self.level][here] + self.board + self.climb[here][there])
        self.free, self.level = end, there
        self._rides.extend((shuttle + 1, start, end, here, there))
        return end

    def expect(self, here: int, there: int, asked: float) -> float:
        """When a ride would end, if the shuttles that are on their way to the lift go first."""
        start = max(asked, self.free) + self.coming * self._usual_ride
        return start + self.climb[here][self.level] + self.board + self.climb[here][there]

    def rides(self) -> Sequence[float]:
        """RIDE_COLUMNS without the lift, for one ride after another."""
        return self._rides


class LiftSchedule(LiftQueue):
    """A lift whose rides are reserved. A new one takes the first gap that is long enough."""

    def __init__(self, paths: Paths, now: float) -> None:
        super().__init__(paths, now)
        self._boardings = [-inf]
        self._reserved = [(now, FLOOR, FLOOR, NO_SHUTTLE)]  # end, from, to and shuttle

    def first_boarding(self, here: int, there: int, asked: float, ready: float) -> float:
        """The first time from `ready` on at which a shuttle can board.

        The lift sets out to fetch it no sooner than it was `asked`.
        """
        boardings, reserved, climb = self._boardings, self._reserved, self.climb
        seconds, place = self.board + climb[here][there], bisect(boardings, ready)
        while True:
            free, _, level, _ = reserved[place - 1]
            boarding = max(ready, max(asked, free) + climb[level][here])
            if place == len(reserved):
                return boarding
            if boarding + seconds + climb[there][reserved[place][1]] <= boardings[place] + TICK:
                return boarding
            place += 1

    def reserve(self, shuttle: int, here: int, there: int, boarding: float) -> None:
        """Keep a ride free that `first_boarding` has found."""
        place = bisect(self._boardings, boarding)
        end = boarding + self.board + self.climb[here][there]
        self._boardings.insert(place, boarding)
        self._reserved.insert(place, (end, here, there, shuttle))

    def expect(self, here: int, there: int, asked: float) -> float:
        return self.first_boarding(here, there, asked, asked) + self.board + self.climb[here][there]

    def rides(self) -> Sequence[float]:
        rides, level = array("d"), FLOOR
        for boarding, ride in zip(self._boardings[1:], self._reserved[1:], strict=True):
            end, here, there, shuttle = ride
            rides.extend((shuttle + 1, boarding - self.climb[level][here], end, here, there))
            level = there
        return rides


def ride_table(lifts: Sequence[LiftQueue]) -> pd.DataFrame:
    """RIDE_COLUMNS of every ride, in the order in which they end."""
    own = [np.reshape(lift.rides(), (-1, 5)) for lift in lifts]
    numbers = np.arange(1, len(own) + 1).repeat([len(rides) for rides in own])
    table = pd.DataFrame(np.column_stack([numbers, np.concatenate(own)]), columns=RIDE_COLUMNS)
    table = table.astype({name: int for name in RIDE_COLUMNS if name not in ("start", "end")})
    return table.sort_values("end", kind="stable", ignore_index=True)
