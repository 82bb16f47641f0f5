"""Giving each order a slot, as a warehouse management system does when the order comes in.

A lane's jobs keep their order, so the fleet finds every lane as it was booked, however late it is.
The slots therefore do not depend on the fleet, and one booking serves fleets of any size.
"""

from array import array
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from numbers import Integral

import numpy as np

from sixway.arrays import Floats
from sixway.errors import InputError
from sixway.model.layout import NO_LANE
from sixway.progress import Progress, silent
from sixway.simulation.arrival import Arrival, Policy
from sixway.simulation.moves import IN, LIFT_OUT, OPENING, OUT, SET_DOWN, Move
from sixway.simulation.paths import Paths
from sixway.simulation.store import Lot, Store
from sixway.simulation.warehouse import Order, Warehouse, delivery_of, delivery_sizes


@dataclass(frozen=True, eq=False)
class Booking:
    """The moves in the order of booking, and the units that never got one."""

    moves: list[Move]
    fill: Floats
    """After each move, the share of the open lanes' slots that hold a unit; 1 if none is open."""
    unserved: list[Order]
    """One entry for each unit that still waits for room or for stock at the end."""


def book(warehouse: Warehouse, policy: Policy, seed: int, progress: Progress = silent) -> Booking:
    """Book the orders one unit at a time. The policy is asked whenever a lane has to be opened."""
    books = _Books(warehouse, policy, np.random.default_rng([seed, 1]))
    for number, order in enumerate(warehouse.orders):
        if number % 256 == 0:
            progress(number / len(warehouse.orders))
        books.now = order.time
        for _ in range(order.quantity):
            books.receive(order)
    waiting = [order for queue in books.waiting.values() for order in queue]
    unserved = sorted(order._replace(quantity=1) for order in waiting)
    return Booking(books.moves, np.array(books.fill), unserved)


Queue = Lot | str
"""Units wait at the door by lot, and orders wait by id."""


class _Books:
    def __init__(self, warehouse: Warehouse, policy: Policy, rng: np.random.Generator) -> None:
        self.warehouse, self.policy, self.rng = warehouse, policy, rng
        self.store, self.now = Store(warehouse.lanes), warehouse.first
        self.sizes = delivery_sizes(warehouse.orders)
        self.remaining = self.sizes.copy()
        self.moves: list[Move] = []
        self.fill = array("d")
        self.waiting: dict[Queue, deque[Order]] = defaultdict(deque)
        self.at_door: dict[Queue, None] = {}
        self.buried: dict[Queue, None] = {}
        """The ids that have stock, but behind units for which there is no other room."""
        self._load_stock()

    def receive(self, order: Order) -> None:
        """Book one unit of an order if that can be done, and then whatever has waited for it."""
        queue = self.store.lot(order.id, order.lot) if order.inbound else order.id
        self.waiting[queue].append(order)
        seen = len(self.moves)
        self._serve(queue)
        while self.waiting and seen < len(self.moves):
            for queue in self._helped_by(self.moves[seen]):
                if queue in self.waiting:
                    self._serve(queue)
            seen += 1

    def _helped_by(self, move: Move) -> Iterator[Queue]:
        """The queues that may get on after a move, those that have waited longest first."""
        yield from list(self.buried)
        if move.direction in (IN, SET_DOWN):
            yield move.id
            return
        if self._room_for_any_lot():
            yield from takewhile(lambda _: self._room_for_any_lot(), list(self.at_door))
        yield self.store.lot(move.id, move.lot)

    def _room_for_any_lot(self) -> bool:
        lanes = self.store.lanes
        return self.store.open_lanes < len(lanes) or lanes.rack.max_weight is not None

    def _serve(self, queue: Queue) -> None:
        orders = self.waiting[queue]
        while orders and (self._put_away if orders[0].inbound else self._retrieve)(orders[0]):
            orders.popleft()
        stuck = self.at_door if isinstance(queue, Lot) else self.buried
        if orders and (isinstance(queue, Lot) or self.store.lots_of(queue)):
            stuck[queue] = None
        else:
            stuck.pop(queue, None)
        if not orders:
            del self.waiting[queue]

    def _put_away(self, order: Order) -> bool:
        store, weight = self.store, self.warehouse.weights.get(order.id, 0.0)
        lot = store.lot(order.id, order.lot)
        if not store.bears(weight):
            return False
        if own := store.own_lanes(lot, weight):
            lane = max(own, key=lot.units.__getitem__)
        elif (opened := self._ask_policy(order, weight)) is not None:
            lane = opened
        else:
            return False
        self.remaining[delivery_of(order)] -= 1
        self._log(lot, IN, store.put(lane, lot, weight), order.time)
        return True

    def _ask_policy(self, order: Order, weight: float) -> int | None:
        store, delivery = self.store, delivery_of(order)
        if not len(choices := store.empty_lanes(weight)):
            return None
        unit = (self.now, order.id, order.lot, weight)
        sizes = (self.sizes[delivery], self.remaining[delivery])
        lane = self.policy(
            Arrival(*unit, *sizes, choices, store.lanes, self.moves, self.rng, store)
        )
        if not isinstance(lane, Integral) or lane not in choices:
            raise InputError(
                f"the policy chose {lane!r} for {order.id} at {self.now:.12g} s, "
                "which is not among the arrival's choices"
            )
        return int(lane)

    def _retrieve(self, order: Order) -> bool:
        """Take a unit of the oldest lot; of a younger one only if the oldest cannot be reached."""
        for lot in self.store.lots_of(order.id).copy():
            lane = self.store.front_lane(lot)
            if lane is not None or (lane := self._uncover(lot, order)) is not None:
                self._log(lot, OUT, self.store.take(lane)[1], order.time)
                return True
        return False

    def _uncover(self, lot: Lot, order: Order) -> int | None:
        """Move the units that stand before one of the lot's. Returns its lane, if there is room."""
        store = self.store
        for lane in sorted(lot.units, key=lambda lane: store.units_in_the_way(lot, lane)):
            while store.stacks[lane][-1].lot is not lot and self._relocate(lane, order):
                pass
            if store.stacks[lane][-1].lot is lot:
                return lane
        return None

    def _relocate(self, lane: int, order: Order) -> bool:
        """Move a lane's front unit to the nearest lane that may take it."""
        store, paths = self.store, Paths.of(self.warehouse.rack)
        lot, weight, _ = store.stacks[lane][-1]
        if not (targets := store.own_lanes(lot, weight) or store.empty_lanes(weight).tolist()):
            return False
        slots = store.lanes.slots
        here = paths.mouth(slots[lane][-1])
        target = min(targets, key=lambda own: paths.seconds(here, paths.place(slots[own][-1])))
        self._log(lot, LIFT_OUT, store.take(lane)[1], order.time)
        self._log(lot, SET_DOWN, store.put(target, lot, weight), order.time)
        return True

    def _load_stock(self) -> None:
        store, stock, lanes = self.store, self.warehouse.stock, self.store.lanes
        unknown = ("",) * len(stock)
        lots = list(map(store.lot, stock.ids or unknown, stock.lots or unknown))
        units = []
        for lot, slot, weight in zip(
            lots, stock.slots.tolist(), stock.weight.tolist(), strict=True
        ):
            if (lane := int(lanes.of_slot[slot])) == NO_LANE:
                store.weight += weight
            else:
                units.append((lanes.slots[lane].index(slot), lane, lot, weight))
        for place, lane, lot, weight in sorted(units, key=lambda unit: unit[0]):
            store.put(lane, lot, weight, place)
        for lot, slot in zip(lots, stock.slots.tolist(), strict=True):
            self._log(lot, OPENING, slot, self.now)

    def _log(self, lot: Lot, direction: str, slot: int, ordered: float) -> None:
        store = self.store
        self.moves.append(Move(lot.id, lot.name, direction, slot, ordered, self.now))
        self.fill.append(store.units / store.open_slots if store.units else 1.0)
