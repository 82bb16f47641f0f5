"""A batch of goods, a rack and its stock, checked against the constraints (eq. 13-17)."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.errors import InputError
from sixway.inventory.capacity import check_capacity
from sixway.inventory.feasibility import Place, Restriction, Rules, free_slots, restrictions
from sixway.inventory.lanes import Lanes
from sixway.inventory.store import Store
from sixway.inventory.usable import EMPTY
from sixway.model.goods import Goods, Stock
from sixway.model.layout import Layout
from sixway.model.objectives import Tables, evaluate
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.model.rounding import ROUNDING
from sixway.model.score import Scales
from sixway.model.weights import EQUAL_WEIGHTS, OBJECTIVES


@dataclass(frozen=True, eq=False)
class ProblemData:
    """What every algorithm solves. Creating one fails if the goods clearly cannot fit."""

    goods: Goods
    rack: Rack = Rack()
    stock: Stock = field(default_factory=Stock)
    reading: Reading = Reading()
    reserve: bool = True
    """Whether the score charges for the lanes that a plan opens, in a rack with lanes and stock."""

    def __post_init__(self) -> None:
        if not len(self.goods):
            raise InputError("there are no goods to place")
        if self.rack.lanes and self.reading.aisles_hold_goods:
            raise InputError("in a rack with lanes, aisles cannot hold goods")
        check_capacity(self.rules)

    @cached_property
    def layout(self) -> Layout:
        """The rack's geometry."""
        return Layout.of(self.rack)

    @cached_property
    def rules(self) -> Rules:
        """What is feasible."""
        return Rules.of(self.goods, self.stock, self.layout, self.reading)

    @property
    def objectives(self) -> tuple[str, ...]:
        """The names of the values that `evaluate` returns."""
        return OBJECTIVES

    @property
    def why_no_bound(self) -> str:
        """Why the certified solver cannot take its objectives. It is empty if it can."""
        return ""

    @property
    def restrictions(self) -> frozenset[Restriction]:
        """The rack's keys that keep some of these goods out of some free slots."""
        return restrictions(self.goods, self.layout)

    @cached_property
    def tables(self) -> Tables:
        """The problem as arrays."""
        rack, stock, reading, held = self.rack, self.stock, self.reading, self.stock.slots
        time = self.layout.travel_times(reading)
        level = np.append(0, np.arange(rack.levels).repeat(rack.columns * rack.rows))
        level_load = time if reading.level_load == "time" else np.ones_like(time)
        aisle_load = time if reading.aisle_load == "time" else np.ones_like(time)
        aisle, aisles = self._aisles(level)
        return Tables(
            weight=np.array(self.goods.weight, np.float64),
            turnover=np.array(self.goods.turnover, np.float64),
            slots=self.rules.free,
            time=time,
            level=level.astype(np.int32),
            aisle=aisle.astype(np.int32),
            level_load=level_load,
            aisle_load=aisle_load,
            stock_f1=float((stock.turnover * time[held]).sum()),
            stock_f2=float((stock.weight * (level[held] + 1)).sum()),
            stock_by_level=np.bincount(level[held], level_load[held], rack.levels).astype(float),
            stock_by_aisle=np.bincount(aisle[held], aisle_load[held], aisles).astype(float),
        )

    def _aisles(self, level: Ints) -> tuple[Ints, int]:
        """The aisle of f4 that each cell belongs to, and how many there are."""
        rack, layout = self.rack, self.layout
        if self.reading.aisle_per == "column":
            x = rack.coordinates(np.arange(rack.cells + 1))[0]
            columns = np.unique(x[free_slots(layout, Stock(), self.reading)])
            return np.searchsorted(columns, x).clip(max=len(columns) - 1), len(columns)
        lift, lifts = layout.lift.clip(min=0).astype(np.int64), rack.lifts_in
        if self.reading.aisle_per == "lift-and-level":
            return lift + lifts * level, lifts * rack.levels
        return lift, lifts

    @property
    def has_reserve(self) -> bool:
        """Whether the reserve is part of the score."""
        return bool(self.reserve and self.rack.lanes and len(self.stock))

    @cached_property
    def slot_worth(self) -> Floats:
        """The reserve's ρ by cell number; 0 without a reserve."""
        if not self.has_reserve:
            return np.zeros(self.rack.cells + 1)
        slots = free_slots(self.layout, Stock(), self.reading)
        return slot_worth(self.tables.time, slots, self.stock.turnover)

    @cached_property
    def lane_reserve(self) -> Floats:
        """What opening each lane of `rules.usable` adds to the reserve."""
        usable = self.rules.usable
        worth = np.add.reduceat(self.slot_worth[usable.cell], usable.start[:-1])
        return np.where(usable.owner == EMPTY, worth, 0.0)

    @cached_property
    def scales(self) -> Scales:
        """The objectives' minima and scales."""
        scales = Scales.of(self.tables)
        if scales.scale[0] or not self.has_reserve:
            return scales
        # f1 is the same in every plan. The reserve is added to f1, so its own scale is used.
        worth, goods = np.sort(self.slot_worth[self.tables.slots]), len(self.goods)
        spare = goods * worth.mean() - worth[:goods].sum()
        scale = spare if spare > ROUNDING * goods * worth.mean() else goods * worth.mean()
        return replace(scales, scale=np.append(scale, scales.scale[1:]))

    def evaluate(self, plans: ArrayLike) -> Floats:
        """f1 to f4 of one feasible plan, or of each row of plans.

        Searches call this, so a subclass can count their evaluations. `criteria` calls
        `_objectives` instead, which such a subclass leaves alone.
        """
        return self._objectives(plans)

    def _objectives(self, plans: ArrayLike) -> Floats:
        cells = np.require(plans, np.int32, ["C", "W"])
        values = evaluate(self.tables, cells.reshape(-1, len(self.goods)))
        return values.reshape(*cells.shape[:-1], 4)

    def weights_for(self, weights: ArrayLike) -> tuple[float, ...]:
        """A weight for each of its objectives, from those of f1 to f4."""
        return tuple(np.asarray(weights, float).tolist())

    def reserve_of(self, plans: ArrayLike) -> Floats:
        """The reserve of one feasible plan, or of each row of plans, in f1's unit."""
        cells = np.asarray(plans, np.int32)
        if not self.has_reserve:
            return np.zeros(cells.shape[:-1])
        lanes = np.sort(self.rules.usable.lanes(cells))
        reserve: Floats = (self.lane_reserve[lanes] * (np.diff(lanes, prepend=-1) > 0)).sum(axis=-1)
        return reserve

    def criteria(self, plans: ArrayLike) -> Floats:
        """What the score weighs: f1 with the reserve, and f2 to f4."""
        values = self._objectives(plans)
        values[..., 0] += self.reserve_of(plans)
        return values

    def score(self, plans: ArrayLike, weights: ArrayLike = EQUAL_WEIGHTS) -> Floats:
        """The score of one feasible plan, or of each row of plans."""
        return self.scales.score(self.criteria(plans), weights)

    def store_after(self, plan: Cells) -> Store:
        """The rack once a plan is carried out."""
        goods, stock = self.goods, self.stock
        ids, lots = zip(*stock.names, *goods.names, strict=True)
        together = Stock(
            slots=np.append(stock.slots, plan),
            weight=np.append(stock.weight, goods.weight),
            turnover=np.append(stock.turnover, goods.turnover),
            ids=ids,
            lots=lots,
        )
        return Store(Lanes.of(self.rack), together)

    def check(self, plan: ArrayLike, place: Place = lambda good: f"good {good + 1}") -> Cells:
        """Return a plan from outside as cells, or raise an InputError at its first fault."""
        return self.rules.check(plan, place)


def slot_worth(time: Floats, slots: Cells, turnover: Floats) -> Floats:
    """ρ by cell number: what the stock, fastest nearest in `slots`, loses if it gives one up."""
    nearest_first = slots[np.argsort(time[slots], kind="stable")]
    fastest_first = np.zeros(len(slots))
    fastest_first[: len(turnover)] = np.sort(turnover)[::-1][: len(slots)]
    losses = fastest_first[1:] * np.diff(time[nearest_first])
    worth = np.zeros(len(time))
    worth[nearest_first[:-1]] = losses[::-1].cumsum()[::-1]
    return worth
