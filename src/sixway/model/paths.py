"""How long a shuttle drives from place to place, on the layout's own routes."""

from array import array
from collections.abc import Sequence
from functools import cache, lru_cache
from math import inf
from typing import Literal, NamedTuple

import numpy as np

from sixway.model.kinematics import move_time
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.model.routes import NOWHERE, Routes

FLOOR = 0
"""The level of the stations, one below the rack's first, as in eq. 1."""


class Place(NamedTuple):
    """A level, a cell of that level counted from 0, and the lift that serves the cell."""

    level: int
    cell: int
    lift: int
    axis: int = NOWHERE
    """The axis of the wheels of a shuttle that has just left a lane here: 0 for x, 1 for y.

    It is NOWHERE if no turn has to be counted, as after a lift, in which a shuttle can turn."""


class Paths:
    """The driving times of a loaded or of an empty shuttle, worked out when they are first needed.

    Shuttles drive freely between the stations on the floor, so the floor joins parts of the rack
    that no aisle joins.
    """

    def __init__(self, rack: Rack, *, loaded: bool) -> None:
        self.rack, self.layout = rack, Layout.of(rack)
        self.shuttle = rack.shuttle if loaded else rack.shuttle.empty
        self._top_speed = max(rack.shuttle.speed, rack.shuttle.empty.speed)
        self._size, lifts = rack.columns * rack.rows, self.layout.lifts
        at_lifts: list[int] = (rack.cell_number(lifts[:, 0], lifts[:, 1], 1) - 1).tolist()
        self.stations = [Place(FLOOR, cell, lift) for lift, cell in enumerate(at_lifts)]
        # Rounded, so that rides over equally many equal levels take exactly the same time.
        metres = np.abs(rack.elevations[:, np.newaxis] - rack.elevations).round(9)
        self.climb: list[list[float]] = move_time(metres, rack.lift).tolist()
        """A lift's seconds, from one level to another."""

        apart = np.abs(lifts[:, np.newaxis] - lifts)
        legs = move_time(apart * (rack.cell.length, rack.cell.width), self.shuttle)
        on_floor = legs.sum(axis=2) + apart.all(axis=2) * self.shuttle.turn
        self._on_floor: dict[int, dict[int, float]] = {
            cell: dict(zip(at_lifts, times, strict=True))
            for cell, times in zip(at_lifts, on_floor.tolist(), strict=True)
        }
        self._on_alike_levels = cache(self._drive_times)
        self.times_from, self.place = cache(self._times_from), cache(self._place)
        self.mouth, self._stops = cache(self._mouth), cache(self._stops_at)
        self.landing, self.from_landing = cache(self._landing), cache(self._from_landing)
        self.ways, self.way_out = cache(self._ways), cache(self._way_out)
        self._routes, self.corners = cache(self._routes_from), lru_cache(2**16)(self._corners)
        self.to_landing = lru_cache(maxsize=2**17)(self._to_landing)

    @staticmethod
    def of(rack: Rack, *, loaded: bool = True) -> "Paths":
        """A rack's paths, shared between its runs."""
        return _paths(rack, loaded or rack.shuttle.empty_speed is None)

    def drive(self, start: Place, cell: int) -> float:
        """The seconds from a station or aisle cell to a cell of its level, or else infinity."""
        if start.level == FLOOR:
            return self._on_floor[start.cell][cell]
        return self.times_from(start)[cell]

    def _corners(self, start: Place, cell: int) -> list[int]:
        """The cells of the level at which that drive starts, turns and ends."""
        routes: Routes = self._routes(self._on_lowest_alike(start), start.axis)
        return routes.corners(cell)

    def cut_off(self, start: Place, goal: Place) -> bool:
        """Whether the way is over the floor, as no aisle leads to the goal or to its lift."""
        if start.level == FLOOR:
            return False
        if start.level == goal.level:
            return self.times_from(start)[goal.cell] == inf
        at_lift = self.stations[goal.lift].cell
        return not self._stops(at_lift, start.level) or self.times_from(start)[at_lift] == inf

    def seconds(self, start: Place, goal: Place) -> float:
        """How long the trip takes if no lift keeps the shuttle waiting."""
        if start.level == goal.level and not self.cut_off(start, goal):
            return self.drive(start, goal.cell)
        return self.to_landing(start, goal.lift, goal.level) + self.from_landing(goal)

    def _landing(self, lift: int, level: int) -> Place:
        """Where a shuttle stands as it leaves a lift."""
        return Place(level, self.stations[lift].cell, lift)

    def _ways(self, goal: Place, goods: Literal["in", "out"] | None = None) -> tuple[Place, ...]:
        """A place in the rack, once with each lift that leads to it. The nearest lift is first.

        With `goods`, only the lifts count by which goods come in, or go out.
        """
        own = self.layout.floors[self.layout.floor_of[goal.level - 1]]
        kinds = {"in": [own.routes], "out": [own.routes_out], None: [own.routes, own.routes_out]}
        stopping = (
            lift
            for _, cell, lift, _ in self.stations
            if any(routes.corner[cell] == cell for routes in kinds[goods])
        )
        ways = sorted((goal._replace(lift=lift) for lift in stopping), key=self.from_landing)
        return tuple(way for way in ways if self.from_landing(way) < inf)

    def _way_out(self, slot: Place) -> Place:
        """A slot, with the nearest lift by which its unit can leave."""
        return slot._replace(lift=self.layout.lift_out.item(self.number(slot.cell, slot.level)))

    def _from_landing(self, goal: Place) -> float:
        """The seconds from a place's own lift to the place."""
        return self.drive(self.landing(goal.lift, goal.level), goal.cell)

    def _to_landing(self, start: Place, lift: int, level: int) -> float:
        """How long it takes to reach `level` by this lift, if no lift keeps the shuttle waiting."""
        station = self.stations[lift]
        if self.cut_off(start, station):
            down = self.to_landing(start, start.lift, FLOOR)
            return down + self.to_landing(self.stations[start.lift], lift, level)
        return self.drive(start, station.cell) + self.ride(start.level, level)

    def ride(self, here: int, there: int) -> float:
        """The seconds from one level to another by a lift that is waiting, boarding included."""
        return 0.0 if here == there else self.rack.handling.board + self.climb[here][there]

    def _mouth(self, slot: int) -> Place:
        """The aisle cell before a slot's lane, for a shuttle that comes out of it."""
        mouth = self.place(int(self.layout.mouth[self.layout.lane[slot]]))
        return mouth._replace(axis=int(self.rack.lanes != "x")) if self.shuttle.turn else mouth

    def _place(self, number: int) -> Place:
        below, cell = divmod(number - 1, self._size)
        return Place(below + 1, cell, self.layout.lift.item(number))

    def _stops_at(self, cell: int, level: int) -> bool:
        kind = self.layout.kind[self.number(cell, level)]
        return bool(kind == Kind.LIFT if self.rack.map else kind != Kind.WALL)

    def _times_from(self, start: Place) -> Sequence[float]:
        """The seconds to each cell of the start's level. Levels that are alike share them."""
        return self._on_alike_levels(self._on_lowest_alike(start), start.axis)

    def _on_lowest_alike(self, place: Place) -> int:
        """The number of a place's cell on the lowest level that has the same map."""
        floor_of = self.layout.floor_of
        return self.number(place.cell, floor_of.index(floor_of[place.level - 1]) + 1)

    def _drive_times(self, number: int, axis: int) -> Sequence[float]:
        return array(
            "d", self.layout.times_along(self._routes(number, axis), self.shuttle).tobytes()
        )

    def _routes_from(self, number: int, axis: int) -> Routes:
        return self.layout.routes_from(number, self.shuttle, axis)

    def least_drive(self, start: Place, goal: Place) -> float:
        """The seconds that no way between two places can beat, whatever its lifts and corners."""
        rack = self.rack
        (y, x), (to_y, to_x) = divmod(start.cell, rack.columns), divmod(goal.cell, rack.columns)
        metres = abs(x - to_x) * rack.cell.length + abs(y - to_y) * rack.cell.width
        return metres / self._top_speed

    def number(self, cell: int, level: int) -> int:
        """The cell number of a level's cell."""
        return (level - 1) * self._size + cell + 1


@lru_cache(maxsize=4)
def _paths(rack: Rack, loaded: bool) -> Paths:
    return Paths(rack, loaded=loaded)
