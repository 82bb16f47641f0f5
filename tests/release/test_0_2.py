"""Programs that were written against release 0.2.0, on the files that it read and wrote."""

import inspect
import json
import pkgutil
import shlex
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest

import sixway
from tests.command import run
from tests.release.conftest import STORED

FILES = "--rack rack.yaml --items items.csv --stock stock.csv"
IMPORTS = json.loads((STORED / "0.2.0/notebook-imports.json").read_bytes())


@pytest.fixture(autouse=True)
def _in_its_folder(stored, monkeypatch):
    monkeypatch.chdir(stored / "0.2.0")


def succeed(command):
    code, printed, errors = run(*shlex.split(command))
    assert code == 0, errors
    return printed


def test_a_result_of_format_2_verifies_and_gives_another_plan():
    assert json.loads(Path("plan/summary.json").read_bytes())["format"] == 2
    assert "plan.xlsx and report.html show this result" in succeed("verify plan")
    succeed("pick plan --plan 2 --out second")
    succeed("verify second")


def test_the_same_inputs_and_seed_give_the_same_plans():
    succeed(f"solve delivery.csv --orders orders.csv {FILES} --seed 3 --no-report --out again")
    for name in ("plan.csv", "front-plans.csv", "stock-used.csv"):
        assert Path("again", name).read_bytes() == Path("plan", name).read_bytes(), name


def test_the_released_policies_make_the_same_moves():
    flags = "--no-traffic --policy certified --policy abc --policy nearest --policy random"
    succeed(f"simulate orders.csv {FILES} {flags} --shuttles 2 --no-report --out simulation-again")
    for name in ("abc", "nearest", "random"):
        old, new = (
            pd.read_csv(f"{d}/moves-{name}.csv") for d in ("simulation", "simulation-again")
        )
        pd.testing.assert_frame_equal(new.iloc[:, : old.shape[1]], old)
    old, new = (pd.read_csv(f"{d}/measures.csv") for d in ("simulation", "simulation-again"))
    assert new.policy[:4].tolist() == old.policy.tolist()
    pd.testing.assert_frame_equal(new[old.columns][1:4], old[1:4])


def test_a_stored_simulation_is_not_replaced_since_it_may_have_been_edited():
    before = Path("simulation/measures.csv").read_bytes()
    assert run(*f"simulate orders.csv {FILES} --no-report --out simulation".split())[0] == 2
    assert Path("simulation/measures.csv").read_bytes() == before


def test_a_policy_finds_all_that_was_documented():
    seen = []

    def lowest(arrival):
        lanes, first = arrival.lanes, arrival.past[0]
        assert len(lanes.travel) == len(lanes.size) == len(lanes.level) == len(lanes.lift)
        assert (first.id, first.lot, first.direction, first.slot) == ("Tea", "T1", "opening", 14)
        assert first.ordered <= arrival.time
        assert 0 <= arrival.rng.random() < 1
        seen.append((arrival.id, arrival.lot, arrival.weight, arrival.size, arrival.remaining))
        return arrival.choices[lanes.level[arrival.choices].argmin()]

    tables = {"stock": "stock.csv", "items": "items.csv"}
    simulation = sixway.simulate("orders.csv", "rack.yaml", **tables, policies=["nearest", lowest])
    first = pd.read_csv("orders.csv", dtype={"id": str}).query("direction == 'in'").iloc[0]
    weight = pd.read_csv("items.csv", index_col="id").weight[first.id]
    assert seen[0] == (first.id, first.lot, weight, first.quantity, first.quantity)
    assert isinstance(simulation, sixway.Simulation)
    assert simulation.measures.policy.tolist() == list(simulation.moves) == ["nearest", "lowest"]
    assert simulation.unserved["lowest"].empty


def test_inspect_gives_what_was_documented():
    tables = {"stock": "stock.csv", "items": "items.csv", "orders": "orders.csv"}
    found = sixway.inspect("delivery.csv", "rack.yaml", **tables)
    assert isinstance(found, pkgutil.resolve_name("sixway.files.inspection.Inspection"))
    assert (len(found.goods), len(found.stock), found.free_slots) == (11, 4, 60)


@pytest.mark.parametrize(("name", "parameters"), IMPORTS.items(), ids=IMPORTS)
def test_what_the_notebooks_and_docs_import_takes_the_same_arguments(name, parameters):
    signature = inspect.signature(pkgutil.resolve_name(name))
    assert list(signature.bind(*parameters).arguments) == parameters


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("algorithms", "run"),
        ("certified.certificate", "proven_lane_bound"),
        ("certified.lanes.master", "Master"),
        ("evolution.de_nsga3", "de_nsga3"),
        ("evolution.parameters", "Budget"),
        ("model.front", "front_of"),
        ("model.problem", "Problem"),
        ("result", "Result"),
        ("search", "warm_up"),
        ("settings", "Search"),
        ("simulation.arrival", "Arrival"),
        ("simulation.moves", "Move"),
    ],
)
def test_a_module_that_has_moved_is_the_same_under_its_old_name(module, name):
    old = import_module(f"sixway.{module}")
    assert old is import_module(getattr(old, name).__module__)


def test_a_name_that_no_module_ever_had_is_not_found():
    with pytest.raises(ModuleNotFoundError, match=r"sixway\.evolution\.absent"):
        import_module("sixway.evolution.absent")
