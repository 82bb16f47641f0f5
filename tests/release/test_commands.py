"""The commands that release 0.1.0 documents, on the files that it read and wrote."""

import json
import shlex
import sys
from pathlib import Path

import pandas as pd
import pytest

from sixway import cli

pytestmark = pytest.mark.usefixtures("stored")
SOLVE = "solve goods.csv --rack rack.yaml"


@pytest.fixture
def sixway(monkeypatch, capsys):
    """Run a command that must succeed; return what it prints."""

    def run(command):
        monkeypatch.setattr(sys, "argv", ["sixway", *shlex.split(command)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        printed, errors = capsys.readouterr()
        assert stop.value.code == 0, errors
        return printed

    return run


def summary(folder):
    return json.loads(Path(folder, "summary.json").read_bytes())


def slots(folder):
    return pd.read_csv(Path(folder, "plan.csv")).slot.tolist()


@pytest.mark.parametrize("folder", ["certified", "de-nsga3"])
def test_a_stored_result_verifies(sixway, folder):
    assert f"{summary(folder)['score']:.6f}" in sixway(f"verify {folder}")


@pytest.mark.parametrize("folder", ["certified", "de-nsga3"])
def test_another_plan_can_be_picked_from_a_stored_result(sixway, folder):
    sixway(f"pick {folder} --plan 2 --out second")
    sixway("verify second")
    assert (
        slots("second") == pd.read_csv(f"{folder}/front-plans.csv").query("plan == 2").slot.tolist()
    )


def test_the_same_inputs_and_seed_give_the_same_files(sixway):
    sixway(f"{SOLVE} --stock stock.xlsx --weights 2,1,1,1 --seed 3 --no-report --out again")
    for name in ("plan.csv", "front-plans.csv", "stock-used.csv"):
        assert Path("again", name).read_bytes() == Path("certified", name).read_bytes(), name
    pd.testing.assert_frame_equal(
        pd.read_csv("again/front.csv"), pd.read_csv("certified/front.csv")
    )
    new, old = summary("again"), summary("certified")
    assert list(new) == list(old)
    for key in ("format", "algorithm", "seed", "plan", "weights", "rack"):
        assert json.dumps(new[key]) == json.dumps(old[key]), key
    for key in ("objectives", "scales", "score", "lower_bound", "gap"):
        assert new[key] == pytest.approx(old[key]), key


@pytest.mark.parametrize("plan", ["plan.csv", "plan.xlsx"])
def test_a_stored_plan_can_be_evaluated(sixway, plan):
    printed = sixway(f"evaluate goods.csv certified/{plan} --rack rack.yaml --stock stock.xlsx")
    assert json.loads(printed) == pytest.approx(summary("certified")["objectives"])


@pytest.mark.parametrize("plan", ["plan.csv", "plan.xlsx"])
def test_a_stored_plan_is_stock_for_the_next_batch(sixway, plan):
    sixway(f"{SOLVE} --stock stock.xlsx --stock certified/{plan} --gap 1% --no-report --out next")
    held = pd.read_csv("next/stock-used.csv").slot
    assert set(held) == {*slots("certified"), *pd.read_csv("certified/stock-used.csv").slot}
    assert set(held).isdisjoint(slots("next"))
    sixway("verify next")


@pytest.mark.parametrize("algorithm", ["de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4"])
def test_every_algorithm_and_reading_option_is_taken(sixway, algorithm):
    sixway(
        f"{SOLVE} --algorithm {algorithm} --population 12 --generations 2 --no-report --out out"
        " --stock stock.xlsx --column weight=weight --sheet Stock --encoding utf-8 --decimal ."
    )
    assert summary("out")["algorithm"] == algorithm


def test_generate_gives_the_same_goods(sixway):
    sixway("generate --goods 24 --seed 2025 --out random.csv")
    assert Path("random.csv").read_bytes() == Path("paper/goods.csv").read_bytes()
