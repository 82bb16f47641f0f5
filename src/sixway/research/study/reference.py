"""What is known of a problem, and how a run measures up to it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import moocore
import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError
from sixway.model.rounding import ROUNDING
from sixway.model.score import Scales
from sixway.model.weights import OBJECTIVES
from sixway.research.study.batches import Record
from sixway.solvers.certified.certificate import gap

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
    """NaN if none is proven."""
    front: Floats
    """The objective values of each plan that no other of the runs beats."""

    @classmethod
    def of(cls, runs: Iterable[Record], scales: Scales) -> Self:
        """Pool the certified solver's runs, or else all the runs that are compared."""
        runs = list(runs)
        best = min(runs, key=lambda run: run.score)
        values = np.concatenate([run.front for run in runs])
        kept = moocore.is_nondominated(scales.normalise(values), keep_weakly=False)
        return cls(best.plan, best.score, np.nan, values[kept]).tightened(runs)

    def tightened(self, runs: Iterable[Record]) -> Self:
        """With the highest bound that it or any of these runs proves."""
        bounds = [self.bound, *(run.lower_bound for run in runs)]
        return replace(self, bound=float(np.fmax.reduce(bounds)))

    def measure(
        self,
        run: Record,
        scales: Scales,
        weights: Sequence[float],
        names: Sequence[str] = OBJECTIVES,
    ) -> dict[str, float]:
        """A run's gap, its IGD+, and for each objective its front's extent and choice.

        An extent is the front's range as a share of the reference front's. A choice is how far the
        front's best value lies from its compromise's towards the reference front's best. Either is
        NaN where there is no such distance.
        """
        if run.score < self.bound - ROUNDING * max(1.0, self.bound):
            raise InputError(
                f"algorithm {run.algorithm}, seed {run.seed}: its score {run.score:.6f} is below "
                f"the proven bound of {self.bound:.6f}, so it did not solve the same problem"
            )
        own, best = scales.normalise(run.front), scales.normalise(self.front)
        extents = _share(np.ptp(own, axis=0), np.ptp(best, axis=0))
        choices = _share(own[0] - own.min(axis=0), own[0] - best.min(axis=0))
        return {
            "gap": np.nan if np.isnan(self.bound) else gap(run.score, self.bound, weights),
            "igd_plus": float(moocore.igd_plus(own, ref=best)),
            **{f"extent_{name}": share for name, share in zip(names, extents, strict=True)},
            **{f"choice_{name}": share for name, share in zip(names, choices, strict=True)},
        }


def _share(part: Floats, whole: Floats) -> Floats:
    return part / np.where(whole > ROUNDING, whole, np.nan)
