"""A batch of goods, a rack and its stock, checked against the constraints (eq. 13-17)."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sixway.arrays import Cells, Floats
from sixway.errors import InputError
from sixway.model.goods import Goods, Stock
from sixway.model.kinematics import travel_time
from sixway.model.objectives import Tables, evaluate
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.model.score import ROUNDING, Scales


@dataclass(frozen=True, eq=False)
class Problem:
    """What every algorithm solves. Creating one fails unless the goods fit."""

    goods: Goods
    rack: Rack = Rack()
    stock: Stock = field(default_factory=Stock)
    reading: Reading = Reading()

    def __post_init__(self) -> None:
        if not len(self.goods):
            raise InputError("there are no goods to place")
        if len(self.goods) > len(self.tables.slots):
            raise InputError(
                f"more goods than slots: {len(self.goods):,} units, "
                f"but the rack has {len(self.tables.slots):,} free slots"
            )
        total, limit = self.goods.weight.sum() + self.stock.weight.sum(), self.rack.max_weight
        if limit is not None and total > limit * (1 + ROUNDING):
            what = "the goods and the stock" if len(self.stock) else "the goods"
            raise InputError(
                f"{what} weigh {total:,.12g} kg, over the rack's max_weight of {limit:,.12g} kg"
            )

    @cached_property
    def tables(self) -> Tables:
        """The problem as arrays."""
        rack, stock, reading = self.rack, self.stock, self.reading
        cells = np.arange(rack.cells + 1).clip(min=1)
        x, _, z = rack.coordinates(cells)
        time = travel_time(rack, cells, reading)
        level_load = time if reading.level_load == "time" else np.ones_like(time)
        aisle, aisles = rack.nearest_lift(x), len(rack.lifts)
        if reading.aisle_per == "lift-and-level":
            aisle, aisles = aisle + aisles * (z - 1), aisles * rack.levels

        free = ~rack.is_aisle(cells) | reading.aisles_hold_goods
        free[[0, *rack.blocked_slots]] = False
        free[held := stock.slots] = False
        return Tables(
            weight=np.array(self.goods.weight, np.float64),
            turnover=np.array(self.goods.turnover, np.float64),
            slots=np.flatnonzero(free).astype(np.int32),
            time=time,
            level=(z - 1).astype(np.int32),
            aisle=aisle.astype(np.int32),
            level_load=level_load,
            stock_f1=float((stock.turnover * time[held]).sum()),
            stock_f2=float((stock.weight * z[held]).sum()),
            stock_by_level=np.bincount(z[held] - 1, level_load[held], rack.levels).astype(float),
            stock_by_aisle=np.bincount(aisle[held], time[held], aisles).astype(float),
        )

    @cached_property
    def scales(self) -> Scales:
        """The objectives' minima and scales."""
        return Scales.of(self.tables)

    def evaluate(self, plans: ArrayLike) -> Floats:
        """f1 to f4 of one feasible plan, or of each row of plans."""
        cells = np.array(plans, np.int32, order="C")
        values = evaluate(self.tables, cells.reshape(-1, len(self.goods)))
        return values.reshape(*cells.shape[:-1], 4)

    def check(
        self, plan: ArrayLike, place: Callable[[int], str] = lambda good: f"good {good + 1}"
    ) -> Cells:
        """Return a plan from outside as cells, or raise an InputError at its first fault.

        `place` says where the user finds the entry of a good, such as a file and a line.
        """
        cells = np.asarray(plan)
        if cells.shape != (len(self.goods),):
            raise InputError(f"the plan has {cells.size:,} slots for {len(self.goods):,} goods")
        free, user = set(self.tables.slots.tolist()), dict[int, int]()
        for good, cell in enumerate(cells.tolist()):
            if cell not in free:
                raise InputError(f"{place(good)}: slot {cell} {self._why_not_free(cell)}")
            if user.setdefault(cell, good) != good:
                raise InputError(
                    f"{place(good)}: slot {cell} is used twice, first at {place(user[cell])}"
                )
        return cells.astype(np.int32)

    def _why_not_free(self, cell: int) -> str:
        if not 1 <= cell <= self.rack.cells:
            return f"is outside the rack, whose cells are 1 to {self.rack.cells}"
        if cell in self.stock.slots:
            return "holds stock"
        return "is blocked" if cell in self.rack.blocked_slots else "is an aisle cell"
