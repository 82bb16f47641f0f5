"""The best plan for one weighting under the rules of lanes, and the proof of how good it is."""

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.solvers.certified.certificate import Certificate
from sixway.solvers.certified.lanes.packing import first_plan
from sixway.solvers.certified.lanes.relaxation import Effort, LaneRelaxation
from sixway.solvers.certified.schedule import Schedule
from sixway.solvers.certified.stop import Stop
from sixway.solvers.problem import ProblemData

PRICING_ROUNDS = 200
MOST_VARIANTS = 250
"""If there are more kinds than this beyond one a lot, they are pooled."""
MOST_PARTS = 150
"""More parts than this are merged. A target below 0.1% is allowed four times as many."""
MOVES_A_LOAD = 600
LONGEST_SCHEDULE = 2_000_000
"""The most moves in a schedule, except in the first round or for a target below 0.1%."""


def optimise(
    problem: ProblemData, weights: Floats, target: float, rng: np.random.Generator, stop: Stop
) -> tuple[Cells, Certificate]:
    """Raise the bound, then anneal in ever longer rounds until the gap is at most `target`.

    With stock, the gap is taken on the batch's own share of the score, which is stricter.
    The rounds are counted, and a stricter target is allowed more of them.
    """
    parts = MOST_PARTS * (1 if target >= 0.001 else 4)
    effort = Effort(min(max(target / 50, 1e-9), 0.01), PRICING_ROUNDS, MOST_VARIANTS, parts)
    relaxation = LaneRelaxation(problem, weights, first_plan(problem, stop), effort, stop)
    certificate, best = relaxation.certificate(), relaxation.plan
    # The offsets within a pool are fitted to a plan, so solve once more from a better plan.
    if relaxation.is_pooled and not stop.is_time_to_prove():
        schedule = Schedule(MOVES_A_LOAD * relaxation.size, 0.005, 0.0003, stiffness=0.005)
        better = relaxation.annealed(relaxation.plan, schedule, rng)
        relaxation = LaneRelaxation(problem, weights, better, effort, stop)
        proofs, best = (relaxation.certificate(), certificate), relaxation.plan
        certificate = max(proofs, key=lambda proof: proof.lower_bound)
    # A few loads are the hardest to balance, so below 100 they get up to three times the moves.
    moves = MOVES_A_LOAD * int(np.clip(100, relaxation.size, 3 * relaxation.size))
    for number in range(1 if target >= 0.01 else 4 if target >= 0.001 else 7):
        score = relaxation.score(best)
        slack, at_stake = score - certificate.lower_bound, min(score, weights.sum())
        is_too_long = number and target >= 0.001 and moves << number > LONGEST_SCHEDULE
        if slack <= max(target, 1e-9) * at_stake or is_too_long or stop:
            break
        for schedule in _schedules(moves << number, slack / relaxation.unit):
            best = min(best, relaxation.annealed(best, schedule, rng), key=relaxation.score)
    return best, certificate


def _schedules(moves: int, slack: float) -> list[Schedule]:
    """Two cool schedules that stay near the relaxation's plan, and one that searches widely.

    `slack` is the score less the bound. No more can be gained, so it sets the last one's heat.
    """
    return [
        Schedule(moves, hot=0.005, cold=0.0003, stiffness=0.005),
        Schedule(moves, hot=0.03, cold=0.001, stiffness=0.01),
        Schedule(moves, hot=0.5 * slack, cold=0.005 * slack, stiffness=0.5),
    ]
