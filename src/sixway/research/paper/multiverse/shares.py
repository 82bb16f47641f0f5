"""Where in the multiverse each claim holds, and which factors decide that."""

from dataclasses import dataclass, replace
from math import ceil, nan
from pathlib import Path
from typing import NamedTuple, Self

import pandas as pd
from scipy import stats

from sixway.research.analysis.statistics import ALPHA, holm
from sixway.research.paper.multiverse.design import Design
from sixway.research.paper.multiverse.judging import TABLE, read_table
from sixway.research.paper.multiverse.searches import tuned
from sixway.research.paper.multiverse.settings import WITH

DECISIVE = 0.1
"""A factor decides a claim if the shares at its levels differ significantly, and by this much."""
NEAREST = 0.05
"""The share of the combinations that count as nearest to the published Table 5."""


class Share(NamedTuple):
    """How many of some combinations something is true of, with Wilson's interval."""

    value: float
    low: float
    high: float
    combinations: int

    @classmethod
    def of(cls, answers: "pd.Series[bool]") -> Self:
        """All are NaN if there are no answers."""
        if answers.empty:
            return cls(nan, nan, nan, 0)
        test = stats.binomtest(int(answers.sum()), len(answers))
        low, high = test.proportion_ci(1 - ALPHA, "wilson")
        return cls(test.statistic, float(low), float(high), len(answers))


@dataclass(frozen=True, eq=False)
class Findings:
    """The results of a multiverse."""

    design: Design
    table: pd.DataFrame
    """The rows of multiverse.csv."""
    tunings: pd.DataFrame
    """The settings that each budget was tuned to."""

    @classmethod
    def load(cls, folder: Path) -> Self:
        """Read results/multiverse."""
        design = Design.read(folder)
        tunings = [dict(own) | tuned(folder, **dict(own)) for own in design.budgets]
        return cls(design, read_table(folder / TABLE), pd.json_normalize(tunings))

    @property
    def claims(self) -> list[int]:
        """The numbers of the claims that a combination can judge."""
        return list(range(1, self.table.filter(regex="^claim_").shape[1] + 1))

    def has_verdict(self, claim: int, verdict: str = "holds") -> "pd.Series[bool]":
        """For each combination that decides a claim, whether this is its verdict."""
        verdicts = self.table[f"claim_{claim}"].str.removesuffix(" where tested")
        return verdicts[verdicts != "undecided"] == verdict

    @property
    def is_ahead(self) -> "pd.Series[bool]":
        """For each combination, whether the compromise has a lower mean score than every GA."""
        return self.table["margin"].dropna() > 0

    @property
    def is_nearest(self) -> "pd.Series[bool]":
        """For each combination, whether it is among the nearest to the published Table 5."""
        return self.table["distance"].rank(method="first") <= ceil(NEAREST * len(self.table))

    @property
    def degenerate(self) -> str:
        """The factor of the reading under which a rack can have just one aisle, if there is one."""
        flat = self.table[self.table["random_f4"] == 0].filter(like=WITH)
        return next((name for name in flat.columns if len(flat) and flat[name].all()), "")

    def without(self, factor: str) -> Self:
        """The combinations that do not take a reading."""
        return replace(self, table=self.table[self.table[factor] == 0])

    def least_readings(self, claim: int) -> list[list[str]]:
        """The smallest sets of its deciding readings under which a claim holds somewhere."""
        holds = self.has_verdict(claim)
        names = [own for own in self.deciding(holds) if own.startswith(WITH)]
        rows = self.table.loc[holds.index[holds], names].to_dict("records")
        taken = {frozenset(own.removeprefix(WITH) for own in names if row[own]) for row in rows}
        return sorted(sorted(own) for own in taken if not any(other < own for other in taken))

    def by_level(self, answers: "pd.Series[bool]", factor: str) -> "pd.Series[float]":
        """The share of true answers at each level of a factor."""
        return answers.astype(float).groupby(self.table[factor]).mean()

    def deciding(self, answers: "pd.Series[bool]", least: float = DECISIVE) -> list[str]:
        """The factors that decide the answers, the strongest first.

        Each gets a chi-square test, with Holm's correction over the factors.
        """
        if answers.nunique() < 2:
            return []
        factors = list(self.design.factors)
        counts = (pd.crosstab(self.table[factor], answers) for factor in factors)
        p_values = holm([stats.chi2_contingency(own).pvalue for own in counts])
        shares = {factor: self.by_level(answers, factor) for factor in factors}
        spans = pd.Series({factor: own.max() - own.min() for factor, own in shares.items()})
        return list(spans[(p_values < ALPHA) & (spans >= least)].sort_values(ascending=False).index)
