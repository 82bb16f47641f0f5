import logging
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import sixway
from sixway import InputError, Warehouse
from sixway.inventory.lanes import Lanes
from sixway.model.paths import Paths
from sixway.research.operation.long_tails import long_tail, rack_of
from tests.command import run
from tests.fleet.racks import LOAD, UNLOAD, drawn, get, replay
from tests.warehouse.simulation.test_properties import RACKS

#   row 4   14  15  16        T grows to the right and towards the back.
#   row 3   10  11  12
#   row 2    6   7   8
RACK = drawn(*["#..."] * 3, "L+++")


def stock_of(ids):
    return pd.DataFrame({"slot": list(ids), "id": list(ids.values())})


def slots(moves):
    return [move.slot for move in moves]


def test_nearest_uses_every_empty_lane_before_it_mixes_and_is_refused_only_when_full():
    warehouse = Warehouse(RACK, policy="nearest", mixed_lanes=True)
    taken = [slot for id in "ABCDEFGHI" for slot in slots(warehouse.receive(id))]
    assert taken == [14, 15, 16, 10, 6, 11, 7, 12, 8]
    with pytest.raises(InputError, match="shuttles reach 0 free slots"):
        warehouse.receive("J")


def test_what_is_in_the_way_goes_next_door_and_the_retrieval_time_counts_that():
    stock = {14: "A", 10: "B", 15: "C"}
    moves = Warehouse(RACK, stock=stock_of(stock), policy="nearest", mixed_lanes=True).retrieve("A")
    assert [move[:1] + move[2:4] for move in moves] == [
        ("B", "lift-out", 10),
        ("B", "set-down", 16),  # an empty lane, since a third of them are
        ("A", "out", 14),
    ]
    run = replay(RACK, [get(0, "A")], stock | {16: "D"}, mixed=True)
    assert run.log.slot.tolist()[-2:] == [11, 14]
    relocation = 103 + 2 + 3 + LOAD + 3 + 2 + 3 + UNLOAD + 3
    retrieval = 2 + 4 + LOAD + 4 + 2 + 103 + UNLOAD
    assert run.measures(0)["retrieval_time"] == relocation + retrieval


def test_forecast_puts_a_unit_in_front_of_the_one_that_will_stay():
    stock = stock_of({14: "Fast", 15: "Also fast", 16: "Slow"})
    orders = pd.DataFrame({"id": ["Fast", "Also fast"] * 10})
    warehouse = Warehouse(RACK, stock=stock, orders=orders, mixed_lanes=True)
    assert slots(warehouse.receive("New")) == [12]


def test_on_a_long_tail_forecast_digs_less_and_all_policies_but_certified_run():
    rack = rack_of(aisles=1, rows=10, levels=2, depth=5)
    orders, opening = long_tail(rack, 0.8, seed=7)
    run = sixway.simulate(orders, rack, opening=opening, mixed_lanes=True, warm_up=14)
    measures = run.measures.set_index("policy")
    assert measures.index.tolist() == ["abc", "nearest", "random", "forecast"]
    assert measures.unserved.sum() == 0
    assert measures.retrieval_time.idxmin() == measures.relocations.idxmin() == "forecast"
    assert 0.7 < opening.quantity.sum() / 200 < 0.9


@pytest.mark.parametrize("policy", ["forecast", "abc", "nearest", "random"])
def test_while_lanes_are_plenty_the_flag_changes_nothing(policy):
    rack = rack_of(aisles=1, rows=10, levels=2, depth=5)
    orders, opening = long_tail(rack, 0.2, seed=7)
    plain, mixed = (
        sixway.simulate(orders, rack, opening=opening, policies=policy, mixed_lanes=flag).moves
        for flag in (False, True)
    )
    pd.testing.assert_frame_equal(plain[policy], mixed[policy])


def test_a_warning_comes_once_when_a_unit_could_no_longer_be_dug_out(caplog):
    warehouse, warned = Warehouse(RACK, policy="nearest", mixed_lanes=True), []
    with caplog.at_level(logging.WARNING):
        for id in "ABCDEFGHI":
            warehouse.receive(id)
            warned.append(len(caplog.records))
    assert warned == [0] * 7 + [1, 1]
    assert '"A" stands behind 2 units' in caplog.text
    with pytest.raises(InputError, match="no other lane has room"):
        warehouse.retrieve("A")


def test_a_light_unit_leaves_the_only_strong_slot_to_the_heavy_one_behind_it():
    rack = drawn(*["#.."] * 3, "L++", levels=2, max_unit_weight=[60, 10])
    stock = stock_of({11: "A", 8: "Heavy", 5: "Light", 12: "B", 9: "B"})
    stock["weight"] = [1, 50, 1, 1, 1]
    moves = Warehouse(rack, stock=stock, policy="nearest", mixed_lanes=True).retrieve("A")
    assert [(move.id, move.slot > 12) for move in moves if move.direction == "set-down"] == [
        ("Light", True),
        ("Heavy", False),
    ]


@pytest.mark.parametrize("rack", RACKS[:-2] + RACKS[-1:])
def test_the_trips_that_a_policy_sees_are_the_fleets(rack):
    lanes, paths = Lanes.of(rack), Paths.of(rack)
    for first, *_ in lanes.slots:
        each = [paths.seconds(paths.mouth(first), paths.place(own[0])) for own in lanes.slots]
        assert lanes.trips_from(first) == pytest.approx(np.array(each))


def test_each_command_names_the_flag_and_with_it_the_delivery_fits(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rack.yaml").write_text(RACK.model_dump_json())
    table = pd.DataFrame({"id": list("ABCDEFGH"), "weight": 1, "turnover": 1, "quantity": 1})
    table.to_csv("goods.csv", index=False)
    table[["id"]].assign(time=1, direction="in").to_csv("orders.csv", index=False)
    rest = ["--rack", "rack.yaml", "--out", "out"]
    for command in ["put-away"], ["solve"], ["simulate", "orders.csv", "--opening"]:
        code, _, errors = run(*command, "goods.csv", *rest)
        assert code == 2
        assert "--mixed-lanes" in errors
    assert "--mixed-lanes" in run("simulate", "orders.csv", *rest[:-1], "replay")[1]

    code, _, errors = run("put-away", "goods.csv", *rest, "--mixed-lanes", "--policy", "certified")
    assert code == 2
    assert "keeps one lot a lane" in errors
    code, printed, _ = run("put-away", "goods.csv", *rest, "--mixed-lanes")
    assert code == 0
    assert "3 mixed" in printed
    assert "too full to dig out" in printed
    assert pd.read_csv("out/stock.csv").slot.nunique() == 8
    assert "in front of other goods" in Path("out/report.html").read_text()
