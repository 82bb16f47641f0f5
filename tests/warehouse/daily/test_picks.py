"""A day's pick list: shortages, the list's own columns, and the least shelf life."""

import shlex
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from tests import command

RACK = "map: |\n  +...\n  +...\n  +...\n  +...\n  L+++\nlanes: x\nlevels: 1\n"
"""Its lanes are 6 to 8, 10 to 12, 14 to 16 and 18 to 20, from their mouths inwards."""
STOCK = (
    "slot,id,lot,expiry,quantity|8,MILK,SOON,2027-01-20,40|7,MILK,SOON,2027-01-20,40"
    "|12,MILK,LATE,2027-02-28,40|16,SALT,S,,10"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rack.yaml").write_text(RACK)


def retrieve(picks, flags="", stock=STOCK, code=0, today="2027-01-02"):
    for name, text in {"picks.csv": picks, "stock.csv": stock}.items():
        Path(name).write_text(text.replace("|", "\n"), "utf-8")
    line = f"retrieve picks.csv --rack rack.yaml --stock stock.csv --today {today} --out out"
    ended, output, errors = command.run(*shlex.split(f"{line} {flags}"))
    assert ended == code, errors
    return output + errors


def rows(name, *columns):
    table = pd.read_csv(f"out/{name}.csv", dtype=str, keep_default_na=False)
    return table[list(columns)].to_numpy().tolist()


DAY = (
    "Order,Route,Customer,Item,Pallets|SO-1,R1,=Ann,MILK,2|SO-2,R1,Bo,SALT,3"
    "|SO-3,R2,Cy,RICE,1|SO-4,R2,Cy,MILK,2"
)


def test_every_shortage_is_named_and_nothing_is_written():
    errors = retrieve(DAY, "--no-report", code=2)
    assert [f"line {line}:" in errors for line in (2, 3, 4, 5)] == [False, True, True, True]
    assert "--partial" in errors
    assert not Path("out").exists()


def test_what_can_be_served_leaves_with_its_order_and_the_rest_is_tomorrows_list():
    retrieve(DAY, "--partial")
    assert rows("plan", "slot", "Order", "Route", "Customer") == [
        ["7", "SO-1", "R1", "'=Ann"],
        ["8", "SO-1", "R1", "'=Ann"],
        ["16", "SO-2", "R1", "Bo"],
        ["12", "SO-4", "R2", "Cy"],
    ]
    left = [["SO-2", "SALT", "2"], ["SO-3", "RICE", "1"], ["SO-4", "MILK", "1"]]
    assert rows("short", "Order", "Item", "Pallets") == left
    book = openpyxl.load_workbook("out/plan.xlsx")
    for title in ("Plan", "Pick list"):
        cells = {
            head.value: cell for head, cell in zip(book[title][1], book[title][2], strict=True)
        }
        assert (cells["Customer"].value, cells["Customer"].data_type) == ("=Ann", "s")
    assert book["Pick list"].oddHeader.left.text == "Pick list for picks.csv, 2027-01-02: 4 moves"
    assert book["Short"].max_row == 4
    assert "<td>SO-4<td>R2<td>Cy" in Path("out/report.html").read_text("utf-8")

    refilled = "slot,id|8,SALT|7,SALT|12,RICE|16,MILK"
    retrieve(Path("out/short.csv").read_text(), "--no-report", refilled)
    assert rows("plan", "Order") == [["SO-2"], ["SO-2"], ["SO-3"], ["SO-4"]]
    assert not Path("out/short.csv").exists()


def test_the_rest_is_counted_as_the_list_counts():
    retrieve("id;quantity;per slot|MILK;130;40", "--partial --no-report")
    assert rows("short", "quantity", "per slot") == [["10", "40"]]


def test_a_list_of_which_nothing_is_in_stock_leaves_the_stock_as_it_is():
    retrieve("id,order|RICE,7", "--partial")
    assert (rows("plan", "id"), len(rows("stock", "id"))) == ([], 4)


def test_a_pallet_whose_pieces_serve_two_orders_names_both():
    picks = "id,quantity,order|MILK,30,A|MILK,20,B|MILK,100,C"
    retrieve(picks, "--pieces --partial --no-report")
    assert rows("plan", "order") == [["A + B"], ["B + C"], ["C"]]
    assert rows("short", "quantity", "order") == [["30", "C"]]


def test_a_pallet_that_is_not_in_stock_is_short_if_others_are_found():
    stock = "slot,id,sscc|8,A,00340000001|12,A,00340000002"
    retrieve("id,sscc|A,00340000009|A,00340000002", "--partial --no-report", stock)
    assert (rows("plan", "slot"), rows("short", "sscc")) == ([["12"]], [["00340000009"]])


@pytest.mark.parametrize(
    ("header", "cell", "lot"),
    [
        ("Min shelf life", "18", "SOON"),  # it is good until the 20th
        ("Min shelf life", "19", "LATE"),
        ("Min shelf life", "", "SOON"),
        ("Minimum Shelf Life (weeks)", "3", "LATE"),
        ("MinShelfLifeMonths", "1", "LATE"),
        ("Remaining shelf life", "2 weeks", "SOON"),
        ("MRSL", "30 days", "LATE"),
        ("Restlaufzeit", "1 Monat", "LATE"),
        ("剩余保质期", "1个月", "LATE"),
        ("Earliest expiry", "21.01.2027", "LATE"),
        ("Min. best before", "2027-01-20", "SOON"),
    ],
)
def test_a_line_gets_the_first_lot_that_lasts_long_enough(header, cell, lot):
    retrieve(f"id,{header}|MILK,{cell}|SALT,{cell}", "--no-report")
    assert rows("plan", "lot") == [[lot], ["S"]]


def test_a_month_from_the_last_of_january_ends_with_february():
    picks = "id,min shelf life|MILK,1 month"
    retrieve(picks, "--no-report", today="2027-01-31")
    assert "expiring before 2027-03-01" in retrieve(picks, today="2027-02-01", code=2)


def test_a_unit_that_expires_too_soon_is_moved_out_of_the_way_for_no_customer():
    stock = "slot,id,lot,expiry|8,MILK,L,2027-06-30|7,MILK,L,2027-01-20"
    retrieve("id,min shelf life,customer|MILK,60,Ann", "--no-report", stock)
    moves = rows("plan", "direction", "expiry", "customer")
    assert moves[0] == ["lift-out", "2027-01-20", ""]
    assert moves[2:] == [["out", "2027-06-30", "Ann"]]


def test_pieces_that_are_left_over_do_not_serve_a_line_for_which_they_are_too_old():
    retrieve("id,quantity,min shelf life|MILK,5,|MILK,5,30", "--pieces --no-report")
    assert rows("plan", "lot") == [["SOON"], ["LATE"]]


@pytest.mark.parametrize(
    ("picks", "stock", "cause"),
    [
        ("id,shelf life|MILK,30", STOCK, 'picks.shelf_life="shelf life"'),
        ("id,min shelf life|MILK,75%", STOCK, "share of the whole shelf life"),
        ("id,min shelf life (%)|MILK,75", STOCK, "share of the whole shelf life"),
        ("id,min shelf life|MILK,30", "slot,id|8,MILK", "has no expiry date"),
        ("id,slot,min shelf life|MILK,7,30", STOCK, "expires before 2027-02-01"),
    ],
)
def test_a_demand_that_is_unclear_or_cannot_be_met_stops_the_command(picks, stock, cause):
    assert cause in retrieve(picks, stock=stock, code=2)
