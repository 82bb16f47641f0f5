"""What a warehouse does without a solver: the fastest movers in the nearest slots."""

import numpy as np

from sixway.model.plans import fastest_nearest
from sixway.solvers.evolution.run import HISTORY_COLUMNS, Run
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search


def run(problem: ProblemData, seed: int, search: Search) -> Run:
    """One plan, whatever the seed and the budget, and so no history."""
    return Run(fastest_nearest(problem.tables)[np.newaxis], np.empty((0, len(HISTORY_COLUMNS))))
