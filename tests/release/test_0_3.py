"""Programs that were written against release 0.3.0, on the files that it read and wrote."""

import inspect
import json
import pkgutil
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import sixway
from sixway.study.batches import read_batches
from tests.command import run
from tests.release.conftest import STORED

FILES = "--rack rack.yaml --items items.csv --stock stock.csv"
IMPORTS = json.loads((STORED / "0.3.0/notebook-imports.json").read_bytes())


@pytest.fixture(autouse=True)
def _in_its_folder(stored, monkeypatch):
    monkeypatch.chdir(stored / "0.3.0")


def succeed(command):
    code, printed, errors = run(*shlex.split(command))
    assert code == 0, errors
    return printed


def python(*arguments):
    done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_result_of_format_3_verifies_and_gives_another_plan():
    assert json.loads(Path("plan/summary.json").read_bytes())["format"] == 3
    assert "plan.xlsx and report.html show this result" in succeed("verify plan")
    succeed("pick plan --plan 2 --out second")
    succeed("verify second")


@pytest.mark.parametrize(
    ("command", "folder", "names"),
    [
        ("solve delivery.csv --orders orders.csv --seed 3", "plan", "*plan*.csv"),
        ("put-away delivery.csv --orders orders.csv", "put-away", "*.csv"),
        (
            "simulate orders.csv --shuttles 2 --policy forecast --policy nearest --mixed-lanes"
            " --no-traffic",
            "simulation",
            "moves-*.csv",
        ),
    ],
)
def test_the_same_inputs_give_the_same_tables(command, folder, names):
    succeed(f"{command} {FILES} --no-report --out again")
    paths = list(Path(folder).glob(names))
    assert len(paths) == 2
    for path in paths:
        old = pd.read_csv(path)
        pd.testing.assert_frame_equal(pd.read_csv(Path("again", path.name))[old.columns], old)


def test_a_warehouse_chooses_the_slots_that_put_away_chose():
    tables = {"stock": "stock.csv", "items": "items.csv", "orders": "orders.csv"}
    warehouse = sixway.Warehouse("rack.yaml", **tables, options=sixway.ReadOptions())
    lines = pd.read_csv("delivery.csv", dtype={"id": str}, keep_default_na=False).to_numpy()
    slots = [move.slot for line in lines for move in warehouse.receive(*line)]
    assert slots == pd.read_csv("put-away/plan.csv").slot.tolist()


def test_an_algorithm_gets_a_problem_with_all_that_was_documented():
    def mine(problem, seed):
        assert isinstance(problem, sixway.Problem)
        assert len(problem.slots) == len(problem.travel) > len(problem.weight) == 50
        plan = problem.repair(problem.turnover)
        assert problem.evaluate(plan) @ problem.coefficients == pytest.approx(problem.score(plan))
        assert (problem.budget, problem.evaluations) == (100, 2)
        return plan

    table = sixway.benchmark({"mine": mine}, instances="small", seeds=1, evaluations=100)
    assert table.evaluations.tolist() == [2]


def test_the_workflows_results_verify_and_its_batches_open():
    assert "10 plans are feasible" in succeed("verify workflow")
    runs = pd.read_csv("workflow/results/paper/runs.csv").query("algorithm == 'ga-f1'")
    batch = read_batches([Path("workflow/results/paper/batches/ga-f1/1-2.npz")])
    assert [run.front[0, 0] for run in batch] == pytest.approx(runs.f1.tolist())


def test_its_recorded_config_gives_the_same_table_5():
    flags = "--configfile workflow/results/paper/config.yaml --out again --cores 2"
    python("-m", "sixway", "reproduce", "reports/table5.md", *flags.split())
    for path in ("results/paper/plans.csv", "results/paper/table5.csv"):
        assert Path("again", path).read_bytes() == Path("workflow", path).read_bytes()


@pytest.mark.parametrize(("name", "parameters"), IMPORTS.items(), ids=IMPORTS)
def test_what_the_notebooks_and_docs_import_takes_the_same_arguments(name, parameters):
    signature = inspect.signature(pkgutil.resolve_name(name))
    assert list(signature.bind(*parameters).arguments) == parameters


@pytest.mark.parametrize(
    ("command", "printed"),
    [
        ("study.schema", '"$schema"'),
        ("study.operation --help", "tune"),
        ("study.notebooks --help", "NAME=VALUE"),
        ("study --help", "typeset"),
    ],
)
def test_a_module_that_has_moved_still_runs_as_a_command(command, printed):
    assert printed in python("-m", *f"sixway.{command}".split())


def test_a_result_keeps_the_slots_that_were_left_out_beside_a_dead_aisle():
    """Today's rack has more slots, of which the stored figures and proof know nothing."""
    assert "no plan can score better" in succeed("verify dead-aisle")
    succeed("pick dead-aisle --plan 1 --out again")
    succeed("verify again")
    rack = sixway.Rack(**json.loads(Path("dead-aisle/summary.json").read_bytes())["rack"])
    sixway.solve(pd.read_csv("dead-aisle/plan.csv")[["id", "weight", "turnover"]], rack, out="new")
    assert json.loads(Path("new/summary.json").read_bytes())["format"] == 4
    succeed("verify new")


@pytest.mark.parametrize(
    "keys", [{"map": "+..+\nI++O"}, {"map": "+..+\nL+++", "lift": {"carries": "pallets"}}]
)
def test_a_rack_with_new_kinds_of_lift_is_of_format_4(keys):
    goods = pd.DataFrame({"id": ["A", "B"], "weight": 1, "turnover": [1, 2]})
    assert sixway.solve(goods, sixway.Rack(lanes="x", **keys), out="new").objectives["f4"] == 0
    assert json.loads(Path("new/summary.json").read_bytes())["format"] == 4
    succeed("verify new")
