"""Which plans are feasible: eq. 13-17, and the rules of docs/lanes.md.

In the paper's model any good may take any of `free_slots`, one good a slot. Kernels that draw,
repair or move goods rely on just that, so they may run only where `restrictions` finds none.
"""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells
from sixway.base.errors import InputError
from sixway.inventory.lanes import Lanes
from sixway.inventory.store import Store
from sixway.inventory.usable import EMPTY, UsableLanes
from sixway.model.goods import Goods, Stock
from sixway.model.layout import NO_LANE, Kind, Layout
from sixway.model.reading import Reading

Restriction = Literal["lanes", "max_unit_weight", "max_unit_height"]
"""A key of the rack that keeps some goods out of some free slots."""
Place = Callable[[int], str]
"""Where the user finds the entry of a good, such as a file and a line."""

ONE_LOT_A_LANE = "A lane holds one lot of one article"
TRY_MIXED_LANES = "To let articles share lanes, use `sixway put-away --mixed-lanes`"
NOT_A_SLOT = {
    Kind.AISLE: "is an aisle cell",
    Kind.LIFT: "is an aisle cell",
    Kind.WALL: "is a wall or pillar",
    Kind.UNREACHED: "has no route from a lift",
}


def free_slots(layout: Layout, stock: Stock, reading: Reading) -> Cells:
    """The slots that are neither blocked nor hold stock, ascending."""
    free = layout.kind == Kind.SLOT
    if reading.aisles_hold_goods:
        free |= np.isin(layout.kind, (Kind.AISLE, Kind.LIFT))
    free[[0, *layout.rack.blocked_slots]] = False
    free[stock.slots] = False
    return np.flatnonzero(free).astype(np.int32)


def restrictions(goods: Goods, layout: Layout) -> frozenset[Restriction]:
    """The rack's keys that restrict these goods beyond the paper's model.

    A limit is among them only if some good is too heavy or too tall for some level.
    """
    binds: dict[Restriction, bool] = {
        "lanes": layout.rack.lanes is not None,
        "max_unit_weight": goods.weight.max() > layout.rack.unit_limits.min(),
        "max_unit_height": goods.height.max() > layout.rack.clearances.min(),
    }
    return frozenset(key for key in binds if binds[key])


def one_slot_each(
    plan: ArrayLike, goods: int, slots: Cells, place: Place, why_not: Callable[[int], str]
) -> Cells:
    """Return a plan as cells, or raise an InputError unless each good has one of `slots` alone."""
    cells = np.asarray(plan)
    if cells.shape != (goods,):
        raise InputError(f"the plan has {cells.size:,} slots for {goods:,} goods")
    free, user = set(slots.tolist()), dict[int, int]()
    for good, cell in enumerate(cells.tolist()):
        if cell not in free:
            raise InputError(f"{place(good)}: slot {cell} {why_not(cell)}")
        if user.setdefault(cell, good) != good:
            raise InputError(
                f"{place(good)}: slot {cell} is used twice, first at {place(user[cell])}"
            )
    return cells.astype(np.int32)


class Rules(NamedTuple):
    """Checks plans for one batch of goods against the rack and its stock."""

    goods: Goods
    stock: Stock
    layout: Layout
    free: Cells
    store: Store | None
    """The stock lane by lane, in a rack with lanes."""
    usable: UsableLanes

    @classmethod
    def of(cls, goods: Goods, stock: Stock, layout: Layout, reading: Reading) -> Self:
        """The rules for putting these goods beside this stock."""
        rack, free = layout.rack, free_slots(layout, stock, reading)
        store = Store(Lanes.of(rack), stock) if rack.lanes else None
        return cls(goods, stock, layout, free, store, UsableLanes.of(goods, rack, store, free))

    def check(self, plan: ArrayLike, place: Place) -> Cells:
        """Return a plan as cells, or raise an InputError if the rack cannot hold it that way."""
        cells = one_slot_each(plan, len(self.goods), self.free, place, self._why_not_free)
        for good, cause in self._faults(cells, place):
            raise InputError(f"{place(good)}: slot {cells[good]} {cause}")
        return cells

    def departures(self, plan: Cells) -> list[str]:
        """How a plan that passes `check` departs from rules 2 to 4, which only waste room."""
        usable, size = self.usable, self.usable.size
        places, lanes = usable.places(plan), usable.lanes(plan)
        count, opens = np.bincount(lanes, minlength=len(size)), usable.owner[lanes] == EMPTY
        number = usable.lot.max() + 1
        too_early = np.bincount(usable.lot, opens) > np.bincount(usable.lot, ~usable.tops_up)
        # A lot's own lanes and those that it opens are counted apart: both can be left with
        # room only where a weight limit keeps some of its units out of the former.
        group = 2 * usable.lot + opens
        _, first = np.unique(lanes, return_index=True)
        part_filled = np.bincount(group[first], (count < size)[lanes[first]], 2 * number)
        broken = {
            "leaves a hole behind a unit": places - usable.start[lanes] >= count[lanes],
            "opens an empty lane while its own have room": too_early[usable.lot],
            "leaves more than one lane with room": part_filled[group] > 1,
        }
        return [
            f"{lot_name(self.goods, int(goods.argmax()))} {what}"
            for what, goods in broken.items()
            if goods.any()
        ]

    def _faults(self, plan: Cells, place: Place) -> Iterator[tuple[int, str]]:
        """Yield each good that is over a limit, out of reach or in a wrong lane, and the cause."""
        goods, usable, layout = self.goods, self.usable, self.layout
        level = layout.rack.coordinates(plan)[2] - 1
        limit = layout.rack.unit_limits[level]
        for good in np.flatnonzero(goods.weight > limit).tolist():
            yield good, f"bears {limit[good]:,g} kg, but the unit weighs {goods.weight[good]:,g} kg"
        clearance, height = layout.rack.clearances[level], goods.height
        for good in np.flatnonzero(height > clearance).tolist():
            yield good, f"takes {clearance[good]:g} m, but the unit is {height[good]:g} m high"
        opener: dict[int, int] = {}
        for good, lane in enumerate(usable.lanes(plan).tolist()):
            cell, lot = plan[good], usable.lot[good]
            if lane == NO_LANE:
                if self.store and not self.store.reaches(cell):
                    yield good, "cannot be reached: stock or a blocked slot stands in the way"
                yield (
                    good,
                    "is in a lane whose stock is mixed, has no id, or is another article or lot",
                )
            elif usable.owner[lane] not in (EMPTY, lot):
                yield good, "is in a lane whose stock is another article or lot"
            elif usable.lot[opener.setdefault(lane, good)] != lot:
                yield good, f"is in the lane of another article or lot, at {place(opener[lane])}"

    def _why_not_free(self, cell: int) -> str:
        rack = self.layout.rack
        if not 1 <= cell <= rack.cells:
            return f"is outside the rack, whose cells are 1 to {rack.cells}"
        if cell in self.stock.slots:
            return "holds stock"
        return "is blocked" if cell in rack.blocked_slots else NOT_A_SLOT[self.layout.kind[cell]]


def lot_name(goods: Goods, good: int) -> str:
    """A good's lot, for a message."""
    lot = f", lot {goods.lots[good]!r}," if goods.lots and goods.lots[good] else ""
    return f"{goods.ids[good]!r}{lot}"
