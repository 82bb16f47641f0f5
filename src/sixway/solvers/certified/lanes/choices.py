"""A problem with lanes, for one weighting, as the arrays that this package's kernels read.

A load is the units that one part puts into one lane. It is named by the last place that it fills.
"""

from typing import NamedTuple, Self

import numpy as np

from sixway.arrays import Floats, Ints
from sixway.solvers.problem import Problem


class Lanes(NamedTuple):
    """The lanes and places of `Room`."""

    # By lane.
    start: Ints
    limit: Floats
    reserve: Floats  # as score
    # By place. Levels and then aisles are numbered in one row: they are what is to be balanced.
    lane: Ints
    time: Floats
    level: Ints
    aisle: Ints
    level_load: Floats
    aisle_load: Floats


class Units(NamedTuple):
    """The goods. The units of an article that are alike are a kind."""

    # By kind: the score for a second of travel and for a level of height, and the weight.
    a: Floats
    b: Floats
    weight: Floats
    # By part. Its ranges of lanes and of kinds are rows of a first and an end.
    size: Ints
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


class Choices(NamedTuple):
    """All that a plan's score depends on, but for the stock's own f1 and f2."""

    lanes: Lanes
    units: Units
    balances: Balances

    @classmethod
    def of(cls, problem: Problem, coefficients: Floats) -> Self:
        """The arrays for the score's coefficients."""
        tables, room, (c1, c2, c3, c4) = problem.tables, problem.rules.room, coefficients
        levels = len(tables.stock_by_level)
        lanes = Lanes(
            start=room.start,
            limit=room.limit,
            reserve=c1 * problem.lane_reserve,
            lane=np.arange(len(room.owner)).repeat(room.size),
            time=tables.time[room.cell],
            level=tables.level[room.cell].astype(np.int64),
            aisle=tables.aisle[room.cell].astype(np.int64) + levels,
            level_load=tables.level_load[room.cell],
            aisle_load=tables.aisle_load[room.cell],
        )
        traits = np.stack([room.article, tables.turnover, tables.weight], axis=1)
        kinds, kind = np.unique(traits, axis=0, return_inverse=True)
        article, turnover, weight = kinds.T.copy()
        of_part = room.article[np.unique(room.part, return_index=True)[1]]
        units = Units(
            a=c1 * turnover,
            b=c2 * weight,
            weight=weight,
            size=np.bincount(room.part),
            lanes=room.part_lanes,
            kinds=np.searchsorted(article, of_part[:, np.newaxis] + (0, 1)),
            kind=kind.ravel(),
            part=room.part,
        )
        stock = np.concatenate([tables.stock_by_level, tables.stock_by_aisle])
        return cls(lanes, units, Balances(stock, levels, float(c3), float(c4)))

    def parts(self, places: Ints) -> Ints:
        """The part that each good is in under a plan. An article's units may trade their parts."""
        part, lane = self.units.part, self.lanes.lane[places]
        first, end = self.units.lanes[part].T
        # An article's own part comes just before its other one, but its own lanes after the empty.
        parts: Ints = part + (lane < first) - (lane >= end)
        return parts

    @property
    def variants(self) -> int:
        """How many more kinds there are than articles."""
        return len(self.units.a) - len(np.unique(self.units.kinds[:, 0]))

    @property
    def deepest(self) -> int:
        """The most units that a lane takes."""
        return int(np.diff(self.lanes.start).max())


class Prices(NamedTuple):
    """The Lagrangian multipliers, as score."""

    rate: Floats  # for a unit of load, by level and then by aisle
    lane: Floats
    kind: Floats

    def by_place(self, lanes: Lanes) -> Floats:
        """What a unit in each place adds to the linear terms that stand for f3 and f4."""
        return self.rate[lanes.level] * lanes.level_load + self.rate[lanes.aisle] * lanes.aisle_load
