"""Random search: the least that a budget of evaluations should buy."""

import moocore
import numpy as np

from sixway.model.plans import random_plans
from sixway.model.weights import Weights
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.run import HISTORY_COLUMNS, Run, lowest
from sixway.solvers.front import front_of
from sixway.solvers.problem import ProblemData


def run(problem: ProblemData, seed: int, budget: Budget, weights: Weights) -> Run:
    """Draw a population of plans in each generation, and keep all that no other has beaten."""
    rng = np.random.default_rng(seed)
    coefficients = problem.scales.coefficients(weights)
    plans, values = np.empty((0, len(problem.goods)), np.int32), np.empty((0, 4))
    history = np.empty((budget.generations + 1, len(HISTORY_COLUMNS)))
    for generation in range(len(history)):
        drawn = random_plans(problem.tables, budget.population, rng)
        plans = np.concatenate([plans, drawn])
        values = np.concatenate([values, problem.evaluate(drawn)])
        kept = moocore.is_nondominated(values, keep_weakly=False)
        plans, values = plans[kept], values[kept]
        history[generation] = lowest(values, coefficients)
    return Run(front_of(problem, plans, weights), history)
