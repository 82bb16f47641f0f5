import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings

from sixway.base.errors import InputError
from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.solvers.baselines import random_criteria, usual_plan
from sixway.solvers.problem import ProblemData
from tests import lane_oracles, oracles
from tests.strategies import deliveries

# Two levels, each with three lanes three deep. Lane 1 has the cells 4, 7 and 10 from its mouth.
RACK = Rack(map="...\n...\n...\nL++", lanes="y", levels=2, max_unit_weight=[900, 500])


def goods(ids, weight=100, lots=None):
    return Goods(tuple(ids), np.zeros(len(ids)) + weight, np.ones(len(ids)), lots and tuple(lots))


def stock(slots, ids=None, lots=None):
    ones = np.ones(len(slots))
    return Stock(np.array(slots, np.int32), ones, ones, ids and tuple(ids), lots and tuple(lots))


def fitting(rack, batch, held):
    try:
        return ProblemData(batch, rack, held)
    except InputError:
        assume(False)


@settings(max_examples=60)
@given(deliveries(max_goods=3, max_slots=7))
def test_plans_are_judged_as_the_rules_read(delivery):
    problem, judge = fitting(*delivery), lane_oracles.Judge(*delivery)
    for plan in itertools.permutations(problem.tables.slots.tolist(), len(problem.goods)):
        if not judge.can_be_carried_out(plan):
            with pytest.raises(InputError):
                problem.check(plan)
            continue
        cells = problem.check(plan)
        assert (not problem.rules.departures(cells)) == judge.wastes_no_room(plan)
        assert problem.evaluate(cells) == pytest.approx(judge.objectives(plan))
        assert problem.reserve_of(cells) == pytest.approx(judge.reserve(plan))


@pytest.mark.parametrize(
    ("batch", "held", "plan", "cause"),
    [
        (
            goods("AB"),
            Stock(),
            [10, 7],
            "good 2: slot 7 is in the lane of another article or lot, at good 1",
        ),
        (goods("AA", lots="12"), Stock(), [10, 7], "in the lane of another article"),
        (goods("A"), stock([7], "A"), [10], "slot 10 cannot be reached"),
        (goods("A"), stock([10], "B"), [7], "another article"),
        (goods("A", lots="1"), stock([10], "A", "2"), [7], "another article"),
        (goods("A"), stock([10]), [7], "has no id"),
        (goods("A"), stock([10, 7], "AB"), [4], "is mixed"),
        (goods("A", 600), Stock(), [22], "slot 22 bears 500 kg, but the unit weighs 600 kg"),
    ],
)
def test_a_plan_that_cannot_be_carried_out_is_refused_with_the_cause(batch, held, plan, cause):
    with pytest.raises(InputError, match=cause):
        ProblemData(batch, RACK, held).check(plan)


@pytest.mark.parametrize(
    ("held", "plan", "departure"),
    [
        (Stock(), [10, 4], "'A' leaves a hole behind a unit"),
        (stock([10], "A"), [7, 11], "'A' opens an empty lane while its own have room"),
        (Stock(), [10, 11], "'A' leaves more than one lane with room"),
    ],
)
def test_a_plan_that_only_wastes_room_is_told_so(held, plan, departure):
    problem = ProblemData(goods("AA"), RACK, held)
    assert problem.rules.departures(problem.check(plan)) == [departure]


def test_an_own_lane_that_bears_only_some_units_takes_those():
    problem = ProblemData(goods("AA", [400, 800]), RACK, stock([22], "A"))
    assert problem.rules.departures(problem.check([19, 10])) == []
    assert problem.rules.departures(problem.check([7, 10])) != []


@pytest.mark.parametrize(
    ("batch", "rack", "cause"),
    [
        (goods("ABCDEFG"), RACK, "at least 7, for 7 units of 7 lots. Free: 6, with 18 slots"),
        (goods("A" * 22), RACK, "at least 8, for 22 units of 1 lot[.]"),
        (goods("AB", [5, 950]), RACK, "'B' is too heavy for any level with room.* 950 kg.* 900 kg"),
        (goods("ABCD", 600), RACK, "units over 500 kg.* at least 4, .* Free: 3 that bear them"),
        (goods("A" * 273, 2), Rack(max_unit_weight=[2] + [1] * 7), "273 slots, .* has 272 free"),
    ],
)
def test_goods_that_cannot_fit_are_refused_with_the_figures(batch, rack, cause):
    with pytest.raises(InputError, match=cause):
        ProblemData(batch, rack)


def test_the_reserve_is_what_the_stock_would_lose():
    # One lane a side, two deep and one deep; the stock stands in the short one's twin above.
    rack = Rack(map=".L..", lanes="x", levels=2)
    held = Stock(np.array([5, 7, 8], np.int32), np.ones(3), np.array([3.0, 2.0, 1.0]))
    near, far = oracles.move(1, rack.shuttle), oracles.move(2, rack.shuttle)
    climb = oracles.move(1.2, rack.lift) - oracles.move(0.6, rack.lift)
    assert climb < far - near  # so the third nearest slot is on level 2
    problem = ProblemData(goods("A"), rack, held)
    assert problem.reserve_of([[1], [4]]) == pytest.approx([climb, climb])
    assert replace(problem, reserve=False).reserve_of([1]) == 0


def test_the_usual_rule_tops_up_and_then_opens_the_nearest_lanes():
    plan = usual_plan(ProblemData(goods("BAAA"), RACK, stock([24], "A")))
    assert plan.tolist() == [10, 21, 18, 22]


def test_random_lanes_give_the_mean_over_the_lanes():
    problem = ProblemData(goods("AAA"), RACK)
    lanes = [[first + 6, first + 3, first] for first in (4, 5, 6, 16, 17, 18)]
    expected = problem.evaluate(lanes).mean(axis=0)
    assert random_criteria(problem, draws=600) == pytest.approx(expected, rel=0.05)
