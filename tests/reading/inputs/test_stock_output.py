"""What a stock list says is still there on the next day, and means the same."""

import shlex
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from sixway import InputError, Rack, ReadOptions, Warehouse
from tests import command

RACK = "lanes: x\nlevels: 2\nslot_code: '{x:02}-{y:02}-{z}'\nmap: |\n  +....\n  +....\n  L++++\n"


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rack.yaml").write_text(RACK)
    Path("delivery.csv").write_text("Item,Pallets\nTEA,1\n")


def next_day(stock, flags="", days=2):
    """The stock after a delivery of tea on each of some days."""
    Path("0").mkdir(exist_ok=True)
    Path("0/stock.csv").write_text(stock.replace("|", "\n"), "utf-8")
    for day in range(days):
        line = f"put-away delivery.csv --rack rack.yaml --stock {day}/stock.csv --out {day + 1}"
        code, _, errors = command.run(*shlex.split(f"{line} --no-report {flags}"))
        assert code == 0, errors
    return pd.read_csv(f"{days}/stock.csv", dtype=str, keep_default_na=False)


def test_a_doubt_that_did_not_matter_is_asked_once_it_does():
    next_day("Location,Item,Lot,Esto|05-02-1,MILK,A,K|05-03-1,MILK,B,")
    with pytest.raises(InputError, match="Esto"):
        Warehouse("rack.yaml", stock="2/stock.csv").retrieve("MILK")
    options = ReadOptions(where="stock.Esto=")
    warehouse = Warehouse("rack.yaml", stock="2/stock.csv", options=options)
    assert (warehouse.retrieve("MILK")[0].lot, len(warehouse.retrieve("TEA", 2))) == ("B", 2)


def test_a_doubt_outlasts_the_rows_that_it_was_told_from():
    Path("own.csv").write_text("Location,Item,Esto\n05-02-1,MILK,K\n05-03-1,TEA,\n")
    warehouse = Warehouse("rack.yaml", stock="own.csv")
    warehouse.retrieve("TEA")
    with pytest.raises(InputError, match="Esto"):
        Warehouse("rack.yaml", stock=warehouse.stock).retrieve("MILK")


def test_new_units_raise_no_question_about_a_column_that_had_one_value():
    rows = "Location,Item,Omistaja,Qty,Picks|05-02-1,MILK,Oma,48,3|05-03-1,MILK,Oma,40,3"
    stock = next_day(rows, "--strict")
    assert stock[["Omistaja", "Qty"]].values.tolist()[1:3] == [["Oma", "40"], ["(new)", "(new)"]]
    Path("goods.csv").write_text("id,weight,turnover\nRICE,1,1\n")
    line = "solve goods.csv --rack rack.yaml --stock 2/stock.csv --no-report --out plan"
    assert command.run(*line.split())[0] == 0


def test_a_pieces_weight_is_multiplied_only_once():
    stock = next_day("Location,Item,Qty,Weight|05-02-1,MILK,48,10", "--column stock.quantity=Qty")
    assert stock.weight[0] == "480.0"


def test_other_columns_stay_text_and_take_no_role_from_sixways_own():
    rows = "Location,SKU,Item,=Price,Level,time,|05-02-1,MILK,Milk,=1+1,1,08:00,-"
    stock = next_day(rows, "--strict")
    assert stock.loc[0, ["id", "z", "Item", "'=Price"]].tolist() == ["MILK", "1", "Milk", "'=1+1"]
    assert stock.loc[0, "time (column 6)"] == "08:00"


def test_a_new_unit_of_a_lot_gets_its_guessed_date_as_it_was_written():
    Path("delivery.csv").write_text("Item,Lot\nMILK,A\n")
    stock = next_day("Location,Item,Lot,Best before|05-02-1,MILK,A,03/08/2039")
    assert stock.expiry.tolist() == ["03/08/2039"] * 3


def test_two_lots_in_a_slot_move_together_and_a_hold_on_either_holds_both():
    stock = pd.DataFrame({"slot": [5, 5, 6], "id": ["A", "A", "B"], "lot": ["x", "y", ""]})
    warehouse = Warehouse(Rack(map="+..\n+..\nL++", lanes="x", levels=1), stock=stock)
    warehouse.retrieve("B")
    assert warehouse.stock[["slot", "lot"]].values.tolist() == [[9, "x"], [9, "y"]]
    warehouse.hold("A", "y")
    with pytest.raises(InputError, match="1 of them on hold"):
        Warehouse(warehouse.rack, stock=warehouse.stock).retrieve("A")


def test_a_hold_under_a_merged_cell_covers_all_its_rows():
    book = openpyxl.Workbook()
    for row in (["slot", "id", "Blocked"], [23, "A", "yes"], [24, "A"], [25, "A", "no"]):
        book.active.append(row)
    book.active.merge_cells("C2:C3")
    book.save("own.xlsx")
    assert Warehouse("paper", stock="own.xlsx").retrieve("A")[0].slot == 25
