import numpy as np
import pytest

from sixway.base.errors import InputError
from sixway.inventory.lanes import Lanes
from sixway.inventory.policies import ClassBased, nearest_lane, random_lane
from sixway.inventory.ranking import ByForecast
from sixway.model.goods import Goods
from sixway.solvers.certified.solver import best_plan
from sixway.solvers.problem import ProblemData
from sixway.warehouse.daily.planner import Planner
from sixway.warehouse.daily.policies import Planning, named_policies
from tests.fleet.racks import drawn, get, moves, put, replay

TRAVEL = (1, 0, 0, 0)
LONG = drawn("#" + "." * 30, "#" + "." * 30, "L" + "+" * 30)


def test_lanes_that_tie_alternate_between_the_lifts():
    lanes = Lanes.of(drawn(".+..+.", "#L##L#", lanes="x"))
    assert lanes.lift.tolist() == [1, 2, 1, 2]
    assert lanes.travel.tolist() == [7] * 4


def fast_and_slow():
    """Each day 12 fast units come and 12 go. Slow ones come while those lanes are empty."""
    yield put(0, "fast", 12, "first")
    for day in range(16):
        yield put(10_000 * day, "fast", 12, f"f{day}")
        yield get(10_000 * day + 1, "fast", 12)
        yield put(10_000 * day + 2, "slow", 2, f"s{day}")


def test_turnover_policies_keep_slow_goods_out_of_the_way():
    def travel(policy):
        return replay(LONG, list(fast_and_slow()), policy=policy).measures(80_000)["travel"]

    nearest = travel(nearest_lane)
    assert travel(Planner(TRAVEL)) < 0.9 * nearest
    assert travel(ByForecast()) < 0.9 * nearest
    assert travel(ClassBased()) < 0.95 * nearest
    assert travel(Planner(TRAVEL, reserve=False)) == nearest


def test_without_lots_a_line_for_each_pallet_is_planned_by_the_lane():
    rack = drawn(*["#" + "." * 30] * 6, "L" + "+" * 30)
    orders = [put(0, "slow", 12), put(0, "fast", 12)]
    for day in range(1, 9):
        orders += [get(day * 9000, "fast", 12), *(put(day * 9000 + n, "fast") for n in range(12))]
    policies = (Planner(TRAVEL), nearest_lane)
    planned, nearest = (replay(rack, orders, policy=own).measures(18_000) for own in policies)
    assert planned["travel"] <= nearest["travel"]


def test_certified_opens_the_lanes_of_the_solvers_plan():
    rack, weights = drawn("#....#", "#....#", "L++++L", levels=3), (1, 1, 3, 1)
    run = replay(rack, [put(0, "A", 12)], policy=Planner(weights), weights={"A": 9})
    problem = ProblemData(Goods(("A",) * 12, np.full(12, 9.0), np.ones(12)), rack)
    best, _ = best_plan(problem, weights)
    assert problem.score(run.log.slot, weights) == pytest.approx(problem.score(best, weights))
    assert set(rack.coordinates(run.log.slot)[2]) == {1, 2, 3}


def test_a_planned_lane_is_kept_for_its_delivery_and_no_longer():
    def lane_of_b(*between):
        orders = [put(0, "A", 2, "x"), *between, put(3, "B"), put(4, "A", 1, "x")]
        if between:  # A's last unit comes before B, and fits its first lane
            orders[-2:] = [put(3, "A", 1, "x"), put(4, "B")]
        run = replay(LONG, orders, policy=Planner(TRAVEL, reserve=False))
        return next(slot for id, slot in moves(run, "id", "slot") if id == "B") % 31

    assert (lane_of_b(), lane_of_b(get(1, "A"))) == (4, 3)


def test_random_lanes_follow_the_seed():
    orders = [put(0, "A", 9)]
    one, again, other = (
        moves(replay(LONG, orders, policy=random_lane, seed=s), "slot") for s in (1, 1, 2)
    )
    assert one == again != other


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (["best"], "unknown policy 'best': there are certified, abc"),
        ([], "no policy"),
        (lambda arrival: 0, "name it in a mapping"),
        ({"../up": "abc"}, "will not do"),
        ({"abc": "abc", "ABC": "random"}, "twice"),
    ],
)
def test_policies_that_cannot_be_run_are_refused(given, message):
    with pytest.raises(InputError, match=message):
        named_policies(given, Planning())
