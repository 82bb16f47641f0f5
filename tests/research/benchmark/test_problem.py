import copy

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sixway
from tests import oracles

GOODS = pd.DataFrame({"id": list("ABC"), "weight": [30, 5, 12], "turnover": [0.1, 0.9, 0.5]})
RACK = sixway.Rack(columns=4, rows=3, levels=2, aisle_columns=(1,))
PROBLEM = sixway.Problem(GOODS, RACK)
A, B, C, D = PROBLEM.slots[:4].tolist()


@given(st.lists(st.lists(st.integers(-2, 27), min_size=3, max_size=3), min_size=1, max_size=3))
def test_plans_get_the_objectives_of_the_plain_model_or_else_are_refused(plans):
    before = PROBLEM.evaluations
    faulty = [row for row, plan in enumerate(plans, 1) if not oracles.is_feasible(PROBLEM, plan)]
    if faulty:
        with pytest.raises(sixway.InputError, match=f"plan {faulty[0]} is not feasible"):
            PROBLEM.evaluate(plans)
        assert PROBLEM.evaluations == before
    else:
        expected = [oracles.objectives(PROBLEM, plan) for plan in plans]
        assert PROBLEM.evaluate(plans) == pytest.approx(np.array(expected))
        assert PROBLEM.evaluations == before + len(plans)


@given(st.lists(st.floats(-1e12, 1e12), min_size=3, max_size=3))
def test_repair_makes_any_numbers_a_feasible_plan_and_leaves_one_alone(numbers):
    plan = PROBLEM.repair(numbers)
    assert oracles.is_feasible(PROBLEM, plan.tolist())
    assert PROBLEM.repair(plan).tolist() == plan.tolist()


@pytest.mark.parametrize(
    ("plans", "cause"),
    [
        ([A, B], "a row of 3 cell numbers"),
        ([[A, B, C], [A]], "differ in length"),
        ([A, B, C + 0.5], "no cell number"),
        ([A, B, np.nan], "no cell number"),
        ([A, B, C + 2**32], "not feasible"),
        (None, "an array of cell numbers"),
        ([True, False, True], "an array of cell numbers"),
    ],
)
def test_what_is_no_plan_is_refused_with_its_cause(plans, cause):
    with pytest.raises(sixway.InputError, match=cause):
        PROBLEM.evaluate(plans)


def test_the_budget_counts_every_plan_also_of_a_copy_and_is_never_passed():
    problem = sixway.Problem(GOODS, RACK, budget=4)
    problem.evaluate([[A, B, C], [B, C, D]])
    copy.deepcopy(problem).score([A, B, D])
    with pytest.raises(sixway.InputError, match="3 are used, so 2 more would exceed it"):
        problem.evaluate([[A, B, C], [B, C, D]])
    assert problem.evaluate([A, B, C]).shape == (4,)
    assert problem.evaluations == 4


def test_changing_its_arrays_does_not_change_the_problem():
    problem = sixway.Problem(GOODS, RACK)
    expected = problem.evaluate([A, B, C])
    problem.weight[:], problem.turnover[:], problem.slots[:] = 0, 0, 0
    assert problem.evaluate([A, B, C]).tolist() == expected.tolist()


def test_the_score_is_that_of_solve_and_follows_from_the_coefficients():
    result = sixway.solve(GOODS, RACK)
    assert PROBLEM.score(result.cells) == pytest.approx(result.score)
    assert PROBLEM.evaluate(result.cells) @ PROBLEM.coefficients == pytest.approx(result.score)


def test_the_stocks_slots_and_the_racks_limits_bind_a_plan():
    stocked = sixway.Problem(GOODS, RACK, stock=pd.DataFrame({"slot": [A]}))
    assert stocked.slots.tolist() == PROBLEM.slots[1:].tolist()
    limited = sixway.Problem(GOODS, RACK.model_copy(update={"max_unit_weight": (100, 10)}))
    for problem, plan in (stocked, [A, B, C]), (limited, [PROBLEM.slots[-1], B, C]):
        with pytest.raises(sixway.InputError, match="not feasible"):
            problem.evaluate(plan)
