"""What a warehouse does without a solver: the plans that a result is compared with."""

from itertools import groupby

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError
from sixway.inventory.arrival import Policy
from sixway.inventory.inventory import Inventory
from sixway.inventory.policies import nearest_lane, random_lane
from sixway.model.goods import Tag
from sixway.model.plans import fastest_nearest
from sixway.solvers.problem import ProblemData


def usual_plan(problem: ProblemData) -> Cells | None:
    """The plan of the policy `nearest`; None if that leaves units without a slot.

    With lanes the units come in the order of the goods. Without, the fastest movers come first.
    """
    if not problem.restrictions:
        return fastest_nearest(problem.tables)
    arrival = -np.arange(len(problem.goods), dtype=float)
    priority = arrival if problem.rack.lanes else problem.goods.turnover
    return next(iter(_by_policy(problem, nearest_lane, priority, 1)), None)


def random_lane_plans(problem: ProblemData, draws: int) -> list[Cells]:
    """Plans of the policy `random`, less the draws that do not fit."""
    return _by_policy(problem, random_lane, np.zeros(len(problem.goods)), draws)


def random_criteria(problem: ProblemData, draws: int = 30) -> Floats | None:
    """The mean `criteria` of random plans under the rules; None if none of them fits."""
    if not problem.restrictions:
        return problem.scales.random
    plans = random_lane_plans(problem, draws)
    return problem.criteria(plans).mean(axis=0) if plans else None


def _by_policy(problem: ProblemData, policy: Policy, priority: Floats, draws: int) -> list[Cells]:
    """Up to `draws` plans of a policy, which receives the goods by falling `priority`.

    A draw that does not fit is tried again with the heaviest goods first, and then left out.
    """
    goods, inventory = problem.goods, Inventory(problem.rack, problem.stock, policy, seed=0)
    tags = (Tag(height=height) for height in goods.height.tolist())
    units = list(zip(goods.names, goods.weight.tolist(), tags, strict=True))

    def received(first: Floats) -> list[Cells]:
        plan = np.zeros(len(goods), np.int32)
        try:
            with inventory.trial() as trial:
                order = np.argsort(-first, kind="stable").tolist()
                for (name, weight, tag), alike in groupby(order, units.__getitem__):
                    count = len(own := list(alike))
                    moves = inventory.receive(
                        *name, weight, tag, quantity=count, delivery=count, time=0
                    )
                    plan[own] = [move.slot for move in moves]
                trial.undo()
        except InputError:
            return []
        return [plan]

    need = problem.rules.usable.need
    return [plan for _ in range(draws) for plan in received(priority) or received(need)]
