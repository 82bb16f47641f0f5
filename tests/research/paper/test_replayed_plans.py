import numpy as np

from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.research.paper.timings import time_plan
from sixway.solvers.problem import ProblemData
from tests.fleet.racks import drawn

KEYS = drawn(".", "L").model_dump(include={"cell", "shuttle", "lift", "handling"})
RACK = Rack(columns=4, rows=3, levels=2, aisle_columns=(1, 4), **KEYS)


def problem(*turnover):
    return ProblemData(Goods(("a", "b"), np.ones(2), np.array(turnover, float)), RACK)


def test_a_column_is_filled_from_the_back_whatever_the_seed():
    for seed in range(4):
        assert time_plan(problem(1, 1), np.array([6, 10]), 1, seed).put_away == 383


def test_goods_are_ordered_by_turnover():
    def serve(*turnover):
        return time_plan(problem(*turnover), np.array([6, 22]), 1, 1).serve

    # A retrieval takes 2 T + 230 s, and T is 7 s or 10 s.
    assert (serve(1, 0), serve(0, 1), serve(1, 1), serve(0, 0)) == (488, 500, 494, 494)


def test_a_second_shuttle_helps_only_a_plan_that_uses_both_lifts():
    apart, together = (time_plan(problem(1, 1), np.array(p), 2, 1) for p in ([6, 7], [6, 18]))
    assert apart.put_away == 137
    assert together.put_away > 240
