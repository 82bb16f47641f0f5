"""The Lagrangian relaxation of one weighting, and the plans and the proof that it leads to."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.solvers.certified.certificate import Certificate, proven_lane_bound
from sixway.solvers.certified.lanes.annealing import Hints, anneal
from sixway.solvers.certified.lanes.lane_tables import LaneTables
from sixway.solvers.certified.lanes.master import Master
from sixway.solvers.certified.lanes.merging import Merged
from sixway.solvers.certified.lanes.pooling import Pools
from sixway.solvers.certified.lanes.pricing import Pricing
from sixway.solvers.certified.schedule import Schedule
from sixway.solvers.certified.stop import Stop
from sixway.solvers.filling import Filling, mean_times
from sixway.solvers.problem import ProblemData

CANDIDATES = 256
"""How many lanes annealing tries for a part, beyond twice as many as it needs."""


class Effort(NamedTuple):
    """How far column generation goes."""

    tolerance: float  # as a share of the score's range
    rounds: int
    variants: int  # with more kinds than this beyond one a lot, they are pooled
    parts: int  # with more than this, those that are nearly alike are merged


class LaneRelaxation:
    """The relaxation for one weighting, which is solved as it is created.

    `plan` is its solution made feasible, or `start` if that is better. `unit` converts the scaled
    costs of the search back to the score's units.
    """

    def __init__(
        self,
        problem: ProblemData,
        weights: Floats,
        start: Cells,
        effort: Effort,
        stop: Stop = Stop(),
    ) -> None:
        self._stop = stop
        self._problem, self._weights, scales = problem, weights, problem.scales
        usable, goods = problem.rules.usable, len(problem.goods)
        coefficients = scales.coefficients((weights / (weights.max() or 1.0)).round(12))
        # HiGHS's tolerances are absolute, so a unit's cost is scaled to about 1.
        reserve = goods * problem.slot_worth[usable.cell].mean()
        span = (coefficients * (scales.scale + np.array([reserve, 0, 0, 0]))).sum() or 1.0
        self.unit = span / goods * (weights.max() or 1.0)
        self._lane_tables = LaneTables.of(problem, coefficients * goods / span)
        places, lane_tables = usable.places(start), self._lane_tables
        self.is_pooled = lane_tables.variants > effort.variants
        pools = Pools.around(lane_tables, places) if self.is_pooled else Pools.apart(lane_tables)
        merged = Merged.of(lane_tables, pools, effort.parts)
        master = Master(merged, scales.minimum[2], places, lane_tables.parts(places))
        master.tighten(effort.tolerance * goods, effort.rounds, stop)
        self._prices = master.prices._replace(kind=master.prices.kind[: len(lane_tables.units.a)])
        self._loads, self._merged_into = master.loads_in_use(), merged.into
        self.plan = min(start, self._rounded(start), key=self.score)

    def score(self, plan: Cells) -> float:
        """A plan's score under this weighting."""
        return float(self._problem.score(plan, self._weights))

    def certificate(self) -> Certificate:
        """The multipliers in the score's own units, and the bound that they prove."""
        problem, prices = self._problem, self._prices
        _, levels, c3, c4 = self._lane_tables.balances
        u, v = prices.rate[:levels] / (c3 or np.inf), prices.rate[levels:] / (c4 or np.inf)
        usable, by_cell = problem.rules.usable, np.zeros(len(problem.tables.time))
        by_cell[usable.cell[usable.start[:-1]]] = prices.lane * self.unit
        by_good = prices.kind[self._lane_tables.units.kind] * self.unit
        bound = proven_lane_bound(problem, self._weights, u, v, by_cell, by_good)
        return Certificate(u, v, by_cell, bound, by_good)

    def annealed(self, plan: Cells, schedule: Schedule, rng: np.random.Generator) -> Cells:
        """The best plan on the way from `plan`. The schedule's temperatures are in `unit`s."""
        hints = self._hints
        if self._stop:  # the hints may then be incomplete
            return plan
        usable, tables = self._problem.rules.usable, self._lane_tables
        start = usable.places(plan)
        return usable.cell[anneal(tables, hints, start, schedule, rng, self._stop)]

    @property
    def size(self) -> int:
        """How many things there are to move: loads, and units that differ within a lot."""
        return max(len(self._loads), len(self._merged_into)) + self._lane_tables.variants // 2

    def _rounded(self, fallback: Cells) -> Cells:
        """The master's loads as far as they go together, and the best free lanes for the rest."""
        lanes, filling = self._lane_tables.lanes, Filling(self._problem)
        part, end = self._loads.T
        lane = lanes.lane[end]
        loads = list(zip(part, lane, end - lanes.start[lane] + 1, strict=True))
        members = defaultdict(list)
        for real, merged in enumerate(self._merged_into.tolist()):
            members[merged].append(real)
        # A load that leaves room fits only after the full ones, so all are offered twice.
        for merged, *load in loads + loads:
            taker = next((real for real in members[merged] if filling.put(real, *load)), None)
            if taker is not None and filling.is_done(taker):
                members[merged].remove(taker)
        parts = range(len(self._lane_tables.units.size))
        for waiting in (part for part in parts if not (filling.is_done(part) or self._stop)):
            for candidate in self._hints.candidates[waiting, : self._hints.counts[waiting]]:
                if filling.put(waiting, candidate) and filling.is_done(waiting):
                    break
        plan = filling.finish(parts, mean_times(self._problem))
        return fallback if plan is None else plan

    @cached_property
    def _hints(self) -> Hints:
        (lanes, units, balances), prices = self._lane_tables, self._prices
        into, copies = self._merged_into, np.bincount(self._merged_into)
        loads: Ints = -(-np.bincount(self._loads[:, 0], minlength=len(copies)) // copies)[into]
        most = CANDIDATES + 2 * loads.max()
        candidates = Pricing(self._lane_tables).candidates(prices, most, self._stop)
        return Hints(
            balance=prices.by_place(lanes),
            candidates=candidates,
            counts=(candidates >= 0).sum(axis=1),
            reach=2 * loads + len(balances.stock),
            siblings=np.argsort(units.kind, kind="stable"),
            first_sibling=np.append(0, np.bincount(units.kind).cumsum()),
        )
