"""A problem with lanes, for one weighting, as the arrays that this package's kernels read.

A load is the units that one part puts into one lane. It is named by the last place that it fills.
"""

from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.solvers.problem import ProblemData


class LaneArrays(NamedTuple):
    """The lanes and places of `UsableLanes`."""

    # By lane.
    start: Ints
    limit: Floats
    reserve: Floats  # in the score's units
    # By place. The aisles' numbers follow those of the levels, so one array holds both their loads.
    lane: Ints
    time: Floats
    level: Ints
    aisle: Ints
    level_load: Floats
    aisle_load: Floats


class UnitArrays(NamedTuple):
    """The goods. The units of a lot that are alike are a kind."""

    # By kind: the score for a second of travel and for a level of height, and the `need`.
    a: Floats
    b: Floats
    need: Floats
    # By part. `lanes` and `kinds` are ranges, each a row of the first and one past the last.
    size: Ints
    copies: Ints  # how many real parts it stands for
    lanes: Ints
    kinds: Ints
    # By good.
    kind: Ints
    part: Ints


class Balances(NamedTuple):
    """The terms of f3 and f4."""

    stock: Floats  # by level, then by aisle
    levels: int
    c3: float
    c4: float


class LaneTables(NamedTuple):
    """All that a plan's score depends on, but for the stock's own f1 and f2."""

    lanes: LaneArrays
    units: UnitArrays
    balances: Balances

    @classmethod
    def of(cls, problem: ProblemData, coefficients: Floats) -> Self:
        """The arrays for the score's coefficients."""
        tables, usable, (c1, c2, c3, c4) = problem.tables, problem.rules.usable, coefficients
        levels = len(tables.stock_by_level)
        lanes = LaneArrays(
            start=usable.start,
            limit=usable.limit,
            reserve=c1 * problem.lane_reserve,
            lane=np.arange(len(usable.owner)).repeat(usable.size),
            time=tables.time[usable.cell],
            level=tables.level[usable.cell].astype(np.int64),
            aisle=tables.aisle[usable.cell].astype(np.int64) + levels,
            level_load=tables.level_load[usable.cell],
            aisle_load=tables.aisle_load[usable.cell],
        )
        traits = np.stack([usable.lot, tables.turnover, tables.weight, usable.need], axis=1)
        kinds, kind = np.unique(traits, axis=0, return_inverse=True)
        lot, turnover, weight, need = kinds.T.copy()
        of_part = usable.lot[np.unique(usable.part, return_index=True)[1]]
        units = UnitArrays(
            a=c1 * turnover,
            b=c2 * weight,
            need=need,
            size=np.bincount(usable.part),
            copies=np.ones(len(of_part), np.int64),
            lanes=usable.part_lanes,
            kinds=np.searchsorted(lot, of_part[:, np.newaxis] + (0, 1)),
            kind=kind.ravel(),
            part=usable.part,
        )
        stock = np.concatenate([tables.stock_by_level, tables.stock_by_aisle])
        return cls(lanes, units, Balances(stock, levels, float(c3), float(c4)))

    def parts(self, places: Ints) -> Ints:
        """The part that each good is in under a plan. A lot's units may trade their parts."""
        part, lane = self.units.part, self.lanes.lane[places]
        first, end = self.units.lanes[part].T
        # A lot's part for its own lanes is numbered just before its part for empty ones, whereas
        # own lanes are numbered after the empty ones. So a lane out of range means the other part.
        parts: Ints = part + (lane < first) - (lane >= end)
        return parts

    @property
    def variants(self) -> int:
        """How many more kinds there are than lots."""
        return len(self.units.a) - len(np.unique(self.units.kinds[:, 0]))

    @property
    def deepest(self) -> int:
        """The most units that a lane takes."""
        return int(np.diff(self.lanes.start).max())


class Prices(NamedTuple):
    """The Lagrangian multipliers, in the score's units."""

    rate: Floats  # for a unit of load, by level and then by aisle
    lane: Floats
    kind: Floats

    def by_place(self, lanes: LaneArrays) -> Floats:
        """What a unit in each place adds to the linear terms that stand for f3 and f4."""
        return self.rate[lanes.level] * lanes.level_load + self.rate[lanes.aisle] * lanes.aisle_load
