"""A store as the solver sees it: the lanes that can take a batch's units, and whose they are."""

from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Bools, Cells, Floats, Ints
from sixway.base.errors import InputError
from sixway.inventory.store import Store
from sixway.model.goods import Goods, LotName
from sixway.model.layout import NO_LANE
from sixway.model.rack import Rack

EMPTY, CLOSED = -1, -2
"""In place of a lot: a lane without stock, and one whose stock is none of the batch's."""


class UsableLanes(NamedTuple):
    """The lanes that a batch may use: first the empty ones, then each lot's own.

    A place is a reachable free slot of such a lane. Places are numbered lane by lane, and within a
    lane from the back.

    A lot has up to two parts: the units that top up its own lanes, and those that open empty ones.
    In a rack without lanes, each free slot counts as a lane, and goods of equal weight and turnover
    count as a lot.
    """

    # By good.
    lot: Ints
    need: Floats  # it fits a lane whose `limit` is as high; see `on_one_scale`
    tops_up: Bools  # whether it goes to its lot's own lanes, which take the heaviest that they bear
    part: Ints
    # By part: the range of lanes that it may use, as the first and one past the last.
    part_lanes: Ints
    # By lane. Lane k has the places start[k] to start[k + 1], in the order of filling.
    owner: Ints
    limit: Floats
    start: Ints
    # By place.
    cell: Cells

    @classmethod
    def of(cls, goods: Goods, rack: Rack, store: Store | None, free: Cells) -> Self:
        """The lanes of a store that have room. A rack without lanes needs just its `free` slots."""
        need, by_level = on_one_scale(goods, rack)
        if store is not None:
            names, lot = lots_of(goods)
            owner, size, cell = _lanes_with_room(store, names)
        else:
            alike = np.stack([goods.weight, goods.turnover, need], axis=1)
            lot = np.unique(alike, axis=0, return_inverse=True)[1].ravel()
            owner, size, cell = np.full(len(free), EMPTY), np.ones(len(free), np.int64), free
        start = np.append(0, size.cumsum())
        limit = by_level[rack.coordinates(cell[start[:-1]])[2] - 1]

        tops_up = np.zeros(len(goods), bool)
        for own in np.unique(owner[owner != EMPTY]):
            limits = sorted(limit[owner == own].repeat(size[owner == own]).tolist())
            units = np.flatnonzero(lot == own)
            for unit in units[np.argsort(-need[units], kind="stable")].tolist():
                if limits and need[unit] <= limits[-1]:
                    tops_up[unit] = True
                    limits.pop()
        keys, part = np.unique(2 * lot + ~tops_up, return_inverse=True)
        whose = np.where(keys % 2, EMPTY, keys // 2)
        part_lanes = np.searchsorted(owner, whose[:, np.newaxis] + (0, 1))
        return cls(lot, need, tops_up, part, part_lanes, owner, limit, start, cell)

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


def on_one_scale(goods: Goods, rack: Rack) -> tuple[Floats, Floats]:
    """A need for each good and a limit for each level, such that a good fits up to the limit.

    They are kilograms, unless some good is too tall for some level. Then a good's need rises as the
    levels that take it get fewer, and otherwise with its weight.
    """
    if (height := goods.height).max() <= rack.clearances.min():
        return goods.weight, rack.unit_limits
    fits = (goods.weight[:, None] <= rack.unit_limits) & (height[:, None] <= rack.clearances)
    need, limit = (~fits).sum(axis=1), np.full(rack.levels, -1)
    for level in range(rack.levels):
        limit[level] = need[fits[:, level]].max(initial=-1)
    if (wrong := np.argwhere(fits != (need[:, None] <= limit))).size:
        good, level = wrong[0]
        other = goods.ids[np.flatnonzero(fits[:, level] & (need == limit[level]))[0]]
        raise InputError(
            f"{goods.ids[good]!r} and {other!r} each fit a level that the other does not, by their "
            "weights and heights. The solver cannot weigh two such limits at once, so plan the "
            "tall goods apart, or use `sixway put-away`"
        )
    return need + goods.weight / (2 * goods.weight.max() + 1), limit + 0.5


def lots_of(goods: Goods) -> tuple[list[LotName], Ints]:
    """A batch's lots in the order of their first units, and each good's index among them."""
    index: dict[LotName, int] = {}
    numbers = [index.setdefault(name, len(index)) for name in goods.names]
    return list(index), np.array(numbers, np.int64)


def _lanes_with_room(store: Store, names: list[LotName]) -> tuple[Ints, Ints, Cells]:
    """The owner and the room of each lane that the batch may use, and that room's slots."""
    lanes, owner = store.lanes, np.where(store.held == 0, EMPTY, CLOSED)
    for number, name in enumerate(names):
        owner[store.own_lanes(store.lot(*name))] = number
    usable = np.flatnonzero(owner != CLOSED)
    usable = usable[np.lexsort((lanes.number[usable], owner[usable]))]
    size = store.room[usable]
    deepest = lanes.start[usable] + size - 1
    places = (deepest + size.cumsum() - size).repeat(size) - np.arange(size.sum())
    return owner[usable], size, lanes.cells[places]
