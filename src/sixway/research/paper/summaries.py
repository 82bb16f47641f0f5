"""Scenarios and algorithms side by side, as tables."""

from collections.abc import Mapping, Sequence

import pandas as pd

from sixway.model.weights import OBJECTIVES
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.ratios import distance, of_minima
from sixway.research.paper.scope import DE
from sixway.research.paper.verdicts import Judgement
from sixway.research.study.settings import STUDIED


def scenarios_table(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """One row a scenario: DE-NSGA-III's means, its limits, and the distance from Table 5."""
    rows = [
        {
            "scenario": o.name,
            "kind": o.scenario.kind,
            **o.of(DE)[[*OBJECTIVES, "score", "hypervolume", "gap"]].mean(),
            **o.minimum.add_prefix("minimum_"),
            **o.random.add_prefix("random_"),
            "best_f1_ratio": of_minima(o)["f1"],
            "f1_floor": o.f1_floor,
            "distance": distance(o.table5, o.random),
        }
        for o in outcomes
    ]
    return pd.DataFrame(rows).set_index("scenario")


def ranking(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """The mean hypervolume of each algorithm (row) in each scenario (column).

    The rows are sorted by the first scenario, with the best algorithm on top.
    """
    means = {o.name: o.runs.groupby("algorithm")["hypervolume"].mean() for o in outcomes}
    table = pd.DataFrame(means).reindex(STUDIED).dropna(how="all")
    return table.sort_values(outcomes[0].name, ascending=False, kind="stable")


def reordered(volumes: pd.DataFrame) -> list[str]:
    """The scenarios of a `ranking` whose order is not the first one's."""
    known = volumes.dropna(subset=volumes.columns[:1])
    return [name for name in known.columns if not known[name].dropna().is_monotonic_decreasing]


def verdicts_table(judged: Mapping[str, Sequence[Judgement]]) -> pd.DataFrame:
    """One row for each scenario and claim."""
    return pd.DataFrame(
        [
            (scenario, number, j.claim, j.verdict, j.evidence, j.criterion)
            for scenario, judgements in judged.items()
            for number, j in enumerate(judgements, 1)
        ],
        columns=["scenario", "number", "claim", "verdict", "evidence", "criterion"],
    )


def claims_with(judgements: Sequence[Judgement], verdict: str) -> dict[int, Judgement]:
    """The claims that have this verdict, outright or "where tested", by their numbers."""
    return {
        number: judgement
        for number, judgement in enumerate(judgements, 1)
        if judgement.verdict.removesuffix(" where tested") == verdict
    }


def dissent(
    verdicts: pd.DataFrame, number: int, among: Sequence[Outcome]
) -> dict[str, list[str]] | None:
    """Each verdict on a claim that differs from the first scenario's, with who gives it.

    Only the scenarios in `among` count. The result is None if none of them judges the claim.
    """
    rows = verdicts[verdicts["number"] == number]
    theirs = rows[rows["scenario"].isin([outcome.name for outcome in among])]
    differing = theirs[theirs["verdict"] != rows["verdict"].iloc[0]].groupby("verdict")["scenario"]
    return {str(verdict): list(names) for verdict, names in differing} if len(theirs) else None
