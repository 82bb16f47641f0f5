"""What every algorithm solves: goods, the slots that they may take, and the objectives."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError
from sixway.inventory.capacity import check_capacity
from sixway.inventory.feasibility import (
    Place,
    Restriction,
    Rules,
    free_slots,
    one_slot_each,
    restrictions,
)
from sixway.inventory.lanes import Lanes
from sixway.inventory.store import Store
from sixway.inventory.usable import EMPTY
from sixway.model.goods import Goods, Stock
from sixway.model.layout import Layout
from sixway.model.objectives import Tables, evaluate
from sixway.model.places import Places
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.model.rounding import ROUNDING
from sixway.model.score import Scales
from sixway.model.slot_table import SlotTable
from sixway.model.weights import EQUAL_WEIGHTS, OBJECTIVES, Weights
from sixway.solvers.terms import PAPERS_TERMS, Terms, scales_of, values_of

Site = Rack | SlotTable


@dataclass(frozen=True, eq=False)
class ProblemData:
    """Solvers read its `tables`, `scales` and `evaluate`, whatever its site and its terms are.

    Creating one fails if the goods clearly cannot fit (eq. 13-17).
    """

    goods: Goods
    site: Site = Rack()
    stock: Stock = field(default_factory=Stock)
    reading: Reading = Reading()
    reserve: bool = True
    """Whether the score charges for the lanes that a plan opens, in a rack with lanes and stock."""
    terms: Terms = field(default_factory=lambda: PAPERS_TERMS)

    def __post_init__(self) -> None:
        if not len(self.goods):
            raise InputError("there are no goods to place")
        if isinstance(self.site, Rack):
            if self.site.lanes and self.reading.aisles_hold_goods:
                raise InputError("in a rack with lanes, aisles cannot hold goods")
            check_capacity(self.rules)
        elif len(self.stock):
            raise InputError("a table of slots lists the free ones, so it takes no stock")
        elif len(self.goods) > len(self.site.slot):
            raise InputError(
                f"more goods than slots: {len(self.goods):,} units, "
                f"but the table has {len(self.site.slot):,} slots"
            )

    @property
    def rack(self) -> Rack:
        """The site, for what needs its geometry."""
        if isinstance(self.site, SlotTable):
            raise InputError("this needs a rack's geometry, which a table of slots does not give")
        return self.site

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
        return tuple(self.terms)

    @cached_property
    def is_plain(self) -> bool:
        """Whether its objectives are the paper's four, in their order."""
        return [*self.terms.items()] == [*PAPERS_TERMS.items()]

    @cached_property
    def plain(self) -> "ProblemData":
        """The same goods and site, with the paper's objectives."""
        return ProblemData(self.goods, self.site, self.stock, self.reading, reserve=False)

    def check_terms(self) -> None:
        """Raise an InputError unless the site gives all that the objectives need."""
        if isinstance(self.site, SlotTable):
            papers = (term for term in self.terms.values() if isinstance(term, str))
            self.site.require(papers, self.reading)

    @property
    def why_no_bound(self) -> str:
        """Why the certified solver cannot take its objectives. It is empty if it can."""
        if functions := [name for name, term in self.terms.items() if callable(term)]:
            return f"the objective {functions[0]} is a function, of which nothing can be proven"
        if self.restrictions and not all(isinstance(term, str) for term in self.terms.values()):
            return f"it takes no array of costs in a rack with {min(self.restrictions)}"
        return ""

    @property
    def restrictions(self) -> frozenset[Restriction]:
        """The rack's keys that keep some of these goods out of some free slots."""
        return restrictions(self.goods, self.layout) if isinstance(self.site, Rack) else frozenset()

    @property
    def listed_slots(self) -> Cells:
        """The free slots in the order that a user knows them by."""
        return (
            self.rules.free if isinstance(self.site, Rack) else np.array(self.site.slot, np.int32)
        )

    @cached_property
    def tables(self) -> Tables:
        """The problem as arrays."""
        stock, reading, held = self.stock, self.reading, self.stock.slots
        time, level, aisle, levels, aisles = (
            Places.in_rack(self.layout, free_slots(self.layout, Stock(), reading), reading)
            if isinstance(self.site, Rack)
            else Places.in_table(self.site, reading)
        )
        level_load = time if reading.level_load == "time" else np.ones_like(time)
        aisle_load = time if reading.aisle_load == "time" else np.ones_like(time)
        return Tables(
            weight=np.array(self.goods.weight, np.float64),
            turnover=np.array(self.goods.turnover, np.float64),
            slots=np.sort(self.listed_slots),
            time=time,
            level=level.astype(np.int32),
            aisle=aisle.astype(np.int32),
            level_load=level_load,
            aisle_load=aisle_load,
            stock_f1=float((stock.turnover * time[held]).sum()),
            stock_f2=float((stock.weight * (level[held] + 1)).sum()),
            stock_by_level=np.bincount(level[held], level_load[held], levels).astype(float),
            stock_by_aisle=np.bincount(aisle[held], aisle_load[held], aisles).astype(float),
        )

    @property
    def has_reserve(self) -> bool:
        """Whether the reserve is part of the score."""
        return bool(self.reserve and len(self.stock) and self.rack.lanes)

    @cached_property
    def slot_worth(self) -> Floats:
        """The reserve's ρ by cell number; 0 without a reserve."""
        if not self.has_reserve:
            return np.zeros(len(self.tables.time))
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
        if not self.is_plain:
            return scales_of(self.terms, self.plain.scales, self.tables)
        scales = Scales.of(self.tables)
        if scales.scale[0] or not self.has_reserve:
            return scales
        # f1 is the same in every plan. The reserve is added to f1, so its own scale is used.
        worth, goods = np.sort(self.slot_worth[self.tables.slots]), len(self.goods)
        spare = goods * worth.mean() - worth[:goods].sum()
        scale = spare if spare > ROUNDING * goods * worth.mean() else goods * worth.mean()
        return replace(scales, scale=np.append(scale, scales.scale[1:]))

    def evaluate(self, plans: ArrayLike) -> Floats:
        """The objectives' values for one feasible plan, or for each row of plans.

        Searches call this, so a subclass can count their evaluations. `criteria` calls
        `_objectives` instead, which such a subclass leaves alone.
        """
        return self._objectives(plans)

    def _objectives(self, plans: ArrayLike) -> Floats:
        cells = np.require(plans, np.int32, ["C", "W"])
        values = evaluate(self.tables, rows := cells.reshape(-1, len(self.goods)))
        values = values if self.is_plain else values_of(self.terms, values, rows)
        return values.reshape(*cells.shape[:-1], len(self.terms))

    def weights_for(self, weights: Weights | Mapping[str, float]) -> tuple[float, ...]:
        """A weight for each objective, from those of f1 to f4 or from those by name.

        An objective that has none gets 1.
        """
        by_name = (
            weights if isinstance(weights, Mapping) else dict(zip(OBJECTIVES, weights, strict=True))
        )
        papers = {name: term for name, term in self.terms.items() if isinstance(term, str)}
        return tuple(
            by_name.get(name, by_name.get(papers.get(name, ""), 1.0)) for name in self.terms
        )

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
        if isinstance(self.site, Rack):
            return self.rules.check(plan, place)
        slots = self.tables.slots
        return one_slot_each(plan, len(self.goods), slots, place, lambda _: "is not in the table")


def slot_worth(time: Floats, slots: Cells, turnover: Floats) -> Floats:
    """ρ by cell number: what the stock, fastest nearest in `slots`, loses if it gives one up."""
    nearest_first = slots[np.argsort(time[slots], kind="stable")]
    fastest_first = np.zeros(len(slots))
    fastest_first[: len(turnover)] = np.sort(turnover)[::-1][: len(slots)]
    losses = fastest_first[1:] * np.diff(time[nearest_first])
    worth = np.zeros(len(time))
    worth[nearest_first[:-1]] = losses[::-1].cumsum()[::-1]
    return worth
