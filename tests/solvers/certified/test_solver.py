from dataclasses import replace

import numpy as np
import pytest

from sixway.model.goods import Stock, random_goods
from sixway.model.plans import random_plans
from sixway.model.score import Scales
from sixway.solvers.algorithms import run
from sixway.solvers.certified import solver
from sixway.solvers.certified.relaxation import aggregate
from sixway.solvers.certified.sweep import chains
from sixway.solvers.front import hypervolume
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from tests.strategies import goods_of


@pytest.fixture(scope="module")
def result(reference_problem):
    return run(reference_problem, "certified", 1)


def test_the_reference_goods_get_a_close_bound_and_a_full_front(result, reference):
    # Bound and score of a separate program, built on scipy's dense solver.
    assert 2.4424 * 0.999 < result.lower_bound < result.score < 2.4484 * 1.001
    assert result.gap <= 0.001
    values = result.problem.evaluate(result.plans)
    assert hypervolume(result.problem.scales, values) >= 1.2
    assert values.min(axis=0)[:3] == pytest.approx([*reference["minima"].values()], abs=1e-5)
    assert values[:, 3].min() < 0.1


def test_no_plan_of_the_front_scores_below_the_bound(result):
    assert result.front.score.min() >= result.lower_bound


@pytest.mark.parametrize("goods", [1, 200, 2000, 100_000])
def test_a_front_has_room_for_the_chosen_plan_and_the_exact_optima(goods):
    assert sum(chain.length for chain in chains(goods)) + 5 <= 200


def test_the_number_of_threads_does_not_change_the_result(result, monkeypatch):
    monkeypatch.setattr(solver, "THREADS", 1 if solver.THREADS > 1 else 3)
    other = run(result.problem, "certified", 1)
    assert np.array_equal(other.plans, result.plans)
    assert other.lower_bound == result.lower_bound


def test_an_ignored_objective_still_settles_ties(reference_problem):
    result = run(reference_problem, "certified", 1, Search(weights=(0, 0, 1, 0)))
    assert (result.score, result.gap) == (0, 0)
    assert reference_problem.scales.normalise(reference_problem.evaluate(result.cells))[0] < 0.15


def test_the_weight_of_an_objective_that_is_left_out_hides_no_gap():
    problem = ProblemData(goods_of(range(1, 9), [0] * 8))
    best = run(problem, "certified", 1, Search(weights=(1e12, 1, 0, 0)))
    worst = replace(best, chosen=len(best.plans))
    assert best.gap == pytest.approx(0, abs=1e-9)
    assert worst.gap == pytest.approx(1 - 36 / worst.objectives["f2"])


def test_an_aggregate_has_nearly_the_minima_of_its_problem():
    problem = ProblemData(random_goods(1003))
    small = aggregate(problem.tables, 4)
    assert (len(small.weight), len(small.slots)) == (250, 2176 // 4)
    assert Scales.of(small).minimum[:2] == pytest.approx(problem.scales.minimum[:2], rel=0.01)


def test_a_full_rack_of_many_goods_is_solved_through_its_aggregate():
    result = run(ProblemData(random_goods(2176)), "certified", 1)
    assert sorted(result.cells) == result.problem.tables.slots.tolist()
    assert result.gap <= 0.001


def test_a_new_batch_evens_out_the_stock():
    held = random_goods(150, seed=9)
    tables = ProblemData(held).tables
    lowest_two = tables._replace(slots=tables.slots[tables.level[tables.slots] < 2])
    [slots] = random_plans(lowest_two, 1, np.random.default_rng(1))
    problem = ProblemData(random_goods(120), stock=Stock(slots, held.weight, held.turnover))
    result = run(problem, "certified", 1, Search(weights=(1, 1, 10, 1)))
    assert result.plan.z.min() == 3
    assert result.gap <= 0.01
