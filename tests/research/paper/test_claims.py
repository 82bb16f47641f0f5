import numpy as np
import pytest

from sixway.research.paper import claims
from sixway.research.paper.published import RANDOM_PLAN, TABLE_5
from sixway.research.paper.ratios import distance
from tests.research.paper.made_up import (
    ABLATIONS,
    ablation,
    harmful_ablations,
    outcome,
    random_plans,
)

IN_PART, NOT = "holds in part", "does not hold"
IDLE = dict.fromkeys(ABLATIONS, 0.5)
HARMFUL = dict.fromkeys(ABLATIONS, 0.4) | {"all": 0.3}


def de(**values):
    return {"values": {("de-nsga3", f): value for f, value in values.items()}}


def random(f4):
    return {"random": RANDOM_PLAN.where(RANDOM_PLAN.index != "f4", f4)}


def test_the_published_results_meet_every_criterion():
    assert [j.verdict for j in claims.judge(outcome(), harmful_ablations())] == ["holds"] * 10


def test_the_stand_in_for_a_random_plan_is_the_balancing_gas():
    assert RANDOM_PLAN.tolist() == pytest.approx([1431.195, 22230.785, 5.5, 2.76])


# On f1, a gain of 50% is (1431.195 + 459.06) / 2 = 945.13; on f2 it is 14199.59.
@pytest.mark.parametrize(
    ("claim", "change", "verdict"),
    [
        (claims.each_ga_is_best, de(f1=459.06), "holds"),
        (claims.each_ga_is_best, de(f1=459), IN_PART),
        (claims.each_ga_is_best, de(f1=1, f2=1, f3=0, f4=-1), NOT),
        (claims.each_ga_neglects, {"values": {("ga-f1", "f2"): 14200}}, "holds"),
        (claims.each_ga_neglects, {"values": {("ga-f1", "f2"): 14199}}, IN_PART),
        (
            claims.each_ga_neglects,
            {"values": {(ga, f): TABLE_5[f].min() for ga, f in claims.NEGLECTED.items()}},
            NOT,
        ),
        (claims.compromise_is_close, de(f1=945), "holds"),
        (claims.compromise_is_close, de(f1=946), IN_PART),
        (claims.compromise_is_close, de(f1=946, f2=14200, f4=1.39), NOT),
        (claims.compromise_is_close, random(f4=0.0), "holds where tested"),
        (claims.compromise_beats_gas, {"quality": {"ga-f1": (0.1, 3.0)}}, IN_PART),
        (claims.compromise_beats_gas, {"quality": {"de-nsga3": (0.5, 5.0)}}, NOT),
        (claims.compromise_beats_gas, {"settings": {"seeds": 3}}, "undecided"),
        (claims.balances_go_together, {"random_plans": random_plans(together=False)}, IN_PART),
        (claims.balances_go_together, {"values": {("ga-f4", "f3"): 7.5}}, IN_PART),
        (
            claims.balances_go_together,
            {"values": {("ga-f4", "f3"): 12}, "random_plans": random_plans(together=False)},
            NOT,
        ),
        (
            claims.balances_go_together,
            {"random_plans": random_plans(together=True).assign(f4=0.0)},
            "undecided",
        ),
        (claims.ratios_agree, de(f1=897.19 + 143), "holds"),
        (claims.ratios_agree, de(f1=897.19 + 144), IN_PART),
        (
            claims.ratios_agree,
            {"random": RANDOM_PLAN * [1, 1, 0.5, 1]},
            "holds",
        ),  # f3 is as it stands
        (claims.ratios_agree, {"random": RANDOM_PLAN / 100}, IN_PART),
        (claims.best_f1_is_reachable, {"shortest_time": 3.20}, "holds"),
        (claims.best_f1_is_reachable, {"shortest_time": 3.21}, NOT),
        (claims.f4_is_on_scale, random(f4=5.5), "holds"),
        (claims.f4_is_on_scale, random(f4=5.6), NOT),
        (claims.f4_is_on_scale, random(f4=1.3), NOT),
    ],
)
def test_a_verdict_flips_at_its_threshold(claim, change, verdict):
    assert claim(outcome(**change)).verdict == verdict


@pytest.mark.parametrize(
    ("volumes", "verdicts"),
    [
        (HARMFUL | {"b": 0.5}, [IN_PART, "holds"]),
        (HARMFUL | {"d": 0.6}, ["holds", IN_PART]),
        (IDLE | {"b": 0.6, "c": 0.6}, [NOT, NOT]),
        (IDLE | {"ab": 0.4, "all": 0.4}, [IN_PART, NOT]),
        (IDLE | {"cd": 0.4, "all": 0.4}, [NOT, IN_PART]),
        (IDLE | {"all": 0.4}, [IN_PART, IN_PART]),
        ({"a": 0.4, "c": 0.5}, ["holds where tested", "does not hold where tested"]),
        ({}, ["undecided", "undecided"]),
    ],
)
def test_an_ingredient_helps_if_taking_it_out_does_harm(volumes, verdicts):
    ablations = [ablation(name, volume) for name, volume in volumes.items()]
    assert [j.verdict for j in claims.judge(outcome(), ablations)[-2:]] == verdicts


@pytest.mark.parametrize(
    "settings",
    [
        {"opposed_share": 0.2},
        {"opposed_share": 0, "fixed_cr": 0.5},
        {"fixed_f": 0.1, "fixed_cr": 0.5},
        {"f_max": 0.5},
    ],
)
def test_a_variant_that_changes_anything_else_decides_nothing(settings):
    judged = claims.judge(outcome(), [ablation("no-opposition", 0.1, settings)])
    assert [j.verdict for j in judged[-2:]] == ["undecided"] * 2


@pytest.mark.parametrize(
    ("constant", "verdict"),
    [
        (0.53, "undecided"),
        (0.55, "holds where tested"),
        (0.65, "holds where tested"),
        (0.67, "undecided"),
    ],
)
def test_only_a_constant_at_the_realised_mean_decides_on_adaptation(constant, verdict):
    judged = claims.judge(outcome(), [ablation("mine", 0.1, {"fixed_f": constant})])[9]
    assert judged.verdict == verdict
    assert f"{constant}: −0.400" in judged.evidence


def test_an_ablation_speaks_only_of_its_own_base():
    others = [ablation(name, volume, base="textbook") for name, volume in HARMFUL.items()]
    assert [j.verdict for j in claims.judge(outcome(), others)[8:10]] == ["undecided"] * 2
    assert [j.verdict for j in claims.judge(outcome("textbook"), others)[8:10]] == ["holds"] * 2


def test_further_variants_do_not_weaken_the_tests_of_a_claim():
    slight = [
        ablation(name, 0.3 if name == "all" else 0.4955) for name in ABLATIONS
    ]  # p is about 0.01 for each
    idle = [ablation(f"idle-{n}", 0.5, {"divisions": n}) for n in range(10, 20)]
    assert [j.verdict for j in claims.judge(outcome(), slight + idle)[8:10]] == ["holds"] * 2


def test_the_distance_from_table_5_ignores_the_size_of_the_goods():
    assert distance(TABLE_5 * [3, 7, 1, 1], RANDOM_PLAN * [3, 7, 1, 1]) == pytest.approx(0)


def test_the_distance_is_the_mean_over_the_fifteen_free_cells():
    table = TABLE_5.copy()
    table.loc["de-nsga3", "f1"] += 0.2 * 1431.195
    table.loc["ga-f2", "f3"] *= 2  # a ratio above 1, which differs by half of the larger
    table.loc["ga-f3", "f1"] = 0  # part of the stand-in
    assert distance(table, RANDOM_PLAN) == pytest.approx((0.2 + 0.5) / 15)


def test_an_objective_that_is_always_zero_keeps_the_distance_finite():
    assert 0 < distance(TABLE_5 * [1, 1, 1, 0], RANDOM_PLAN * [1, 1, 1, 0]) < np.inf
