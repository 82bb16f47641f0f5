"""Friedman's ranks of the algorithms over the instances, and Nemenyi's critical difference."""

from collections.abc import Mapping
from math import nan
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
from scipy import stats

from sixway.base.arrays import Floats
from sixway.research.analysis.statistics import ALPHA


class MeanRanks(NamedTuple):
    """Each instance ranks the algorithms by their means, with 1 for the best."""

    ranks: "pd.Series[float]"
    """The mean rank of each algorithm, the best first."""
    instances: int
    p: float
    """The chance of ranks this far apart if all are equally good. NaN if nothing can be tested."""
    critical_difference: float
    """Two mean ranks that are further apart differ significantly."""

    @classmethod
    def of(cls, runs: Mapping[str, pd.DataFrame], measure: str) -> Self:
        """Rank the algorithms that ran on every instance."""
        means = pd.DataFrame(
            [own.groupby("algorithm", sort=False)[measure].mean() for own in runs.values()]
        ).dropna(axis=1)
        ranks = means.rank(axis=1, ascending=measure != "hypervolume")
        (instances, algorithms), mean = ranks.shape, ranks.mean().sort_values(kind="stable")
        if min(instances, algorithms) < 2:
            return cls(mean, instances, nan, nan)
        # The usual χ² approximation needs many instances, so the ranks are permuted instead.
        test = stats.permutation_test(
            ranks.to_numpy().T,
            _spread_of_ranks,
            permutation_type="samples",
            vectorized=True,
            alternative="greater",
            random_state=np.random.default_rng(0),
        )
        quantile = stats.studentized_range.ppf(1 - ALPHA, algorithms, np.inf)
        error = np.sqrt(algorithms * (algorithms + 1) / (12 * instances))
        return cls(mean, instances, float(test.pvalue), float(quantile * error))

    @property
    def groups(self) -> list[tuple[float, float]]:
        """The widest spans of ranks within which no two algorithms are shown to differ."""
        ranks = self.ranks.tolist()
        width = self.critical_difference if self.p < ALPHA else np.inf
        # Of the spans that end at one rank, the last one made begins furthest to the left.
        spans = {max(own for own in ranks if own - low <= width): low for low in reversed(ranks)}
        return sorted((low, high) for high, low in spans.items() if low < high)


def _spread_of_ranks(*columns: Floats, axis: int) -> Floats:
    """The sum of the squared rank sums, which orders permutations as Friedman's statistic does."""
    spread: Floats = np.sum([column.sum(axis=axis) ** 2 for column in columns], axis=0)
    return spread
