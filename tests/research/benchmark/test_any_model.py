"""Any rack, any objectives and weights, and `solve` on a Problem, against brute force."""

from itertools import permutations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sixway
from sixway.research.pipeline.study import Study
from sixway.research.study.peers import PEERS, available_peers
from tests.command import run

GOODS = pd.DataFrame({"id": list("ABC"), "weight": [30, 5, 12], "turnover": [0.1, 0.9, 0.5]})
SLOTS = pd.DataFrame(
    {
        "slot": [40, 0, 7, 12, 3],
        "x": [0.5, -1, 2, 2, 3],
        "z": [2, 1, 1, 3, 2],
        "time": [1.5, 9.0, 4.0, 2.25, 3.0],
        "aisle": list("NSNSS"),
    }
)
ROWS = np.array([*permutations(range(5), 3)])


def by_hand(rows):
    """f1 to f4 of the plan that gives the goods these rows of SLOTS."""
    own = SLOTS.iloc[list(rows)]
    levels = [(own.z == z).sum() for z in (1, 2, 3)]
    aisles = [own.time[own.aisle == name].sum() for name in "NS"]
    sums = GOODS.turnover.to_numpy() @ own.time, GOODS.weight.to_numpy() @ own.z
    return [*sums, np.std(levels), np.std(aisles)]


def test_a_table_gives_the_four_objectives_in_its_own_numbers_and_order():
    problem = sixway.Problem(GOODS, slots=SLOTS)
    assert (problem.slots.tolist(), problem.travel.tolist()) == ([*SLOTS.slot], [*SLOTS.time])
    assert problem.evaluate(problem.slots[ROWS]) == pytest.approx(np.array([*map(by_hand, ROWS)]))
    assert problem.rack.coordinates([0, 40])[0].tolist() == [-1, 0.5]
    assert np.isnan(problem.coordinates[:, 1]).all()
    assert problem.repair([[0, 40, 7], [-2, 41, 41]]).tolist() == [[0, 40, 7], [3, 40, 12]]
    with pytest.raises(sixway.InputError, match="slot 5 is not in the table"):
        problem.evaluate([0, 5, 7])


def test_the_exported_slots_pose_the_problem_of_their_rack(tmp_path):
    assert run("export", "small", "--out", tmp_path)[0] == 0
    named = sixway.Problem.named("small")
    listed = sixway.Problem(tmp_path / "goods.csv", slots=tmp_path / "slots.csv")
    assert listed.coefficients == pytest.approx(named.coefficients)
    ours, theirs = sixway.solve(named), sixway.solve(listed)
    assert theirs.objectives == pytest.approx(ours.objectives)
    assert theirs.lower_bound == pytest.approx(ours.lower_bound)


@pytest.mark.parametrize(
    "text",
    [
        "slot,z,time\n7,1,4.5\n8,2,1.25\n9,1,3\n",
        "Hall 2\n\nSLOT;Level;Time\n7;1;4,5\n\n8;2;1,25\n9;1;3\n",
        "\ufefftime\tnote\tslot\tz\r\n4.5\tcold\t007\t1\r\n1.25\t\t008\t2\r\n3\t\t009\t1\r\n",
        "slot,z,time (s)\n7.0,1,4.5\n8.0,2,1.25\n9.0,1,3\n",
    ],
)
def test_a_file_of_slots_is_read_however_it_was_saved(tmp_path, text):
    (path := tmp_path / "slots.csv").write_text(text, "utf-8")
    problem = sixway.Problem(GOODS, slots=path, objectives=["f1", "f2"])
    assert problem.evaluate([7, 8, 9]) == pytest.approx([0.45 + 1.125 + 1.5, 30 + 10 + 12])


def test_a_slot_whose_figures_add_up_by_chance_is_no_total():
    slots = pd.DataFrame({"slot": [1, 2, 3], "x": [1, 2, 3], "time": [1, 2, 3]})
    assert len(sixway.Problem(GOODS, slots=slots, objectives=["f1"]).slots) == 3


def test_slots_with_codes_are_numbered_by_row_and_the_plan_names_them():
    slots = pd.DataFrame({"slot": ["=A1", "B-2", "C-3", "D-4"], "time": [4, 1, 3, 2]})
    problem = sixway.Problem(GOODS[["id", "turnover"]], slots=slots, objectives={"travel": "f1"})
    result = sixway.solve(problem)
    assert result.plan[["slot", "code"]].to_numpy().tolist() == [[3, "C-3"], [2, "B-2"], [4, "D-4"]]
    assert result.objectives == pytest.approx({"travel": 0.3 + 0.9 + 1.0})
    assert result.front.columns[1] == "travel"
    assert "x" not in result.plan


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"slots": SLOTS.drop(columns="aisle")}, "f4 needs the column aisle"),
        ({"slots": SLOTS[["slot"]], "objectives": ["f1"]}, "f1 needs the column time"),
        ({"slots": SLOTS.eval("z = z - 1")}, "count the levels from 1"),
        ({"slots": SLOTS.assign(slot=[1, 2, 3, 2, 5])}, "slot 2 is listed twice"),
        ({"slots": SLOTS.assign(time=[1, None, 2, 3, 4])}, "time is missing"),
        ({"slots": SLOTS.assign(time=-1)}, "is negative"),
        ({"slots": SLOTS.drop(columns="slot")}, "slot"),
        ({"slots": SLOTS[:2]}, "more goods than slots"),
        ({"slots": SLOTS, "rack": sixway.Rack(levels=2)}, "neither a rack nor stock"),
        ({"weights": [1, 2]}, "one for each of f1, f2, f3 and f4, not 2"),
        ({"objectives": ["f1"], "weights": {"f2": 1}}, "'f2' is none of the objectives"),
        ({"objectives": ["f1"], "weights": [0]}, "all are 0"),
        ({"objectives": ["f1"], "weights": [-1]}, "greater than or equal to 0"),
    ],
)
def test_what_cannot_be_used_is_refused_with_its_cause(arguments, cause):
    with pytest.raises(sixway.InputError, match=cause):
        sixway.Problem(GOODS, **arguments)


@settings(max_examples=20)
@given(st.integers(0, 999), st.sets(st.sampled_from(["f1", "f2", "f3", "f4"]), max_size=2))
def test_solve_finds_the_best_of_all_plans_for_any_weights(seed, others):
    rng = np.random.default_rng(seed)
    costs, weights = rng.integers(9, size=(3, 5)), rng.choice([0.3, 1, 4], 1 + len(others))
    objectives = {"cost": costs} | {name: name for name in sorted(others)}
    problem = sixway.Problem(GOODS, slots=SLOTS, objectives=objectives, weights=weights)
    values = pd.DataFrame(map(by_hand, ROWS), columns=["f1", "f2", "f3", "f4"])
    values["cost"] = costs[range(3), ROWS].sum(axis=1)
    best = (values[[*objectives]] @ problem.coefficients).min()
    result = sixway.solve(problem, gap=0)
    assert result.lower_bound <= best + 1e-12
    assert result.score == pytest.approx(best)
    assert result.weights == tuple(weights)
    if not others:
        assert (result.objectives, result.gap) == ({"cost": values.cost.min()}, 0)


@pytest.mark.parametrize("algorithm", ["de-nsga3", *available_peers()])
def test_each_algorithm_solves_a_single_objective_or_says_why_not(algorithm):
    problem = sixway.Problem(GOODS, slots=SLOTS, objectives=["f1"], budget=480)
    if algorithm in PEERS and PEERS[algorithm].least_objectives > 1:
        with pytest.raises(sixway.InputError, match="at least 2 objectives"):
            sixway.solve(problem, algorithm=algorithm)
    else:
        result = sixway.solve(problem, algorithm=algorithm)
        assert result.objectives == pytest.approx({"f1": 0.3 + 0.9 * 1.5 + 0.5 * 2.25})
        assert result.history is None or len(result.history) == 480 / 120


def test_the_weights_of_solve_replace_the_problems_and_benchmark_takes_the_problems():
    problem = sixway.Problem(GOODS, slots=SLOTS, objectives=["f1", "f2"], weights={"f2": 0})
    assert sixway.solve(problem).objectives["f1"] == pytest.approx(2.775)
    assert sixway.solve(problem, weights=[0, 1]).objectives["f2"] == 30 + 12 + 2 * 5
    [row] = sixway.benchmark({"best": "certified"}, {"mine": problem}, 1).to_dict("records")
    assert (row["f1"], row["gap"]) == pytest.approx((2.775, 0), abs=1e-9)
    with pytest.raises(sixway.InputError, match="takes no out"):
        sixway.solve(problem, out=Path("unused"))


@pytest.mark.parametrize(
    ("config", "compared", "papers"),
    [
        ({"weights": [3, 0]}, {"f2": 3, "e": 0}, (1, 3, 1, 1)),
        ({"weights": {"e": 2, "f1": 5}}, {"e": 2, "f1": 5}, (5, 1, 1, 1)),
        ({"weights": [1, 2, 3, 4]}, {"f1": 1, "f2": 2, "f3": 3, "f4": 4}, (1, 2, 3, 4)),
        ({"weights": [3, 0], "instances": ["small"]}, {"f2": 3, "e": 0}, (1, 3, 1, 1)),
        (
            {"scenarios": {"a": {"weights": [0, 7]}, "b": {"base": "a"}}, "instances": ["b"]},
            {"f2": 0, "e": 7},
            (1, 1, 1, 1),
        ),
    ],
)
def test_a_config_weighs_its_objectives_and_table_5_keeps_those_of_f1_to_f4(
    config, compared, papers
):
    study = Study.of({"objectives": {"f2": "f2", "e": "e.csv"}} | config)
    assert [own.weights for own in study.instances.values()] == [compared]
    assert study["paper"].weights == papers


def test_four_weights_that_an_earlier_release_recorded_are_those_of_f1_to_f4():
    config = {"objectives": ["f4", "f3", "f2", "f1"], "weights": [1, 2, 3, 4]}
    new, old = (Study.of(config | more)["paper"].weights for more in ({}, {"versions": {"a": "1"}}))
    assert (new, old) == ((4, 3, 2, 1), (1, 2, 3, 4))
