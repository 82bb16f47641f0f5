"""How long a fleet takes to put a given plan away, and to serve orders from it."""

from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Ints
from sixway.fleet.dispatch import Dispatch
from sixway.fleet.timing import time_moves
from sixway.inventory.moves import IN, OUT, Move
from sixway.solvers.problem import ProblemData


class PlanTimes(NamedTuple):
    """The seconds until the last job is done."""

    put_away: float
    serve: float


def time_plan(
    problem: ProblemData,
    plan: Cells,
    shuttles: int,
    seed: int,
    dispatch: Dispatch = "oldest",
    traffic: bool = False,
) -> PlanTimes:
    """Time two runs in which all jobs wait from the start. A seed gives every plan the same jobs.

    The goods arrive in random order, but each lane is filled from the back. Then come as many
    orders as there are goods, drawn by turnover. As in the paper's model, each finds its good in
    place and no other good in the way.
    """
    rng, layout, count = np.random.default_rng(seed), problem.layout, len(plan)
    arrivals = plan[rng.permutation(count)]
    lane = layout.lane[arrivals]
    arrivals[np.argsort(lane, kind="stable")] = arrivals[
        np.lexsort((-layout.depth[arrivals], lane))
    ]

    def seconds(direction: str, slots: Cells) -> float:
        moves = [Move("", "", direction, slot, 0.0, 0.0) for slot in slots.tolist()]
        timing = time_moves(moves, problem.rack, shuttles, dispatch=dispatch, traffic=traffic)
        return float(timing.done.max())

    return PlanTimes(seconds(IN, arrivals), seconds(OUT, plan[_orders(problem, rng)]))


def _orders(problem: ProblemData, rng: np.random.Generator) -> Ints:
    """Systematic sampling: each good is ordered as often as its turnover says, give or take one."""
    turnover, count = problem.goods.turnover, len(problem.goods)
    share = np.cumsum(turnover if turnover.any() else np.ones(count))
    points = (np.arange(count) + rng.random()) / count * share[-1]
    return rng.permutation(np.searchsorted(share, points, side="right").clip(max=count - 1))
