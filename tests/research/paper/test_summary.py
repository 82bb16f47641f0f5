"""The words of the article follow the numbers."""

import re

import numpy as np
import pytest

from sixway.research.paper.published import RANDOM_PLAN, TABLE_5
from sixway.research.paper.report import render
from sixway.research.study.reference import EXTENTS
from tests.research.paper.made_up import (
    congestion,
    grid,
    harmful_ablations,
    multiverse,
    outcome,
    random_plans,
)

NEAR = TABLE_5.loc["de-nsga3"]


def section(paper, title, *others):
    """A part of the article, on one line."""
    parts = re.split(r"\n#+ ", render(paper, others, multiverse(), {"sixway": "1.0"})[0])
    (found,) = (part for part in parts if part.startswith(title))
    return " ".join(found.split())


def with_columns(**columns):
    return outcome(runs=outcome().runs.assign(**columns))


def test_the_abstract_counts_the_verdicts_and_the_conclusion_follows_them():
    holding = outcome(congestion=congestion((1, 1))), *harmful_ablations()
    abstract, conclusion = (
        section(holding[0], part, *holding[1:]) for part in ("Abstract", "Concl")
    )
    assert "13 hold, none holds in part and none fails" in abstract
    assert "a full replication" in conclusion

    paper = outcome(shortest_time=5.0, random_plans=random_plans(together=False))
    assert "8 hold, 2 hold in part and 1 fails" in section(paper, "Abstract")
    assert "2 cannot be decided" in section(paper, "Abstract")
    assert "a partial replication" in section(paper, "Conclusion")


@pytest.mark.parametrize(
    ("points", "verdict", "evidence"),
    [
        (
            {0.01: NEAR, 0.9: RANDOM_PLAN},
            "result hinges on",
            "at 1 of them, and at none above 0.01",
        ),
        ({0.01: RANDOM_PLAN, 0.9: NEAR}, "result hinges on", "at 1 of them."),
        ({0.01: NEAR, 0.9: NEAR}, "does not hinge on", "at all of them"),
        ({0.01: RANDOM_PLAN, 0.9: RANDOM_PLAN}, "does not hinge on", "at none of them"),
        ({0.01: NEAR}, "cannot show whether", "only one value"),
    ],
)
def test_the_result_hinges_on_f_only_if_f_changes_the_verdict(points, verdict, evidence):
    text = section(outcome(sensitivity=grid(points)), "The mutation factor")
    assert verdict in text
    assert evidence in text


@pytest.mark.parametrize(
    ("extents", "words"),
    [
        ((0.25, 0.5, 0.5, 0.5), ["is wide.", "25% in travel time"]),
        ((0.5, 0.24, 0.05, 0.5), ["narrow in load height and level balance.", "24% in load"]),
        ((np.nan,) * 4, ["cannot be measured"]),
    ],
)
def test_the_front_is_called_narrow_just_where_it_is(extents, words):
    text = section(with_columns(**dict(zip(EXTENTS, extents, strict=True))), "The width")
    assert all(word in text for word in words)


def test_the_abstract_says_how_far_the_local_search_and_de_nsga3_are_above_the_bound():
    paper = outcome(quality={"de-nsga3": (0.5, 2.2), "local-search": (1, 2.0)})  # the bound is 1.98
    assert re.findall(r"[\d.]+%", section(paper, "Abstract")) == ["100%", "100%", "1.0%", "11.1%"]
