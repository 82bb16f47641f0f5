"""What users stored with a release opens whole."""

import json
from pathlib import Path

import pandas as pd
import pytest
import yaml

import sixway
from sixway.research.pipeline.study import Study
from sixway.research.study.batches import read_batches
from sixway.research.study.scenario import open_scenario
from tests.command import run
from tests.release.conftest import succeed

FILES = "--rack rack.yaml --items items.csv --stock stock.csv"
RESULTS = [
    *(("0.1.0", folder, 1) for folder in ("certified", "de-nsga3", "ga-f1")),
    ("0.2.0", "plan", 2),
    ("0.3.0", "plan", 3),
    ("0.3.0", "dead-aisle", 2),
    ("0.4.0", "plan", 4),
]


def summary(folder):
    return json.loads(Path(folder, "summary.json").read_bytes())


@pytest.mark.parametrize(("number", "folder", "format"), RESULTS)
def test_a_result_verifies_and_gives_its_last_plan_in_todays_format(
    release, number, folder, format
):
    release(number)
    assert summary(folder)["format"] == format
    printed = succeed(f"verify {folder}")
    assert f"{summary(folder)['score']:.6f}" in printed
    assert Path(folder, "plan.xlsx").exists() == ("plan.xlsx" in printed)

    plans = pd.read_csv(f"{folder}/front-plans.csv")
    succeed(f"pick {folder} --plan {plans.plan.max()} --out last")
    succeed("verify last")
    assert summary("last")["format"] == 5
    assert pd.read_csv("last/plan.csv").slot.tolist() == [
        *plans.slot[plans.plan == plans.plan.max()]
    ]


def test_a_certificate_does_not_pass_under_another_format(release):
    release("0.4.0")
    for name in ("plan/summary.json", "plan/certificate.json"):
        Path(name).write_text(Path(name).read_text().replace('"format": 4', '"format": 3'))
    assert "wrong checksum" in run("verify", "plan")[2]


@pytest.mark.parametrize("plan", ["plan.csv", "plan.xlsx"])
def test_a_plan_can_be_evaluated_and_is_stock_for_the_next_batch(release, plan):
    release("0.1.0")
    files = "--rack rack.yaml --stock stock.xlsx"
    printed = succeed(f"evaluate goods.csv certified/{plan} {files}")
    assert json.loads(printed) == pytest.approx(summary("certified")["objectives"])

    succeed(f"solve goods.csv {files} --stock certified/{plan} --gap 1% --no-report --out next")
    before = (pd.read_csv(f"certified/{name}.csv").slot for name in ("plan", "stock-used"))
    assert {*pd.read_csv("next/stock-used.csv").slot} == {*pd.concat(before)}


@pytest.mark.parametrize("number", ["0.3.0", "0.4.0"])
def test_a_stock_list_comes_back_with_every_cell(release, number):
    release(number)
    old = pd.read_csv("put-away/stock.csv", dtype={"id": str}).set_index("slot").sort_index()
    new = sixway.Warehouse("rack.yaml", stock="put-away/stock.csv", items="items.csv").stock
    new = new.replace("", None).set_index("slot").sort_index()
    assert new[old.columns].fillna("").to_dict() == old.fillna("").to_dict()


def test_answers_still_say_which_status_is_free_and_which_is_held(release):
    release("0.4.0")
    succeed(f"retrieve picks.csv {FILES} --answers answers.yaml --no-report --out out")
    assert pd.read_csv("out/plan.csv").status.tolist() == ["F"]
    Path("picks.csv").write_text("id,quantity\n007,1\n")
    assert (
        "on hold" in run(*f"retrieve picks.csv {FILES} --answers answers.yaml --out o".split())[2]
    )


def test_a_simulation_is_not_replaced_since_it_may_have_been_edited(release):
    release("0.2.0")
    before = Path("simulation/measures.csv").read_bytes()
    assert run(*f"simulate orders.csv {FILES} --no-report --out simulation".split())[0] == 2
    assert Path("simulation/measures.csv").read_bytes() == before


def test_a_config_and_a_recorded_scenario_open(release):
    release("0.1.0")
    assert Study.of(yaml.safe_load(Path("config.yaml").read_bytes())).scenarios["paper"].seeds == 30
    scenario, problem = open_scenario(Path("paper"))
    assert (scenario.budget.generations, len(problem.goods)) == (8, 24)


@pytest.mark.parametrize("number", ["0.3.0", "0.4.0"])
def test_the_workflows_results_verify_and_its_batches_open(release, number):
    release(number)
    assert "10 plans are feasible" in succeed("verify workflow")
    runs = pd.read_csv("workflow/results/paper/runs.csv").query("algorithm == 'ga-f1'")
    batch = read_batches([Path("workflow/results/paper/batches/ga-f1/1-2.npz")])
    assert [run.front[0, 0] for run in batch] == pytest.approx(runs.f1.tolist())
