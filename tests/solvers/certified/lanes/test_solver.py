import itertools
from dataclasses import replace

import numpy as np
import pytest
from highspy import Highs, HighsModelStatus
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sixway.base.errors import InputError
from sixway.model.goods import Goods, Stock, random_goods
from sixway.model.rack import Rack
from sixway.solvers.algorithms import run
from sixway.solvers.baselines import usual_plan
from sixway.solvers.certified.certificate import bound_of, proven_lane_bound
from sixway.solvers.certified.lanes.packing import first_plan
from sixway.solvers.certified.lanes.relaxation import Effort, LaneRelaxation
from sixway.solvers.certified.solver import best_plan
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from sixway.solvers.table import SOLVERS
from tests import lane_oracles, oracles
from tests.strategies import deliveries, problems, seeds, weightings

SMALL = Rack(columns=15, rows=10, levels=5, aisle_columns=(3, 8, 13), lanes="x")


def articles(counts, turnover=None):
    kinds, article = random_goods(len(counts), seed=4), np.arange(len(counts)).repeat(counts)
    rates = kinds.turnover if turnover is None else np.array(turnover, float)
    return Goods(tuple(kinds.ids[a] for a in article), kinds.weight[article], rates[article])


def scores(problem, judge, plans, weights):
    values = np.array([judge.objectives(plan) for plan in plans])
    values[:, 0] += [judge.reserve(plan) for plan in plans]
    return problem.scales.score(values, weights)


@settings(max_examples=150)
@given(deliveries(), weightings, seeds)
def test_the_plan_is_the_optimum_and_the_bound_is_below_it(delivery, weights, seed):
    (rack, goods, stock), judge = delivery, lane_oracles.Judge(*delivery)
    if not (plans := judge.every_plan()):
        with pytest.raises(InputError, match=r"need|too heavy|cannot fit"):
            best_plan(ProblemData(goods, rack, stock))
        return
    problem = ProblemData(goods, rack, stock)
    plan, certificate = best_plan(problem, weights, seed, gap=0)
    optimum = scores(problem, judge, plans, weights).min()
    assert tuple(plan.tolist()) in plans
    assert problem.score(plan, weights) == pytest.approx(optimum, rel=1e-8, abs=1e-8)
    assert certificate.lower_bound <= optimum + 1e-12

    # Any multipliers prove a bound, not only the solver's.
    rng = np.random.default_rng(seed)
    found = certificate.u, certificate.v, certificate.prices, certificate.unit_prices
    for size in (0.01, 0.3, 5):
        shaken = [array + rng.normal(0, size, len(array)) for array in found]
        assert proven_lane_bound(problem, weights, *shaken) <= optimum + 1e-12


@settings(max_examples=40)
@given(problems(max_slots=7), weightings, st.data())
def test_a_weight_limit_holds_without_lanes_too(problem, weights, data):
    levels = problem.rack.levels
    limits = data.draw(st.lists(st.sampled_from([1.5, 60]), min_size=levels, max_size=levels))
    rack = Rack(**problem.rack.model_dump() | {"max_unit_weight": limits})
    plans = oracles.every_plan(problem)
    bears = np.array(limits)[rack.coordinates(plans)[2] - 1] >= problem.goods.weight
    if not len(plans := plans[bears.all(axis=1)]):
        with pytest.raises(InputError, match=r"need|too heavy"):
            replace(problem, site=rack)
        return
    plan, certificate = best_plan(replace(problem, site=rack), weights, gap=0)
    optimum = problem.score(plans, weights).min()
    assert plan.tolist() in plans.tolist()
    assert problem.score(plan, weights) == pytest.approx(optimum, rel=1e-8, abs=1e-8)
    assert certificate.lower_bound <= optimum + 1e-12


@settings(max_examples=25)
@given(deliveries(max_goods=6, max_slots=40, max_side=7), seeds)
def test_every_plan_of_the_front_can_be_put_away_as_listed(delivery, seed):
    (rack, goods, stock), judge = delivery, lane_oracles.Judge(*delivery)
    try:
        result = run(ProblemData(goods, rack, stock), "certified", seed)
    except InputError:
        return
    for number in range(1, len(result.plans) + 1):
        plan = replace(result, chosen=number).plan
        assert judge.can_be_carried_out(plan.slot.tolist())
        assert judge.wastes_no_room(plan.slot.tolist())
        standing = {*stock.slots.tolist(), *rack.blocked_slots}
        for slot in plan.sort_values("sequence").slot:
            assert not standing & set(lane_oracles.passed(rack, slot))
            standing.add(slot)


@pytest.mark.parametrize("lanes", ["x", "y"])
def test_a_delivery_is_planned_within_half_a_percent_and_beats_the_usual_rule(lanes):
    rack = Rack(**SMALL.model_dump() | {"lanes": lanes})
    problem = ProblemData(articles(np.resize([3, 12, 7, 5, 9], 28)), rack)
    result, again = run(problem, "certified", 1), run(problem, "certified", 1)
    assert 0 <= result.gap < 0.005
    assert result.score < problem.score(usual_plan(problem))
    assert result.lower_bound == bound_of(problem, result.weights, result.certificate)
    assert not oracles.has_dominated_row(problem.criteria(result.plans))
    assert len(result.plans) >= 10
    assert np.array_equal(result.plans, again.plans)


@pytest.mark.parametrize("turnover", [0.01, 0.0])
def test_the_reserve_keeps_slow_goods_out_of_the_best_lanes(turnover):
    time = ProblemData(articles([1]), SMALL).tables.time
    fast = articles([200], [1])
    held, _ = best_plan(ProblemData(fast, SMALL), (0, 0, 1, 0))
    stock = Stock(held, fast.weight, fast.turnover)
    problem = ProblemData(articles([12], [turnover]), SMALL, stock)
    wanted_later = np.sort(time[ProblemData(fast, SMALL).tables.slots])[199]
    kept, _ = best_plan(problem, (1, 0, 0, 0))
    greedy, _ = best_plan(replace(problem, reserve=False), (1, 0, 0, 0))
    assert time[kept].min() > 0.95 * wanted_later > time[greedy].mean()


def test_a_packing_that_the_nearest_lanes_miss_is_found():
    # Lanes 3, 2 and 2 deep. The faster article would take the nearest, which leaves 2 for 3 units.
    problem = ProblemData(
        articles([3, 4], [0, 1]), Rack(map="L...\n+###\n+..#\n+..#", lanes="x", levels=1)
    )
    plan, _ = best_plan(problem)
    assert sorted(plan[:3].tolist()) == [14, 15, 16]


def test_goods_that_no_packing_fits_are_told_so():
    problem = ProblemData(articles([3, 3]), Rack(map="L....\n+.###\n+.###", lanes="x", levels=1))
    with pytest.raises(InputError, match=r"cannot fit.* 6 units of 2 lots.* has 3, with 6 slots"):
        best_plan(problem)


def test_a_search_that_gives_up_does_not_say_that_the_goods_cannot_fit(monkeypatch):
    monkeypatch.setattr(Highs, "getModelStatus", lambda _: HighsModelStatus.kSolutionLimit)
    problem = ProblemData(articles([3, 3]), Rack(map="L....\n+.###\n+.###", lanes="x", levels=1))
    with pytest.raises(InputError, match="found no plan that fits, though one may exist"):
        best_plan(problem)


@pytest.mark.parametrize(
    ("name", "key"),
    list(
        itertools.product(
            [n for n in SOLVERS if not SOLVERS[n].proves], ["lanes", "max_unit_weight"]
        )
    ),
)
def test_the_papers_algorithms_refuse_a_rack_that_they_cannot_honour(name, key):
    rack = Rack(**{key: {"lanes": "y", "max_unit_weight": [50] * 7 + [1]}[key]})
    with pytest.raises(
        InputError, match=f"cannot honour the rack's {key}: .*--algorithm certified"
    ):
        run(ProblemData(random_goods(5), rack), name, 1)


def test_a_limit_that_all_goods_meet_changes_nothing():
    plain, limited = (ProblemData(random_goods(9), Rack(max_unit_weight=kg)) for kg in (None, 50))
    search = Search(budget={"population": 8, "generations": 2})
    assert np.array_equal(*(run(problem, "ga-f1", 1, search).plans for problem in (plain, limited)))


@settings(max_examples=30)
@given(deliveries(), weightings)
def test_pooled_units_and_merged_lots_still_give_a_valid_bound(delivery, weights):
    (rack, goods, stock), judge = delivery, lane_oracles.Judge(*delivery)
    assume(plans := judge.every_plan())
    problem, weights = ProblemData(goods, rack, stock), np.array(weights)
    effort = Effort(1e-9, 50, variants=0, parts=1)
    pooled = LaneRelaxation(problem, weights, first_plan(problem), effort)
    assert tuple(pooled.plan.tolist()) in plans
    assert pooled.certificate().lower_bound <= scores(problem, judge, plans, weights).min() + 1e-12


def test_weighed_pallets_are_pooled_and_planned_within_half_a_percent():
    goods = articles(np.full(20, 15))
    weighed = replace(goods, weight=goods.weight * np.tile(np.linspace(0.9, 1.1, 15), 20))
    plan, certificate = best_plan(problem := ProblemData(weighed, SMALL), gap=0.005)
    assert 0.995 < certificate.lower_bound / problem.score(plan) <= 1


def test_merging_many_small_lots_costs_little_of_the_bound():
    rack = Rack(**SMALL.model_dump() | {"levels": 8})
    problem, weights = ProblemData(articles(np.resize([1, 2, 3], 240)), rack), np.ones(4)
    exact, merged = (
        LaneRelaxation(problem, weights, first_plan(problem), Effort(1e-6, 200, 250, parts))
        for parts in (240, 30)
    )
    bound = merged.certificate().lower_bound
    assert 0.98 < bound / exact.certificate().lower_bound < 1
    assert not problem.rules.departures(problem.check(merged.plan))


def test_highs_works_after_a_program_has_used_it_with_other_threads():
    theirs = Highs()
    theirs.silent()
    Highs.resetGlobalScheduler(True)
    theirs.setOptionValue("threads", 3)
    theirs.addVar(0, 1)
    theirs.run()
    tight = Rack(map="L...\n+###\n+..#\n+..#", lanes="x", levels=1)
    problem = ProblemData(articles([3, 4], [0, 1]), tight)
    plan, certificate = best_plan(problem)
    assert certificate.lower_bound == pytest.approx(problem.score(plan))
