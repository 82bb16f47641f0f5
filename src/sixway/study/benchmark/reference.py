"""What is known of a problem from the certified solver, and how a run measures up to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import moocore
import numpy as np

from sixway.arrays import Cells, Floats
from sixway.model.rounding import ROUNDING
from sixway.model.score import Scales
from sixway.model.weights import OBJECTIVES, Weights
from sixway.solvers.certified.certificate import gap
from sixway.study.batches import Record

COLUMNS = [
    *("algorithm", "instance", "seed"),
    *("hypervolume", "igd_plus", "score", "gap", "evaluations", "seconds"),
]
"""The columns of the table that a benchmark returns."""
EXTENTS = [f"extent_{f}" for f in OBJECTIVES]
CHOICES = [f"choice_{f}" for f in OBJECTIVES]


@dataclass(frozen=True, eq=False)
class Reference:
    """The best plan that is known, a bound on every plan's score, and the best front."""

    plan: Cells
    score: float
    bound: float
    front: Floats
    """f1 to f4 of each plan that no other of the runs beats."""

    @classmethod
    def of(cls, runs: Iterable[Record], scales: Scales) -> Self:
        """Pool some runs of the certified solver."""
        runs = list(runs)
        best = min(runs, key=lambda run: run.score)
        values = np.concatenate([run.front for run in runs])
        kept = moocore.is_nondominated(scales.normalise(values), keep_weakly=False)
        return cls(best.plan, best.score, max(run.lower_bound for run in runs), values[kept])

    def measure(self, run: Record, scales: Scales, weights: Weights) -> dict[str, float]:
        """A run's gap, its IGD+, and for each objective its front's extent and choice.

        An extent is the front's range as a share of the reference front's. A choice is how far the
        front's best value lies from its compromise's towards the reference front's best. Either is
        NaN where there is no such distance.
        """
        own, best = scales.normalise(run.front), scales.normalise(self.front)
        extents = _share(np.ptp(own, axis=0), np.ptp(best, axis=0))
        choices = _share(own[0] - own.min(axis=0), own[0] - best.min(axis=0))
        return {
            "gap": gap(run.score, self.bound, weights),
            "igd_plus": float(moocore.igd_plus(own, ref=best)),
            **dict(zip(EXTENTS + CHOICES, [*extents, *choices], strict=True)),
        }


def _share(part: Floats, whole: Floats) -> Floats:
    return part / np.where(whole > ROUNDING, whole, np.nan)
