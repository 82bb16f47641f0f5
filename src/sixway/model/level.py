"""The geometry of one level: what each cell is, its route from a lift, and the lanes."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from sixway.base.arrays import Bools, Floats, Ints
from sixway.model import floor
from sixway.model.rack import Rack
from sixway.model.routes import HEADINGS, NOWHERE, Routes, Ways, quickest_routes


class Kind(IntEnum):
    """What a cell is. A slot that no route leads to is UNREACHED.

    A blocked slot is still a SLOT, whereas a blocked aisle cell or lift cell is a WALL.
    """

    SLOT = 0
    AISLE = 1
    LIFT = 2
    WALL = 3
    UNREACHED = 4


class Level(NamedTuple):
    """One level's geometry. Its cells are indexed from 0, in the order of their cell numbers."""

    # By cell.
    kind: NDArray[np.int8]
    ways: Ways
    routes: Routes
    routes_out: Routes
    """Those from the lifts by which goods leave. It is `routes` if every lift works both ways."""
    dead_end: Bools
    """The aisle cells that lack a way to a lift, and the slots that so use their run's far end."""
    # The slots by lane and depth, and each lane's mouth and first place among them.
    slots: Ints
    mouths: Ints
    start: Ints

    @classmethod
    def of(cls, rack: Rack, signs: floor.Signs, closed: Sequence[int] = ()) -> Self:
        """The level that these signs draw. A `closed` aisle cell or lift cell acts as a wall."""
        signs = signs.copy()
        signs.flat[list(closed)] = floor.WALL
        is_open, dead_end = np.isin(signs, floor.OPEN), np.zeros(signs.size, bool)
        ways = (
            _ways_with_lanes(signs, is_open, rack.lanes)
            if rack.lanes
            else _ways_of_the_paper(signs)
        )
        routes, routes_out, reached = _routes(rack, signs, ways)
        if rack.lanes and (dead_end := ways.open & ~reached).any():
            nearer = ways.heading
            ways = _ways_with_lanes(signs, is_open & reached.reshape(signs.shape), rack.lanes)
            routes, routes_out, reached = _routes(rack, signs, ways)
            dead_end |= reached & (ways.heading != nearer)
        kinds = (floor.SLOT, floor.AISLE, floor.LIFTS, floor.WALL)
        kind = np.select([np.isin(signs.ravel(), own) for own in kinds], list(Kind)[:4])
        kind[(kind == Kind.SLOT) & ~reached] = Kind.UNREACHED
        lanes = _lanes(rack, ways, kind == Kind.SLOT)
        return cls(kind.astype(np.int8), ways, routes, routes_out, dead_end, *lanes)


def _routes(rack: Rack, signs: floor.Signs, ways: Ways) -> tuple[Routes, Routes, Bools]:
    """The routes from the lifts for goods in and for goods out, and the cells that have both."""
    x, y = rack.lift_cells.T
    lifts = list(enumerate((rack.cell_number(x, y, 1) - 1).tolist()))
    stopping = [(lift, cell) for lift, cell in lifts if signs.flat[cell] != floor.WALL]
    ways_in, ways_out = (
        {lift: cell for lift, cell in stopping if not rack.map or signs.flat[cell] in own}
        for own in (floor.WAYS_IN, floor.WAYS_OUT)
    )
    routes = quickest_routes(rack, rack.shuttle, ways, ways_in)
    out = routes if ways_out == ways_in else quickest_routes(rack, rack.shuttle, ways, ways_out)
    return routes, out, (routes.origin != NOWHERE) & (out.origin != NOWHERE)


def _ways_of_the_paper(signs: floor.Signs) -> Ways:
    """Shuttles drive along row 1, and enter every column from there."""
    in_front = np.arange(signs.size) < signs.shape[1]
    is_open = in_front & (signs.ravel() != floor.WALL)
    return Ways(is_open, np.where(in_front, NOWHERE, HEADINGS.index((0, 1))), signs.shape[1])


def _ways_with_lanes(signs: floor.Signs, is_open: Bools, direction: str) -> Ways:
    """Each slot is entered from the nearer end of its run that has a mouth; the lower on a tie."""
    axis = "yx".index(direction)

    def to_mouth(signs: floor.Signs, is_open: Bools) -> Floats:
        """Each slot's distance to the lower end of its run; infinite if that is not a mouth."""
        index = np.indices(signs.shape)[axis]
        end = np.maximum.accumulate(np.where(signs != floor.SLOT, index, -1), axis)
        has_mouth = (end >= 0) & np.take_along_axis(is_open, end, axis) & (signs == floor.SLOT)
        return np.where(has_mouth, index - end, np.inf)

    lower = to_mouth(signs, is_open)
    higher = np.flip(to_mouth(np.flip(signs, axis), np.flip(is_open, axis)), axis)
    rising = HEADINGS.index((1, 0) if direction == "x" else (0, 1))
    heading = np.where(np.minimum(lower, higher) < np.inf, rising + (higher < lower), NOWHERE)
    return Ways(is_open.ravel(), heading.ravel(), signs.shape[1])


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
