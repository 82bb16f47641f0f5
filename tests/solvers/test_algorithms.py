"""What every algorithm must do, on ordinary and on awkward problems."""

import numpy as np
import pytest
from hypothesis import given, settings

from sixway.model.goods import random_goods
from sixway.model.rack import Rack
from sixway.solvers.algorithms import run
from sixway.solvers.evolution.parameters import Budget, DeParameters
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from sixway.solvers.table import ALGORITHMS
from tests import oracles
from tests.strategies import goods_of, problems, seeds, weightings

SHORT = Budget(population=12, generations=15)
SMALL = Rack(columns=7, rows=4, levels=3, aisle_columns=[1, 5])  # 45 slots
AWKWARD = {
    "full rack": (random_goods(45), SMALL),
    "one free slot": (random_goods(44), SMALL),
    "one good": (random_goods(1), Rack()),
    "one level": (random_goods(20), Rack(levels=1)),
    "one lift": (random_goods(20), Rack(lift_columns=[1])),
    "one plan": (random_goods(1), Rack(columns=2, rows=2, levels=1, aisle_columns=[1])),
    "two plans": (random_goods(2), Rack(columns=2, rows=3, levels=1, aisle_columns=[1])),
    "identical goods": (goods_of([5] * 40, [0.3] * 40), SMALL),
    "no weight or turnover": (goods_of([0] * 9, [0] * 9), SMALL),
}


@pytest.fixture(scope="module", params=[*ALGORITHMS, "niching"])
def solve(request):
    algorithm, de = request.param, DeParameters()
    if algorithm == "niching":
        algorithm, de = "de-nsga3", DeParameters(selection="niching")

    def solve(problem, seed=1, **search):
        return run(problem, algorithm, seed, Search(budget=SHORT, de=de, **search))

    return solve


def check(result):
    problem, values = result.problem, result.problem.evaluate(result.plans)
    assert all(oracles.is_feasible(problem, plan) for plan in result.plans)
    assert np.isfinite(result.front.to_numpy()).all()
    assert not oracles.has_dominated_row(values)
    assert np.all(values >= problem.scales.minimum - 1e-9)
    assert result.score == pytest.approx(result.front.score.min(), abs=1e-9)


@settings(max_examples=25)
@given(problem=problems(max_goods=12, max_slots=20), seed=seeds, weights=weightings)
def test_fronts_are_feasible_non_dominated_and_above_the_minima(solve, problem, seed, weights):
    check(solve(problem, seed, weights=weights))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_problems_work_with_fewer_individuals_than_reference_points(solve, case):
    check(solve(ProblemData(*AWKWARD[case])))


def test_the_seed_alone_decides_the_result(solve):
    problem = ProblemData(random_goods(30), SMALL)
    first, other, again = (solve(problem, seed).plans for seed in (1, 2, 1))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_units_do_not_change_the_plan(solve):
    # Powers of two, so that even the rounding of each product is the same.
    goods = random_goods(30)
    converted = goods_of(goods.weight * 2**10, goods.turnover * 2**-20)
    assert np.array_equal(
        solve(ProblemData(goods, SMALL)).plans, solve(ProblemData(converted, SMALL)).plans
    )
