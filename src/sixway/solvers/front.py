"""Pareto fronts: sets of plans of which none is beaten on every objective."""

import moocore
import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells, Floats
from sixway.model.score import Scales
from sixway.model.weights import EQUAL_WEIGHTS
from sixway.solvers.problem import ProblemData

HYPERVOLUME_REFERENCE = 1.1
EXACT_UP_TO = 5
"""With more objectives, the exact hypervolume of one front can take hours."""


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
    points, reference = scales.normalise(values), HYPERVOLUME_REFERENCE
    if len(scales.scale) <= EXACT_UP_TO:
        return float(moocore.hypervolume(points, ref=reference))
    return float(moocore.hv_approx(points, ref=reference, nsamples=50_000, method="DZ2019-HW"))
