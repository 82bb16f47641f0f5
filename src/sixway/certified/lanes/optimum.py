"""The best plan for one weighting under the rules of lanes, and the proof of how good it is."""

import numpy as np

from sixway.arrays import Cells, Floats
from sixway.certified.certificate import Certificate
from sixway.certified.lanes.packing import first_plan
from sixway.certified.lanes.relaxation import Relaxation
from sixway.certified.schedule import Schedule
from sixway.model.problem import Problem

PRICING_ROUNDS = 200
MOVES_A_LOAD = 600


def optimise(
    problem: Problem, weights: Floats, target: float, rng: np.random.Generator
) -> tuple[Cells, Certificate]:
    """Raise the bound, then anneal in ever longer rounds until the gap is at most `target`.

    With stock, the gap is taken on the batch's own share of the score, which is stricter.
    """
    tolerance = min(max(target / 50, 1e-9), 1e-3)
    relaxation = Relaxation(problem, weights, first_plan(problem), tolerance, PRICING_ROUNDS)
    certificate, best = relaxation.certificate(), relaxation.plan
    # Few loads are the hardest to balance, so they get up to thrice their share.
    moves = MOVES_A_LOAD * int(np.clip(100, relaxation.size, 3 * relaxation.size))
    for number in range(4 if target >= 0.001 else 7):
        score = relaxation.score(best)
        slack, at_stake = score - certificate.lower_bound, min(score, weights.sum())
        if slack <= max(target, 1e-9) * at_stake:
            break
        for schedule in _schedules(moves << number, slack / relaxation.unit):
            best = min(best, relaxation.annealed(best, schedule, rng), key=relaxation.score)
    return best, certificate


def _schedules(moves: int, slack: float) -> list[Schedule]:
    """Two cool schedules that follow the relaxation, and one that roams as far as can pay."""
    return [
        Schedule(moves, hot=0.005, cold=0.0003, stiffness=0.005),
        Schedule(moves, hot=0.03, cold=0.001, stiffness=0.01),
        Schedule(moves, hot=0.5 * slack, cold=0.005 * slack, stiffness=0.5),
    ]
