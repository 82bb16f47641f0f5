"""The quickest routes over one level. A route is straight legs, each from rest to rest."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from sixway.base.arrays import Bools, Ints
from sixway.model.kinematics import move_time
from sixway.model.rack import Rack, Shuttle

NOWHERE = -1
HEADINGS = ((1, 0), (-1, 0), (0, 1), (0, -1))
_VIEWS: tuple[Callable[[Any], Any], ...] = (
    lambda grid: grid,
    lambda grid: grid[:, ::-1],
    lambda grid: grid.T,
    lambda grid: grid.T[:, ::-1],
)
NEVER = np.iinfo(np.int64).max
MOST_LEGS = 1_000_000
"""About how many legs are tried at once, which bounds the memory on an open floor."""
TICKS_A_SECOND = 2**30
"""Times are added up in whole ticks, so that rounding cannot decide between equal routes."""


@dataclass(frozen=True, eq=False)
class Ways:
    """Where a shuttle may drive, by cell of a level."""

    open: Bools  # in any direction
    heading: Ints  # a lane's slots only inwards: an index into HEADINGS, else NOWHERE
    columns: int

    @cached_property
    def reach(self) -> Ints:
        """By heading and cell, over how many cells a straight leg from there can run."""
        is_open, heading = (own.reshape(-1, self.columns) for own in (self.open, self.heading))
        reach = np.zeros((len(HEADINGS), *is_open.shape), np.int64)
        # Each view turns the level so that one of the headings runs along its rows.
        for way, view in enumerate(_VIEWS):
            free, inwards = view(is_open), view(heading) == way
            # A leg enters open cells and its own lanes, but a lane is no passage.
            enters = np.where(free[:, 1:], free[:, :-1], inwards[:, 1:])
            place = np.arange(free.shape[1])
            ends = np.where(np.pad(enters, ((0, 0), (0, 1))), len(place), place)
            view(reach[way])[:] = np.minimum.accumulate(ends[:, ::-1], axis=1)[:, ::-1] - place
        return reach.reshape(len(HEADINGS), -1)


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
    """The routes from the open cells of some numbered origins, which grow by a leg in each round.

    Of two origins equally near, the one with the lower number serves. Of two routes equally quick,
    the one whose last leg starts sooner is taken. With a `first_axis`, a route that starts along
    the other axis starts with a turn.
    """
    columns, turn = rack.columns, round(shuttle.turn * TICKS_A_SECOND)
    ticks = _ticks(rack.cell.length, rack.cell.width, max(columns, rack.rows), shuttle)
    strides = np.array([x + y * columns for x, y in HEADINGS])
    # By cell, in the order in which they decide between routes.
    time, origin, since, corner = best = np.full((4, len(ways.open)), NEVER)
    front = np.array([*origins.values()], np.int64)
    time[front], origin[front], since[front], corner[front] = 0, [*origins], 0, front
    turns = np.zeros(len(time), np.int64)
    while len(front):
        now, front = np.split(front, [max(1, MOST_LEGS // (columns + rack.rows))])
        apart, axis = np.abs(now - corner[now]), np.arange(len(HEADINGS))[:, np.newaxis] // 2
        last_axis = np.where(apart == 0, NOWHERE, apart >= columns)
        # One long leg is quicker than two short ones, so the next one is along the other axis.
        reach = ways.reach[:, now] * (axis != last_axis)
        must_turn = (apart > 0) | ((axis != first_axis) & (first_axis != NOWHERE))
        way, which = np.nonzero(reach)
        start, count = now[which], reach[way, which]
        leg = np.arange(len(start)).repeat(count)
        steps = np.arange(1, len(leg) + 1) - (count.cumsum() - count)[leg]
        ready = time[start] + turn * must_turn[way, which]
        cell = start[leg] + steps * strides[way][leg]
        arrival = ready[leg] + ticks[(way // 2)[leg], steps]

        is_better = np.zeros(len(cell), bool)
        for row, by_leg in zip(best, (None, origin[start], time[start], start), strict=True):
            figure = arrival if by_leg is None else by_leg[leg]
            row[cell[is_better]] = NEVER
            before = row[cell]
            np.minimum.at(row, cell, figure)
            wins = figure == row[cell]
            cell, leg, is_better = cell[wins], leg[wins], (is_better | (figure < before))[wins]
        cell, leg = cell[is_better], leg[is_better]
        turns[cell] = (turns[start] + must_turn[way, which])[leg]
        front = np.union1d(front, cell[ways.open[cell]])
    return Routes(
        np.where(time == NEVER, NOWHERE, origin), np.where(time == NEVER, NOWHERE, corner), turns
    )


@lru_cache(maxsize=8)
def _ticks(length: float, width: float, cells: int, shuttle: Shuttle) -> Ints:
    """By axis and by its length in cells, the time of a leg."""
    metres = np.outer([length, width], np.arange(cells))
    return np.rint(move_time(metres, shuttle) * TICKS_A_SECOND).astype(np.int64)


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
