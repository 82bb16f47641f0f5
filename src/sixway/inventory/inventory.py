"""Receiving and retrieving by the rules of lanes. docs/put-away.md states them for users."""

from collections.abc import Iterator
from itertools import chain
from numbers import Integral

import numpy as np

from sixway.errors import InputError
from sixway.inventory.arrival import Arrival, Policy
from sixway.inventory.lanes import Lanes
from sixway.inventory.moves import IN, LIFT_OUT, OPENING, OUT, SET_DOWN, Move
from sixway.inventory.store import Lot, Store
from sixway.inventory.trial import Trial
from sixway.model.goods import Stock
from sixway.model.paths import Paths
from sixway.model.rack import Rack
from sixway.wording import counted, quoted


class CannotServe(InputError):
    """There is no room or no stock for a call now, though there may be later."""


class Inventory:
    """A Store, the policy that opens its lanes, and its moves. A refused call changes nothing."""

    def __init__(
        self, rack: Rack, stock: Stock, policy: Policy, seed: int, time: float = 0.0
    ) -> None:
        self.rack, self.policy, self.rng = rack, policy, np.random.default_rng([seed, 1])
        self.store, self.time = Store(Lanes.of(rack), stock), time
        """When the call in hand is made."""
        self._codes = rack.slot_codes.by_cell
        self.past = [
            self._move(self.store.unit_at(s).lot, OPENING, s) for s in stock.slots.tolist()
        ]
        """The opening stock, and then every move."""
        self._unfinished: dict[tuple[str, str], tuple[int, int]] = {}
        """By lot, the size of a delivery that has begun, and its units that are still to come."""

    def receive(
        self, id: str, name: str, weight: float, quantity: int, delivery: int
    ) -> list[Move]:
        """Top up the lot's own lanes, the fullest first, and then open those that the policy picks.

        `delivery` counts all units of the delivery, of which this call may bring only some.
        """
        store, lot = self.store, self.store.lot(id, name)
        self._check_room(lot, weight, quantity)
        size, remaining = self._unfinished.get((id, name), (0, 0))
        if size != delivery or remaining < quantity:
            remaining = delivery
        first = len(self.past)
        with self.trial():
            for left in range(remaining, remaining - quantity, -1):
                if own := store.own_lanes(lot, weight):
                    lane = max(own, key=lot.units.__getitem__)
                else:
                    lane = self._ask_policy(lot, weight, delivery, left)
                self._set_down(store.next_slot(lane), lot, weight, IN)
        if remaining > quantity:
            self._unfinished[id, name] = delivery, remaining - quantity
        else:
            self._unfinished.pop((id, name), None)
        return self.past[first:]

    def retrieve(self, id: str, name: str | None, quantity: int) -> list[Move]:
        """Take units of the named lot, or else of the oldest that can be reached."""
        lots = [lot for lot in self.store.lots.get(id, ()) if name in (None, lot.name)]
        if (held := sum(lot.count for lot in lots)) < quantity:
            raise CannotServe(
                f"there is too little stock of {_named(id, name)}: "
                f"{counted(quantity, 'unit')} asked for, and {held:,} in the rack"
            )
        first = len(self.past)
        with self.trial():
            for done in range(quantity):
                if not (slot := next(filter(None, map(self._slot_to_leave, lots)), 0)):
                    raise CannotServe(
                        f"only {done:,} of {counted(quantity, 'unit')} of {_named(id, name)} can "
                        "be reached. The others stand behind a blocked slot, or behind units for "
                        "which no other lane has room"
                    )
                self._lift(slot, OUT)
        return self.past[first:]

    def trial(self) -> Trial:
        """A block whose moves are taken back if it raises, or if it calls `undo`."""
        return Trial(self.store, self.past)

    def _check_room(self, lot: Lot, weight: float, quantity: int) -> None:
        store = self.store
        self._check_total_weight(lot, weight * quantity)
        room = sum(map(store.room.item, store.own_lanes(lot, weight)))
        if room >= quantity:
            return
        empty = store.empty_lanes(weight)
        if len(empty) >= quantity or (room := room + store.room[empty].sum()) >= quantity:
            return
        unit = _named(lot.id, lot.name)
        if weight > (strongest := store.lanes.limit.max(initial=0.0)) > 0:
            raise InputError(
                f"{unit} is too heavy for every level: a unit weighs {weight:,g} kg, "
                f"and max_unit_weight allows {strongest:,g} kg"
            )
        too_weak = len(store.empty_lanes()) - len(empty)
        raise CannotServe(
            f"there is no room for {counted(quantity, 'unit')} of {unit}: its own lanes and the "
            f"empty ones have {counted(int(room), 'free slot')}. "
            + (
                f"The other empty lanes do not bear {weight:,g} kg"
                if too_weak
                else "A lane holds one lot of one article"
            )
        )

    def _check_total_weight(self, lot: Lot, weight: float) -> None:
        if not self.store.bears(weight):
            raise CannotServe(
                f"{_named(lot.id, lot.name)} would bring the rack's load to "
                f"{self.store.weight + weight:,.12g} kg, "
                f"over its max_weight of {self.rack.max_weight:,.12g} kg"
            )

    def _ask_policy(self, lot: Lot, weight: float, size: int, remaining: int) -> int:
        store, unit = self.store, (self.time, lot.id, lot.name, weight)
        choices = store.empty_lanes(weight)
        lane = self.policy(
            Arrival(*unit, size, remaining, choices, store.lanes, self.past, self.rng, store)
        )
        if not isinstance(lane, Integral) or lane not in choices:
            raise InputError(
                f"the policy chose {lane!r} for {lot.id} at {self.time:.12g} s, "
                "which is not among the arrival's choices"
            )
        return int(lane)

    def _slot_to_leave(self, lot: Lot) -> int:
        """The slot of the lot's next unit, once nothing is in its way; 0 if none can be reached.

        It is in the emptiest lane that is not full, or else in the one that the lot entered first.
        """
        store = self.store
        with_room = sorted(lot.with_room, key=lambda lane: (lot.units[lane], lot.entered[lane]))
        for lane in chain(with_room, lot.entered):
            if store.lot_at(slot := store.front(lane)) is lot:
                return slot
        buried = [(list(self._in_the_way(lot, lane)), lane) for lane in lot.entered]
        for in_the_way, lane in sorted(buried, key=lambda pair: len(pair[0])):
            with self.trial() as trial:
                if all(map(self._relocate, in_the_way)) and store.front(lane):
                    return store.front(lane)
                trial.undo()
        return 0

    def _in_the_way(self, lot: Lot, lane: int) -> Iterator[int]:
        """The occupied slots before the lot's first unit in a lane."""
        for slot in self.store.lanes.slots[lane]:
            if (other := self.store.lot_at(slot)) is lot:
                return
            if other is not None:
                yield slot

    def _relocate(self, slot: int) -> bool:
        """Move a lane's front unit to the nearest lane that may take it, if there is one."""
        store, paths = self.store, Paths.of(self.rack)
        lot, weight, *_ = store.unit_at(slot)
        if not (targets := store.own_lanes(lot, weight) or store.empty_lanes(weight).tolist()):
            return False
        here, slots = paths.mouth(slot), store.lanes.slots
        target = min(targets, key=lambda lane: paths.seconds(here, paths.place(slots[lane][0])))
        self._lift(slot, LIFT_OUT)
        self._set_down(store.next_slot(target), lot, weight, SET_DOWN)
        return True

    def _set_down(self, slot: int, lot: Lot, weight: float, direction: str) -> None:
        self.store.put(slot, lot, weight)
        self.past.append(self._move(lot, direction, slot))

    def _lift(self, slot: int, direction: str) -> None:
        self.past.append(self._move(self.store.take(slot).lot, direction, slot))

    def _move(self, lot: Lot, direction: str, slot: int) -> Move:
        return Move(lot.id, lot.name, direction, slot, self.time, self.time)


def _named(id: str, lot: str | None) -> str:
    return f"{quoted(id)} (lot {quoted(lot)})" if lot else quoted(id)
