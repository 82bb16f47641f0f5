import numpy as np
import pytest
from hypothesis import given

from sixway.model.goods import Stock
from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.model.score import Scales
from sixway.solvers.front import front_of, hypervolume
from sixway.solvers.problem import ProblemData
from tests import oracles
from tests.strategies import goods_of, problems, weightings


def test_minima_and_scales_are_the_reference_values(reference, reference_problem):
    scales, expected = reference_problem.scales, [*reference["scales"].values()]
    assert scales.minimum[:3] == pytest.approx([*reference["minima"].values()], abs=1e-5)
    assert scales.scale[:3] == pytest.approx(expected[:3], abs=1e-5)
    assert scales.scale[3] == pytest.approx(expected[3], rel=0.05)


@given(problems())
def test_minima_and_expected_values_are_those_of_brute_force(problem):
    values, scales = problem.evaluate(oracles.every_plan(problem)), problem.scales
    exact = 3 if problem.reading.level_load == "count" else 2
    assert scales.minimum[:exact] == pytest.approx(values.min(axis=0)[:exact], abs=1e-9)
    assert scales.random[:2] == pytest.approx(values.mean(axis=0)[:2], abs=1e-9)


def test_an_objective_that_no_plan_can_change_is_left_out():
    problem = ProblemData(goods_of([3, 4], [0.1, 0.7]), Rack(levels=1, lift_columns=[1]))
    assert (problem.scales.coefficients([1, 1, 1, 1]) > 0).tolist() == [True, False, False, False]


def test_level_balance_still_counts_when_stock_leaves_the_bottom_emptiest():
    upstairs = Rack().cell_number(2, np.arange(2, 12), 2).astype(np.int32)
    stock = Stock(upstairs, np.ones(10), np.ones(10))
    scales = ProblemData(goods_of([1] * 4, [1] * 4), Rack(levels=2), stock).scales
    # At best 4 against 10 goods; a random plan puts 4 · 262 / 534 goods upstairs.
    assert scales.minimum[2] == 3
    assert scales.scale[2] == pytest.approx(4 * 262 / 534, rel=0.05)


def test_figures_too_small_to_divide_by_are_left_out():
    scales = ProblemData(goods_of([1e-320, 0], [1e-320, 0])).scales
    assert scales.coefficients([1, 1, 1, 1])[:2].tolist() == [0, 0]


def test_the_score_depends_on_neither_units_nor_row_order(reference_problem, reference_plan):
    goods = reference_problem.goods
    other = ProblemData(goods_of(goods.weight[::-1] * 1000, goods.turnover[::-1] * 100))
    assert other.scales.score(other.evaluate(reference_plan[::-1])) == pytest.approx(
        reference_problem.scales.score(reference_problem.evaluate(reference_plan)), rel=1e-12
    )


def test_random_plans_use_every_slot_equally_often():
    problem = ProblemData(
        goods_of([1, 1], [1, 1]), Rack(columns=3, rows=3, levels=1, aisle_columns=[1])
    )
    plans = random_plans(problem.tables, 24_000, np.random.default_rng(1))
    _, counts = np.unique(plans, axis=0, return_counts=True)
    assert counts == pytest.approx([2000] * 12, rel=0.08)


@given(problems(), weightings)
def test_a_front_is_non_dominated_and_starts_with_the_best_score(problem, weights):
    plans = oracles.every_plan(problem)
    front = problem.evaluate(front_of(problem, plans, weights))
    assert not oracles.has_dominated_row(front)
    best = problem.scales.score(problem.evaluate(plans), weights).min()
    assert problem.scales.score(front[0], weights) == pytest.approx(best, abs=1e-9)


def test_hypervolume_is_the_box_up_to_the_reference_point():
    scales = Scales(minimum=np.full(4, 10.0), random=np.full(4, 12.0), scale=np.full(4, 2.0))
    values = np.array([[10, 11, 11.2, 10.2], [13, 10, 10, 10]])
    assert hypervolume(scales, values) == pytest.approx(1.1 * 0.6 * 0.5 * 1.0)
