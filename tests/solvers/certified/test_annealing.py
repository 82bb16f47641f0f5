import numpy as np
import pytest
from hypothesis import given

from sixway.model.plans import random_plans
from sixway.solvers.certified.annealing import (
    Landscape,
    Schedule,
    anneal,
    balance_of,
    spread_after,
    transfer,
)
from tests import oracles
from tests.strategies import problems, seeds, weightings


@given(seeds)
def test_each_move_is_priced_as_a_full_evaluation_would(seed):
    rng = np.random.default_rng(seed)
    loads = rng.uniform(1000, 1050, rng.integers(1, 6))
    balance = balance_of(loads)
    for _ in range(30):
        (source, target), (out, into) = rng.integers(len(loads), size=2), rng.uniform(0, 20, 2)
        loads[source] -= out
        loads[target] += into
        priced = spread_after(balance, source, out, target, into)
        assert priced == pytest.approx(loads.std(), abs=1e-5)
        transfer(balance, source, out, target, into)


@given(problems(max_goods=20, max_slots=40), weightings, seeds)
def test_the_running_score_is_the_plans_true_score(problem, weights, seed):
    rng, tables = np.random.default_rng(seed), problem.tables
    [start] = random_plans(tables, 1, rng)
    coefficients, penalty = (
        problem.scales.coefficients(weights),
        rng.normal(0, 0.1, len(tables.time)),
    )
    landscape = Landscape(tables, coefficients, penalty, np.arange(len(start)), tables.slots, 4)
    plan, score = anneal(landscape, start, Schedule(2000, 1.0, 0.001, 0.1), rng)
    assert oracles.is_feasible(problem, plan)
    assert score == pytest.approx(coefficients @ oracles.objectives(problem, plan), abs=1e-5)
    assert score <= coefficients @ oracles.objectives(problem, start) + 1e-5
