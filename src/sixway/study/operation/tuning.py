"""The search that chose the policies' parameters. It sees the first days of the orders only.

`abc` and `certified` get the same method, the same number of runs and the same measure.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sixway.arrays import Cells
from sixway.errors import InputError
from sixway.inventory.arrival import Arrival, Policy
from sixway.inventory.forecast import Forecast
from sixway.inventory.policies import ClassBased, Zoning
from sixway.model.goods import Goods, Stock
from sixway.model.layout import Layout
from sixway.model.reserve import slot_worth
from sixway.simulation.booking import book
from sixway.simulation.workload import DAY, Workload
from sixway.study.tuning.search import Candidates, Choice, climb
from sixway.warehouse.planner import Planner, Planning

# The search starts from each parameter's first value, which is the best found so far.
ABC: Candidates = {
    "slack": (1.45, 1.0, 1.2, 1.3, 1.6),
    "half_life": (0.15, 0.02, 0.05, 0.1, 0.3, 0.6),
    "a": (0.1, 0.03, 0.06, 0.15, 0.2),
    "b": (0.4, 0.2, 0.3, 0.5, 0.6),
    "prior": (10, 1, 3, 30, 100),
}
CERTIFIED: Candidates = {
    "turnover": (0.15, 0.0, 0.3),
    "batch": (48, 24, 96),
    "half_life": (0.5, 0.25, 1.0),
    "ahead": (-0.45, -0.3, -0.6),
    "demand": (0.4, 0.25, 0.55),
    "size": (0.45, 0.3, 0.6),
    "presence": (-0.35, -0.1, -0.6),
    "memory": (0.1, 0.02, 0.4),
    "prior": (10, 3, 30),
}


class TravelAlone(Planner):
    """The solver's choice in closed form, which is quicker: for travel alone and equal lanes."""

    def solve(self, goods: Goods, stock: Stock, arrival: Arrival) -> Cells:
        lanes, time = arrival.lanes, Layout.of(arrival.lanes.rack).travel_times()
        slots = np.flatnonzero(lanes.of_slot >= 0).astype(np.int32)
        cost = goods.turnover[0] * time + slot_worth(time, slots, stock.turnover)
        by_lane = np.bincount(lanes.of_slot[slots], cost[slots])
        by_lane[lanes.of_slot[stock.slots]] = np.inf
        best = np.argsort(by_lane.round(9), kind="stable")[: len(goods)]
        return np.array(
            [s for lane in best for s in lanes.slots[lane][::-1]][: len(goods)], np.int32
        )


def class_based(point: Choice) -> Policy:
    """`abc` at a point of its grid."""
    others = dict(point)
    return ClassBased(Zoning((others.pop("a"), others.pop("b")), **others))


def certified(point: Choice) -> Policy:
    """`certified` at a point of its grid."""
    others = dict(point)
    batch, memory = int(others.pop("batch")), others.pop("memory")
    return TravelAlone(Planning(forecast=Forecast(**others), batch=batch, memory=memory))


TUNED = {"abc": (class_based, ABC), "certified": (certified, CERTIFIED)}


def tune(name: str, workload: Workload, days: float) -> Iterator[tuple[Choice, float]]:
    """Each point that is tried, with its mean travel time in the second half of `days`."""
    if name not in TUNED:
        raise InputError(f"only {' and '.join(TUNED)} have parameters to tune, not {name!r}")
    make, grid = TUNED[name]
    end, time = workload.first + days * DAY, Layout.of(workload.rack).travel_times()
    early = replace(workload, orders=[order for order in workload.orders if order.time < end])

    def travel(point: Choice) -> float:
        moves = book(early, make(point), seed=1).moves
        return float(time[[m.slot for m in moves if m.ordered >= end - days * DAY / 2]].mean())

    return ((point, -quality) for point, quality in climb(grid, lambda point: -travel(point)))
