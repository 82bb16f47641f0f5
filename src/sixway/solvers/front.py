"""Pareto fronts: sets of plans of which none is beaten on every objective."""

import moocore
import numpy as np
from numpy.typing import ArrayLike

from sixway.arrays import Cells, Floats
from sixway.model.score import Scales
from sixway.model.weights import EQUAL_WEIGHTS
from sixway.solvers.problem import ProblemData

HYPERVOLUME_REFERENCE = 1.1


def front_of(problem: ProblemData, plans: Cells, weights: ArrayLike = EQUAL_WEIGHTS) -> Cells:
    """The distinct non-dominated plans, by rising score: the first is the best compromise."""
    scales, values = problem.scales, problem.criteria(plans)
    points = scales.normalise(values)
    kept = np.flatnonzero(moocore.is_nondominated(points, keep_weakly=False))
    score = (points[kept] * scales.counted(weights)).sum(axis=1)
    # Where weights of zero leave a tie, the ignored objectives settle it.
    return plans[kept[np.lexsort((points[kept].sum(axis=1), score))]]


def hypervolume(scales: Scales, values: Floats) -> float:
    """The volume that the normalised objective values dominate; higher is better."""
    return float(moocore.hypervolume(scales.normalise(values), ref=HYPERVOLUME_REFERENCE))
