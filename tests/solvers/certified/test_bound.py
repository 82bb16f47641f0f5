"""A bound that is ever too high is the worst fault that Sixway can have."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sixway.model.goods import random_goods
from sixway.model.rack import Rack
from sixway.solvers.certified import optimum
from sixway.solvers.certified.certificate import proven_bound
from sixway.solvers.certified.stop import Stop
from sixway.solvers.problem import ProblemData
from tests import oracles
from tests.strategies import goods_of, problems, seeds, weightings


def brute_force(problem, weights):
    return problem.scales.score(problem.evaluate(oracles.every_plan(problem)), weights).min()


def optimise(problem, weights, seed=1, target=0.001):
    rng = np.random.default_rng(seed)
    plan, certificate = optimum.optimise(problem, np.array(weights, float), target, rng, Stop())
    assert oracles.is_feasible(problem, plan)
    return problem.scales.score(problem.evaluate(plan), weights), certificate


@settings(max_examples=300)
@given(problems(max_goods=5, max_slots=9), weightings, seeds)
def test_the_plan_is_the_optimum_and_the_bound_never_exceeds_it(problem, weights, seed):
    best = brute_force(problem, weights)
    score, certificate = optimise(problem, weights, seed, target=0)
    assert certificate.lower_bound <= best
    assert score == pytest.approx(best, rel=1e-8, abs=1e-10)


@settings(max_examples=200)
@given(problems(), weightings, seeds, st.sampled_from([1e-9, 1e-3, 1, 1e9]))
def test_no_multipliers_at_all_can_prove_too_much(problem, weights, seed, size):
    # Near the best multipliers the bound is tight, so there an error would show.
    _, best = optimise(problem, weights)
    rng = np.random.default_rng(seed)
    u, v, prices = (x + rng.normal(size, size, len(x)) for x in (best.u, best.v, best.prices))
    for multipliers in ((u, v, prices), (u, v, best.prices), (5 * best.u, 5 * best.v, -prices)):
        assert proven_bound(problem, weights, *multipliers) <= brute_force(problem, weights)


def test_a_bound_worked_out_by_hand():
    # Slots 4 and 6 are 2√2 and 4 s deep; the lift and the sideways move take 2 s + 2√2 s.
    rack = Rack(columns=2, rows=3, levels=1, aisle_columns=[1], cell={"height": 0.5})
    problem = ProblemData(goods_of([1, 1], [3, 1]), rack)
    near, far = 2 + 4 * 2**0.5, 6 + 2 * 2**0.5
    scale = far - near  # a random plan's f1, 2·(near + far), less the best, 3·near + far

    def bound(price_of_near):
        prices = np.array([0, 0, 0, 0, price_of_near, 0, 0])
        return proven_bound(problem, [1, 0, 0, 0], np.zeros(1), np.zeros(1), prices)

    assert bound(0) == pytest.approx(4 * near / scale)
    assert bound(2) == pytest.approx((3 * near + far) / scale)


@pytest.mark.parametrize("objective", range(3))
def test_a_single_objective_is_proven_at_its_exact_minimum(objective):
    problem, weights = ProblemData(random_goods(53)), np.eye(4)[objective]
    score, certificate = optimise(problem, weights)
    exact = problem.scales.minimum[objective] / problem.scales.scale[objective]
    assert [score, certificate.lower_bound] == pytest.approx([exact, exact])


@pytest.mark.parametrize("weights", [(1e12,) * 4, (1e-300,) * 4, (1, 1e-200, 1e-9, 1e-300)])
def test_the_size_of_the_weights_does_not_matter(reference_problem, weights):
    score, certificate = optimise(reference_problem, weights)
    assert 0.998 * score < certificate.lower_bound <= score


def test_an_aggregate_and_joined_groups_still_give_a_valid_and_close_bound(
    reference_problem, monkeypatch
):
    exact_score, _ = optimise(reference_problem, [1, 1, 1, 1])
    monkeypatch.setattr("sixway.solvers.certified.relaxation.AGGREGATED_GOODS", 60)
    monkeypatch.setattr(optimum, "EXACT_UP_TO", 0)
    monkeypatch.setattr(optimum, "COARSE_GROUPS", 20)
    score, certificate = optimise(reference_problem, [1, 1, 1, 1])
    assert 0.99 * score < certificate.lower_bound <= exact_score


def test_the_bound_passes_over_no_slot_that_a_good_would_take():
    """It looks only at some slots. This is its formula, over all of them."""
    problem, rng = ProblemData(random_goods(30)), np.random.default_rng(1)
    tables, (c1, c2, _, _) = problem.tables, problem.scales.coefficients((1, 1, 0, 0))
    prices, slots = rng.random(len(tables.time)) ** 4 / 2000, tables.slots
    costs = c1 * np.outer(tables.turnover, tables.time[slots]) + prices[slots]
    costs += c2 * np.outer(tables.weight, tables.level[slots] + 1)
    bound = proven_bound(problem, (1, 1, 0, 0), np.zeros(8), np.zeros(4), prices)
    assert 0 < bound == pytest.approx(costs.min(axis=1).sum() - prices[slots].sum())
