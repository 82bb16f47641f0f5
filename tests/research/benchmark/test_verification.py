"""`sixway verify` on a comparison with a table of slots, each file of which is spoilt in turn."""

import contextlib
import shutil
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from sixway.research.benchmark.measures import write_measures, write_sweeps
from sixway.research.benchmark.report import write_comparison
from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.searches import posed
from sixway.research.pipeline.study import Study
from sixway.research.study.scenario import open_scenario
from tests.command import run
from tests.research.jobs import make_runs

TABLES = Path("results/comparison/instance.hall")
CONFIG = {
    "seeds": 2,
    "budget": {"population": 8, "generations": 2},
    "objectives": {"travel": "f1", "cost": "costs.csv", "span": "spans_of_plans:span"},
    "weights": [1, 2, 3],
    "algorithms": {"de": {"function": "de-nsga3", "sweep": {"fixed_f": [0, 0.5]}}},
    "rivals": ["local-search"],
    "instances": [{"hall": {"goods": {"count": 3}, "slots": "slots.csv"}}],
}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    with contextlib.chdir(tmp_path_factory.mktemp("compared")):
        Path("slots.csv").write_text("slot;time\n9;1,5\n4;2\n7;3\n1;5\n2;8\n")
        Path("spans_of_plans.py").write_text("def span(problem, plans):\n    return plans.max(1)")
        np.savetxt("costs.csv", np.arange(15).reshape(3, 5) ** 2, delimiter=",")
        plan = Plan(study := Study.of(CONFIG))
        batches = make_runs(plan, "instance.hall", plan.compared("instance.hall"))
        instance, plain = open_scenario(folder := Path("results/instance.hall"))
        write_measures(folder, instance, posed(instance, plain), batches, TABLES)
        write_sweeps(study.sweeps, TABLES)
        reports = map(Path, ["comparison.md", "comparison.tex", "results/comparison.csv"])
        write_comparison([TABLES], {}, "local-search", *reports)
        del sys.modules["spans_of_plans"]
        return Path.cwd()


@pytest.fixture(autouse=True)
def _with_the_results_alone(made, tmp_path, monkeypatch):
    shutil.copytree(made / "results", tmp_path / "results")
    monkeypatch.chdir(tmp_path)


def change(path, column, value):
    table = pd.read_csv(path, dtype=str)
    table.loc[1, column] = str(value)
    table.to_csv(path, index=False)


def test_each_run_has_the_values_of_its_plan_and_verifies_without_the_users_files():
    runs, plans = pd.read_csv("results/comparison.csv"), pd.read_csv(TABLES / "plans.csv")
    columns = plans.slot.map({9: 0, 4: 1, 7: 2, 1: 3, 2: 4}).to_numpy().reshape(6, 3)
    assert runs.cost.tolist() == ((columns + np.array([0, 5, 10])) ** 2).sum(axis=1).tolist()
    code, printed, errors = run("verify", ".")
    assert code == 0, errors
    assert "6 plans are feasible" in printed
    assert "values of span are taken as stated" in printed


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda: change(TABLES / "measures.csv", "cost", 1), "cost of de-fixed_f=0, seed 2, is 1"),
        (lambda: change(TABLES / "measures.csv", "span", 1), "score of de-fixed_f=0, seed 2, is"),
        (lambda: change(TABLES / "measures.csv", "seed", 3), "with the seeds 1 to 2"),
        (lambda: change("results/comparison.csv", "travel", 1), "comparison.csv: travel of"),
        (lambda: change("results/comparison.csv", "hypervolume", 1), "hypervolume of"),
        (lambda: change(TABLES / "plans.csv", "slot", 3), "line 3: slot 3 is not in the table"),
        (lambda: (TABLES / "plans.csv").unlink(), "plans.csv"),
        (lambda: (TABLES / "objectives.npz").write_text("x"), "objectives.npz is missing or dam"),
    ],
)
def test_the_first_thing_that_differs_is_named(spoil, cause):
    spoil()
    code, _, errors = run("verify", ".")
    assert (code, cause in errors) == (2, True), errors
