"""Receiving and retrieving by the rules of lanes. docs/policies.md states them for users."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import chain
from numbers import Integral
from types import MappingProxyType
from typing import Self

import numpy as np

from sixway.base.arrays import Ints
from sixway.base.errors import InputError
from sixway.inventory.arrival import Arrival, Policy
from sixway.inventory.choices import apart_from_free_stock, empty_unless_scarce, other_lanes
from sixway.inventory.digging import lanes_to_dig_into, slots_in_the_way, units_before
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.inventory.lots import Lot, earliest_dates, joining
from sixway.inventory.moves import IN, LIFT_OUT, OPENING, OUT, SET_DOWN, Move
from sixway.inventory.past import Past
from sixway.inventory.refusals import (
    BEHIND,
    CannotServe,
    check_free_slot,
    check_named_unit,
    check_occupied_slot,
    check_room,
    check_stock,
    check_total_weight,
    out_of_reach,
    slot_name,
)
from sixway.inventory.store import Store
from sixway.inventory.undos import Undo, set_entry
from sixway.model.goods import NO_TAG, LotName, Stock, Tag
from sixway.model.rack import Rack

_NONE: Mapping[str, int] = MappingProxyType({})


class Inventory:
    """A Store, the policy that opens its lanes, and its moves.

    A call that raises may have been carried out in part, so its caller makes it within a Trial.
    """

    def __init__(
        self,
        rack: Rack,
        stock: Stock,
        policy: Policy,
        seed: int,
        ledger: Ledger | None = None,
        time: float | None = None,
        *,
        mixed_lanes: bool = False,
        by_expiry: bool = False,
    ) -> None:
        self.mixed_lanes = mixed_lanes and rack.lanes is not None
        self.policy, self.rng = policy, np.random.default_rng([seed, 1])
        self.store = Store(Lanes.of(rack), stock, by_expiry=by_expiry)
        self.ledger = ledger or Ledger()
        self.time = float(self.ledger.time[-1:].sum()) if time is None else time
        """The time of the latest call, or before any call that of the ledger's last line."""
        self.latest = self.time if len(self.ledger) or time is not None else -np.inf
        """The latest time at which anything was booked."""
        self._codes = rack.slot_codes.by_cell
        self.past = Past()
        """The opening stock, and then every move."""
        self.undos: list[Undo] = []
        """What takes back each change since `begin` that is not in the store's journal."""
        self.passed_over: list[Lot] = []
        """The older lots that could not be reached, in the last retrieval."""
        for (id, lot), slot in zip(stock.names, stock.slots.tolist(), strict=True):
            move = Move(id, lot, OPENING, slot, self.time, self.time, self._codes.get(slot, ""))
            self.past.recent.append(move)
        self._unfinished: dict[LotName, tuple[int, int]] = {}
        """By lot, the size of a delivery that has begun, and its units that are still to come."""

    @property
    def rack(self) -> Rack:
        """With the cells that are blocked now."""
        return self.store.lanes.rack

    def begin(self) -> "Trial":
        """Let all that has happened stand, and return a Trial for what follows."""
        self.store.journal, self.undos = [], []
        return Trial(self)

    def trial(self) -> "Trial":
        """A block whose moves are taken back if it raises, or if it calls `undo`."""
        return Trial(self)

    def receive(
        self,
        id: str,
        name: str,
        weight: float,
        tag: Tag = NO_TAG,
        *,
        quantity: int,
        delivery: int,
        time: float,
        shares_hold: bool = True,
    ) -> list[Move]:
        """Top up the lot's own lanes, the fullest first, and then open those that the policy picks.

        `delivery` counts all units of the delivery, of which this call may bring only some.
        With `shares_hold`, the units are held if all of their lot's stock is.
        """
        store, first = self.store, len(self.past.recent)
        lot, needs = store.lot(id, name, tag), store.lanes.needs(weight, tag.height)
        tag = joining(lot, tag, shares_hold=shares_hold)
        is_held = tag.held or tag.has_expired(store.today)
        check_total_weight(store, lot, weight * quantity)
        check_room(store, lot, *needs, quantity, mixed_lanes=self.mixed_lanes)
        due, self.time = self._due(lot, quantity, delivery), time
        for remaining in range(due, due - quantity, -1):
            own = store.own_lanes(lot, *needs)
            if is_held or not own:
                choices = other_lanes(store, *needs, mixed_lanes=self.mixed_lanes)
            if is_held:
                own, choices = apart_from_free_stock(store, own, choices)
            if own:
                lane = max(own, key=lot.by_lane.__getitem__)
            else:
                lane = self._ask_policy(lot, weight, tag.height, choices, delivery, remaining)
            self._set_down(store.next_slot(lane), lot, weight, tag, IN)
        self.expect(lot, delivery, due - quantity)
        self.redate(lot)
        return self.past.recent[first:]

    def receive_at(
        self, slot: int, id: str, name: str, weight: float, tag: Tag, *, delivery: int, time: float
    ) -> list[Move]:
        """Book a unit where it was put, even if that mixes a lane or leaves a hole."""
        lot = self.store.lot(id, name, tag)
        check_free_slot(self.store, slot, lot, weight, tag.height)
        self.time = time
        self._set_down(slot, lot, weight, joining(lot, tag), IN)
        self.expect(lot, delivery, self._due(lot, 1, delivery) - 1)
        self.redate(lot)
        return self.past.recent[-1:]

    def retrieve(
        self,
        id: str,
        name: str | None,
        quantity: int,
        time: float,
        spared: Mapping[str, int] = _NONE,
    ) -> list[Move]:
        """Take units of the named lot, or else of the oldest that is free and can be reached.

        `spared` says by a lot's name how many of its free units must be left for later calls.
        """
        lots = self.store.lots_of(id, name)
        check_stock(self.store, lots, id, name, quantity, spared)
        first, self.time, self.passed_over = len(self.past.recent), time, []
        taken_from = dict[Lot, None]()
        for done in range(quantity):
            if not (slot := next(filter(None, self._slots_to_leave(lots, spared)), 0)):
                raise out_of_reach(id, name, quantity, done)
            taken_from[self._lift(slot, OUT)] = None
        for lot in taken_from:
            self.redate(lot)
        return self.past.recent[first:]

    def fetch(self, slot: int, id: str, name: str | None) -> list[Move]:
        """Take the unit in a slot, after moving any others out of its way."""
        store, first = self.store, len(self.past.recent)
        check_named_unit(store, slot, id, name)
        way = units_before(store, slot)
        if way is None or not self._clear(way):
            raise CannotServe(f"the unit in {slot_name(store, slot)} cannot be reached. {BEHIND}")
        self.retrieve_at(slot, id, name, self.time)
        return self.past.recent[first:]

    def retrieve_at(self, slot: int, id: str, name: str | None, time: float) -> list[Move]:
        """Book the leaving of the unit in a slot."""
        check_occupied_slot(self.store, slot, id, name)
        self.time, self.passed_over = time, []
        self.redate(self._lift(slot, OUT))
        return self.past.recent[-1:]

    def log(self, lot: Lot, slot: int, direction: str) -> None:
        """Add a move to the past."""
        time, code = self.time, self._codes.get(slot, "")
        self.latest = booked = max(time, self.latest)
        self.past.recent.append(Move(lot.id, lot.name, direction, slot, time, booked, code))

    def expect(self, lot: Lot, delivery: int = 0, remaining: int = 0) -> None:
        """Note how many units of a lot's delivery are still to come."""
        if remaining or self._unfinished:
            due = (delivery, remaining) if remaining else None
            set_entry(self._unfinished, (lot.id, lot.name), due, self.undos)

    def redate(self, lot: Lot, *, is_back: bool = False) -> None:
        """Age a lot by the dates that its units have now, as a new Store with this stock would.

        One that `is_back` may be out of place with the same dates, since others came meanwhile.
        """
        if not lot.count or not (lot.by_dates or lot.dates is not NO_TAG or is_back):
            return
        dates = earliest_dates(lot.by_dates) if lot.by_dates else NO_TAG
        if dates != lot.dates or is_back:
            self.undos.append(partial(self.store.set_age, lot, lot.dates, lot.age))
            self.store.set_age(lot, dates, self.store.age_with(lot, dates))

    def _due(self, lot: Lot, quantity: int, delivery: int) -> int:
        """The delivery's units that have no slot yet, those of this call included."""
        size, remaining = self._unfinished.get((lot.id, lot.name), (0, 0))
        return remaining if size == delivery and remaining >= quantity else delivery

    def _ask_policy(
        self,
        lot: Lot,
        weight: float,
        height: float,
        choices: Ints,
        size: int,
        remaining: int,
        source: int = 0,
    ) -> int:
        store, unit = self.store, (self.time, lot.id, lot.name, weight, size, remaining)
        known = (store.lanes, self.past, self.rng, store, self.ledger)
        arrival = Arrival(*unit, choices, *known, source, height)
        lane = self.policy(arrival)
        is_a_lane = isinstance(lane, Integral) and not isinstance(lane, bool)
        if not is_a_lane or lane not in choices[(at := choices.searchsorted(lane)) : at + 1]:
            raise InputError(
                f"the policy chose {lane!r} for {lot.id} at {self.time:.12g} s, "
                "which is not among the arrival's choices"
            )
        return int(lane)

    def _slots_to_leave(self, lots: list[Lot], spared: Mapping[str, int]) -> Iterator[int]:
        for lot in lots:
            if lot.free(max(self.store.today, self.store.good_until)) > spared.get(lot.name, 0):
                yield self._slot_to_leave(lot)
                self.passed_over.append(lot)

    def _slot_to_leave(self, lot: Lot) -> int:
        """The slot of the lot's next unit to leave; 0 if none can be reached.

        It is in the emptiest lane that is not full, or else in the one that the lot entered first.
        If no unit of the lot is at the front of a lane, this relocates the units in the way, in the
        lane that has the fewest of them.
        """
        store = self.store
        with_room = sorted(lot.with_room, key=lambda lane: (lot.by_lane[lane], lot.entered[lane]))
        for lane in chain(with_room, lot.entered):
            if store.gives(slot := store.front(lane), lot):
                return slot
        ways = {lane: way for lane in lot.entered if (way := slots_in_the_way(store, lot, lane))}
        for lane, in_the_way in sorted(ways.items(), key=lambda pair: len(pair[1])):
            if self._clear(in_the_way):
                return store.front(lane)
        return 0

    def _clear(self, way: list[int]) -> bool:
        """Move all the units in some slots of a lane elsewhere, or else none of them."""
        with self.trial() as trial:
            if all(self._relocate(way[first:]) for first in range(len(way))):
                return True
            trial.undo()
        return False

    def _relocate(self, slots: list[int]) -> bool:
        """Move the first of the units that are in the way in a lane, if another lane may take it.

        That is the nearest of its own lanes. Failing those it is the nearest empty one, or with
        mixed lanes the policy's choice.
        """
        store, lanes, slot = self.store, self.store.lanes, slots[0]
        lot, weight, _, _, tag = store.unit_at(slot)
        needs = store.needs(slot)
        own = np.array(store.own_lanes(lot, *needs), np.int64)
        own = own[own != lanes.of_slot[slot]]
        others = lanes_to_dig_into(store, slots) if self.mixed_lanes else store.empty_lanes(*needs)
        if len(own) and self.mixed_lanes:
            own = own[np.isin(own, others)]
        targets = own if len(own) else others
        if not len(targets):
            return False
        if self.mixed_lanes and not len(own):
            choices = empty_unless_scarce(store, targets, *needs)
            target = self._ask_policy(lot, weight, tag.height, choices, lot.count, 1, slot)
        else:
            target = int(targets[lanes.trips_from(slot)[targets].argmin()])
        self._lift(slot, LIFT_OUT)
        self._set_down(store.next_slot(target), lot, weight, tag, SET_DOWN)
        return True

    def _set_down(self, slot: int, lot: Lot, weight: float, tag: Tag, direction: str) -> None:
        self.store.put(slot, lot, weight, tag)
        self.log(lot, slot, direction)

    def _lift(self, slot: int, direction: str) -> Lot:
        self.log(lot := self.store.take(slot).lot, slot, direction)
        return lot


class Trial:
    """What an Inventory does from now on can be taken back. Trials may be nested.

    As a `with` block, it is undone if it raises.
    """

    def __init__(self, inventory: Inventory) -> None:
        store, self._inventory = inventory.store, inventory
        self._marks = len(store.journal), len(inventory.undos), len(inventory.past.recent)
        self._at_first = store.weight, inventory.time, inventory.latest
        self._lanes = store.lanes
        # Only with mixed lanes can a call be refused after the policy has drawn a number.
        self._rng = inventory.rng.bit_generator.state if inventory.mixed_lanes else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if error:
            self.undo(error)

    def undo(self, error: BaseException | None = None) -> None:
        """Take back what has been done so far.

        An InputError comes between two changes, but any other, such as Ctrl-C, may come within one.
        """
        inventory, store, (changes, undos, moves) = (
            self._inventory,
            self._inventory.store,
            self._marks,
        )
        made = store.journal[changes:]
        if error is None or isinstance(error, InputError):
            store.undo(made)
        else:
            store.rewrite([(not is_put, unit) for is_put, unit in reversed(made)], self._lanes)
        for undo in reversed(inventory.undos[undos:]):
            undo()
        del store.journal[changes:], inventory.undos[undos:], inventory.past.recent[moves:]
        # Adding a weight and taking it off again need not give the same number.
        store.weight, inventory.time, inventory.latest = self._at_first
        if self._rng:
            inventory.rng.bit_generator.state = self._rng
