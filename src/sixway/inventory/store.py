"""What stands where. The solver, the reports and the simulation all ask a Store."""

from bisect import insort
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from sixway.arrays import Cells, Floats, Ints
from sixway.inventory.lanes import Lanes
from sixway.model.goods import Stock
from sixway.model.layout import NO_LANE
from sixway.model.rounding import ROUNDING


@dataclass(eq=False, slots=True)
class Lot:
    """The units that may share a lane: an id together with a lot name. An empty id is unknown."""

    id: str
    name: str
    age: int
    """Lots are numbered as they come into stock, so the oldest has the lowest number."""
    article: int
    """The id's place in the Store's `ids`."""
    count: int = 0
    """Its units in the rack."""
    by_lane: dict[int, int] = field(default_factory=dict)
    """How many it has in each lane. A lot without an id keeps none of these records."""
    entered: dict[int, int] = field(default_factory=dict)
    """The serial number of its deepest unit in each lane, in rising order."""
    with_room: set[int] = field(default_factory=set)
    """Those of its lanes that are not full."""


class Unit(NamedTuple):
    """A unit in its slot. Units get serial numbers as they are set down."""

    lot: Lot
    weight: float
    slot: int
    serial: int


Change = tuple[bool, Unit]
"""Whether a unit was put or taken, and the unit."""


class Store:
    """The units in a rack. Each lane is a stack, which is filled from the back.

    A lane has holes only where the initial stock had them, or where a caller named the slot. Stock
    behind a blocked slot cannot be reached, but still decides which lot owns its lane.
    """

    def __init__(self, lanes: Lanes, stock: Stock | None = None) -> None:
        self.lanes = lanes
        # By lane: its units, and the free slots between its mouth and the first obstacle.
        self.held, self.room = np.zeros(len(lanes), np.int64), lanes.size.copy()
        # By cell number.
        self._lot_at = np.full(len(lanes.of_slot), None)
        self._weight_at = np.zeros(len(lanes.of_slot))
        self._serial_at = np.full(len(lanes.of_slot), -1)
        self._article_at = np.zeros(len(lanes.of_slot), np.int64)

        self.ids: dict[str, int] = {}
        """Every id that the store has seen, numbered from 0."""
        self.lots: dict[str, list[Lot]] = {}
        """By id, the lots in stock, the oldest first."""
        self._named: dict[tuple[str, str], Lot] = {}
        self.units, self.weight, self.open_lanes, self.open_slots = 0, 0.0, 0, 0
        self._ages = self._serials = 0
        self.journal: list[Change] | None = None
        """The changes since a Trial began, if one is under way."""
        if stock is not None:
            self._load(stock)

    def lot(self, id: str, name: str) -> Lot:
        """The lot in stock with this id and name, or else a new one, which is the youngest."""
        if (lot := self._named.get((id, name))) is None:
            self._ages += 1
            lot = Lot(id, name, self._ages, self.ids.setdefault(id, len(self.ids)))
        return lot

    def lot_at(self, slot: int) -> Lot | None:
        """The lot of the unit in a slot; None if the slot is free."""
        lot: Lot | None = self._lot_at[slot]
        return lot

    def unit_at(self, slot: int) -> Unit:
        """The unit in an occupied slot."""
        weight, serial = self._weight_at.item(slot), self._serial_at.item(slot)
        return Unit(self._lot_at[slot], weight, slot, serial)

    def front(self, lane: int) -> int:
        """The slot of the unit that can leave a lane; 0 if there is none."""
        slots, room = self.lanes.slots[lane], self.room.item(lane)
        return slots[room] if room < len(slots) else 0

    def next_slot(self, lane: int) -> int:
        """The deepest slot that a shuttle reaches in a lane with room."""
        slot: int = self.lanes.slots[lane][self.room.item(lane) - 1]
        return slot

    def reaches(self, slot: int) -> bool:
        """Whether no unit and no blocked slot stands between a slot and its lane's mouth."""
        lane, depth = self.lanes.of_slot[slot], self.lanes.depth[slot]
        return bool(lane != NO_LANE and depth <= min(self.room[lane] + 1, self.lanes.size[lane]))

    def bears(self, weight: float) -> bool:
        """Whether the rack's max_weight allows this much more."""
        most = self.lanes.rack.max_weight
        return most is None or self.weight + weight <= most * (1 + ROUNDING)

    def empty_lanes(self, weight: float = 0.0) -> Ints:
        """The empty lanes that bear a unit, the nearest first."""
        empty = self.held == 0
        lanes: Ints = (empty & (self.lanes.limit >= weight) if weight else empty).nonzero()[0]
        return lanes

    def lanes_with_room(self, weight: float = 0.0) -> Ints:
        """The lanes in which a shuttle reaches a free slot that bears a unit, the nearest first."""
        lanes: Ints = ((self.room > 0) & (self.lanes.limit >= weight)).nonzero()[0]
        return lanes

    def sums(self, by_article: Floats, lanes: Ints) -> Floats:
        """For each of `lanes`, the sum over its units of a figure that is indexed like `ids`."""
        slots = self.lanes.by_depth.take(lanes, axis=1)
        figures = by_article.take(self._article_at.take(slots))
        sums: Floats = (figures * (self._serial_at.take(slots) >= 0)).sum(axis=0)
        return sums

    def owns(self, lot: Lot, lane: int) -> bool:
        """Whether a lane holds this lot and nothing else."""
        return bool(lot.by_lane.get(lane) == self.held.item(lane))

    def own_lanes(self, lot: Lot, weight: float = 0.0) -> list[int]:
        """The lot's own lanes that have room and bear a unit, in the order of entering them."""
        limit = self.lanes.limit
        own = [k for k in lot.with_room if self.owns(lot, k) and weight <= limit.item(k)]
        return sorted(own, key=lot.entered.__getitem__) if len(own) > 1 else own

    def occupied(self) -> Cells:
        """The slots that hold a unit, ascending."""
        return np.flatnonzero(self._serial_at >= 0).astype(np.int32)

    def weights(self, slots: Cells) -> Floats:
        """The weight of the unit in each slot; 0 in a free one."""
        return np.where(self._serial_at[slots] >= 0, self._weight_at[slots], 0.0)

    def stock(self) -> Stock:
        """The units, the oldest lot first. A Store that is loaded with them equals this one."""
        slots = self.occupied()
        slots = slots[
            np.lexsort((self._serial_at[slots], [lot.age for lot in self._lot_at[slots]]))
        ]
        lots = self._lot_at[slots]
        ids, names = tuple(lot.id for lot in lots), tuple(lot.name for lot in lots)
        return Stock(slots, self._weight_at[slots], np.zeros(len(slots)), ids, names)

    def put(self, slot: int, lot: Lot, weight: float) -> None:
        """Set a unit down in a free slot that a shuttle reaches."""
        self._serials += 1
        self._put(unit := Unit(lot, weight, slot, self._serials))
        if self.journal is not None:
            self.journal.append((True, unit))

    def take(self, slot: int) -> Unit:
        """Remove the unit at the front of a lane."""
        self._take(unit := self.unit_at(slot))
        if self.journal is not None:
            self.journal.append((False, unit))
        return unit

    def undo(self, changes: Sequence[Change]) -> None:
        """Take back the latest changes of the journal."""
        for was_put, unit in reversed(changes):
            (self._take if was_put else self._put)(unit)
        for lot in {unit.lot for _, unit in changes}:
            _sort_lanes(lot)

    def _put(self, unit: Unit) -> None:
        lot, weight, slot, serial = unit
        lane = self.lanes.of_slot.item(slot)
        self._lot_at[slot], self._weight_at[slot], self._serial_at[slot] = lot, weight, serial
        self._article_at[slot] = lot.article
        self.room[lane] = room = self.lanes.depth.item(slot) - 1
        self._count(lane, +1, weight)
        self._add_units(lot, +1)
        _enter(lot, lane, serial)
        if not room:
            for other in self._lots_in(lane, lot):
                other.with_room.discard(lane)
        elif lot.id:
            lot.with_room.add(lane)

    def _take(self, unit: Unit) -> None:
        lot, weight, slot, _ = unit
        lane = self.lanes.of_slot.item(slot)
        slots, room = self.lanes.slots[lane], self.room.item(lane)
        if not room:
            for other in self._lots_in(lane, lot):
                other.with_room.add(lane)
        self._lot_at[slot], self._serial_at[slot] = None, -1
        while room < len(slots) and self._lot_at[slots[room]] is None:
            room += 1
        self.room[lane] = room
        self._count(lane, -1, weight)
        self._add_units(lot, -1)
        _leave(lot, lane)

    def _count(self, lane: int, change: int, weight: float) -> None:
        before = self.held.item(lane)
        self.held[lane] = before + change
        self.units, self.weight = self.units + change, self.weight + change * weight
        if not before or not before + change:
            self.open_lanes += change
            self.open_slots += change * self.lanes.size.item(lane)

    def _add_units(self, lot: Lot, count: int) -> None:
        """Count a lot's units, and keep it among the lots in stock while it has any."""
        if not lot.count:
            self._named[lot.id, lot.name] = lot
            insort(self.lots.setdefault(lot.id, []), lot, key=lambda each: each.age)
        lot.count += count
        if not lot.count:
            del self._named[lot.id, lot.name]
            self.lots[lot.id].remove(lot)
            if not self.lots[lot.id]:
                del self.lots[lot.id]

    def _lots_in(self, lane: int, likely: Lot) -> list[Lot]:
        """The lots with an id in a lane. No search is needed if the `likely` lot owns it."""
        if self.owns(likely, lane):
            return [likely]
        lots = self._lot_at[self.lanes.all_slots(lane)]
        return [lot for lot in lots if lot is not None and lot.id]

    def _load(self, stock: Stock) -> None:
        """Fill an empty store. Lots age in the order of the stock's units."""
        slots, lanes = stock.slots, self.lanes
        lane, depth = lanes.of_slot[slots], lanes.depth[slots]
        inside = lane != NO_LANE
        self.held += np.bincount(lane[inside], minlength=len(lanes))
        np.minimum.at(self.room, lane[inside], depth[inside] - 1)
        self._weight_at[slots], self._serial_at[slots] = stock.weight, np.arange(len(slots))
        self.units = self._serials = len(slots)
        self.weight = float(stock.weight.sum())
        self.open_lanes = int(np.count_nonzero(self.held))
        self.open_slots = int(lanes.size[self.held > 0].sum())
        if stock.ids is None:  # all units are of one unknown lot, which spares the loops below
            self._lot_at[slots] = unknown = self.lot("", "")
            self._add_units(unknown, len(slots))
            return

        lots = []
        for id, name in zip(stock.ids, stock.lots or ("",) * len(slots), strict=True):
            lots.append(self.lot(id, name))
            self._add_units(lots[-1], +1)
        self._lot_at[slots], self._article_at[slots] = lots, [lot.article for lot in lots]
        deepest_first = np.flatnonzero(inside)[np.argsort(-depth[inside], kind="stable")]
        for unit, own in zip(deepest_first.tolist(), lane[deepest_first].tolist(), strict=True):
            _enter(lots[unit], own, unit)
        for lot in dict.fromkeys(lots):
            _sort_lanes(lot)
            lot.with_room = {own for own in lot.by_lane if self.room.item(own)}


def _enter(lot: Lot, lane: int, serial: int) -> None:
    if lot.id:
        lot.by_lane[lane] = lot.by_lane.get(lane, 0) + 1
        lot.entered.setdefault(lane, serial)


def _leave(lot: Lot, lane: int) -> None:
    if lot.id:
        lot.by_lane[lane] -= 1
        if not lot.by_lane[lane]:
            del lot.by_lane[lane], lot.entered[lane]
            lot.with_room.discard(lane)


def _sort_lanes(lot: Lot) -> None:
    lot.entered = dict(sorted(lot.entered.items(), key=lambda pair: pair[1]))
