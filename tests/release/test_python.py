"""Programs, configs and notebooks that were written against release 0.1.0."""

import inspect
import json
import pkgutil
from pathlib import Path

import pandas as pd
import pytest
import yaml
from sixway.algorithms import run

import sixway
from sixway.study.config import Study
from sixway.study.scenario import open_scenario, problem_of
from tests.release.conftest import STORED

pytestmark = pytest.mark.usefixtures("stored")
PLANS = json.loads((STORED / "paper/plans.json").read_bytes())
NOTEBOOK_IMPORTS = json.loads((STORED / "notebook-imports.json").read_bytes())


def test_the_documented_example_runs():
    goods = pd.DataFrame(
        {"id": ["A", "B"], "weight": [30, 5], "turnover": [0.1, 0.9], "quantity": 40}
    )
    rack = sixway.Rack(levels=4)
    result = sixway.solve(goods, rack, weights=(2, 1, 1, 1), seed=1)
    assert isinstance(result, sixway.Result)
    assert list(result.plan) == list(pd.read_csv("certified/plan.csv"))
    assert list(result.front) == list(pd.read_csv("certified/front.csv"))
    assert sixway.evaluate(goods, result.plan, rack) == pytest.approx(result.objectives)
    assert result.gap == pytest.approx(1 - result.lower_bound / result.score)
    assert (result.chosen, result.algorithm, result.seed) == (1, "certified", 1)
    assert tuple(result.weights) == (2, 1, 1, 1)
    assert result.seconds > 0


def test_every_documented_keyword_is_taken():
    rack = sixway.Rack(**json.loads(Path("certified/summary.json").read_bytes())["rack"])
    options = sixway.ReadOptions(
        columns={"weight": "weight"}, sheet="Stock", encoding="utf-8", decimal="."
    )
    inputs = {"goods": "goods.csv", "rack": rack, "stock": ["stock.xlsx"], "options": options}
    search = {"algorithm": "certified", "weights": [2, 1, 1, 1], "seed": 3, "gap": 0.001}
    result = sixway.solve(
        **inputs, **search, population=12, generations=8, out="out", report=False, progress=False
    )
    assert result.plan.slot.tolist() == pd.read_csv("certified/plan.csv").slot.tolist()
    assert sixway.evaluate(**inputs, plan="out/plan.csv") == pytest.approx(result.objectives)


def test_bad_input_raises_the_documented_errors():
    assert issubclass(sixway.InputError, ValueError)
    with pytest.raises(sixway.InputError, match="absent"):
        sixway.solve("absent.csv")
    with pytest.raises(ValueError, match="levels"):
        sixway.Rack(levels=0)


@pytest.mark.parametrize("algorithm", PLANS)
def test_a_stored_config_gives_the_same_plan(algorithm):
    config = yaml.safe_load(Path("config.yaml").read_bytes())
    config["goods"]["count"] = 24
    config["budget"] = {"population": 12, "generations": 8}
    scenario = Study.of(config).scenarios["paper"]
    assert run(problem_of(scenario), algorithm, 3, scenario).cells.tolist() == PLANS[algorithm]


def test_a_recorded_scenario_gives_the_same_plan():
    scenario, problem = open_scenario(Path("paper"))
    assert run(problem, "de-nsga3", 3, scenario).cells.tolist() == PLANS["de-nsga3"]


@pytest.mark.parametrize(("name", "parameters"), NOTEBOOK_IMPORTS.items(), ids=NOTEBOOK_IMPORTS)
def test_what_the_notebooks_import_takes_the_same_arguments(name, parameters):
    signature = inspect.signature(pkgutil.resolve_name(name))
    assert list(signature.bind(*parameters).arguments) == parameters


def test_a_stored_notebook_runs():
    names = {}
    for cell in json.loads(Path("fig4.ipynb").read_bytes())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
        if "parameters" in cell["metadata"].get("tags", ()):
            names |= {"results": "paper", "png": "fig4.png", "pdf": "fig4.pdf"}
    assert Path("fig4.png").read_bytes().startswith(b"\x89PNG")
    assert Path("fig4.pdf").read_bytes().startswith(b"%PDF")
