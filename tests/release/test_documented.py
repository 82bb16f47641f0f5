"""The calls and commands that the manual of a release shows still work."""

import json
from pathlib import Path

import pandas as pd
import pytest

import sixway
from tests.release.conftest import succeed

TABLES = {"stock": "stock.csv", "items": "items.csv"}


def test_solve_takes_every_keyword_and_gives_every_attribute(release):
    release("0.1.0")
    rack = sixway.Rack(**json.loads(Path("certified/summary.json").read_bytes())["rack"])
    options = sixway.ReadOptions(
        columns={"weight": "weight"}, sheet="Stock", encoding="utf-8", decimal="."
    )
    inputs = {"goods": "goods.csv", "rack": rack, "stock": ["stock.xlsx"], "options": options}
    search = {"algorithm": "certified", "weights": [2, 1, 1, 1], "seed": 3, "gap": 0.001}
    result = sixway.solve(
        **inputs, **search, population=12, generations=8, out="out", report=False, progress=False
    )
    assert isinstance(result, sixway.Result)
    assert sixway.evaluate(**inputs, plan="out/plan.csv") == pytest.approx(result.objectives)
    assert result.gap == pytest.approx(1 - result.lower_bound / result.score)
    assert (result.chosen, result.algorithm, result.seed) == (1, "certified", 3)
    assert tuple(result.weights) == (2, 1, 1, 1)
    for name, table in (("plan", result.plan), ("front", result.front)):
        old = list(pd.read_csv(f"certified/{name}.csv"))
        assert list(table)[: len(old)] == old


def test_bad_input_raises_the_documented_errors():
    assert issubclass(sixway.InputError, ValueError)
    with pytest.raises(sixway.InputError, match="absent"):
        sixway.solve("absent.csv")
    with pytest.raises(ValueError, match="levels"):
        sixway.Rack(levels=0)


@pytest.mark.parametrize("algorithm", ["de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4"])
def test_the_command_takes_every_algorithm_and_reading_option(release, algorithm):
    release("0.1.0")
    succeed(
        f"solve goods.csv --rack rack.yaml --algorithm {algorithm} --population 12 --generations 2"
        " --stock stock.xlsx --column weight=weight --sheet Stock --encoding utf-8 --decimal ."
        " --no-report --out out"
    )
    assert json.loads(Path("out/summary.json").read_bytes())["algorithm"] == algorithm


def test_generate_gives_the_same_goods(release):
    release("0.1.0")
    succeed("generate --goods 24 --seed 2025 --out random.csv")
    assert Path("random.csv").read_bytes() == Path("paper/goods.csv").read_bytes()


def test_a_policy_finds_all_that_was_documented(release):
    release("0.2.0")
    seen = []

    def lowest(arrival):
        lanes, first = arrival.lanes, arrival.past[0]
        assert len(lanes.travel) == len(lanes.size) == len(lanes.level) == len(lanes.lift)
        assert (first.id, first.lot, first.direction, first.slot) == ("Tea", "T1", "opening", 14)
        assert first.ordered <= arrival.time
        assert 0 <= arrival.rng.random() < 1
        seen.append((arrival.id, arrival.lot, arrival.weight, arrival.size, arrival.remaining))
        return arrival.choices[lanes.level[arrival.choices].argmin()]

    simulation = sixway.simulate("orders.csv", "rack.yaml", **TABLES, policies=["nearest", lowest])
    first = pd.read_csv("orders.csv", dtype={"id": str}).query("direction == 'in'").iloc[0]
    weight = pd.read_csv("items.csv", index_col="id").weight[first.id]
    assert seen[0] == (first.id, first.lot, weight, first.quantity, first.quantity)
    assert isinstance(simulation, sixway.Simulation)
    assert simulation.measures.policy.tolist() == list(simulation.moves) == ["nearest", "lowest"]
    assert simulation.unserved["lowest"].empty
    old = list(pd.read_csv("simulation/measures.csv"))
    assert list(simulation.measures)[: len(old)] == old


def test_inspect_gives_what_was_documented(release):
    release("0.2.0")
    found = sixway.inspect("delivery.csv", "rack.yaml", **TABLES, orders="orders.csv")
    assert (len(found.goods), len(found.stock), found.free_slots) == (11, 4, 60)


def test_a_warehouse_chooses_the_slots_that_put_away_chooses(release):
    release("0.3.0")
    files = "--rack rack.yaml --items items.csv --stock stock.csv --orders orders.csv"
    succeed(f"put-away delivery.csv {files} --no-report --out out")
    warehouse = sixway.Warehouse(
        "rack.yaml", **TABLES, orders="orders.csv", options=sixway.ReadOptions()
    )
    lines = pd.read_csv("delivery.csv", dtype={"id": str}, keep_default_na=False).to_numpy()
    slots = [move.slot for line in lines for move in warehouse.receive(*line)]
    assert slots == pd.read_csv("out/plan.csv").slot.tolist()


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
