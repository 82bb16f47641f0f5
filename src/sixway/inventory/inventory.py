"""Receiving and retrieving by the rules of lanes. docs/policies.md states them for users."""

from itertools import chain
from numbers import Integral
from typing import Self

import numpy as np

from sixway.arrays import Ints
from sixway.errors import InputError
from sixway.inventory.arrival import Arrival, Policy
from sixway.inventory.digging import lanes_to_dig_into, slots_in_the_way
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.inventory.moves import IN, LIFT_OUT, OPENING, OUT, SET_DOWN, Move
from sixway.inventory.refusals import (
    check_free_slot,
    check_held_slot,
    check_room,
    check_stock,
    out_of_reach,
)
from sixway.inventory.store import Lot, Store
from sixway.model.goods import Stock
from sixway.model.rack import Rack

SCARCE = 0.1
"""Lanes are mixed once at most this share of those that bear a unit is empty."""


class Inventory:
    """A Store, the policy that opens its lanes, and its moves. A refused call changes nothing."""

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
    ) -> None:
        self.mixed_lanes = mixed_lanes and rack.lanes is not None
        self.rack, self.policy, self.rng = rack, policy, np.random.default_rng([seed, 1])
        self.store, self.ledger = Store(Lanes.of(rack), stock), ledger or Ledger()
        self.time = float(self.ledger.time[-1:].sum()) if time is None else time
        """The time of the latest call, or before any call that of the ledger's last line."""
        self._codes = rack.slot_codes.by_cell
        self.past: list[Move] = []
        """The opening stock, and then every move."""
        unknown = ("",) * len(stock)
        for unit in zip(
            stock.ids or unknown, stock.lots or unknown, stock.slots.tolist(), strict=True
        ):
            self._log(*unit, OPENING)
        self._unfinished: dict[tuple[str, str], tuple[int, int]] = {}
        """By lot, the size of a delivery that has begun, and its units that are still to come."""

    def receive(
        self, id: str, name: str, weight: float, quantity: int, delivery: int, time: float
    ) -> list[Move]:
        """Top up the lot's own lanes, the fullest first, and then open those that the policy picks.

        `delivery` counts all units of the delivery, of which this call may bring only some.
        """
        store, lot, first = self.store, self.store.lot(id, name), len(self.past)
        check_room(store, lot, weight, quantity, mixed_lanes=self.mixed_lanes)
        due = self._due(lot, quantity, delivery)
        with self.trial():
            self.time = time
            for remaining in range(due, due - quantity, -1):
                if own := store.own_lanes(lot, weight):
                    lane = max(own, key=lot.by_lane.__getitem__)
                else:
                    lane = self._ask_policy(lot, weight, self._choices(weight), delivery, remaining)
                self._set_down(store.next_slot(lane), lot, weight, IN)
        self._expect(lot, delivery, due - quantity)
        return self.past[first:]

    def receive_at(
        self, slot: int, id: str, name: str, weight: float, delivery: int, time: float
    ) -> list[Move]:
        """Book a unit where it was put, even if that mixes a lane or leaves a hole."""
        lot = self.store.lot(id, name)
        check_free_slot(self.store, slot, lot, weight)
        self.time = time
        self._set_down(slot, lot, weight, IN)
        self._expect(lot, delivery, self._due(lot, 1, delivery) - 1)
        return self.past[-1:]

    def retrieve(self, id: str, name: str | None, quantity: int, time: float) -> list[Move]:
        """Take units of the named lot, or else of the oldest that can be reached."""
        lots = [lot for lot in self.store.lots.get(id, ()) if name in (None, lot.name)]
        check_stock(lots, id, name, quantity)
        first = len(self.past)
        with self.trial():
            self.time = time
            for done in range(quantity):
                if not (slot := next(filter(None, map(self._slot_to_leave, lots)), 0)):
                    raise out_of_reach(id, name, quantity, done)
                self._lift(slot, OUT)
        return self.past[first:]

    def retrieve_at(self, slot: int, id: str, name: str | None, time: float) -> list[Move]:
        """Book the leaving of the unit in a slot."""
        check_held_slot(self.store, slot, id, name)
        self.time = time
        self._lift(slot, OUT)
        return self.past[-1:]

    def trial(self) -> "Trial":
        """A block whose moves are taken back if it raises, or if it calls `undo`."""
        return Trial(self)

    def _due(self, lot: Lot, quantity: int, delivery: int) -> int:
        """The delivery's units that have no slot yet, those of this call included."""
        size, remaining = self._unfinished.get((lot.id, lot.name), (0, 0))
        return remaining if size == delivery and remaining >= quantity else delivery

    def _expect(self, lot: Lot, delivery: int, remaining: int) -> None:
        """Note how many units of a lot's delivery are still to come."""
        if remaining:
            self._unfinished[lot.id, lot.name] = delivery, remaining
        else:
            self._unfinished.pop((lot.id, lot.name), None)

    def _choices(self, weight: float) -> Ints:
        """The lanes that a unit may take if its own are full."""
        if self.mixed_lanes:
            return self._empty_unless_scarce(self.store.lanes_with_room(weight), weight)
        return self.store.empty_lanes(weight)

    def _empty_unless_scarce(self, lanes: Ints, weight: float) -> Ints:
        """The empty ones among `lanes`, or all of `lanes` if empty ones are scarce."""
        empty = lanes[self.store.held[lanes] == 0]
        bearing = np.count_nonzero(self.store.lanes.limit >= weight)
        return empty if len(empty) > SCARCE * bearing else lanes

    def _ask_policy(
        self, lot: Lot, weight: float, choices: Ints, size: int, remaining: int, source: int = 0
    ) -> int:
        store, unit = self.store, (self.time, lot.id, lot.name, weight, size, remaining)
        known = (store.lanes, self.past, self.rng, store, self.ledger)
        arrival = Arrival(*unit, choices, *known, source)
        lane = self.policy(arrival)
        if not isinstance(lane, Integral) or isinstance(lane, bool) or lane not in choices:
            raise InputError(
                f"the policy chose {lane!r} for {lot.id} at {self.time:.12g} s, "
                "which is not among the arrival's choices"
            )
        return int(lane)

    def _slot_to_leave(self, lot: Lot) -> int:
        """The slot of the lot's next unit to leave; 0 if none can be reached.

        It is in the emptiest lane that is not full, or else in the one that the lot entered first.
        If no unit of the lot is at the front of a lane, this relocates the units in the way, in the
        lane that has the fewest of them.
        """
        store = self.store
        with_room = sorted(lot.with_room, key=lambda lane: (lot.by_lane[lane], lot.entered[lane]))
        for lane in chain(with_room, lot.entered):
            if store.lot_at(slot := store.front(lane)) is lot:
                return slot
        ways = {lane: way for lane in lot.entered if (way := slots_in_the_way(store, lot, lane))}
        for lane, in_the_way in sorted(ways.items(), key=lambda pair: len(pair[1])):
            with self.trial() as trial:
                rests = (in_the_way[first:] for first in range(len(in_the_way)))
                if all(map(self._relocate, rests)):
                    return store.front(lane)
                trial.undo()
        return 0

    def _relocate(self, slots: list[int]) -> bool:
        """Move the first of the units that are in the way in a lane, if another lane may take it.

        That is the nearest of its own lanes. Failing those it is the nearest empty one, or with
        mixed lanes the policy's choice.
        """
        store, lanes, slot = self.store, self.store.lanes, slots[0]
        lot, weight, *_ = store.unit_at(slot)
        own = np.array(store.own_lanes(lot, weight), np.int64)
        others = lanes_to_dig_into(store, slots) if self.mixed_lanes else store.empty_lanes(weight)
        if len(own) and self.mixed_lanes:
            own = own[np.isin(own, others)]
        targets = own if len(own) else others
        if not len(targets):
            return False
        if self.mixed_lanes and not len(own):
            choices = self._empty_unless_scarce(targets, weight)
            target = self._ask_policy(lot, weight, choices, lot.count, 1, slot)
        else:
            target = int(targets[lanes.trips_from(slot)[targets].argmin()])
        self._lift(slot, LIFT_OUT)
        self._set_down(store.next_slot(target), lot, weight, SET_DOWN)
        return True

    def _set_down(self, slot: int, lot: Lot, weight: float, direction: str) -> None:
        self.store.put(slot, lot, weight)
        self._log(lot.id, lot.name, slot, direction)

    def _lift(self, slot: int, direction: str) -> None:
        lot = self.store.take(slot).lot
        self._log(lot.id, lot.name, slot, direction)

    def _log(self, id: str, lot: str, slot: int, direction: str) -> None:
        code = self._codes.get(slot, "")
        self.past.append(Move(id, lot, direction, slot, self.time, self.time, code))


class Trial:
    """A `with` block on an Inventory that is undone if it raises. Trials may be nested."""

    def __init__(self, inventory: Inventory) -> None:
        store = inventory.store
        self._inventory, self._outer = inventory, store.journal
        self._journal = [] if store.journal is None else store.journal
        self._at_first = len(self._journal), len(inventory.past), store.weight, inventory.time
        # Only with mixed lanes can a call be refused after the policy has drawn a number.
        self._rng = inventory.rng.bit_generator.state if inventory.mixed_lanes else None

    def __enter__(self) -> Self:
        self._inventory.store.journal = self._journal
        return self

    def __exit__(self, error: type[BaseException] | None, *_: object) -> None:
        if error:
            self.undo()
        self._inventory.store.journal = self._outer

    def undo(self) -> None:
        """Take back what the block has done so far."""
        inventory, (changes, moves, weight, time) = self._inventory, self._at_first
        inventory.store.undo(self._journal[changes:])
        del self._journal[changes:], inventory.past[moves:]
        # Adding a weight and taking it off again need not give the same number.
        inventory.store.weight, inventory.time = weight, time
        if self._rng:
            inventory.rng.bit_generator.state = self._rng
