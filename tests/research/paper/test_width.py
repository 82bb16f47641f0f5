from dataclasses import replace

import numpy as np
import pytest

from sixway.research.paper import claims, width
from sixway.research.paper.published import RANDOM_PLAN, TABLE_5
from sixway.research.study.reference import CHOICES, EXTENTS
from tests.research.paper.made_up import ABLATIONS, ablation, outcome, survey


def changed(algorithm, columns, value):
    paper = outcome()
    paper.runs.loc[paper.runs.algorithm == algorithm, columns] = value
    return paper


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        (("de-nsga3", EXTENTS, 0.25), "holds"),
        (("de-nsga3", "extent_f2", 0.24), "holds in part"),
        (("pymoo-nsga3", "igd_plus", 0.2), "holds in part"),
        (("pymoo-nsga3", "igd_plus", 0.4), "holds"),
        (("de-nsga3", [*EXTENTS, "igd_plus"], [0, 0, 0, 0, 0.9]), "does not hold"),
    ],
)
def test_a_diverse_front_is_wide_and_no_library_covers_the_certified_one_better(change, verdict):
    paper = changed(*change)
    assert width.front_is_diverse(paper, paper).verdict == verdict


@pytest.mark.parametrize(
    ("choices", "verdict"),
    [
        ([0.25] * 4, "holds"),
        ([0.24, 1, 1, 1], "holds in part"),
        ([0.24] * 4, "does not hold"),
        ([np.nan, 1, 1, 1], "holds where tested"),
    ],
)
def test_a_choice_is_a_quarter_of_the_way_to_each_certified_extreme(choices, verdict):
    assert width.front_offers_a_choice(changed("de-nsga3", CHOICES, choices)).verdict == verdict


def test_a_setting_is_good_and_wide_each_by_itself():
    good, poor = TABLE_5.loc["de-nsga3"], RANDOM_PLAN
    paper = outcome(survey=survey([(good, 0.25), (good, 0.24), (poor, 0.9)]))
    found = width.surveyed(paper)[["is_good", "is_wide"]].to_numpy().tolist()
    assert found == [[True, True], [True, False], [False, True]]


def test_the_fresh_seeds_decide_claims_9_and_10():
    def with_fresh(first, volume):
        fresh = outcome(quality={"de-nsga3": (volume, 3.0)}).of("de-nsga3")
        return replace(first, fresh=fresh)

    # Each ingredient helps on the first seeds, and none does on the fresh ones.
    paper = with_fresh(outcome(), 0.5)
    others = [with_fresh(ablation(name, 0.3 if name == "all" else 0.4), 0.5) for name in ABLATIONS]
    assert [j.verdict for j in claims.judge(paper, others)[8:10]] == ["does not hold"] * 2
    assert [j.verdict for j in claims.judge_ingredients(paper, others)] == ["holds"] * 2
