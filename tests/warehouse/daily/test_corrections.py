"""Putting a Warehouse right, interrupting its calls, and keeping its past."""

import sys

import pandas as pd
import pytest

import sixway
from sixway import InputError, Move, Rack, Warehouse
from sixway.inventory.past import RECENT, Past
from tests.fleet.racks import drawn

RACK = drawn("#....", "#....", "L++++")
"""Four lanes: 12 behind 7, and so on up to 15 behind 10."""
PACKAGE = sixway.__path__[0]


def test_a_moved_pallet_is_booked_once_and_keeps_its_age():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", "old", pallet="P1")
    warehouse.receive("A", "new")
    assert [move[2:4] for move in warehouse.move(12, 15)] == [("lift-out", 12), ("set-down", 15)]
    assert warehouse.stock[["slot", "pallet"]].values.tolist() == [[15, "P1"], [13, ""]]
    assert warehouse.retrieve("A")[0].slot == 15


def test_a_cancelled_retrieval_comes_back_as_it_was_although_other_calls_came_later():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", "old", weight=70, pallet="P1")
    warehouse.receive("A", "new", 2)
    moves = warehouse.retrieve("A")
    warehouse.receive("B", "b", slot=15)
    warehouse.cancel(moves)
    assert warehouse.stock.iloc[0][["slot", "weight", "pallet"]].tolist() == [12, 70, "P1"]
    with pytest.raises(InputError, match="cancelled already"):
        warehouse.cancel(moves)


def test_a_move_whose_slot_is_used_again_cannot_be_cancelled():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", "a")
    moves = warehouse.retrieve("A")
    warehouse.receive("B", "b")
    with pytest.raises(InputError, match=r'slot 12 holds "B" \(lot "b"\) by now'):
        warehouse.cancel(moves)


def test_equal_moves_that_took_different_pallets_each_bring_back_their_own():
    warehouse = Warehouse(RACK)
    calls = [warehouse.receive("A", pallet="P1"), warehouse.retrieve("A")]
    calls += [warehouse.receive("A", pallet="P2"), warehouse.retrieve("A")]
    assert calls[:2] == calls[2:]
    warehouse.cancel(calls[1] + calls[2] + calls[3])
    assert warehouse.stock.pallet.tolist() == ["P1"]


def test_cancelling_a_receipt_does_not_remove_a_later_pallet_of_its_lot():
    warehouse = Warehouse(RACK)
    first = warehouse.receive("A", pallet="P1")
    warehouse.retrieve("A")
    warehouse.receive("A", pallet="P2")
    with pytest.raises(InputError, match="a later move has used the same slot"):
        warehouse.cancel(first)
    assert warehouse.stock.pallet.tolist() == ["P2"]


@pytest.mark.parametrize("half", [0, 1])
def test_half_a_relocation_cannot_be_cancelled(half):
    warehouse = Warehouse(RACK)
    warehouse.receive("A")
    moves = warehouse.move(12, 15)
    with pytest.raises(InputError, match="only be cancelled together"):
        warehouse.cancel(moves[half])


@pytest.mark.parametrize(("lot", "named"), [("a", "a"), ("a", None), ("", None)])
def test_a_recall_covers_a_retrieval_that_is_cancelled_afterwards(lot, named):
    warehouse = Warehouse(RACK)
    warehouse.receive("A", lot)
    moves = warehouse.retrieve("A")
    warehouse.hold("A", named)
    warehouse.cancel(moves)
    with pytest.raises(InputError, match="1 of them on hold"):
        warehouse.retrieve("A")
    warehouse.release("A", named)
    assert warehouse.retrieve("A") == moves


def test_a_recalled_lot_is_held_when_it_comes_back_until_it_is_released():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", "a")
    warehouse.retrieve("A")
    warehouse.hold("A", "a")
    warehouse.receive("A", "a")
    warehouse.receive("A", "b")
    assert warehouse.stock.status.tolist() == ["held", ""]
    warehouse.release("A", "a")
    warehouse.receive("A", "a")
    assert "status" not in warehouse.stock


def test_without_lots_a_held_pallet_does_not_stop_later_ones():
    warehouse = Warehouse(RACK, stock=pd.DataFrame({"slot": [12], "id": "A", "status": "damaged"}))
    [arrived] = warehouse.receive("A")
    assert warehouse.retrieve("A")[0].slot == arrived.slot


def test_a_hold_outlasts_the_cancelling_of_its_lots_only_receipt():
    warehouse = Warehouse(RACK)
    moves = warehouse.receive("A", "a")
    warehouse.hold("A", "a")
    warehouse.cancel(moves)
    warehouse.receive("A", "a")
    assert warehouse.stock.status.tolist() == ["held"]


def test_a_recalled_pallet_without_a_lot_is_known_again_by_its_number():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", pallet="P1")
    warehouse.retrieve("A")
    warehouse.hold("A")
    warehouse.receive("A", pallet="P1")
    warehouse.receive("A", pallet="P2")
    assert warehouse.stock.status.tolist() == ["held", ""]


def test_free_pallets_stay_free_when_they_are_put_back_beside_a_damaged_one():
    stock = {"slot": [12, 13, 14], "id": "A", "lot": "a", "status": ["damaged", "ok", "ok"]}
    warehouse = Warehouse(RACK, stock=pd.DataFrame(stock))
    warehouse.cancel(warehouse.retrieve("A", 2))
    assert warehouse.stock.status.tolist() == stock["status"]


def test_cancelling_twice_does_not_take_an_equal_later_move():
    warehouse = Warehouse(RACK)
    warehouse.cancel(moves := warehouse.receive("A", pallet="P1"))
    assert warehouse.receive("A", pallet="P2") == moves
    with pytest.raises(InputError, match="cancelled already"):
        warehouse.cancel(moves)


def test_a_pallet_that_has_come_back_is_not_put_back_a_second_time():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", pallet="P1")
    moves = warehouse.retrieve("A")
    warehouse.receive("A", pallet="P1", slot=15)
    with pytest.raises(InputError, match='"P1" is in slot 15 by now'):
        warehouse.cancel(moves)


def test_a_lot_that_is_put_back_leaves_before_a_younger_one_that_came_meanwhile():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", "March", received="2026-03-01", slot=12)
    warehouse.receive("A", "January", received="2026-01-01", slot=15)
    moves = warehouse.retrieve("A")
    warehouse.receive("A", "February", received="2026-02-01", slot=14)
    warehouse.cancel(moves)
    warehouse.move(14, 13)
    assert warehouse.stock.lot.tolist() == ["January", "February", "March"]


def test_by_expiry_a_lot_without_a_date_that_is_put_back_leaves_last():
    warehouse = Warehouse(RACK, options=sixway.ReadOptions(lots="expiry"))
    warehouse.receive("A", "undated")
    moves = warehouse.retrieve("A")
    warehouse.receive("A", "dated", expiry="2027-01-01", slot=15)
    warehouse.cancel(moves)
    assert warehouse.stock.lot.tolist() == ["dated", "undated"]


def test_a_cancelled_call_is_not_in_a_policys_past():
    seen = []
    warehouse = Warehouse(RACK, policy=lambda own: seen.append(list(own.past)) or own.choices[0])
    kept = warehouse.receive("A")
    warehouse.cancel(warehouse.receive("B"))
    warehouse.receive("C")
    assert seen[-1] == kept


def test_a_lot_is_as_old_as_the_earliest_of_the_units_that_it_has():
    warehouse = Warehouse(RACK)
    warehouse.receive("A", "x", received="2027-01-10", slot=12)
    warehouse.receive("A", "y", received="2027-01-15", slot=13)
    warehouse.receive("A", "y", received="2027-01-05", slot=14)
    assert warehouse.stock.lot.tolist() == [*"yyx"]
    moves = warehouse.retrieve("A", slot=14)
    assert warehouse.stock.lot.tolist() == [*"xy"]
    warehouse.cancel(moves)
    assert warehouse.stock.lot.tolist() == [*"yyx"]


def test_times_that_run_backwards_are_pointed_out_and_booked_in_order(caplog):
    warehouse = Warehouse(RACK)
    moves = [warehouse.receive("A", time=time)[0] for time in (50, 20, 10, 60)]
    assert [move[4:6] for move in moves] == [(50, 50), (20, 50), (10, 50), (60, 60)]
    assert caplog.text.count("is before that of an earlier move") == 1


def interrupted_at(line, call):
    """Press Ctrl-C at a line of Sixway's, counted from the call. Return whether it came so far."""
    lines = iter(range(line))

    def trace(frame, event, _):
        if event == "line" and next(lines, None) is None:
            raise KeyboardInterrupt
        return trace if frame.f_code.co_filename.startswith(PACKAGE) else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        call()
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(before)
    return False


@pytest.mark.parametrize(
    "call",
    [
        lambda own, _: own.receive("C", "c", 2, delivery=3, weight=9),
        lambda own, _: own.receive("B", "later", received="2027-01-01", pallet="P1"),
        lambda own, _: own.retrieve("A", 2),
        lambda own, _: own.move(16, 21),
        lambda own, moves: own.cancel(moves),
        lambda own, _: own.hold("A"),
        lambda own, _: own.block(5),
    ],
    ids=["receive", "redate", "retrieve", "move", "cancel", "hold", "block"],
)
def test_ctrl_c_at_any_line_leaves_no_trace(call):
    rack = drawn("#......", "#......", "L++++++")
    stock = pd.DataFrame({"slot": [16, 9, 17], "id": [*"ABA"], "lot": [*"aba"]})
    warehouse, twin = (Warehouse(rack, stock=stock, mixed_lanes=True) for _ in range(2))
    for own in (warehouse, twin):
        own.receive("B", "b", received="2027-01-05", slot=10)
        own.receive("B", "later", received="2027-01-09")
    moves, twins = warehouse.receive("D", "d"), twin.receive("D", "d")
    before, line = warehouse.stock.values.tolist(), 0
    while interrupted_at(line, lambda: call(warehouse, moves)):
        assert line % 7 or (warehouse.stock.values.tolist(), warehouse.rack) == (before, rack)
        line += 1
    assert line > 30
    call(twin, twins)
    assert warehouse.receive("B", "b") == twin.receive("B", "b")
    assert warehouse.stock.equals(twin.stock)


def test_a_compressed_past_is_the_list_of_its_moves():
    moves = [Move(f"A{n % 7}", f"L{n}", "in", n, n / 3, n // 2) for n in range(RECENT + 5000)]
    past = Past()
    past.recent += moves
    past.compress()
    assert RECENT <= len(past.recent) < len(past) == len(moves)
    assert list(past) == moves
    for at in (0, 2048, -1, slice(4000, 4200), slice(-3, None), slice(9, 2, -2), slice(9000, 5)):
        assert past[at] == moves[at]


def test_a_closed_slot_stays_out_of_use_in_a_warehouse_built_from_the_stock_alone():
    rack = Rack(lanes="x", levels=1, map="+.\n+.\n+.\nL+")
    first = Warehouse(rack, stock=pd.DataFrame({"slot": [4, 6], "id": "A", "lot": ["x", "y"]}))
    first.block([4, 8])
    second = Warehouse(rack, stock=first.stock)
    assert [move.slot for move in second.retrieve("A")] == [6]
    assert [move.slot for move in second.receive("B")] == [6]
    with pytest.raises(InputError, match="no room"):
        second.receive("C")
