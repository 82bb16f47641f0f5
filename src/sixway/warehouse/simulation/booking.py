"""Passing each order to an Inventory as it comes in, one unit a call, as a Warehouse would.

A lane's jobs keep their order, so the fleet finds every lane as it was booked, however late it is.
The slots therefore do not depend on the fleet, and one booking serves fleets of any size.
"""

from array import array
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.progress import Progress, silent
from sixway.inventory.arrival import Policy
from sixway.inventory.inventory import Inventory
from sixway.inventory.moves import IN, OPENING, SET_DOWN, Move
from sixway.inventory.refusals import CannotServe
from sixway.model.goods import NO_TAG
from sixway.reading.tables.dates import as_date
from sixway.warehouse.simulation.workload import Order, Workload, delivery_of, delivery_sizes


@dataclass(frozen=True, eq=False)
class Booking:
    """The moves in the order of booking, and the units that never got one."""

    moves: list[Move]
    fill: Floats
    """After each move, the share of the open lanes' slots that hold a unit; 1 if none is open."""
    unserved: list[Order]
    """One entry for each unit that still waits for room or for stock at the end."""
    buried: int = 0
    """How often an order began to wait for stock that could not be dug out."""


def book(workload: Workload, policy: Policy, seed: int, progress: Progress = silent) -> Booking:
    """Book the orders one unit at a time. The policy is asked whenever a lane has to be opened."""
    booker = _Booker(workload, policy, seed)
    for number, order in enumerate(workload.orders):
        if number % 256 == 0:
            progress(number / len(workload.orders))
        for _ in range(order.quantity):
            booker.take_in(order)
    waiting = [order for queue in booker.waiting.values() for order in queue]
    unserved = sorted(order._replace(quantity=1) for order in waiting)
    return Booking(booker.moves, np.array(booker.fill), unserved, booker.burials)


def between(booking: Booking, start: float, end: float) -> Booking:
    """The moves that were booked from `start` on and before `end`."""
    moves = booking.moves
    kept = [n for n, m in enumerate(moves) if start <= m.booked < end and m.direction != OPENING]
    return Booking([moves[n] for n in kept], booking.fill[kept], booking.unserved)


Queue = tuple[bool, str, str]
"""The key of a queue of waiting orders: whether they are inbound, their id and their lot."""


class _Booker:
    """Makes the calls that a user would make, and holds back those that cannot be served yet."""

    def __init__(self, workload: Workload, policy: Policy, seed: int) -> None:
        self.workload, self.sizes = workload, delivery_sizes(workload.orders)
        rack, stock, mixed = workload.rack, workload.stock, workload.mixed_lanes
        self.inventory = inventory = Inventory(
            rack,
            stock,
            policy,
            seed,
            time=workload.first,
            mixed_lanes=mixed,
            by_expiry=workload.by_expiry,
        )
        self.store, self.moves = inventory.store, inventory.past.recent
        self._expires = any(tag.expiry for tag in stock.tags or ())
        self._stranded = workload.stranded
        """These units fill no open slot."""
        self.fill = array("d", [self._fill()] * len(self.moves))
        self.waiting: dict[Queue, deque[Order]] = defaultdict(deque)
        self.at_door: dict[Queue, None] = {}
        """The inbound queues that wait for room. The dict serves as an ordered set."""
        self.buried: dict[Queue, None] = {}
        """The outbound queues whose stock stands behind units for which there is no other room."""
        self.burials = 0

    def take_in(self, order: Order) -> None:
        """Book one unit of an order if that can be done, and then whatever has waited for it."""
        queue = order.inbound, order.id, order.lot
        if self._expires:
            self.store.today = self.workload.today or as_date(order.time).isoformat()
        self.waiting[queue].append(order)
        seen = len(self.moves)
        self._serve(queue, order.time)
        while self.waiting and seen < len(self.moves):
            for queue in self._helped_by(self.moves[seen]):
                if queue in self.waiting:
                    self._serve(queue, order.time)
            seen += 1

    def _helped_by(self, move: Move) -> Iterator[Queue]:
        """The queues that may get on after a move, those that have waited longest first."""
        yield from list(self.buried)
        if move.direction in (IN, SET_DOWN):
            yield from ((False, move.id, lot) for lot in (move.lot, ""))
            return
        if self._room_for_any_lot():
            yield from takewhile(lambda _: self._room_for_any_lot(), list(self.at_door))
        yield True, move.id, move.lot

    def _room_for_any_lot(self) -> bool:
        """Whether a waiting unit might fit now, whichever lot it is of."""
        if self.workload.mixed_lanes:
            return bool(self.store.room.any())
        lanes = self.store.lanes
        return self.store.open_lanes < len(lanes) or lanes.rack.max_weight is not None

    def _serve(self, queue: Queue, now: float) -> None:
        """Book a queue's orders until one is refused, and note what the rest are waiting for."""
        orders, (inbound, id, name) = self.waiting[queue], queue
        while orders and self._book(orders[0], now):
            orders.popleft()
        stuck = self.at_door if inbound else self.buried
        if orders and (inbound or self._has_stock(id, name)):
            if not inbound and queue not in stuck:
                self.burials += 1
            stuck[queue] = None
        else:
            stuck.pop(queue, None)
        if not orders:
            del self.waiting[queue]

    def _has_stock(self, id: str, name: str) -> bool:
        lots = self.store.lots.get(id, ())
        return any(name in ("", lot.name) and lot.free(self.store.today) for lot in lots)

    def _book(self, order: Order, now: float) -> bool:
        """Book one unit of an order. Return False if there is no room or no stock for it yet."""
        inventory, workload, id = self.inventory, self.workload, order.id
        try:
            with inventory.begin():
                if order.inbound:
                    size = self.sizes[delivery_of(order)]
                    weight, tag = workload.weights.get(id, 0.0), workload.tags.get(id, NO_TAG)
                    moves = inventory.receive(
                        id, order.lot, weight, tag, quantity=1, delivery=size, time=now
                    )
                else:
                    moves = inventory.retrieve(id, order.lot or None, 1, now)
        except CannotServe:
            return False
        if order.time < now:
            self.moves[-len(moves) :] = [move._replace(ordered=order.time) for move in moves]
        self.fill.extend([self._fill()] * len(moves))
        return True

    def _fill(self) -> float:
        slots = self.store.open_slots
        return (self.store.units - self._stranded) / slots if slots else 1.0
