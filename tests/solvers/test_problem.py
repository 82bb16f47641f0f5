import numpy as np
import pytest
from hypothesis import given

from sixway.base.errors import InputError
from sixway.model.goods import Stock, random_goods
from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.solvers.obstruction import free_slots_cut_off, put_away_sequence
from sixway.solvers.problem import ProblemData
from tests.strategies import goods_of, problems, seeds

TWO = goods_of([10, 20], [0.5, 0.1])
STOCK = Stock(np.array([24], np.int32), np.array([5.0]), np.array([0.2]))


def test_the_default_goods_are_the_reference_goods(reference_goods):
    goods = random_goods()
    assert goods.ids == reference_goods.ids
    assert goods.weight.tolist() == reference_goods.weight.tolist()
    assert goods.turnover.tolist() == reference_goods.turnover.tolist()


def test_goods_can_be_skewed_or_correlated():
    assert np.median(random_goods(2000, skew=4).turnover) == pytest.approx(0.5**4, abs=0.02)
    goods = random_goods(2000, correlation=-0.9)
    assert np.corrcoef(goods.weight, goods.turnover)[0, 1] == pytest.approx(-0.9, abs=0.03)


def test_more_goods_than_slots_are_refused():
    with pytest.raises(InputError, match="2,177 units, but the rack has 2,176 free slots"):
        ProblemData(random_goods(2177))


def test_stock_counts_towards_the_weight_limit():
    ProblemData(TWO, Rack(max_weight=35), STOCK)
    with pytest.raises(InputError, match=r"35 kg, over the rack's max_weight of 34\.9 kg"):
        ProblemData(TWO, Rack(max_weight=34.9), STOCK)


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (23, "is used twice, first at good 1"),
        (22, "is an aisle cell"),
        (24, "holds stock"),
        (25, "is blocked"),
        (0, "is outside the rack"),
        (2**32 + 26, "is outside the rack"),
    ],
)
def test_an_infeasible_plan_is_refused_with_the_cause(second, cause):
    with pytest.raises(InputError, match=f"good 2: slot {second} {cause}"):
        ProblemData(TWO, Rack(blocked_slots=[25]), STOCK).check([23, second])


@given(problems(max_goods=20, max_slots=30), seeds)
def test_no_good_is_put_away_behind_an_earlier_one(problem, seed):
    [plan] = random_plans(problem.tables, 1, np.random.default_rng(seed))
    sequence = put_away_sequence(problem.rack, plan)
    assert sorted(sequence) == list(range(1, len(plan) + 1))
    placed = list(zip(*problem.rack.coordinates(plan[sequence.argsort()]), strict=True))
    for turn, (x, y, z) in enumerate(placed):
        assert not any((a, c) == (x, z) and b < y for a, b, c in placed[:turn])


def test_free_slots_behind_goods_and_stock_are_counted():
    # The stock at row 2 cuts off 15 slots; the goods at rows 15 and 17 of one lane, row 16.
    plan = Rack().cell_number(2, [15, 17], 3)
    assert free_slots_cut_off(ProblemData(TWO, stock=STOCK), plan) == 16
