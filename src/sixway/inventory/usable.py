"""The room that a rack has for a batch: the lanes that can take units, and whose they are."""

from typing import NamedTuple, Self

import numpy as np

from sixway.arrays import Bools, Cells, Floats, Ints
from sixway.model.goods import Goods, Stock
from sixway.model.layout import NO_LANE, Layout

EMPTY, CLOSED = -1, -2
"""In place of a lot: a lane without stock, and one whose stock is none of the batch's."""


class UsableLanes(NamedTuple):
    """The empty lanes, then the lots' own lanes by lot, each with its reachable slots.

    A lot has up to two parts: the units that top up its own lanes, and those that open empty
    ones. In a rack without lanes, each free slot is a lane here, and goods alike are a lot.
    """

    # By good.
    lot: Ints
    tops_up: Bools  # as many of a lot's units as its own lanes take, the heaviest that can go
    part: Ints
    # By part: the first lane that it may use, and the end of them.
    part_lanes: Ints
    # By lane. Lane k has the places start[k] to start[k + 1], in the order of filling.
    owner: Ints
    limit: Floats
    start: Ints
    # By place.
    cell: Cells

    @classmethod
    def of(cls, goods: Goods, stock: Stock, layout: Layout, free: Cells) -> Self:
        """The room among the `free` slots."""
        rack = layout.rack
        if rack.lanes:
            names, lot = lots_of(goods)
            owner, size, cell = _lanes_with_room(layout, stock, free, names)
        else:
            alike = np.stack([goods.weight, goods.turnover], axis=1)
            lot = np.unique(alike, axis=0, return_inverse=True)[1].ravel()
            owner, size, cell = np.full(len(free), EMPTY), np.ones(len(free), np.int64), free
        start = np.append(0, size.cumsum())
        limit = rack.unit_limits[rack.coordinates(cell[start[:-1]])[2] - 1]

        tops_up = np.zeros(len(goods), bool)
        for own in np.unique(owner[owner != EMPTY]):
            limits = sorted(limit[owner == own].repeat(size[owner == own]).tolist())
            units = np.flatnonzero(lot == own)
            for unit in units[np.argsort(-goods.weight[units], kind="stable")].tolist():
                if limits and goods.weight[unit] <= limits[-1]:
                    tops_up[unit] = True
                    limits.pop()
        keys, part = np.unique(2 * lot + ~tops_up, return_inverse=True)
        whose = np.where(keys % 2, EMPTY, keys // 2)
        part_lanes = np.searchsorted(owner, whose[:, np.newaxis] + (0, 1))
        return cls(lot, tops_up, part, part_lanes, owner, limit, start, cell)

    @property
    def size(self) -> Ints:
        """How many units each lane takes."""
        return np.diff(self.start)

    def places(self, cells: Cells) -> Ints:
        """The place of each cell, or NO_LANE for one that can take no unit."""
        place = np.full(max(self.cell.max(initial=0), cells.max(initial=0)) + 1, NO_LANE)
        place[self.cell] = np.arange(len(self.cell))
        return place[cells]

    def lanes(self, cells: Cells) -> Ints:
        """The lane of each cell, or NO_LANE."""
        return np.searchsorted(self.start, self.places(cells), side="right") - 1


LotName = tuple[str, str]
"""An id and a lot."""


def lots_of(goods: Goods) -> tuple[list[LotName], Ints]:
    """A batch's lots in the order of their first units, and each good's index among them."""
    index: dict[LotName, int] = {}
    names = zip(goods.ids, goods.lots or [""] * len(goods), strict=True)
    numbers = [index.setdefault(name, len(index)) for name in names]
    return list(index), np.array(numbers, np.int64)


def reachable(layout: Layout, free: Cells) -> Ints:
    """By lane, how many slots a shuttle reaches before one that is not among the `free`."""
    is_free = np.zeros(len(layout.lane), bool)
    is_free[free] = True
    obstacles = np.append(np.flatnonzero(~is_free[layout.in_lanes]), len(layout.in_lanes))
    first = obstacles[np.searchsorted(obstacles, layout.start[:-1])]
    count: Ints = np.minimum(first, layout.start[1:]) - layout.start[:-1]
    return count


def _lanes_with_room(
    layout: Layout, stock: Stock, free: Cells, names: list[LotName]
) -> tuple[Ints, Ints, Cells]:
    size, stocked = reachable(layout, free), layout.lane[stock.slots]
    owner = np.full(len(size), EMPTY)
    owner[stocked] = CLOSED
    if stock.ids is not None:
        index = {name: number for number, name in enumerate(names) if name[0]}
        found: dict[int, int] = {}
        for unit in np.flatnonzero(size[stocked] > 0).tolist():
            own = index.get((stock.ids[unit], stock.lots[unit] if stock.lots else ""), CLOSED)
            lane = stocked[unit]
            found[lane] = own if found.get(lane, own) == own else CLOSED
        owner[list(found)] = list(found.values())

    lanes = np.flatnonzero((size > 0) & (owner != CLOSED))
    lanes = lanes[np.argsort(owner[lanes], kind="stable")]
    size = size[lanes]
    deepest = layout.start[lanes] + size - 1
    places = (deepest + size.cumsum() - size).repeat(size) - np.arange(size.sum())
    return owner[lanes], size, layout.in_lanes[places]
