"""A rack with three different levels, from its file to a verified result."""

import json
from pathlib import Path

import pandas as pd
import pytest

import sixway
from sixway.reading.inputs.rack import read_rack
from sixway.warehouse.results.comparison import compare
from tests import lane_oracles
from tests.command import run

RACK = """
lanes: y
map:
  - |
    ...
    ...
    L+L
  - upper.txt
  - |
    ##.
    ##.
    ##L
cell: {height: [2.0, 1.0, 1.5]}
shuttle: {speed: 1.2, empty_speed: 1.6, turn: 4}
"""
GOODS = pd.DataFrame({"id": list("ABCDEF"), "weight": range(1, 7), "turnover": 1, "quantity": 2})


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rack.yaml").write_text(RACK)
    Path("upper.txt").write_text("..#\n..#\nL+#\n")


def test_every_slot_is_used_with_the_oracles_times_and_the_result_verifies_without_the_files():
    rack, result = read_rack("rack.yaml"), sixway.solve(GOODS, "rack.yaml", out="out")
    plan = result.plan
    assert sorted(plan.slot) == lane_oracles.slots(rack)
    assert plan.time.tolist() == pytest.approx([lane_oracles.time_of(rack, s) for s in plan.slot])
    middles = plan.z.map({1: 1.0, 2: 2.5, 3: 3.75})
    assert compare(result).chosen.centre_of_gravity == pytest.approx(middles @ plan.weight / 42)
    Path("upper.txt").unlink()
    assert run("verify", "out")[0] == 0


@pytest.mark.parametrize(
    "keys",
    [
        {"shuttle": {"turn": 4, "empty_speed": 3}},
        {"levels": 2, "cell": {"height": [1, 2]}},
        {"lanes": "x", "map": ["L..."]},
        {"lanes": "x", "map": "+..+\nL+++", "lift": {"carries": "pallets", "buffer": 3}},
    ],
)
def test_a_result_records_its_whole_rack(keys):
    sixway.solve(GOODS[:1], sixway.Rack(**keys), out="out", report=False)
    recorded = json.loads(Path("out/summary.json").read_text())["rack"]
    assert list(recorded) == list(sixway.Rack.model_fields)
    assert sixway.Rack(**recorded) == sixway.Rack(**keys)
    assert run("verify", "out")[0] == 0
