"""Our assignment solver against scipy's, on the full matrix of goods × slots."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linear_sum_assignment

from sixway.model.goods import random_goods
from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.solvers.certified.assignment import Assignment
from sixway.solvers.certified.groups import Groups
from sixway.solvers.problem import ProblemData
from tests import oracles
from tests.strategies import problems, seeds


def costs(tables, penalty):
    """By good and cell number."""
    return (
        np.outer(tables.turnover, tables.time) + np.outer(tables.weight, tables.level + 1) + penalty
    )


def scipys_optimum(matrix):
    return matrix[linear_sum_assignment(matrix)].sum()


def solver(tables, least_size=1):
    return Assignment(tables, Groups.of(tables, least_size), tables.turnover, tables.weight)


def check_against_scipy(problem, penalties):
    tables, assignment = problem.tables, solver(problem.tables)
    for penalty in penalties:  # each starts from the solution for the one before
        matrix = costs(tables, penalty)
        optimum = pytest.approx(scipys_optimum(matrix[:, tables.slots]), rel=1e-10, abs=1e-8)
        cost, cells = assignment.solve(penalty)
        plan = assignment.plan()
        assert oracles.is_feasible(problem, plan)
        assert cost + penalty[cells].sum() == optimum
        assert matrix[np.arange(len(plan)), plan].sum() == optimum

        prices = (assignment.marginal_values() - penalty)[tables.slots].clip(min=0)
        assert (matrix[:, tables.slots] + prices).min(axis=1).sum() - prices.sum() == optimum


@given(problems(max_goods=40, max_slots=80), seeds, st.sampled_from([0, 1, 30, 1000]))
def test_cost_plan_and_prices_are_optimal_cold_and_warm(problem, seed, size):
    rng, tables = np.random.default_rng(seed), problem.tables
    noise = rng.normal(0, size, (3, len(tables.time)))
    check_against_scipy(problem, [*noise, noise[0].round(), -size * tables.time, 0 * noise[0]])


@pytest.mark.parametrize("digits", [0, 4])
def test_large_groups_of_alike_or_distinct_goods_are_solved_exactly(digits):
    goods = random_goods(300, weight=(0, 3), turnover=(0, 3))
    goods.weight[:], goods.turnover[:] = goods.weight.round(digits), goods.turnover.round(digits)
    problem = ProblemData(goods, Rack(columns=60, rows=5, levels=4, aisle_columns=range(2, 60, 3)))
    rng, tables = np.random.default_rng(1), problem.tables
    rates = [(rng.normal(0, 2, 4), rng.normal(0, 0.3, 20)) for _ in range(4)]
    check_against_scipy(
        problem, [u[tables.level] + v[tables.aisle] * tables.time for u, v in rates]
    )


@given(problems(max_goods=20, max_slots=40), seeds)
def test_a_confined_solution_is_the_best_on_those_slots(problem, seed):
    tables, assignment = problem.tables, solver(problem.tables)
    [cells] = random_plans(tables, 1, np.random.default_rng(seed))
    assignment.solve(np.zeros(len(tables.time)))
    before, plan = assignment.plan(), assignment.confined_to(cells).plan()
    matrix = costs(tables, 0)
    assert sorted(plan) == sorted(cells)
    assert matrix[np.arange(len(plan)), plan].sum() == pytest.approx(
        scipys_optimum(matrix[:, cells])
    )
    assert np.array_equal(assignment.plan(), before)


def test_joined_groups_give_nearly_the_optimum(reference_problem):
    tables = reference_problem.tables
    assignment, matrix = solver(tables, least_size=12), costs(tables, 0)
    assignment.solve(np.zeros(len(tables.time)))
    plan = assignment.plan()
    assert oracles.is_feasible(reference_problem, plan)
    assert matrix[np.arange(200), plan].sum() < 1.005 * scipys_optimum(matrix[:, tables.slots])
