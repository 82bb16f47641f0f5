"""What every policy starts from: a rack, its stock and the orders."""

import logging
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sixway.base.errors import InputError
from sixway.base.questions import Question
from sixway.inventory.feasibility import ONE_LOT_A_LANE
from sixway.inventory.lanes import Lanes
from sixway.inventory.store import Store
from sixway.model.goods import NO_TAG, Stock, Tag
from sixway.model.rack import Rack

HOUR, DAY = 3600.0, 86_400.0
notes = logging.getLogger("sixway")


class Order(NamedTuple):
    """Units that arrive or are asked for. `lot` is empty if the order names none."""

    time: float
    inbound: bool
    id: str
    quantity: int = 1
    lot: str = ""


@dataclass(frozen=True, eq=False)
class Workload:
    """The orders are in the order of time. An id without a weight weighs nothing."""

    orders: Sequence[Order]
    rack: Rack
    stock: Stock = field(default_factory=Stock)
    weights: Mapping[str, float] = field(default_factory=dict)
    dated: bool = False
    """Whether the times are seconds since 1970."""
    mixed_lanes: bool = False
    questions: tuple[Question, ...] = ()
    """What its tables left open."""
    tags: Mapping[str, Tag] = field(default_factory=dict)
    """By id, for the units' heights."""
    by_expiry: bool = False
    today: str = ""
    """The day by which stock has expired. If it is empty, each order's own day counts."""

    def __post_init__(self) -> None:
        if not self.orders:
            raise InputError("there are no orders to replay")
        if not len(self.lanes):
            raise InputError("the rack has no slot that a shuttle can reach")
        strongest = self.lanes.limit.max()
        for id in dict.fromkeys(order.id for order in self.orders if order.inbound):
            if self.weights.get(id, 0.0) > strongest:
                raise InputError(
                    f"{id} is too heavy for every level: a unit weighs {self.weights[id]:g} kg, "
                    f"and max_unit_weight allows {strongest:g} kg"
                )
        if stranded := self.stranded:
            notes.warning(f"No shuttle can reach {stranded:,} of the stock's units: they stay.")

    @property
    def lanes(self) -> Lanes:
        """The rack's lanes."""
        return Lanes.of(self.rack)

    @property
    def stranded(self) -> int:
        """The stock's units behind a blocked slot or aisle. They never move."""
        return int(np.sum(~self.lanes.reach(self.stock.slots)))

    @property
    def first(self) -> float:
        """The time of the first order."""
        return self.orders[0].time

    @property
    def days(self) -> float:
        """From the first order to the last."""
        return (self.orders[-1].time - self.first) / DAY

    @cached_property
    def has_times_of_day(self) -> bool:
        """Whether the orders say when in the day they came.

        Days alone are read as midnight. An export may also give all its lines one other time of
        day, which summer time shifts by an hour, or have times for one direction alone.
        """
        times = np.array([order.time for order in self.orders])
        gaps = np.diff(np.unique(times))
        if not len(gaps):
            return not self.dated or bool(self.first % DAY)
        if gaps.min() > HOUR and np.isin(gaps % DAY, (0, HOUR, DAY - HOUR)).all():
            return False
        inbound = np.array([order.inbound for order in self.orders])
        sides = np.unique(times[inbound]), np.unique(times[~inbound])
        return not any(self.dated and len(own) > 1 and not (own % DAY).any() for own in sides)

    def after(self, days: float) -> float:
        """The time on the orders' clock, so many days after the first order."""
        return self.first + days * DAY


def delivery_of(order: Order) -> tuple[str, str | float]:
    """What the rows of one delivery share: an id and a lot, or without lots an id and a time."""
    return order.id, order.lot or order.time


def delivery_sizes(orders: Sequence[Order]) -> Counter[tuple[str, str | float]]:
    """The units of each delivery."""
    sizes: Counter[tuple[str, str | float]] = Counter()
    for order in orders:
        if order.inbound:
            sizes[delivery_of(order)] += order.quantity
    return sizes


def in_random_lanes(
    opening: Sequence[tuple[str, str, int]],
    rack: Rack,
    weights: Mapping[str, float],
    seed: int,
    *,
    mixed_lanes: bool = False,
    tags: Mapping[str, Tag] | None = None,
) -> Stock:
    """Give slots to stock that has none: rows of id, lot and quantity."""
    store, rng = Store(Lanes.of(rack)), np.random.default_rng([seed, 0])
    slots: dict[int, list[int]] = {}
    own = {id: (tags or {}).get(id, NO_TAG) for id, _, _ in opening}
    needs = [(weights.get(id, 0.0), own[id].height) for id, _, _ in opening]
    # The tallest and the heaviest choose first, since fewer lanes take them.
    for row in sorted(range(len(opening)), key=lambda row: (-needs[row][1], -needs[row][0])):
        id, name, quantity = opening[row]
        lot, weight, slots[row] = store.lot(id, name), weights.get(id, 0.0), []
        for _ in range(quantity):
            lanes = store.own_lanes(lot, *needs[row]) or store.empty_lanes(*needs[row])
            if mixed_lanes and not len(lanes):
                lanes = store.lanes_with_room(*needs[row])
            if not len(lanes) or not store.bears(weight):
                cause = "no lane is left" if not len(lanes) else "max_weight is reached"
                message = (
                    f"the opening stock does not fit: after {store.units:,} of its "
                    f"{sum(row[2] for row in opening):,} units, {cause} for {id}"
                )
                if not len(lanes) and len(store.lanes_with_room(*needs[row])):
                    message += f". {ONE_LOT_A_LANE} unless you allow --mixed-lanes"
                raise InputError(message)
            slots[row].append(store.next_slot(lanes[rng.integers(len(lanes))]))
            store.put(slots[row][-1], lot, weight)
    units = [(*opening[row][:2], slot) for row in range(len(opening)) for slot in slots[row]]
    return Stock(
        slots=np.array([slot for _, _, slot in units], np.int32),
        weight=np.array([weights.get(id, 0.0) for id, _, _ in units]),
        turnover=np.zeros(len(units)),
        ids=tuple(id for id, _, _ in units),
        lots=tuple(lot for _, lot, _ in units),
        tags=tuple(own[id] for id, _, _ in units) if tags else None,
    )
