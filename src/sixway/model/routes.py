"""The quickest routes over one level. A route is straight legs, each from rest to rest."""

import heapq
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Bools, Ints
from sixway.model.kinematics import move_time
from sixway.model.rack import Rack, Shuttle

NOWHERE = -1
HEADINGS = ((1, 0), (-1, 0), (0, 1), (0, -1))
TICKS_A_SECOND = 2**30
"""Times are added up in whole ticks, so that rounding cannot decide between equal routes."""


class Ways(NamedTuple):
    """Where a shuttle may drive, by cell of a level."""

    open: Bools  # in any direction
    heading: Ints  # a lane's slots only inwards: an index into HEADINGS, else NOWHERE


class Routes(NamedTuple):
    """The route to each cell of a level. `origin` and `corner` are NOWHERE if there is none."""

    origin: Ints  # the number of the origin that it starts from
    corner: Ints  # the cell where its last leg starts; for an origin, itself
    turns: Ints  # how often it changes between x and y

    def corners(self, cell: int) -> list[int]:
        """Where the route to a cell starts, turns and ends. It is empty if there is no route."""
        corners = [] if self.corner[cell] == NOWHERE else [cell]
        while corners and (before := self.corner.item(corners[-1])) != corners[-1]:
            corners.append(before)
        return corners[::-1]


def quickest_routes(
    rack: Rack, shuttle: Shuttle, ways: Ways, origins: Mapping[int, int], first_axis: int = NOWHERE
) -> Routes:
    """Dijkstra's algorithm over whole legs, from the cells of some numbered origins.

    Of two origins equally near, the one with the lower number serves. With a `first_axis`, a route
    that starts along the other axis starts with a turn.
    """
    columns, rows, turn = rack.columns, rack.rows, round(shuttle.turn * TICKS_A_SECOND)
    is_open, heading = ways.open.tolist(), ways.heading.tolist()
    ticks = [
        [round(t * TICKS_A_SECOND) for t in move_time(np.arange(1, cells) * size, shuttle).tolist()]
        for cells, size in ((columns, rack.cell.length), (rows, rack.cell.width))
    ]
    best: list[tuple[float, int]] = [(np.inf, NOWHERE)] * len(is_open)
    corner, turns = [NOWHERE] * len(is_open), [0] * len(is_open)
    for origin, cell in origins.items():
        best[cell], corner[cell] = (0, origin), cell

    waiting = [(0, origin, cell, NOWHERE) for origin, cell in sorted(origins.items())]
    while waiting:
        time, origin, start, last_axis = heapq.heappop(waiting)
        if (time, origin) != best[start]:
            continue
        y, x = divmod(start, columns)
        for way, to_the_edge in enumerate((columns - 1 - x, x, rows - 1 - y, y)):
            if (axis := way // 2) == last_axis:  # one long leg is quicker than two short ones
                continue
            cell, step = start, HEADINGS[way][0] + HEADINGS[way][1] * columns
            must_turn = last_axis != NOWHERE or first_axis not in (NOWHERE, axis)
            ready = time + must_turn * turn
            for steps in range(to_the_edge):
                cell += step
                if not is_open[cell] and heading[cell] != way:
                    break
                if (arrival := (ready + ticks[axis][steps], origin)) < best[cell]:
                    best[cell], corner[cell], turns[cell] = arrival, start, turns[start] + must_turn
                    if is_open[cell]:
                        heapq.heappush(waiting, (*arrival, cell, axis))
                if not is_open[cell] and steps + 1 < to_the_edge and is_open[cell + step]:
                    break  # a lane is no passage
    return Routes(np.array([origin for _, origin in best]), np.array(corner), np.array(turns))


def legs(rack: Rack, routes: Routes) -> tuple[Ints, Ints]:
    """How many cells each leg runs along x and along y, as [leg, cell], from the last leg back."""
    end = np.arange(len(routes.corner))
    corner = np.where(routes.corner == NOWHERE, end, routes.corner)
    along_x, along_y = [], []
    while True:
        start = corner[end]
        along_x.append(np.abs(end % rack.columns - start % rack.columns))
        along_y.append(np.abs(end // rack.columns - start // rack.columns))
        if np.array_equal(corner[start], start):
            return np.array(along_x), np.array(along_y)
        end = start
