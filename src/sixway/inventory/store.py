"""What stands where. The solver, the reports and the simulation all ask a Store."""

from bisect import insort
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from math import fsum
from operator import attrgetter

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.inventory.lanes import Lanes
from sixway.inventory.lots import Age, Lot, Unit, add_count, age_among, age_with, earliest_dates
from sixway.model.goods import NO_TAG, LotName, Stock, Tag
from sixway.model.layout import NO_LANE
from sixway.model.rounding import ROUNDING

Change = tuple[bool, Unit]
"""Whether a unit was put or taken, and the unit."""


class Store:
    """The units in a rack. Each lane is a stack, which is filled from the back.

    A lane has holes only where the initial stock had them, or where a caller named the slot. Stock
    behind a blocked slot cannot be reached, but still decides which lot owns its lane.

    The truth is what stands in each cell. All else follows from that: `put` and `take` keep it up
    to date, as does `amend`, and `rewrite` works it out afresh.

    With `by_expiry`, lots age by their expiry dates.
    """

    def __init__(
        self, lanes: Lanes, stock: Stock | None = None, *, by_expiry: bool = False
    ) -> None:
        self.lanes, self.by_expiry = lanes, by_expiry
        self.today = ""
        """In ISO 8601. A unit that expired before this day counts as held."""
        self.good_until = ""
        """A unit that expires before this day may be moved, but may not leave."""
        # By cell number.
        self._lot_at = np.full(len(lanes.of_slot), None)
        self._weight_at = np.zeros(len(lanes.of_slot))
        self._serial_at = np.full(len(lanes.of_slot), -1)
        self._article_at = np.zeros(len(lanes.of_slot), np.int64)
        self._tag_at: list[Tag] = [NO_TAG] * len(lanes.of_slot)

        self.ids: dict[str, int] = {}
        """Every id that the store has seen, numbered from 0."""
        self.lots: dict[str, list[Lot]] = {}
        """By id, the lots in stock, the oldest first."""
        self._named: dict[LotName, Lot] = {}
        self._pallets: dict[str, int] = {}
        """How many units have each pallet number."""
        self._ages = self._serials = 0
        self.journal: list[Change] = []
        """The changes since its owner last emptied it. Each is entered before it is made."""
        self.units, self.weight, self.open_lanes, self.open_slots = 0, 0.0, 0, 0
        if stock is not None:
            self._load(stock)
        self._recount()

    def lot(self, id: str, name: str, dates: Tag = NO_TAG) -> Lot:
        """The lot in stock with this id and name, or else a new one, as old as its dates say."""
        if (lot := self._named.get((id, name))) is None:
            self._ages += 1
            lot = Lot(id, name, self._ages, self.ids.setdefault(id, len(self.ids)))
            if dates.received or dates.expiry:
                lot.dates, others = earliest_dates([dates]), self.lots.get(id, ())
                lot.age = age_among(others, dates, self._ages, by_expiry=self.by_expiry)
        return lot

    def age_with(self, lot: Lot, dates: Tag) -> Age:
        """The age that a lot in stock would have with these dates."""
        self._ages += 1
        return age_with(dates, lot, self.lots[lot.id], self._ages, by_expiry=self.by_expiry)

    def set_age(self, lot: Lot, dates: Tag, age: Age) -> None:
        """Give a lot other dates, and its place among its article's lots."""
        lot.dates, lot.age = dates, age
        self.lots.get(lot.id, []).sort(key=_age)

    def lots_of(self, id: str, name: str | None) -> list[Lot]:
        """An article's lots in stock, the oldest first; with a `name`, only that one."""
        return [lot for lot in self.lots.get(id, ()) if name in (None, lot.name)]

    def ids_from(self, number: int) -> list[str]:
        """The latest of the `ids`, from a number on."""
        return [*islice(reversed(self.ids), len(self.ids) - number)][::-1]

    def lot_at(self, slot: int) -> Lot | None:
        """The lot of the unit in a slot; None if the slot is free."""
        lot: Lot | None = self._lot_at[slot]
        return lot

    def unit_at(self, slot: int) -> Unit:
        """The unit in an occupied slot."""
        weight, serial = self._weight_at.item(slot), self._serial_at.item(slot)
        return Unit(self._lot_at[slot], weight, slot, serial, self._tag_at[slot])

    def slot_of(self, pallet: str) -> int:
        """The slot of the unit with this pallet number; 0 if there is none."""
        slots = self.occupied().tolist() if pallet in self._pallets else []
        return next((slot for slot in slots if self._tag_at[slot].pallet == pallet), 0)

    def is_held(self, slot: int) -> bool:
        """Whether the unit in an occupied slot may not leave."""
        tag = self._tag_at[slot]
        return tag.held or tag.has_expired(self.today)

    def gives(self, slot: int, lot: Lot) -> bool:
        """Whether a slot holds a unit of this lot that may leave."""
        return (
            self._lot_at[slot] is lot
            and not self.is_held(slot)
            and not self._tag_at[slot].has_expired(self.good_until)
        )

    def needs(self, slot: int) -> tuple[float, float]:
        """The weight and the height that another lane must take for the unit in a slot.

        Where one is not known, that is all that its present level takes.
        """
        unit, lanes, lane = self.unit_at(slot), self.lanes, self.lanes.of_slot.item(slot)
        return unit.weight or lanes.limit.item(lane), unit.tag.height or lanes.clearance.item(lane)

    def units_of(self, lots: Iterable[Lot]) -> list[Unit]:
        """All units of some lots, wherever they stand."""
        wanted = set(lots)
        lanes = {lane for lot in wanted for lane in lot.by_lane}
        slots = sorted(slot for lane in lanes for slot in self.lanes.all_slots(lane).tolist())
        if any(lot.count > sum(lot.by_lane.values()) for lot in wanted):  # some are cut off
            slots = self.occupied().tolist()
        return [self.unit_at(slot) for slot in slots if self._lot_at[slot] in wanted]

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

    def empty_lanes(self, weight: float = 0.0, height: float = 0.0) -> Ints:
        """The empty lanes that take a unit, the nearest first."""
        lanes: Ints = ((self.held == 0) & self.lanes.take(weight, height)).nonzero()[0]
        return lanes

    def lanes_with_room(self, weight: float = 0.0, height: float = 0.0) -> Ints:
        """The lanes in which a shuttle reaches a free slot that takes a unit, the nearest first."""
        lanes: Ints = ((self.room > 0) & self.lanes.take(weight, height)).nonzero()[0]
        return lanes

    def sums(self, by_article: Floats, lanes: Ints) -> Floats:
        """For each of `lanes`, the sum over its units of a figure that is indexed like `ids`."""
        articles = self._article_in.take(lanes, axis=1)
        sums: Floats = np.append(by_article, 0.0).take(articles).sum(axis=0)
        return sums

    def owns(self, lot: Lot, lane: int) -> bool:
        """Whether a lane holds this lot and nothing else."""
        return bool(lot.by_lane.get(lane) == self.held.item(lane))

    def own_lanes(self, lot: Lot, weight: float = 0.0, height: float = 0.0) -> list[int]:
        """The lot's own lanes that have room and take a unit, in the order of entering them."""
        limit, clearance = self.lanes.limit, self.lanes.clearance
        own = [
            lane
            for lane in lot.with_room
            if self.owns(lot, lane)
            and weight <= limit.item(lane)
            and height <= clearance.item(lane)
        ]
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
        place = {lot: at for at, lot in enumerate(sorted(self._named.values(), key=_age))}
        places = np.array([place[lot] for lot in self._lot_at[slots]])
        slots = slots[np.lexsort((self._serial_at[slots], places))]
        lots, tags = self._lot_at[slots], tuple(self._tag_at[slot] for slot in slots.tolist())
        ids, names = tuple(lot.id for lot in lots), tuple(lot.name for lot in lots)
        return Stock(slots, self._weight_at[slots], np.zeros(len(slots)), ids, names, tags)

    def put(self, slot: int, lot: Lot, weight: float, tag: Tag = NO_TAG) -> None:
        """Set a unit down in a free slot that a shuttle reaches."""
        self._serials += 1
        self.journal.append((True, unit := Unit(lot, weight, slot, self._serials, tag)))
        self._put(unit)

    def take(self, slot: int) -> Unit:
        """Remove the unit at the front of a lane."""
        self.journal.append((False, unit := self.unit_at(slot)))
        self._take(unit)
        return unit

    def amend(self, changes: Sequence[Change]) -> None:
        """Put and take units anywhere in their lanes, and count those lanes afresh."""
        self.journal += changes
        lanes = {self.lanes.of_slot.item(unit.slot) for _, unit in changes} - {NO_LANE}
        for lane in lanes:
            for lot in set(self._lot_at[self.lanes.all_slots(lane)]) - {None}:
                lot.forget(lane)
        gains, weights = Counter[Lot](), list[float]()
        for is_put, unit in changes:
            self._write(unit) if is_put else self._erase(unit.slot)
            self._tally(unit.lot, unit.tag, change := 1 if is_put else -1)
            gains[unit.lot] += change
            weights.append(change * unit.weight)
        for lot in sorted(filter(gains.get, gains), key=gains.__getitem__):
            self._add_units(lot, gains[lot])
        self.units, self.weight = self.units + gains.total(), self.weight + fsum(weights)
        for lot in {lot for lane in lanes for lot in self._recount_lane(lane)}:
            lot.sort_lanes()

    def rewrite(self, changes: Sequence[Change], lanes: Lanes | None = None) -> None:
        """The same, also for other `lanes`. It takes time for each unit in stock.

        It relies on nothing but the cells, so it also mends a change that was interrupted.
        """
        self.journal += changes
        for is_put, unit in changes:
            self._write(unit) if is_put else self._erase(unit.slot)
        self.lanes = self.lanes if lanes is None else lanes
        self.weight = float(self._weight_at[self.occupied()].sum())
        self._recount()

    def undo(self, changes: Sequence[Change]) -> None:
        """Take back the latest changes of the journal."""
        for was_put, unit in reversed(changes):
            (self._take if was_put else self._put)(unit)
        for lot in {unit.lot for _, unit in changes}:
            lot.sort_lanes()

    def _write(self, unit: Unit) -> None:
        lot, weight, slot, serial, tag = unit
        self._lot_at[slot], self._weight_at[slot], self._serial_at[slot] = lot, weight, serial
        self._article_at[slot], self._tag_at[slot] = lot.article, tag

    def _erase(self, slot: int) -> None:
        self._lot_at[slot], self._serial_at[slot] = None, -1

    def _put(self, unit: Unit) -> None:
        lot, weight, slot, serial, tag = unit
        lane = self.lanes.of_slot.item(slot)
        self._write(unit)
        if tag is not NO_TAG:
            self._tally(lot, tag, +1)
        self.room[lane] = room = self.lanes.depth.item(slot) - 1
        self._article_in[room, lane] = lot.article
        self._count(lane, +1, weight)
        self._add_units(lot, +1)
        lot.enter(lane, serial)
        if not room:
            for other in self._lots_in(lane, lot):
                other.with_room.discard(lane)
        elif lot.id:
            lot.with_room.add(lane)

    def _take(self, unit: Unit) -> None:
        lot, weight, slot, _, tag = unit
        if tag is not NO_TAG:
            self._tally(lot, tag, -1)
        lane = self.lanes.of_slot.item(slot)
        slots, room = self.lanes.slots[lane], self.room.item(lane)
        if not room:
            for other in self._lots_in(lane, lot):
                other.with_room.add(lane)
        self._erase(slot)
        self._article_in[room, lane] = -1
        while room < len(slots) and self._lot_at[slots[room]] is None:
            room += 1
        self.room[lane] = room
        self._count(lane, -1, weight)
        self._add_units(lot, -1)
        lot.leave(lane)

    def _tally(self, lot: Lot, tag: Tag, change: int) -> None:
        lot.tally(tag, change)
        if tag.pallet:
            add_count(self._pallets, tag.pallet, change)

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
            insort(self.lots.setdefault(lot.id, []), lot, key=_age)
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
        """Fill the cells. Lots age by their dates, and else in the order of the stock's units."""
        slots = stock.slots
        self._weight_at[slots], self._serial_at[slots] = stock.weight, np.arange(len(slots))
        self._serials, self.weight = len(slots), float(stock.weight.sum())
        for slot, tag in zip(slots.tolist(), stock.tags or (), strict=False):
            self._tag_at[slot] = tag
        if stock.ids is None:
            self._lot_at[slots] = self.lot("", "")
            return

        names = stock.names
        tags = defaultdict[LotName, list[Tag]](list)
        for name, tag in zip(names, stock.tags or (), strict=False):
            tags[name].append(tag)
        for name in dict.fromkeys(names):
            self._add_units(self.lot(*name, earliest_dates(tags[name]) if tags else NO_TAG), +1)
        lots = [self._named[name] for name in names]
        self._lot_at[slots], self._article_at[slots] = lots, [lot.article for lot in lots]

    def _recount_lane(self, lane: int) -> list[Lot]:
        """Enter a lane's units in the records of the lane and of their lots, and return those."""
        slots, size = self.lanes.all_slots(lane).tolist(), self.lanes.size.item(lane)
        units = [self.unit_at(slot) for slot in reversed(slots) if self._lot_at[slot] is not None]
        opened = bool(units) - bool(self.held.item(lane))
        self.open_lanes, self.open_slots = self.open_lanes + opened, self.open_slots + opened * size
        room = min(size, slots.index(units[-1].slot)) if units else size
        self.held[lane], self.room[lane], self._article_in[:, lane] = len(units), room, -1
        for lot, _, slot, serial, _ in units:
            lot.enter(lane, serial)
            if (depth := self.lanes.depth.item(slot)) <= size:
                self._article_in[depth - 1, lane] = lot.article
            if room and lot.id:
                lot.with_room.add(lane)
        return [unit.lot for unit in units]

    def _recount(self) -> None:
        """Work out from the cells all that is kept by lane and by lot."""
        slots, lanes = self.occupied(), self.lanes
        lane, depth = lanes.of_slot[slots], lanes.depth[slots]
        inside = lane != NO_LANE
        # By lane: its units, and the free slots between its mouth and the first obstacle.
        self.held, self.room = np.bincount(lane[inside], minlength=len(lanes)), lanes.size.copy()
        np.minimum.at(self.room, lane[inside], depth[inside] - 1)
        self._article_in = np.where(self._serial_at >= 0, self._article_at, -1)[lanes.by_depth]
        """By depth and lane, for `sums`; -1 in a free slot."""
        self.units, self.open_lanes = len(slots), int(np.count_nonzero(self.held))
        self.open_slots = int(lanes.size[self.held > 0].sum())

        lots: list[Lot] = self._lot_at[slots].tolist()
        counts = Counter(lots)
        for lot in {*self._named.values(), *counts, *(unit.lot for _, unit in self.journal)}:
            lot.clear()
        self._named, self.lots, self._pallets = {}, {}, {}
        for lot in sorted(counts, key=_age):
            self._add_units(lot, counts[lot])
        if not any(lot.id for lot in counts):  # which spares the solver's large stocks the loops
            return
        for lot, slot in zip(lots, slots.tolist(), strict=True):
            self._tally(lot, self._tag_at[slot], +1)
        serials = self._serial_at[slots].tolist()
        deepest_first = np.flatnonzero(inside)[np.argsort(-depth[inside], kind="stable")]
        for unit, own in zip(deepest_first.tolist(), lane[deepest_first].tolist(), strict=True):
            lots[unit].enter(own, serials[unit])
        for lot in counts:
            lot.sort_lanes()
            lot.with_room = {own for own in lot.by_lane if self.room.item(own)}


_age = attrgetter("age")
