"""The Lagrangian relaxation of one weighting, and the plans and the proof that it leads to."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from sixway.arrays import Cells, Floats, Ints
from sixway.solvers.certified.certificate import Certificate, proven_lane_bound
from sixway.solvers.certified.lanes.annealing import Hints, anneal
from sixway.solvers.certified.lanes.lane_tables import LaneTables
from sixway.solvers.certified.lanes.master import Master
from sixway.solvers.certified.lanes.pooling import Pools
from sixway.solvers.certified.schedule import Schedule
from sixway.solvers.filling import Filling, mean_times
from sixway.solvers.problem import ProblemData

CANDIDATES = 256
"""How many lanes annealing tries for a part, beyond twice as many as it needs."""


class Effort(NamedTuple):
    """How far column generation goes."""

    tolerance: float  # as a share of the score's range
    rounds: int
    variants: int  # with more kinds than this beyond one a lot, they are pooled


class LaneRelaxation:
    """Solved on creation. `plan` is its solution made feasible, or `start` if that is better."""

    def __init__(self, problem: ProblemData, weights: Floats, start: Cells, effort: Effort) -> None:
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
        self._master = Master(lane_tables, scales.minimum[2], places, pools)
        self._master.tighten(effort.tolerance * goods, effort.rounds)
        self._loads = self._master.loads_in_use()
        self.plan = min(start, self._rounded(start), key=self.score)

    def score(self, plan: Cells) -> float:
        """A plan's score under this weighting."""
        return float(self._problem.score(plan, self._weights))

    def certificate(self) -> Certificate:
        """The multipliers in the score's own units, and the bound that they prove."""
        problem, prices, (_, levels, c3, c4) = (
            self._problem,
            self._master.prices,
            self._lane_tables[2],
        )
        u, v = prices.rate[:levels] / (c3 or np.inf), prices.rate[levels:] / (c4 or np.inf)
        usable, by_cell = problem.rules.usable, np.zeros(len(problem.tables.time))
        by_cell[usable.cell[usable.start[:-1]]] = prices.lane * self.unit
        by_good = prices.kind[self._lane_tables.units.kind] * self.unit
        bound = proven_lane_bound(problem, self._weights, u, v, by_cell, by_good)
        return Certificate(u, v, by_cell, bound, by_good)

    def annealed(self, plan: Cells, schedule: Schedule, rng: np.random.Generator) -> Cells:
        """The best plan on the way from `plan`. Temperatures are in a unit's cost."""
        usable = self._problem.rules.usable
        return usable.cell[
            anneal(self._lane_tables, self._hints, usable.places(plan), schedule, rng)
        ]

    @property
    def size(self) -> int:
        """How many things there are to move: loads, and units that differ within a lot."""
        return len(self._loads) + self._lane_tables.variants // 2

    def _rounded(self, fallback: Cells) -> Cells:
        """The master's loads as far as they go together, and the best free lanes for the rest."""
        lanes, filling = self._lane_tables.lanes, Filling(self._problem)
        part, end = self._loads.T
        lane = lanes.lane[end]
        loads = list(zip(part, lane, end - lanes.start[lane] + 1, strict=True))
        for load in loads + loads:  # a load that leaves room fits only after the full ones
            filling.put(*load)
        parts = range(len(self._lane_tables.units.size))
        for waiting in (part for part in parts if not filling.is_done(part)):
            for candidate in self._hints.candidates[waiting, : self._hints.counts[waiting]]:
                if filling.put(waiting, candidate) and filling.is_done(waiting):
                    break
        plan = filling.finish(parts, mean_times(self._problem))
        return fallback if plan is None else plan

    @cached_property
    def _hints(self) -> Hints:
        (lanes, units, balances), prices = self._lane_tables, self._master.prices
        loads: Ints = np.bincount(self._loads[:, 0], minlength=len(units.size))
        candidates = self._master.pricing.candidates(prices, CANDIDATES + 2 * loads.max())
        return Hints(
            balance=prices.by_place(lanes),
            candidates=candidates,
            counts=(candidates >= 0).sum(axis=1),
            reach=2 * loads + len(balances.stock),
            siblings=np.argsort(units.kind, kind="stable"),
            first_sibling=np.append(0, np.bincount(units.kind).cumsum()),
        )
