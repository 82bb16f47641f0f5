"""An algorithm with settings, one that ran elsewhere, and the files that the latter is given."""

import csv
import json
from math import inf
from pathlib import Path
from statistics import pstdev

import numpy as np
import pytest

import sixway
from sixway.base.folders import STARTED_IN
from sixway.research.pipeline.study import Study
from sixway.research.study.climbing import SEEDS
from sixway.research.study.specification import OwnAlgorithm
from tests.command import run
from tests.recording import record
from tests.release.conftest import STORED


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def every(problem, seed, step=1, first=0):
    return problem.slots[first::step][: len(problem.weight)]


def score(algorithm, **more):
    return sixway.benchmark({"mine": algorithm}, "small", seeds=1, **more).score[0]


def test_settings_are_keyword_arguments():
    expected = score(lambda problem, seed: every(problem, seed, 7))
    assert score({"function": every, "settings": {"step": 7}}) == expected != score(every)


def test_a_function_finds_its_inputs_though_the_workflow_runs_elsewhere(monkeypatch):
    Path("mine").mkdir()
    Path("mine/step.txt").write_text("7")
    monkeypatch.setenv(STARTED_IN, str(Path("mine").absolute()))

    def mine(problem, seed):
        return every(problem, seed, int(Path("step.txt").read_text()))

    expected = score({"function": every, "settings": {"step": 7}})
    assert score({"function": mine, "inputs": ["step.txt"]}) == expected
    assert Path("mine").is_dir()


def test_tuning_starts_from_the_settings_on_other_goods_and_its_best_trial_is_used():
    calls = []

    def mine(problem, seed, step, first):
        calls.append((step, seed, len(problem.weight)))
        return every(problem, seed, step, first)

    # With a step of 1, all goods stand on the floor, which leaves the levels far from even.
    given = {"function": mine, "settings": {"step": 1, "first": 2}, "tune": {"step": [5, 1]}}
    assert score(given) == score({"function": every, "settings": {"step": 5, "first": 2}})
    assert calls == [*((step, seed, 200) for step in (1, 5) for seed in SEEDS), (5, 1, 50)]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({}, "either a function or plans"),
        ({"function": every, "setings": {}}, "did you mean 'settings'"),
        ({"function": every, "settings": {"stride": 2}}, "unexpected keyword argument 'stride'"),
        ({"function": every, "tune": {"step": list(range(15))}}, "15 trials"),
        ({"function": every, "inputs": ["solver.bin"]}, "there is no file .*solver.bin"),
        ({"plans": "{instance}-{seed}.csv"}, "there is no file .*small-1.csv"),
        ({"plans": "x.csv", "settings": {"a": 1}}, "neither settings nor tune"),
    ],
)
def test_a_faulty_mapping_is_refused(given, cause):
    with pytest.raises(sixway.InputError, match=f"algorithm mine.*{cause}"):
        score(given)


def test_runs_from_elsewhere_are_scored_and_their_effort_is_unknown():
    problem = sixway.Problem.named("small")
    plans = {1: [every(problem, 1), every(problem, 1, 9)], 2: [every(problem, 2, 3)]}
    for seed, own in plans.items():  # as MATLAB's `save -ascii` writes numbers, on Windows
        np.savetxt(f"small-{seed}.csv", own, delimiter=",", newline="\r\n")
    algorithms = {"theirs": {"plans": "{instance}-{seed}.csv"}, "mine": lambda _, seed: plans[seed]}
    theirs, mine = (
        own for _, own in sixway.benchmark(algorithms, "small", 2).groupby("algorithm", sort=False)
    )
    for column in ("hypervolume", "igd_plus", "score", "gap"):
        assert theirs[column].tolist() == mine[column].tolist()
    assert theirs[["evaluations", "seconds"]].isna().all(axis=None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "holds no plan"),
        ("a,b\n", "line 1: a line must be cell numbers"),
        ("23,24\n", "line 1: a plan is a row of 50"),
        (",".join(map(str, range(1, 51))), "line 1: the plan is not feasible: good 1: slot 1 "),
    ],
)
def test_a_faulty_file_of_plans_is_named_with_its_line(text, cause):
    Path("run.csv").write_text(text)
    with pytest.raises(sixway.InputError, match=f"run.csv.*{cause}"):
        score({"plans": "run.csv"})


def test_a_config_takes_scenarios_beside_named_instances_and_each_keeps_its_name():
    study = Study.of(
        {
            "objectives": ["f1", "f4"],
            "scenarios": {"hall": {"goods": {"count": 9}}},
            "instances": ["small", "hall", {"annex": {"base": "hall", "seeds": 2}}],
            "algorithms": {"mine": {"function": "a:b", "tune": {"swap": [0.1, 0.2]}}},
        }
    )
    found = [(own.name, own.goods.count, own.seeds) for own in study.instances.values()]
    assert found == [("small", 50, 30), ("hall", 9, 30), ("annex", 9, 2)]
    assert {own.objective_names for own in study.instances.values()} == {("f1", "f4")}
    assert study["paper"].objective_names == ("f1", "f2", "f3", "f4")
    assert OwnAlgorithm.model_validate_json(study.entry("mine")) == study.algorithms["mine"]
    with pytest.raises(sixway.InputError, match="'hal' is neither a scenario nor one of paper"):
        Study.of({"instances": ["hal"]})


def test_an_infinite_setting_reaches_the_job_as_the_config_gives_it():
    mine = {"function": "a:b", "settings": {"limit": inf}, "tune": {"floor": [0.5, -inf]}}
    entry = Study.of({"algorithms": {"mine": mine}}).entry("mine")
    in_the_job = OwnAlgorithm.model_validate_json(entry)
    assert (in_the_job.settings, in_the_job.tune) == ({"limit": inf}, {"floor": [0.5, -inf]})


@pytest.mark.parametrize("name", ["paper", "stocked"])
def test_the_exported_files_give_the_objectives_by_plain_arithmetic(name):
    assert run("export", name, "--out", "out")[0] == 0
    goods, slots = (
        list(csv.DictReader(Path(f"out/{n}.csv").read_text().splitlines()))
        for n in ("goods", "slots")
    )
    about = json.loads(Path("out/instance.json").read_text())
    assert list(slots[0]) == ["slot", "x", "y", "z", "time", "aisle"]
    f1, f2, levels, aisles = about["stock"].values()
    for good, slot in zip(goods, used := slots[::4][: len(goods)], strict=True):
        f1 += float(good["turnover"]) * float(slot["time"])
        f2 += float(good["weight"]) * int(slot["z"])
        levels[int(slot["z"]) - 1] += 1
        aisles[int(slot["aisle"]) - 1] += float(slot["time"])
    values = [f1, f2, pstdev(levels), pstdev(aisles)]
    problem, plan = sixway.Problem.named(name), [int(slot["slot"]) for slot in used]
    assert problem.evaluate(plan) == pytest.approx(values)
    assert problem.score(plan) == pytest.approx(np.dot(values, about["coefficients"]))


def test_export_replaces_only_its_own_files_and_takes_a_folder_of_results():
    for name in ("small", STORED / "0.3.0/workflow/results/paper"):
        assert run("export", name, "--out", "out")[0] == 0
    assert json.loads(Path("out/instance.json").read_text())["goods"] == 8
    Path("goods.csv").write_text("mine")
    code, _, errors = run("export", "small", "--out", ".")
    assert (code, Path("goods.csv").read_text()) == (2, "mine")
    assert "is not on record as written by Sixway" in errors
    assert "there is no instance 'big'" in run("export", "big", "--out", "other")[2]


def test_export_gives_no_score_of_f1_to_f4_for_an_instance_with_other_objectives():
    def exported(objectives):
        [instance] = Study.of({"objectives": objectives, "instances": ["small"]}).instances.values()
        record(instance, Path("instance.small"))
        assert run("export", "instance.small", "--out", "out")[0] == 0
        return json.loads(Path("out/instance.json").read_text())

    Path("instance.small").mkdir()
    usual, other = exported(["f1", "f2", "f3", "f4"]), exported(["f1", "f4"])
    assert usual.keys() - other.keys() == {"coefficients", "hypervolume", "minimum", "scale"}
    assert other["score"] == "not given, since this instance has the objectives f1 and f4"
    assert other["objectives"] == usual["objectives"]
