import numpy as np
import pytest
from hypothesis import given

from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.solvers.problem import ProblemData
from tests import oracles
from tests.strategies import problems, seeds


def test_the_reference_plan_has_the_reference_values(reference, reference_goods, reference_plan):
    def values(**variant):
        return ProblemData(reference_goods, **variant).evaluate(reference_plan).tolist()

    def close_to(expected):
        return pytest.approx(expected, abs=1e-6)

    assert values() == close_to([*reference["plan_200"].values()])
    one_lift = values(site=Rack(lift_columns=[1]))
    assert one_lift == close_to([*reference["plan_200_one_lift"].values()])
    by_time = values(reading=Reading(level_load="time"))
    assert by_time[2] == close_to(reference["plan_200_f3_by_time"])
    by_level = values(reading=Reading(aisle_per="lift-and-level"))
    assert by_level[3] == close_to(reference["plan_200_f4_of_32_aisles"])


@given(problems(max_goods=12, max_slots=30), seeds)
def test_objectives_agree_with_the_formulas_on_any_rack_stock_and_reading(problem, seed):
    for plan in random_plans(problem.tables, 3, np.random.default_rng(seed)):
        assert oracles.is_feasible(problem, plan)
        assert problem.evaluate(plan) == pytest.approx(oracles.objectives(problem, plan), abs=1e-9)
