"""The claims that DE-NSGA-III's Pareto front is diverse, and that it offers a choice."""

from math import isnan

import pandas as pd

from sixway.model.weights import NAMES, OBJECTIVES
from sixway.research.analysis.statistics import Finding
from sixway.research.analysis.wording import LABELS, listed, number, percent
from sixway.research.paper.claims import are_close
from sixway.research.paper.comparisons import libraries_against_de
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.scope import DE
from sixway.research.paper.survey import WIDE, means_by_setting
from sixway.research.paper.verdicts import Judgement, shows
from sixway.research.study.reference import CHOICES, EXTENTS


def front_is_diverse(whole: Outcome, paper: Outcome) -> Judgement:
    extents, tests = whole.of(DE)[EXTENTS].mean(), libraries_against_de(whole, paper)
    beaten = [shows(test, Finding.BETTER) for test in tests.values()] or [None]
    theirs = [
        f"; {LABELS[name]} has {number(paper.of(name)['igd_plus'].mean(), 3)}, {test.finding}"
        for name, test in tests.items()
    ]
    return Judgement(
        "The Pareto front is diverse (§4.2)",
        f"In each objective the front spans at least {percent(WIDE)} of the certified front's "
        "range; and neither library's NSGA-III has a significantly lower IGD+.",
        [*_are_wide(extents), None if None in beaten else not any(beaten)],
        f"It spans {_by_objective(extents)} of the certified front's range. "
        f"Its IGD+ is {number(whole.of(DE)['igd_plus'].mean(), 3)}{''.join(theirs)}.",
    )


def front_offers_a_choice(whole: Outcome) -> Judgement:
    choices = whole.of(DE)[CHOICES].mean()
    return Judgement(
        "The front offers a choice by preference (§5.2, Figure 9)",
        f"For each objective, the front's best plan comes at least {percent(WIDE)} of the way from "
        "the compromise to the certified front's best.",
        _are_wide(choices),
        "Of the way from the compromise to the certified front's best plan, its own best plans "
        f"cover {_by_objective(choices)}.",
    )


def mean_extents(outcome: Outcome) -> "pd.Series[float]":
    """The mean extent of DE-NSGA-III's front, by the name of each objective that has one."""
    return outcome.of(DE)[EXTENTS].mean().set_axis(list(NAMES.values())).dropna()


def surveyed(paper: Outcome, *, repeated: bool = False) -> pd.DataFrame:
    """The means of each setting in the survey, or of those that it repeated, and which are good."""
    means = means_by_setting(paper.survey[paper.survey["repeat"] == repeated])
    return means.assign(is_good=pd.Series(are_close(means, paper), dtype=bool))


def _are_wide(shares: "pd.Series[float]") -> list[bool | None]:
    return [None if isnan(share) else bool(share >= WIDE) for share in shares]


def _by_objective(shares: "pd.Series[float]") -> str:
    return listed(f"{percent(share)} in {f}" for f, share in zip(OBJECTIVES, shares, strict=True))
