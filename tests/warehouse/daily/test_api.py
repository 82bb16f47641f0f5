import pickle
import subprocess
import sys
from datetime import UTC, date, datetime

import numpy as np
import pandas as pd
import pytest

import sixway
from sixway import InputError, Warehouse
from tests.fleet.racks import drawn

# Three lanes, the nearest first, each from the back: 10 and 6, 11 and 7, 12 and 8.
RACK = drawn("#...", "#...", "L+++", slot_code="{x}-{y}")


def slots(moves):
    return [move.slot for move in moves]


def test_a_move_says_what_goes_where_and_when():
    [move] = Warehouse(RACK).receive("A17", lot="L5", time=12)
    assert isinstance(move, sixway.Move)
    assert move == ("A17", "L5", "in", 10, 12.0, 12.0, "2-3")


@pytest.mark.parametrize(
    "time",
    [
        *(86_400, "1970-01-02", date(1970, 1, 2), datetime(1970, 1, 2, tzinfo=UTC)),
        *(pd.Timestamp("1970-01-02"), np.datetime64("1970-01-02"), "1970-01-02T01:00+01:00"),
    ],
)
def test_a_time_may_be_seconds_or_a_date(time):
    warehouse = Warehouse(RACK)
    assert warehouse.receive("A", time=time)[0].ordered == 86_400
    assert warehouse.retrieve("A")[0].ordered == 86_400


def test_the_oldest_lot_leaves_unless_another_is_named():
    warehouse = Warehouse(RACK)
    for lot in "xyz":
        warehouse.receive("A", lot)
    assert [move.lot for move in warehouse.retrieve("A", lot="y") + warehouse.retrieve("A", 2)] == [
        *"yxz"
    ]


def test_a_lot_that_ran_out_is_the_youngest_when_it_comes_again():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", "x")
    warehouse.retrieve("A")
    warehouse.receive("A", "y")
    warehouse.receive("A", "x")
    assert warehouse.stock.lot.tolist() == ["y", "x"]


def test_what_the_floor_did_is_booked_and_a_buried_unit_is_dug_out():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", slot="4-3")
    warehouse.receive("B", slot=8)
    assert [move[:4] for move in warehouse.retrieve("A")] == [
        ("B", "", "lift-out", 8),
        ("B", "", "set-down", 11),
        ("A", "", "out", 12),
    ]
    assert slots(warehouse.retrieve("B", slot="3-3")) == [11]
    assert warehouse.stock.empty


@pytest.mark.parametrize(
    ("method", "keywords", "cause"),
    [
        ("receive", {"id": "C", "quantity": 5}, 'no room for 5 units of "C".* 4 free slots'),
        ("receive", {"id": "C", "weight": 101}, "too heavy for every level.* 101 kg.* 100 kg"),
        ("receive", {"id": "C", "weight": 90, "quantity": 3}, "290 kg, over its max_weight of 250"),
        ("receive", {"id": "New"}, '"New" has no weight'),
        ("receive", {"id": "C", "slot": 6}, 'slot 2-2 holds "B" already'),
        ("receive", {"id": "C", "slot": 2}, "is an aisle cell"),
        ("receive", {"id": "C", "slot": 7, "weight": 101}, "too heavy for slot 3-2"),
        ("receive", {"id": "C", "slot": 13}, "slot must be a whole number from 1 to 12"),
        ("receive", {"id": "C", "slot": "9-9"}, "none of the rack's codes"),
        ("receive", {"id": "C", "slot": 11, "quantity": 2}, "a slot holds one unit"),
        ("receive", {"id": " "}, "id is empty"),
        ("receive", {"id": None}, "id must be text"),
        ("receive", {"id": "C", "lot": float("nan")}, "lot must be text"),
        ("receive", {"id": "C", "quantity": 0}, "quantity must be a whole number from 1"),
        ("receive", {"id": "C", "quantity": 10**400}, "quantity must be a whole number"),
        ("receive", {"id": "C", "quantity": 1.5}, "quantity must be a whole number"),
        ("receive", {"id": "C", "quantity": True}, "quantity must be a whole number"),
        ("receive", {"id": "C", "quantity": 2, "delivery": 1}, "delivery must be .* from 2"),
        ("receive", {"id": "C", "weight": float("nan")}, "weight must be a number"),
        ("receive", {"id": "C", "time": "01/02/25"}, "time must be seconds or a date"),
        ("receive", {"id": "C", "time": pd.NaT}, "time must be seconds or a date"),
        ("retrieve", {"id": "C"}, 'no stock of "C"'),
        ("retrieve", {"id": "A", "quantity": 2}, "2 units asked for, and 1 in the rack"),
        ("retrieve", {"id": "A", "lot": "y"}, r'no stock of "A" \(lot "y"\)'),
        ("retrieve", {"id": "A", "slot": 10}, "slot 2-3 is out of reach"),
        ("retrieve", {"id": "A", "slot": 6}, 'holds "B", not "A"'),
    ],
)
def test_a_call_that_cannot_be_served_names_the_cause_and_changes_nothing(method, keywords, cause):
    rack = RACK.model_copy(update={"max_unit_weight": (100,), "max_weight": 250})
    stock = pd.DataFrame({"slot": [10, 6], "id": ["A", "B"], "weight": 10})
    warehouse = Warehouse(rack, stock=stock, items=pd.DataFrame({"id": ["C"], "weight": [1]}))
    before = warehouse.stock
    with pytest.raises(InputError, match=cause):
        getattr(warehouse, method)(**keywords)
    assert warehouse.stock.equals(before)


def test_a_dig_that_fails_halfway_is_taken_back():
    stock = pd.DataFrame({"slot": [14, 10, 6, 7, 8], "id": list("ABCDE")})
    warehouse = Warehouse(drawn("#...", "#...", "#...", "L+++"), stock=stock)
    warehouse.retrieve("E")  # which leaves a lane for C, but none for B
    before = warehouse.stock
    with pytest.raises(InputError, match="no other lane has room"):
        warehouse.retrieve("A")
    assert warehouse.stock.equals(before)


def test_a_policy_that_fails_halfway_leaves_no_unit_behind():
    def once(arrival):
        assert isinstance(arrival, sixway.Arrival)
        return arrival.choices[0] if arrival.remaining == arrival.size else 1 / 0

    warehouse = Warehouse(RACK, policy=once)
    with pytest.raises(ZeroDivisionError):
        warehouse.receive("A", quantity=3)
    assert slots(warehouse.receive("B", quantity=2)) == [10, 6]


def test_a_piece_weight_counts_once_for_each_piece_of_a_slot():
    items = pd.DataFrame({"id": ["007"], "weight": [2.5], "per_slot": [40]})
    warehouse = Warehouse(RACK, items=items)
    warehouse.receive(7)
    assert warehouse.stock[["id", "weight"]].values.tolist() == [["7", 100]]


def test_a_unit_without_a_weight_counts_as_its_articles_heaviest():
    warehouse = Warehouse(RACK, stock=pd.DataFrame({"slot": [10], "id": "A", "weight": 400}))
    warehouse.receive("A", weight=900)
    warehouse.receive("A")
    assert warehouse.stock.weight.tolist() == [400, 900, 900]


def test_a_copy_goes_on_by_itself():
    warehouse = Warehouse(RACK)
    warehouse.receive("A")
    twin = pickle.loads(pickle.dumps(warehouse))
    assert twin.receive("B", quantity=3) == warehouse.receive("B", quantity=3)


def test_orders_whose_receipts_cannot_be_all_count_as_outbound_lines_alone(caplog):
    orders = pd.DataFrame({"direction": ["in", *["out"] * 9], "id": "A"})
    Warehouse(RACK, orders=orders)
    assert "would have held 9 units, but it has 6 slots" in caplog.text


def test_orders_of_other_articles_than_the_stocks_are_pointed_out(caplog):
    Warehouse(
        RACK, stock=pd.DataFrame({"slot": [10], "id": "A"}), orders=pd.DataFrame({"id": ["B"]})
    )
    assert "if these are the articles all the same" in caplog.text


def test_a_call_may_spell_an_id_without_the_stocks_leading_zeros(caplog):
    warehouse = Warehouse(RACK, stock=pd.DataFrame({"slot": [10], "id": "007"}))
    assert [move.id for move in warehouse.receive("7")] == ["007"]
    assert len(warehouse.retrieve("7", 2)) == 2
    assert caplog.text.count('"7" is taken for the stock\'s "007"') == 1


def test_a_warehouse_loads_no_compiler():
    script = (
        "import sixway, sys; sixway.Warehouse('paper').receive('A'); print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
