from dataclasses import replace

import pytest

from sixway.base.wording import percent_at_most
from sixway.warehouse.results.comparison import compare, gap_in_words


def test_the_chosen_plan_in_seconds_and_metres(make_result):
    figures = compare(make_result()).chosen
    assert figures.seconds_a_move == pytest.approx((3 * 9 + 1 * 7) / 4)
    assert figures.centre_of_gravity == pytest.approx((10 * 3 + 30 * 1) / 40)
    assert figures.level_spread == 0
    assert figures.aisle_spread == pytest.approx(1)  # 7 s and 9 s


def test_the_rule_of_thumb_takes_the_nearest_slots(make_result):
    figures = compare(make_result()).rule_of_thumb
    assert figures.seconds_a_move == pytest.approx(7)
    assert figures.centre_of_gravity == pytest.approx(1)
    assert figures.level_spread == pytest.approx(1)  # 2 goods and none
    assert figures.aisle_spread == pytest.approx(0)


def test_a_random_plan_has_the_mean_time_and_height_of_the_free_slots(make_result):
    figures = compare(make_result()).random
    assert figures.seconds_a_move == pytest.approx(8.5)
    assert figures.centre_of_gravity == pytest.approx(2)


def test_stock_counts_in_the_figures(make_result):
    figures = compare(make_result(stock=[(23, 60, 4)])).chosen
    assert figures.seconds_a_move == pytest.approx((3 * 9 + 1 * 7 + 4 * 10) / 8)
    assert figures.centre_of_gravity == pytest.approx((10 * 3 + 30 * 1 + 60 * 3) / 100)
    assert figures.level_spread == pytest.approx(0.5)
    assert figures.aisle_spread == pytest.approx(6)  # 7 s and 19 s


def test_the_figures_follow_the_chosen_plan(make_result):
    result = replace(make_result([(19, 6), (10, 11)]), chosen=2)
    assert compare(result).chosen.seconds_a_move == pytest.approx(8)


def test_goods_without_weight_or_turnover_have_no_such_figure(make_result):
    figures = compare(make_result(weight=(0, 0), turnover=(0, 0))).chosen
    assert (figures.seconds_a_move, figures.centre_of_gravity) == (None, None)


@pytest.mark.parametrize(
    ("share", "text"), [(0.001, "0.1%"), (0.001201, "0.13%"), (0.07, "7%"), (1.01e-7, "0.000011%")]
)
def test_a_percentage_is_rounded_up(share, text):
    assert percent_at_most(share) == text


@pytest.mark.parametrize(
    ("gap", "words"),
    [(None, "proves nothing"), (0, "optimal"), (0.00341, "more than 0.35% better")],
)
def test_the_gap_in_words(make_result, gap, words):
    assert words in gap_in_words(make_result(gap=gap))


def test_with_stock_the_gap_is_also_a_share_of_the_gain_over_a_random_plan(make_result):
    result = make_result([(10, 11)], stock=[(23, 60, 4)], gap=0.01)
    random, bound = compare(result).random.score, 0.99 * result.score
    share = percent_at_most((result.score - bound) / (random - bound))
    assert f"1% better. That is {share} of the most" in gap_in_words(result)
