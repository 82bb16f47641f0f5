"""A Pareto front under the rules of lanes: a good plan, quickly, for each of many weightings."""

from collections.abc import Callable
from functools import partial

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.model.weights import FAINT
from sixway.solvers.certified.lanes.packing import first_plan
from sixway.solvers.certified.lanes.relaxation import Effort, LaneRelaxation
from sixway.solvers.certified.schedule import Schedule
from sixway.solvers.certified.stop import Stop
from sixway.solvers.filling import by_rank, mean_times
from sixway.solvers.problem import ProblemData

EFFORT = Effort(tolerance=1e-3, rounds=6, variants=0, parts=50)
MOVES_A_LOAD = 300


def sweep(
    problem: ProblemData, also: list[Floats], stop: Stop
) -> list[Callable[[np.random.Generator], list[Cells]]]:
    """The tasks that make the front, one for each weighting.

    The weightings are a grid, which is coarser for many goods, then each objective nearly alone,
    and then those in `also`.
    """
    goods = len(problem.goods)
    # Up to three goods have so few plans that one point of the grid is enough.
    count = int(np.clip(np.cbrt(20_000 / goods), 2, 4)) if goods > 3 else 1
    weightings = [
        np.array([share, 1 - share, f3, 0.5])
        for share in 1 / (1 + np.geomspace(count**1.5, count**-1.5, count))
        for f3 in np.geomspace(0.4 / count, count / 2, count)
    ]
    weightings += [np.where(np.arange(4) == k, 1, FAINT) for k in range(4)]
    start = first_plan(problem, stop)
    return [partial(_quick_plan, problem, weights, start, stop) for weights in weightings + also]


def ready_made(problem: ProblemData) -> list[Cells]:
    """A greedy plan, in case the search has missed it: the first goods get the nearest lanes."""
    first = -np.arange(len(problem.goods)) if problem.rack.lanes else problem.goods.turnover
    plan = by_rank(problem, first.astype(float), mean_times(problem))
    return [] if plan is None else [plan]


def _quick_plan(
    problem: ProblemData, weights: Floats, start: Cells, stop: Stop, rng: np.random.Generator
) -> list[Cells]:
    relaxation = LaneRelaxation(problem, weights, start, EFFORT, stop)
    schedule = Schedule(MOVES_A_LOAD * relaxation.size, hot=0.02, cold=0.001, stiffness=0.03)
    return [relaxation.annealed(relaxation.plan, schedule, rng)]
