"""What a warehouse does without a solver: the fastest movers in the nearest slots."""

import numpy as np

from sixway.base.arrays import Cells
from sixway.model.plans import fastest_nearest
from sixway.solvers.problem import ProblemData


def run(problem: ProblemData, seed: int) -> Cells:
    """One plan, whatever the seed and the budget."""
    return fastest_nearest(problem.tables)[np.newaxis]
