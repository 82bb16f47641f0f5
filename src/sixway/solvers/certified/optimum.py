"""The best plan for one weighting, and the proof of how good it is."""

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.solvers.certified.annealing import anneal
from sixway.solvers.certified.certificate import Certificate, gap, proven_bound
from sixway.solvers.certified.dense import NO_COSTS, OwnCosts
from sixway.solvers.certified.relaxation import SlotRelaxation
from sixway.solvers.certified.schedule import Schedule
from sixway.solvers.certified.stop import Stop
from sixway.solvers.problem import ProblemData

BUNDLE_STEPS = 300
MOVES_A_GOOD = 500
EXACT_UP_TO = 2500
"""With more goods, slots of nearly equal time are joined into about COARSE_GROUPS groups in use."""
COARSE_GROUPS = 500


def optimise(
    problem: ProblemData,
    weights: Floats,
    target: float,
    rng: np.random.Generator,
    stop: Stop,
    own: OwnCosts = NO_COSTS,
) -> tuple[Cells, Certificate]:
    """Raise the bound, then anneal in ever longer rounds until the gap is at most `target`.

    The rounds are counted, and a target below 0.1% is allowed more of them.
    """
    goods = len(problem.goods)
    resolution = goods if goods <= EXACT_UP_TO else COARSE_GROUPS
    # The search sees weights of at most 1, and none so small that its square would vanish.
    largest = max(weights.max(), own.weight) or 1.0
    relaxation = SlotRelaxation(
        problem.tables, problem.scales, (weights / largest).round(12), resolution, own.over(largest)
    )
    relaxation.tighten(BUNDLE_STEPS, min(max(target / 50, 1e-9), 1e-4), stop)
    u, v = relaxation.multipliers
    prices = relaxation.dual_prices().clip(min=0) * largest
    certificate = Certificate(u, v, prices, proven_bound(problem, weights, u, v, prices, own.costs))

    def score(plan: Cells) -> float:
        return float(problem.scales.score(problem.evaluate(plan), weights)) + own.of(plan)

    relaxed = best = relaxation.assignment.plan()
    if stop:
        return best, certificate
    landscape = relaxation.landscape(relaxed)
    moves = MOVES_A_GOOD * max(goods, min(len(problem.tables.slots) // 16, 100))
    for number in range(4 if target >= 0.001 else 7):
        # The first round is run even for a loose target: it is short and gains the most.
        wanted = target if number else 1e-9
        if gap(score(best), certificate.lower_bound, largest) <= wanted or stop:
            break
        slack = (score(best) - certificate.lower_bound) / largest
        for schedule in _schedules(moves << number, relaxation, slack):
            annealed, _ = anneal(landscape, relaxed, schedule, rng, stop)
            reassigned = relaxation.assignment.confined_to(annealed, stop).plan()
            best = min(best, annealed, reassigned, key=score)
    return best, certificate


def _schedules(moves: int, relaxation: SlotRelaxation, slack: float) -> list[Schedule]:
    """Two cool schedules that stay near the relaxed plan, and two that search more widely.

    `slack` is the score less the bound. No more can be gained, so it sets the heat of the last two.
    The more f4 counts, the lower the stiffness must be at the start.
    """
    own_costs = relaxation.own_costs
    weight_of_f4 = relaxation.coefficients[3] * relaxation.scales.scale[3]
    cool = min(own_costs / len(relaxation.tables.weight), 100 * slack) or slack
    soft = own_costs / (2 * weight_of_f4) if 0 < own_costs < 2 * weight_of_f4 else 1.0
    return [
        Schedule(moves, hot=0.001 * cool, cold=0.0001 * cool, stiffness=0.02 * soft),
        Schedule(moves, hot=0.003 * cool, cold=0.0003 * cool, stiffness=0.1 * soft),
        Schedule(moves, hot=0.02 * slack, cold=0.001 * slack, stiffness=0.05 * soft),
        Schedule(moves, hot=0.5 * slack, cold=0.0005 * slack, stiffness=1.0),
    ]
