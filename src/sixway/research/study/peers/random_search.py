"""Random search: the least that a budget of evaluations should buy."""

import moocore
import numpy as np

from sixway.model.plans import random_plans
from sixway.model.weights import Weights
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.run import Run, lowest
from sixway.solvers.front import front_of
from sixway.solvers.problem import ProblemData


def run(problem: ProblemData, seed: int, budget: Budget, weights: Weights) -> Run:
    """Draw a population of plans in each generation, and keep all that no other has beaten."""
    rng = np.random.default_rng(seed)
    coefficients = problem.scales.coefficients(weights)
    plans, values = [], []
    history, kept = np.empty((budget.generations + 1, len(coefficients) + 1)), 0
    for generation in range(len(history)):
        plans.append(random_plans(problem.tables, budget.population, rng))
        values.append(problem.evaluate(plans[-1]))
        history[generation] = lowest(values[-1], coefficients)
        # With many objectives, thousands are kept. Sifting them in each generation would take long.
        if len(plans) * budget.population > kept or generation == budget.generations:
            every = np.concatenate(values)
            unbeaten = moocore.is_nondominated(every, keep_weakly=False)
            plans, values = [np.concatenate(plans)[unbeaten]], [every[unbeaten]]
            kept = len(values[0])
    return Run(front_of(problem, plans[0], weights), np.minimum.accumulate(history))
