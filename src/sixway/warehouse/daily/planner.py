"""The policy `certified`: the solver of `sixway solve`, with turnovers forecast from the past."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.inventory.arrival import Arrival
from sixway.inventory.forecast import Forecast
from sixway.inventory.history import History
from sixway.inventory.lanes import Lanes
from sixway.inventory.moves import IN, Move
from sixway.model.goods import Goods, Stock, Tag
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.solvers.certified.solver import best_plan
from sixway.solvers.problem import ProblemData

GAP = 0.05
"""The gap at which a plan is taken. It is wide because a replay plans thousands of times."""
BATCH = 48
"""The units to plan at once, so that the rest may use lanes that empty meanwhile.

It is doubled if f3 or f4 has a weight, since balancing needs more lanes to spread over, and each
plan takes longer. If a whole batch has come at one moment, no lane can have emptied meanwhile, so
the rest of that delivery is planned at once.
"""
MEMORY = 0.1
"""The half-life, in stock turns, of the turnovers that the reserve is priced from."""


@dataclass
class _Plan:
    """The lanes still to be opened, in order, and the units still to come."""

    lanes: list[int]
    units: int


class Planner:
    """Plans a delivery a batch at a time, and opens the plan's lanes as units need them."""

    def __init__(self, weights: Weights = EQUAL_WEIGHTS, reserve: bool = True) -> None:
        self.weights, self.reserve, self.forecast = weights, reserve, Forecast()
        self.batch = BATCH * (2 if any(weights[2:]) else 1)
        self.history = History(self.forecast.half_life)
        self._plans: dict[tuple[str, str], _Plan] = {}
        self._seen = 0
        self._lanes: Lanes | None = None
        self._last_call: tuple[str, str, float] | None = None
        self._typical, self._typical_at = np.zeros(0), 0

    def __call__(self, arrival: Arrival) -> int:
        self.history.catch_up(arrival)
        self._catch_up(arrival.past)
        if arrival.lanes is not self._lanes:  # cells were blocked, so the lanes have other numbers
            self._plans, self._lanes = {}, arrival.lanes
        plan = self._plans.pop((arrival.id, arrival.lot), None)
        if not (plan and plan.lanes and plan.lanes[0] in arrival.choices):
            plan = self._plan(arrival)
        self._plans[arrival.id, arrival.lot] = plan
        return plan.lanes.pop(0)

    def solve(self, goods: Goods, stock: Stock, arrival: Arrival) -> Cells:
        """The certified solver's plan."""
        problem = ProblemData(goods, arrival.lanes.rack, stock, reserve=self.reserve)
        return best_plan(problem, self.weights, int(arrival.rng.integers(2**32)), GAP)[0]

    def _catch_up(self, past: Sequence[Move]) -> None:
        """A plan ends with its units, even if they found room in lanes that were open already."""
        for move in past[self._seen :]:
            if move.direction == IN and (plan := self._plans.get((move.id, move.lot))):
                plan.units -= 1
                if not plan.units:
                    del self._plans[move.id, move.lot]
        self._seen = len(past)

    def _plan(self, arrival: Arrival) -> _Plan:
        """Solve for the delivery's next units. Lanes planned for others count as taken."""
        lanes, store = arrival.lanes, arrival.store
        promised = [
            lane for own in self._plans.values() for lane in own.lanes if not store.held[lane]
        ]
        if not len(choices := np.setdiff1d(arrival.choices, promised, assume_unique=True)):
            self._plans.clear()
            promised, choices = [], arrival.choices

        units = self._units(arrival, lanes.size[choices])
        turnover = self.forecast.arriving(self.history, arrival.id, arrival.size, later=units / 2)
        heaviest, tallest = lanes.needs(arrival.weight, arrival.height)
        weight, turnovers = np.outer((heaviest, turnover), np.ones(units))
        tags = (Tag(height=tallest),) * units
        goods = Goods((arrival.id,) * units, weight, turnovers, tags=tags)
        plan = self.solve(goods, self._stock(arrival, promised), arrival)
        planned = Counter(lanes.of_slot[plan].tolist())
        full_first = sorted(planned, key=lambda lane: (planned[lane] < lanes.size[lane], lane))
        return _Plan(full_first, units)

    def _units(self, arrival: Arrival, sizes: Ints) -> int:
        """How many to plan, given the empty lanes' sizes: whole lanes, unless the lot ends.

        Without lots, later deliveries fill the lane, so it must not be judged as wasted on a few.
        """
        depth = int(sizes.max())
        coming = arrival.remaining if arrival.lot else ceil(arrival.remaining / depth) * depth
        call = (arrival.id, arrival.lot, arrival.time)
        batch = coming if call == self._last_call else max(1, self.batch // depth) * depth
        units, self._last_call = min(batch, coming, int(sizes.sum())), call
        while not arrival.store.bears(units * arrival.weight):
            units -= 1
        return units

    def _stock(self, arrival: Arrival, promised: list[int]) -> Stock:
        """The stock without ids, so that the solver opens empty lanes only, and none promised.

        The reserve depends on the stock's turnovers, but not on which slot has which.
        """
        kept = [slot for lane in promised for slot in arrival.lanes.slots[lane]]
        slots = np.append(arrival.store.occupied(), kept).astype(np.int32)
        turnover = self.forecast.in_stock(self.history).turnovers()
        turnover = self._smoothed(np.append(turnover, np.zeros(len(kept))))
        return Stock(slots, arrival.store.weights(slots), turnover)

    def _smoothed(self, turnover: Floats) -> Floats:
        """The stock's turnovers from the highest down, each averaged with earlier ones of its rank.

        The reserve takes the stock as a sample of what is to come, and the recent mean is a better
        sample than today's stock alone.
        """
        count = len(turnover)
        turns = (self._seen - self._typical_at) / (2 * max(count, 1))  # two moves for each unit
        kept = 0.5 ** (turns / MEMORY) if self._typical_at else 0
        typical = np.zeros(max(len(self._typical), count))
        typical[: len(self._typical)] = kept * self._typical
        typical[:count] += (1 - kept) * np.sort(turnover)[::-1]
        self._typical, self._typical_at = typical, self._seen
        return typical[:count]
