"""What stands in each lane, once the moves booked so far are done."""

from bisect import insort
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from sixway.arrays import Ints
from sixway.model.rounding import ROUNDING
from sixway.simulation.lanes import Lanes


@dataclass(eq=False)
class Lot:
    """The units that may share a lane: an id together with its lot. An empty id is unknown."""

    id: str
    name: str
    age: int
    """Lots are numbered as they first appear."""
    units: dict[int, int] = field(default_factory=dict)
    """How many it has in each lane, in the order in which it entered them."""
    with_room: dict[int, None] = field(default_factory=dict)
    """Those of its lanes that are not full."""


class Unit(NamedTuple):
    """A unit in a lane."""

    lot: Lot
    weight: float
    place: int
    """From 0 at the back."""


class Store:
    """Each lane is a stack. Only given stock can leave holes in one, or mix lots."""

    def __init__(self, lanes: Lanes) -> None:
        self.lanes = lanes
        self.stacks: list[list[Unit]] = [[] for _ in lanes.slots]
        self.is_empty = np.ones(len(lanes), bool)
        self.occupied = np.zeros(lanes.rack.cells + 1, bool)
        self.weights = np.zeros(lanes.rack.cells + 1)
        self.units, self.weight, self.open_lanes, self.open_slots = 0, 0.0, 0, 0
        self._limit: list[float] = lanes.limit.tolist()
        self._lots: dict[tuple[str, str], Lot] = {}
        self._in_stock: dict[str, list[Lot]] = defaultdict(list)

    def lot(self, id: str, name: str) -> Lot:
        """The one Lot of this id and name."""
        if (id, name) not in self._lots:
            self._lots[id, name] = Lot(id, name, len(self._lots))
        return self._lots[id, name]

    def lots_of(self, id: str) -> list[Lot]:
        """An id's lots in stock, the oldest first."""
        return self._in_stock[id]

    def bears(self, weight: float) -> bool:
        """Whether the rack's max_weight allows one more unit."""
        most = self.lanes.rack.max_weight
        return most is None or self.weight + weight <= most * (1 + ROUNDING)

    def empty_lanes(self, weight: float) -> Ints:
        """The empty lanes that bear a unit, the nearest first."""
        return np.flatnonzero(self.is_empty & (self.lanes.limit >= weight))

    def own_lanes(self, lot: Lot, weight: float) -> list[int]:
        """The lanes that hold this lot alone, have room and bear the unit."""
        return [
            lane
            for lane in (lot.with_room if lot.id else ())
            if lot.units[lane] == len(self.stacks[lane]) and weight <= self._limit[lane]
        ]

    def front_lane(self, lot: Lot) -> int | None:
        """A lane with a unit of the lot at its front: the emptiest with room, else the oldest."""
        for lane in chain(sorted(lot.with_room, key=lot.units.__getitem__), lot.units):
            if self.stacks[lane][-1].lot is lot:
                return lane
        return None

    def units_in_the_way(self, lot: Lot, lane: int) -> int:
        """How many units stand before the lot's first in a lane."""
        return next(n for n, unit in enumerate(reversed(self.stacks[lane])) if unit.lot is lot)

    def put(self, lane: int, lot: Lot, weight: float, place: int | None = None) -> int:
        """Set a unit down, by default in the lane's deepest reachable slot. Returns the slot."""
        stack, slots = self.stacks[lane], self.lanes.slots[lane]
        if place is None:
            place = stack[-1].place + 1 if stack else 0
        if not stack:
            self._count_lane(lane, +1)
        if not lot.units:
            insort(self._in_stock[lot.id], lot, key=lambda each: each.age)
        stack.append(Unit(lot, weight, place))
        lot.units[lane] = lot.units.get(lane, 0) + 1
        if place + 1 < len(slots):
            lot.with_room[lane] = None
        else:
            for unit in stack:
                unit.lot.with_room.pop(lane, None)
        self.units, self.weight = self.units + 1, self.weight + weight
        self.occupied[slots[place]], self.weights[slots[place]] = True, weight
        return slots[place]

    def take(self, lane: int) -> tuple[Unit, int]:
        """Remove a lane's front unit. Returns it and its slot."""
        stack, slots = self.stacks[lane], self.lanes.slots[lane]
        lot, weight, place = unit = stack.pop()
        if place + 1 == len(slots):
            for other in stack:
                other.lot.with_room[lane] = None
        lot.units[lane] -= 1
        if not lot.units[lane]:
            del lot.units[lane]
            lot.with_room.pop(lane, None)
        if not lot.units:
            self._in_stock[lot.id].remove(lot)
        if not stack:
            self._count_lane(lane, -1)
        self.units, self.weight = self.units - 1, self.weight - weight
        self.occupied[slots[place]] = False
        return unit, slots[place]

    def _count_lane(self, lane: int, change: int) -> None:
        self.is_empty[lane] = change < 0
        self.open_lanes += change
        self.open_slots += change * len(self.lanes.slots[lane])
