"""Objectives of the user's, against brute force, plain sums and moocore."""

from itertools import permutations

import moocore
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sixway
from sixway.research.study.batches import checkpoints
from sixway.research.study.own_solver import OwnSolver
from sixway.research.study.peers import available_peers
from sixway.research.study.runs import records
from sixway.research.study.specification import OwnAlgorithm
from sixway.solvers.certified.solver import certified
from sixway.solvers.evolution.reference_points import associate, das_dennis, directions
from sixway.solvers.evolution.sorting import ranks
from sixway.solvers.front import hypervolume
from sixway.solvers.settings import Search
from tests import oracles

GOODS = pd.DataFrame({"id": list("ABC"), "weight": [30, 5, 12], "turnover": [0.1, 0.9, 0.5]})
RACK = sixway.Rack(columns=4, rows=3, levels=2, aisle_columns=(1, 3))
PLAIN = sixway.Problem(GOODS, RACK)
EVERY_PLAN = np.array(list(permutations(PLAIN.slots, 3)))
SEARCHES = ["de-nsga3", *available_peers()]


def costs(seed):
    return np.random.default_rng(seed).integers(9, size=(3, len(PLAIN.slots))) ** 2


def apart(problem, plans):
    """How many columns lie between the first two goods."""
    x = problem.coordinates[np.searchsorted(problem.slots, plans), 0]
    return abs(x[:, 0] - x[:, 1])


def many(count):
    return {"f1": "f1", "f4": "f4"} | {f"own {k}": costs(k) for k in range(count - 2)}


def test_the_values_are_the_chosen_ones_in_their_order():
    own = {"apart": apart, "height": "f2", "energy": costs(1)}
    problem, plan = sixway.Problem(GOODS, RACK, objectives=own), PLAIN.slots[[7, 0, 4]]
    energy = costs(1)[0, 7] + costs(1)[1, 0] + costs(1)[2, 4]
    expected = [2, oracles.objectives(PLAIN, plan.tolist())[1], energy]
    assert problem.objectives == ("apart", "height", "energy")
    assert problem.evaluate(plan) == pytest.approx(expected)
    assert problem.evaluate([plan, plan]) == pytest.approx(np.array([expected] * 2))
    assert problem.score(plan) == pytest.approx(expected @ problem.coefficients)
    assert PLAIN.coordinates[[7, 0]].tolist() == [[4, 3, 2], [2, 2, 1]]


def test_an_arrays_scale_runs_from_its_best_plan_to_the_mean_of_all():
    problem = sixway.Problem(GOODS, RACK, objectives={"f1": "f1", "energy": costs(2)})
    energy = problem.evaluate(EVERY_PLAN)[:, 1]
    assert problem.scales.minimum[1] == energy.min()
    assert 1 / problem.coefficients[1] == pytest.approx(energy.mean() - energy.min())


@settings(max_examples=25)
@given(st.sets(st.sampled_from(["f1", "f2", "f3", "f4"])), st.integers(0, 2), st.integers(0, 99))
def test_the_bound_is_below_the_best_of_all_plans_and_the_plan_is_that_best(names, arrays, seed):
    own = {name: name for name in sorted(names)}
    own |= {f"own {k}": costs(seed + k) for k in range(max(arrays, 2 - len(names)))}
    problem = sixway.Problem(GOODS, RACK, objectives=own).posed().problem
    weights = tuple(np.random.default_rng(seed).choice([0.2, 1, 3], len(own)))
    best, front = problem.score(EVERY_PLAN, weights).min(), certified(problem, 1, weights, gap=0)
    assert front.certificate.lower_bound <= best
    assert problem.score(front.plans[0], weights) == pytest.approx(best)
    if not names & {"f3", "f4"}:  # a pure assignment problem leaves no gap
        assert front.certificate.lower_bound == pytest.approx(best)


@pytest.mark.parametrize("count", [3, 5])
def test_fronts_and_hypervolumes_are_moocores_in_the_chosen_objectives(count):
    problem, plans = sixway.Problem(GOODS, RACK, objectives=many(count)), EVERY_PLAN[::3]
    data, values = problem.posed().problem, problem.evaluate(plans)
    points = ((values - data.scales.minimum) / data.scales.scale).round(9)

    def mine(problem, seed):
        problem.evaluate(plans)
        return plans

    solver = OwnSolver("mine", given=OwnAlgorithm(function=mine))
    [run] = records(data, "mine", [1], Search(), solver, len(plans), traced=True)
    assert len(run.front) == moocore.is_nondominated(points).sum()
    assert run.hypervolume == pytest.approx(moocore.hypervolume(points, ref=1.1))
    so_far = [moocore.hypervolume(points[:end], ref=1.1) for end in checkpoints(len(plans))]
    assert run.volumes == pytest.approx(so_far)


def test_the_estimate_in_many_objectives_is_near_the_exact_hypervolume():
    data = sixway.Problem(GOODS, RACK, objectives=many(8)).posed().problem
    values = data.evaluate(EVERY_PLAN[::7])
    exact = moocore.hypervolume(data.scales.normalise(values), ref=1.1)
    assert hypervolume(data.scales, values) == pytest.approx(exact, rel=0.03)


@pytest.mark.parametrize("count", [2, 3, 5, 8])
def test_sorting_and_reference_points_in_any_number_of_objectives(count):
    points = np.random.default_rng(count).integers(1, 5, (40, count)).astype(float)
    rank = ranks(points)
    for own, point in zip(rank, points, strict=True):
        beats = (points <= point).all(axis=1) & (points < point).any(axis=1)
        assert own == rank[beats].max(initial=-1) + 1
    lines = directions(120, count)
    assert len(np.unique(lines, axis=0)) == {2: 120, 3: 120, 5: 70, 8: 120}[count]
    assert lines.sum(axis=1) == pytest.approx(1)
    along = points @ (lines / np.linalg.norm(lines, axis=1, keepdims=True)).T
    squares = (points**2).sum(axis=1) - along.max(axis=1) ** 2
    assert associate(points, lines)[1] ** 2 == pytest.approx(squares, abs=1e-9)
    assert das_dennis(2, 2).tolist() == [[0, 1], [0.5, 0.5], [1, 0]]


@pytest.mark.parametrize("count", [2, 5, 8])
def test_every_rival_runs_on_any_number_of_objectives(count):
    problem = sixway.Problem(GOODS, RACK, objectives=many(count))
    names = [*SEARCHES, "certified"]
    table = sixway.benchmark({n: n for n in names}, {"mine": problem}, seeds=1, evaluations=240)
    best = problem.score(EVERY_PLAN).min()
    assert table.score.min() == pytest.approx(best)
    assert (table.gap >= 1 - best / table.score - 1e-9).all()
    assert set(table.evaluations) == {0, 240}


def test_with_a_function_there_is_no_gap_and_the_runs_themselves_are_the_reference():
    problem = {"mine": sixway.Problem(GOODS, RACK, objectives={"f1": "f1", "apart": apart})}
    algorithms = {"all": lambda *_: EVERY_PLAN, "one": lambda *_: EVERY_PLAN[-1]}
    table = sixway.benchmark(algorithms, problem, seeds=1)
    assert table.gap.isna().all()
    assert table.igd_plus[0] == 0 < table.igd_plus[1]
    for name, cause in {"certified": "apart is a function", "ga-f1": "paper's four"}.items():
        with pytest.raises(sixway.InputError, match=cause):
            sixway.benchmark({"ours": name}, problem)


@pytest.mark.parametrize(
    ("objectives", "cause"),
    [
        ([], "from 1 to 8"),
        (many(9), "from 1 to 8"),
        ("f1,f2", "a list or a mapping"),
        (["f1", "f5"], "only f1 to f4"),
        (["f1", "f1"], "given twice"),
        ({"f1": "f2", "f3": "f3"}, "kept for the paper's"),
        ({"f1": "f1", "score": costs(1)}, "no column of the tables"),
        ({"f1": "f1", "mine": "energy"}, "neither f1 to f4"),
        ({"f1": "f1", "mine": costs(1).T}, r"mine: .* the shape \(3, 8\), not \(8, 3\)"),
        ({"f1": "f1", "mine": -costs(1)}, "add a constant"),
        ({"f1": "f1", "mine": costs(1) + np.inf}, "not finite"),
        ({"f1": "f1", "mine": lambda problem, plans: 1.0}, "mine: .* a value for each row"),
        ({"f1": "f1", "mine": "absent.csv"}, "there is no file"),
    ],
)
def test_an_objective_that_cannot_be_used_is_refused_with_its_cause(objectives, cause):
    with pytest.raises(sixway.InputError, match=cause):
        sixway.Problem(GOODS, RACK, objectives=objectives)


def test_a_subclass_is_refused_unless_it_adds_nothing():
    class Shorter(sixway.Problem):
        def __init__(self):
            super().__init__(GOODS, RACK)

    class Doubled(Shorter):
        def evaluate(self, plans):
            return 2 * super().evaluate(plans)

    assert len(sixway.benchmark({"a": "rule-of-thumb"}, {"mine": Shorter()}, seeds=1)) == 1
    with pytest.raises(sixway.InputError, match="Doubled has its own evaluate"):
        sixway.benchmark({"a": "rule-of-thumb"}, {"mine": Doubled()}, seeds=1)
