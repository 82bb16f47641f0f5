"""The rack's geometry, worked out once: each cell's kind, lane, depth, lift and route."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sixway.base.arrays import Bools, Cells, Floats, Ints
from sixway.model.floor import LIFTS
from sixway.model.kinematics import move_time, move_time_as_printed
from sixway.model.level import Kind, Level
from sixway.model.rack import Rack, Shuttle
from sixway.model.reading import Reading
from sixway.model.routes import NOWHERE, Routes, legs, quickest_routes

__all__ = ["NO_LANE", "Kind", "Layout", "travel_time"]

NO_LANE = -1


@dataclass(frozen=True, eq=False)
class Layout:
    """A rack's cells and lanes. Lanes are numbered level by level.

    A rack without `lanes` has the paper's routes: along row 1, then down a column. Its columns
    count as lanes here, although its plans ignore what stands in them.
    """

    rack: Rack
    lifts: Ints
    """A row (x, y) for each lift, as in `Rack.lift_cells`."""
    floors: tuple[Level, ...]
    """The levels that differ."""
    floor_of: tuple[int, ...]
    """For each level from the bottom, which of the `floors` it is."""
    # By cell number; entry 0 is unused.
    kind: NDArray[np.int8]
    lane: Cells
    depth: Cells  # 1 at the lane's mouth; 0 outside a lane
    lift: Cells  # the lift of the cell's route, or NOWHERE
    lift_out: Cells  # the same for goods that leave
    dead_end: Bools  # as in Level
    # By lane. Lane k has the cells in_lanes[start[k] : start[k + 1]], from its mouth inwards.
    mouth: Cells  # the cell from which a shuttle enters
    start: Ints
    in_lanes: Cells
    _times: dict[tuple[Reading, bool], Floats] = field(default_factory=dict, repr=False)

    @staticmethod
    @lru_cache(maxsize=8)
    def of(rack: Rack) -> "Layout":
        """A rack's layout. Its arrays are shared, and must not be changed."""
        drawings = rack.map if isinstance(rack.map, tuple) else (rack.map,) * rack.levels
        signs = dict(zip(drawings, rack.floors, strict=False))
        keys = list(zip(drawings, _closed_cells(rack), strict=True))
        distinct = list(dict.fromkeys(keys))
        floors = tuple(Level.of(rack, signs[drawing], closed) for drawing, closed in distinct)
        floor_of = tuple(map(distinct.index, keys))
        # Each level, with the number of its first cell.
        levels = [(floors[k], z * rack.columns * rack.rows + 1) for z, k in enumerate(floor_of)]

        in_lanes = np.concatenate([level.slots + first for level, first in levels]).astype(np.int32)
        mouth = np.concatenate([level.mouths + first for level, first in levels]).astype(np.int32)
        sizes = np.concatenate([np.diff(own.start, append=len(own.slots)) for own, _ in levels])
        start = np.append(0, sizes.cumsum())
        lane, depth = np.full(rack.cells + 1, NO_LANE, np.int32), np.zeros(rack.cells + 1, np.int32)
        lane[in_lanes] = np.arange(len(sizes)).repeat(sizes)
        depth[in_lanes] = np.arange(len(in_lanes)) - start[lane[in_lanes]] + 1
        return Layout(
            rack=rack,
            lifts=rack.lift_cells,
            floors=floors,
            floor_of=floor_of,
            kind=_by_cell_number(level.kind for level, _ in levels),
            lane=lane,
            depth=depth,
            lift=_by_cell_number(level.routes.origin for level, _ in levels).astype(np.int32),
            lift_out=_by_cell_number(own.routes_out.origin for own, _ in levels).astype(np.int32),
            dead_end=_by_cell_number(level.dead_end for level, _ in levels),
            mouth=mouth,
            start=start,
            in_lanes=in_lanes,
        )

    def lane_cells(self, lane: int) -> Cells:
        """A lane's slots, from its mouth inwards."""
        return self.in_lanes[self.start[lane] : self.start[lane + 1]]

    @property
    def entered_from_afar(self) -> list[int]:
        """The slots in service whose nearer aisle reaches no lift, and whose farther one does."""
        slots = np.flatnonzero((self.dead_end & (self.kind == Kind.SLOT))[1:]) + 1
        return sorted({*slots.tolist()} - {*self.rack.blocked_slots})

    @property
    def kind_as_built(self) -> NDArray[np.int8]:
        """The `kind` if no way were blocked. Stock that is cut off stands in a SLOT by this."""
        is_changed = len(self.rack.blocked_ways)
        return Layout.of(self.rack.with_blocked(())).kind if is_changed else self.kind

    @property
    def has_one_way_lifts(self) -> bool:
        return any(own.routes_out is not own.routes for own in self.floors)

    def route(self, cell: int) -> list[tuple[int, int]]:
        """The corners (x, y) from a cell's lift to the cell; none if no route leads there."""
        level, here = self._locate(cell)
        x, y, _ = self.rack.coordinates(np.array(level.routes.corners(here)) + 1)
        return list(zip(x.tolist(), y.tolist(), strict=True))

    def travel_times(self, reading: Reading = Reading()) -> Floats:
        """T of eq. 1 by cell number: with a load, up the lift and then along the cell's route.

        With lifts for one direction, it is the mean of the way in and the way out.
        """
        times = self.one_way_times(reading)
        return (
            (times + self.one_way_times(reading, out=True)) / 2 if self.has_one_way_lifts else times
        )

    def one_way_times(self, reading: Reading = Reading(), *, out: bool = False) -> Floats:
        """The seconds of each cell's way in, or of its way out."""
        if (reading, out) not in self._times:
            rack, routes = self.rack, [own.routes_out if out else own.routes for own in self.floors]
            climbed = rack.elevations[1:] if reading.lift_height == "z" else rack.elevations[:-1]
            parts = [self._times_of(own, rack.shuttle, reading) for own in routes]
            self._times[reading, out] = _by_cell_number(
                sum(parts[floor], start=up)
                for up, floor in zip(move_time(climbed, rack.lift), self.floor_of, strict=True)
            )
        return self._times[reading, out]

    def routes_from(self, cell: int, shuttle: Shuttle, axis: int = NOWHERE) -> Routes:
        """The routes from an aisle cell to each cell of its level, whose cells count from 0.

        `axis` is the direction of the shuttle's wheels at the start: 0 for x, 1 for y, or NOWHERE
        if it can set off either way. Starting along the other axis costs a turn.
        """
        level, here = self._locate(cell)
        return quickest_routes(self.rack, shuttle, level.ways, {0: here}, axis)

    def times_along(self, routes: Routes, shuttle: Shuttle) -> Floats:
        """The seconds of each cell's route, which are infinite if it has none."""
        return np.where(routes.origin == NOWHERE, np.inf, sum(self._times_of(routes, shuttle)))

    def _locate(self, cell: int) -> tuple[Level, int]:
        """A cell's level, and its index from 0 within that level."""
        below, here = divmod(cell - 1, self.rack.columns * self.rack.rows)
        return self.floors[self.floor_of[below]], here

    def _times_of(
        self, routes: Routes, shuttle: Shuttle, reading: Reading = Reading()
    ) -> tuple[Floats, Floats, Floats]:
        """The seconds that each cell's route spends along x, along y and in turning."""
        rack, (along_x, along_y) = self.rack, legs(self.rack, routes)
        depth_time = move_time_as_printed if reading.equation_6 == "as-printed" else move_time
        return (
            move_time(along_x * rack.cell.length, shuttle).sum(axis=0),
            depth_time(along_y * rack.cell.width, shuttle).sum(axis=0),
            routes.turns.astype(np.float64) * shuttle.turn,
        )


def travel_time(rack: Rack, cells: ArrayLike, reading: Reading = Reading()) -> Floats:
    """T of eq. 1 for some cells of a rack."""
    return Layout.of(rack).travel_times(reading)[np.asarray(cells, np.int64)]


def _closed_cells(rack: Rack) -> list[tuple[int, ...]]:
    """Each level's blocked ways, counted from 0. No lift gets past a level where it is blocked."""
    levels, cells = np.divmod(rack.blocked_ways - 1, rack.columns * rack.rows)
    signs = np.array([own.ravel()[cells] for own in rack.floors])
    is_lift = np.isin(signs[np.arange(rack.levels) % len(signs)], LIFTS)  # [level, blocked cell]
    in_a_shaft = is_lift & is_lift[levels, np.arange(len(cells))]
    return [
        tuple(np.unique(cells[(levels == level) | (in_a_shaft[level] & (levels < level))]).tolist())
        for level in range(rack.levels)
    ]


def _by_cell_number(by_level: Iterable[NDArray[Any]]) -> NDArray[Any]:
    """Join the levels' arrays, with an unused entry in front since cell numbers start at 1."""
    first, *others = by_level
    return np.concatenate([first[:1], first, *others])
