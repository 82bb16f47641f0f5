"""The rack's geometry, worked out once: each cell's kind, lane, depth, lift and route."""

from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sixway.arrays import Bools, Cells, Floats, Ints
from sixway.model import floor
from sixway.model.kinematics import move_time, move_time_as_printed
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.model.routes import HEADINGS, NOWHERE, Routes, Ways, legs, quickest_routes

NO_LANE = -1


class Kind(IntEnum):
    """What a cell is. A blocked slot is still a SLOT; one that no route leads to is UNREACHED."""

    SLOT = 0
    AISLE = 1
    LIFT = 2
    WALL = 3
    UNREACHED = 4


@dataclass(frozen=True, eq=False)
class Layout:
    """A rack's cells and lanes. Every level is alike, and lanes are numbered level by level.

    A rack without `lanes` has the paper's routes: along row 1, then down a column. Its columns
    count as lanes here, although its plans ignore what stands in them.
    """

    rack: Rack
    lifts: Ints
    """A row (x, y) for each lift, by column and then by row."""
    # By cell number; entry 0 is unused.
    kind: NDArray[np.int8]
    lane: Cells
    depth: Cells  # 1 at the lane's mouth; 0 outside a lane
    lift: Cells  # the lift of the cell's route, or NOWHERE
    # By lane. Lane k has the cells in_lanes[start[k] : start[k + 1]], from its mouth inwards.
    mouth: Cells  # the cell from which a shuttle enters
    start: Ints
    in_lanes: Cells
    # By cell of one level.
    ways: Ways
    routes: Routes
    _times: dict[Reading, Floats] = field(default_factory=dict, repr=False)

    @staticmethod
    @lru_cache(maxsize=8)
    def of(rack: Rack) -> "Layout":
        """A rack's layout. Its arrays are shared, and must not be changed."""
        signs = rack.signs
        ways = _ways_with_lanes(signs, rack.lanes) if rack.lanes else _ways_of_the_paper(signs)
        lifts = np.argwhere(signs.T == floor.LIFT) if rack.lanes else np.outer(rack.lifts, (1, 0))
        lifts += (1, 1) if rack.lanes else (0, 1)
        origins = rack.cell_number(lifts[:, 0], lifts[:, 1], 1) - 1
        routes = quickest_routes(rack, ways, origins.tolist())

        kind = np.select([signs.ravel() == sign for sign in floor.SIGNS], list(Kind)[:4])
        kind[(kind == Kind.SLOT) & (routes.origin == NOWHERE)] = Kind.UNREACHED
        slots, mouths, start = _lanes(rack, ways, kind == Kind.SLOT)

        below = np.arange(rack.levels)[:, np.newaxis]
        in_lanes = (below * signs.size + slots + 1).ravel().astype(np.int32)
        start = np.append(below * len(slots) + start, len(in_lanes))
        lane, depth = np.full(rack.cells + 1, NO_LANE, np.int32), np.zeros(rack.cells + 1, np.int32)
        lane[in_lanes] = np.arange(len(start) - 1).repeat(np.diff(start))
        depth[in_lanes] = np.arange(len(in_lanes)) - start[lane[in_lanes]] + 1
        return Layout(
            rack=rack,
            lifts=lifts,
            kind=_on_every_level(rack, kind.astype(np.int8)),
            lane=lane,
            depth=depth,
            lift=_on_every_level(rack, routes.origin.astype(np.int32)),
            mouth=(below * signs.size + mouths + 1).ravel().astype(np.int32),
            start=start,
            in_lanes=in_lanes,
            ways=ways,
            routes=routes,
        )

    def lane_cells(self, lane: int) -> Cells:
        """A lane's slots, from its mouth inwards."""
        return self.in_lanes[self.start[lane] : self.start[lane + 1]]

    def route(self, cell: int) -> list[tuple[int, int]]:
        """The corners (x, y) from a cell's lift to the cell; none if no route leads there."""
        corner, here = self.routes.corner, (cell - 1) % len(self.routes.corner)
        corners = [] if corner[here] == NOWHERE else [here]
        while corners and corner[corners[-1]] != corners[-1]:
            corners.append(corner[corners[-1]])
        x, y, _ = self.rack.coordinates(np.array(corners[::-1]) + 1)
        return list(zip(x.tolist(), y.tolist(), strict=True))

    def travel_times(self, reading: Reading = Reading()) -> Floats:
        """T of eq. 1 by cell number: up the lift, then the legs of the cell's route."""
        if reading not in self._times:
            rack, climbed = self.rack, np.arange(self.rack.levels) + (reading.lift_height == "z")
            along_x, along_y = self._leg_times(self.routes, reading)
            up = move_time(climbed * rack.cell.height, rack.lift)[:, np.newaxis]
            times = (up + along_x + along_y).ravel()
            self._times[reading] = np.append(times[0], times)
        return self._times[reading]

    def drive_times(self, cell: int) -> Floats:
        """The seconds from an aisle cell to each cell of its level, as [(number − 1) % size]."""
        routes = quickest_routes(self.rack, self.ways, [(cell - 1) % len(self.ways.open)])
        return np.where(routes.origin == NOWHERE, np.inf, np.add(*self._leg_times(routes)))

    def _leg_times(self, routes: Routes, reading: Reading = Reading()) -> tuple[Floats, Floats]:
        rack, (along_x, along_y) = self.rack, legs(self.rack, routes)
        depth_time = move_time_as_printed if reading.equation_6 == "as-printed" else move_time
        return (
            move_time(along_x * rack.cell.length, rack.shuttle).sum(axis=0),
            depth_time(along_y * rack.cell.width, rack.shuttle).sum(axis=0),
        )


def travel_time(rack: Rack, cells: ArrayLike, reading: Reading = Reading()) -> Floats:
    """T of eq. 1 for some cells of a rack."""
    return Layout.of(rack).travel_times(reading)[np.asarray(cells, np.int64)]


def _ways_of_the_paper(signs: floor.Signs) -> Ways:
    in_front = np.arange(signs.size) < signs.shape[1]
    return Ways(in_front, np.where(in_front, NOWHERE, HEADINGS.index((0, 1))))


def _ways_with_lanes(signs: floor.Signs, direction: str) -> Ways:
    """Each slot is entered from the nearer end of its run that has a mouth; the lower on a tie."""
    axis, is_open = "yx".index(direction), np.isin(signs, (floor.AISLE, floor.LIFT))

    def to_mouth(signs: floor.Signs, is_open: Bools) -> Floats:
        index = np.indices(signs.shape)[axis]
        end = np.maximum.accumulate(np.where(signs != floor.SLOT, index, -1), axis)
        has_mouth = (end >= 0) & np.take_along_axis(is_open, end, axis) & (signs == floor.SLOT)
        return np.where(has_mouth, index - end, np.inf)

    lower = to_mouth(signs, is_open)
    higher = np.flip(to_mouth(np.flip(signs, axis), np.flip(is_open, axis)), axis)
    rising = HEADINGS.index((1, 0) if direction == "x" else (0, 1))
    heading = np.where(np.minimum(lower, higher) < np.inf, rising + (higher < lower), NOWHERE)
    return Ways(is_open.ravel(), heading.ravel())


def _lanes(rack: Rack, ways: Ways, is_slot: Bools) -> tuple[Ints, Ints, Ints]:
    """One level's slots by lane and depth, and each lane's mouth and first place among them."""
    slots, steps = np.flatnonzero(is_slot), np.array(HEADINGS) @ (1, rack.columns)
    step, mouth = steps[ways.heading[slots]], slots.copy()
    while (inside := ~ways.open[mouth]).any():
        mouth[inside] -= step[inside]
    # Without lanes, row 1 may hold goods; such a slot is the first of its column.
    step[mouth == slots] = rack.columns
    order = np.lexsort((np.abs(slots - mouth), step, mouth))
    slots, mouth, step = slots[order], mouth[order], step[order]
    first = np.flatnonzero((np.diff(mouth, prepend=-1) != 0) | (np.diff(step, prepend=0) != 0))
    return slots, mouth[first], first


def _on_every_level(rack: Rack, by_cell: NDArray[Any]) -> NDArray[Any]:
    return np.concatenate([by_cell[:1], np.tile(by_cell, rack.levels)])
