"""The policy `certified`: the solver of `sixway solve`, with turnovers forecast from the past."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import ceil

import numpy as np

from sixway.arrays import Cells, Floats, Ints
from sixway.inventory.arrival import Arrival
from sixway.inventory.forecast import Forecast
from sixway.inventory.history import History
from sixway.inventory.moves import IN, Move
from sixway.model.goods import Goods, Stock
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.solvers.certified.solver import best_plan
from sixway.solvers.problem import Problem

GAP = 0.05
"""Looser than `solve`'s, since a replay plans thousands of times."""


@dataclass(frozen=True)
class Planning:
    """How a delivery is put to the solver. `study/operation/tuning.py` has the search for these."""

    weights: Weights = EQUAL_WEIGHTS
    reserve: bool = True
    forecast: Forecast = field(default_factory=Forecast)
    batch: int = 48
    """The units to plan at once, so that the rest may use lanes that empty meanwhile.

    With weight on balance it is doubled: that needs more lanes to spread over, and longer to solve.
    """
    memory: float = 0.1
    """The half-life, in stock turns, of the turnovers that the reserve is priced from."""


@dataclass
class _Plan:
    """The lanes still to be opened, in order, and the units still to come."""

    lanes: list[int]
    units: int


class Planner:
    """Plans a delivery a batch at a time, and opens the plan's lanes as units need them."""

    def __init__(self, planning: Planning = Planning()) -> None:
        self.planning, self.history = planning, History(planning.forecast.half_life)
        self._plans: dict[tuple[str, str], _Plan] = {}
        self._seen = 0
        self._turnover = np.zeros(0)
        """By lane, the forecast with which it was last planned."""
        self._typical, self._typical_at = np.zeros(0), 0.0

    def __call__(self, arrival: Arrival) -> int:
        self._catch_up(arrival.past)
        plan = self._plans.pop((arrival.id, arrival.lot), None)
        if not (plan and plan.lanes and not arrival.store.held[plan.lanes[0]]):
            plan = self._plan(arrival)
        self._plans[arrival.id, arrival.lot] = plan
        return plan.lanes.pop(0)

    def solve(self, goods: Goods, stock: Stock, arrival: Arrival) -> Cells:
        """The certified solver's plan."""
        problem = Problem(goods, arrival.lanes.rack, stock, reserve=self.planning.reserve)
        return best_plan(problem, self.planning.weights, int(arrival.rng.integers(2**32)), GAP)[0]

    def _catch_up(self, past: Sequence[Move]) -> None:
        """A plan ends with its units, even if they found room in lanes that were open already."""
        self.history.catch_up(past)
        for move in past[self._seen :]:
            if move.direction == IN and (plan := self._plans.get((move.id, move.lot))):
                plan.units -= 1
                if not plan.units:
                    del self._plans[move.id, move.lot]
        self._seen = len(past)

    def _plan(self, arrival: Arrival) -> _Plan:
        """Solve for the delivery's next units. Lanes planned for others count as taken."""
        lanes, store, planning = arrival.lanes, arrival.store, self.planning
        if not len(self._turnover):
            self._turnover = self._opening_turnover(arrival)
        promised = [
            lane for own in self._plans.values() for lane in own.lanes if not store.held[lane]
        ]
        if not len(choices := np.setdiff1d(arrival.choices, promised, assume_unique=True)):
            self._plans.clear()
            promised, choices = [], arrival.choices

        units = self._units(arrival, lanes.size[choices])
        ahead = self.history.of(arrival.id).stock + units / 2
        turnover = planning.forecast.of(self.history, arrival.id, ahead, arrival.size)

        goods = Goods((arrival.id,) * units, *np.outer((arrival.weight, turnover), np.ones(units)))
        plan = self.solve(goods, self._stock(arrival, promised), arrival)
        planned = Counter(lanes.of_slot[plan].tolist())
        self._turnover[list(planned)] = turnover
        full_first = sorted(planned, key=lambda lane: (planned[lane] < lanes.size[lane], lane))
        return _Plan(full_first, units)

    def _units(self, arrival: Arrival, sizes: Ints) -> int:
        """How many to plan, given the empty lanes' sizes: whole lanes, unless the lot ends.

        Without lots, later deliveries fill the lane, so it must not be judged as wasted on a few.
        """
        depth, planning = int(sizes.max()), self.planning
        batch = planning.batch * (2 if any(planning.weights[2:]) else 1)
        coming = arrival.remaining if arrival.lot else ceil(arrival.remaining / depth) * depth
        units = min(max(1, batch // depth) * depth, coming, int(sizes.sum()))
        while not arrival.store.bears(units * arrival.weight):
            units -= 1
        return units

    def _stock(self, arrival: Arrival, promised: list[int]) -> Stock:
        """The stock without ids, so that the solver opens empty lanes only."""
        kept = [slot for lane in promised for slot in arrival.lanes.slots[lane]]
        slots = np.union1d(arrival.store.occupied(), kept).astype(np.int32)
        weight = arrival.store.weights(slots)
        return Stock(slots, weight, self._smoothed(self._turnover[arrival.lanes.of_slot[slots]]))

    def _smoothed(self, turnover: Floats) -> Floats:
        """For each unit, the recent mean of the turnovers that had its rank in the stock.

        The reserve takes the stock as a sample of what is to come. Its recent mean is a better one.
        """
        order, turn = np.argsort(-turnover, kind="stable"), self.history.turn
        kept = 0.5 ** ((turn - self._typical_at) / self.planning.memory) if self._typical_at else 0
        typical = np.zeros(max(len(self._typical), len(order)))
        typical[: len(self._typical)] = kept * self._typical
        typical[: len(order)] += (1 - kept) * turnover[order]
        self._typical, self._typical_at = typical, turn
        smoothed = np.empty(len(order))
        smoothed[order] = typical[: len(order)]
        return smoothed

    def _opening_turnover(self, arrival: Arrival) -> Floats:
        """The stock that is there at first counts as delivered lane by lane."""
        turnover = np.zeros(len(arrival.lanes))
        store = arrival.store
        for lane in np.flatnonzero(store.held).tolist():
            if (lot := store.lot_at(store.front(lane))) and lot.id:
                ahead, size = self.history.of(lot.id).stock / 2, int(store.held[lane])
                turnover[lane] = self.planning.forecast.of(self.history, lot.id, ahead, size)
        return turnover
