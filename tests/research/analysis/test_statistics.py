from itertools import product
from math import isnan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sixway.research.analysis.statistics import Finding, compare, holm, margin

SAMPLES = st.lists(st.integers(0, 6), min_size=1, max_size=12)


def one(sample, reference, **options):
    return compare({"it": sample}, reference, **{"higher_is_better": True} | options)["it"]


def test_the_margin_is_students():
    # s = √2.5, and the table gives t(0.975, 4) = 2.776.
    assert margin([1, 2, 3, 4, 5]) == pytest.approx(2.776 * (2.5 / 5) ** 0.5, rel=1e-3)
    assert margin([2, 2, 2]) == 0
    assert isnan(margin([2]))


def test_holm_steps_down_and_never_falls():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])
    assert holm([0.6, 0.7]).tolist() == [1, 1]


def test_samples_apart_have_the_p_of_two_orders_among_all():
    test = one([6, 7, 8, 9, 10], [1, 2, 3, 4, 5])
    assert (test.p, test.superiority) == (pytest.approx(2 / 252), 1)
    assert test.finding == Finding.BETTER


def test_overlapping_samples_have_the_p_counted_by_hand():
    # U = 3 of 20 pairs; of the 126 orders, 1 + 1 + 2 + 3 have U ≤ 3.
    test = one([20, 11, 17, 12], [19, 22, 16, 29, 24])
    assert (test.p, test.superiority) == pytest.approx((2 * 7 / 126, 3 / 20))
    assert test.finding == Finding.NO_DIFFERENCE


def test_the_difference_has_welchs_margin():
    # Equal variances of 2.5 give a standard error of 1, and t(0.975, 8) = 2.306.
    test = one([6, 7, 8, 9, 10], [1, 2, 3, 4, 5])
    assert (test.difference, test.margin) == pytest.approx((5, 2.306), rel=1e-3)


def test_where_lower_is_better_the_higher_sample_is_worse():
    test = one([6, 7, 8, 9, 10], [1, 2, 3, 4, 5], higher_is_better=False)
    assert (test.superiority, test.finding) == (0, Finding.WORSE)


def test_a_family_takes_away_what_one_test_alone_would_show():
    sample, reference = [4.5, 6, 7, 8, 9], [1, 2, 3, 4, 5]  # U = 1, p = 4 / 252
    assert one(sample, reference).finding == Finding.BETTER
    samples = {"it": sample} | dict.fromkeys("abc", reference)
    test = compare(samples, reference, higher_is_better=True)["it"]
    assert (test.p_holm, test.finding) == (pytest.approx(16 / 252), Finding.NO_DIFFERENCE)


def test_samples_too_small_to_reach_significance_say_so():
    assert one([4, 5, 6], [1, 2, 3]).finding == Finding.TOO_FEW_RUNS


def test_a_repeated_value_counts_once():
    test = one([8.5] * 30, range(10), fixed={"it"})  # above 9 of 10
    assert (test.test, test.p, test.superiority) == ("sign", pytest.approx(22 / 1024), 0.9)


@pytest.mark.parametrize("fixed", [(), {"it"}])
def test_identical_values_show_no_difference(fixed):
    test = one([1.0] * 10, [1.0] * 10, fixed=fixed)
    assert (test.p, test.superiority, test.finding) == (1, 0.5, Finding.NO_DIFFERENCE)


@pytest.mark.parametrize("fixed", [(), {"it"}])
def test_ten_thousand_runs_can_be_tested(fixed):
    runs = np.arange(10_000)
    assert one(runs + 20_000, runs, fixed=fixed).finding == Finding.BETTER
    assert one(np.roll(runs, 5000), runs, fixed=fixed).finding == Finding.NO_DIFFERENCE


@given(SAMPLES, SAMPLES)
def test_superiority_is_the_share_of_pairs_won(sample, reference):
    won = [(a > b) + (a == b) / 2 for a, b in product(sample, reference)]
    assert one(sample, reference).superiority == pytest.approx(np.mean(won))
