import logging

import pandas as pd
import pytest

from sixway.base.errors import InputError
from sixway.model.rack import Rack
from sixway.reading.inputs.options import ReadOptions
from tests.reading.inputs.samples import HEADER, read_stock, save, save_workbook, units

# In the default rack, slot 23 is at (2, 2, 1), and slot 381 = 357 + 21 + 3 at (3, 2, 2).


def held(*sources, rack=Rack(), **options):
    stock = read_stock(sources, rack, ReadOptions(**options))
    return list(zip(stock.slots, stock.weight, stock.turnover, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        "slot,weight,turnover\n23,5,0.5\n381,7,0.25\n",
        "x,y,z,weight,turnover\n2,2,1,5,0.5\n3,2,2,7,0.25\n",
        "Level;Row;Column;Slot no.;Mass (g);Frequency\n1;2;2;23;5000;50%\n2;2;3;381;7000;25%\n",
        "库存表\n货位号,货物编号,重量,周转率\n23,A,5,0.5\n381,B,7,0.25\n合计,,12,\n",
        "Spalte;Reihe;Ebene;Palettengewicht;Zugriffe/Tag\n2;2;1;5;0,5\n3;2;2;7;0,25\n",
        "id,slot,weight,turnover\nA,23,5,0.5\nTotal,381,7,0.25\n",
        "bin,x,y,z,weight,turnover\nA-1,2,2,1,5,0.5\nA-2,3,2,2,7,0.25\n",
        "Location,Hamburg\nslot,weight,turnover\n23,5,0.5\n381,7,0.25\n",
    ],
)
def test_stock_is_placed_by_slot_or_by_coordinates(tmp_path, text):
    assert held(save(tmp_path, text)) == [(23, 5, 0.5), (381, 7, 0.25)]


@pytest.mark.parametrize("text", ['slot\n"1,094"\n', "slot;note\n1.094;\n"])
def test_a_mark_in_a_slot_can_only_be_for_thousands(tmp_path, text):
    assert held(save(tmp_path, text)) == [(1094, 0, 0)]


@pytest.mark.parametrize(
    "text",
    [
        "slot,description\n23,Milk\n24,Tea\n47,Colgate Total\n",
        "x,y,z,Brand\n2,2,1,Shell\n3,2,1,Esso\n5,3,1,Total\n",
        "slot,SKU,status,weight\n23,A,full,1\n24,,full,0\n47,,,3\n",
    ],
)
def test_a_row_with_a_slot_is_stock(tmp_path, text):
    assert [slot for slot, _, _ in held(save(tmp_path, text))] == [23, 24, 47]


@pytest.mark.parametrize(
    "text",
    [
        "Bin,SKU,Qty,Weight\n23,A,1,10\n24,,0,0\n",
        "Bin,SKU,Qty,Unit weight\n23,A,1,10\n24,B,0,10\n",
        "No.,Bin,SKU,Weight\n1,23,A,10\n2,24,,\n",
        "Slot,Status\n23,occupied\n24,empty\n",
        "Slot,Occupied\n23,yes\n24,no\n",
        "Lagerplatz;Material\n23;A\n24;<<leer>>\n",
    ],
)
def test_an_empty_slot_is_skipped_and_mentioned(tmp_path, caplog, text):
    caplog.set_level(logging.INFO, "sixway")
    assert [slot for slot, _, _ in held(save(tmp_path, text))] == [23]
    assert "line 3 (an empty slot)" in caplog.text


def test_no_files_and_no_rows_are_an_empty_stock(tmp_path):
    assert held() == held(save(tmp_path, "slot\n")) == []


def test_sources_add_up_and_absent_figures_count_as_zero(tmp_path, caplog):
    caplog.set_level(logging.INFO, "sixway")
    frame = pd.DataFrame({"slot": [24], "weight": [3.5]})
    assert held(save(tmp_path, "slot\n23\n"), frame) == [(23, 0, 0), (24, 3.5, 0)]
    assert "no weight is given, so it counts as 0" in caplog.text


def test_stock_may_stand_in_a_blocked_slot(tmp_path):
    assert held(save(tmp_path, "slot\n23\n"), rack=Rack(blocked_slots=(23,))) == [(23, 0, 0)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("slot\n23\n\n23\n", r"line 4: slot 23 holds two goods; .*stock.csv, line 2"),
        ("slot\n23\n22\n2\n", r"in an aisle on lines 3 \(slot 22\) and 4 \(slot 2\)"),
        ("slot\n0\n2857\n", r"outside the rack.* lines 2 \(.0.\) and 3.*--skip-outside"),
        ("x,y,z\n23,2,1\n", r"x is outside the rack.* line 2"),
        ("slot,x,y,z\n23,2,2,1\n24,4,2,1\n", r"disagree on line 3: .* at 3, 2, 1.*another rack"),
        ("slot\n23.5\n", "not a whole number on line 2"),
        ("slot,weight\n23,1\n24,\n", "weight is missing on line 3"),
        ("id,slot\nA,23\nB,\n", "slot is missing on line 3"),
        ("id,slot,weight\nA,23,5\nB,24,7\nTotal,47,12\n", "may be totals on line 4"),
        ("slot,SKU,weight,turnover,class\n23,A,1,,Average\n24,B,1,1,High\n", "missing on line 2"),
        ("SKU,slot\nA,23\n,24\n", "is the slot empty on line 3"),
        ("slot,status,weight\n23,empty,25\n", "is the slot empty on line 2"),
        ("slot,Last (kg)\n23,5\n", "--column stock.weight="),
        ("x,y\n2,2\n", "no z column"),
        ("id\nA\n", r"no slot column \(nor x, y and z\)"),
        ("slot,Load weight total\n23,5\n", '--column stock.weight="Load weight total"'),
        ("bin\nA-1\nA-2\n", "not a number.*slot_code"),
    ],
)
def test_faulty_stock_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"stock.csv.*{cause}"):
        held(save(tmp_path, text, "stock.csv"))


def test_two_files_cannot_share_a_slot(tmp_path):
    first, second = save(tmp_path, "slot\n23\n", "a.csv"), save(tmp_path, "x,y,z\n2,2,1\n", "b.csv")
    with pytest.raises(InputError, match=r"b.csv, line 2: slot 23 .*a.csv, line 2"):
        held(first, second)


def test_options_for_the_goods_do_not_spoil_the_stock(tmp_path):
    path = save(tmp_path, "slot,weight,turnover\n23,6.296,2\n")
    options = {"columns": {"weight": "Gross"}, "decimal": ",", "encoding": "utf-16", "sheet": "In"}
    assert held(path, **options) == [(23, 6.296, 2)]


def test_options_settle_an_ambiguous_stock(tmp_path):
    path = save(tmp_path, "slot;Net weight;Gross weight\n23;1,100;1,250\n")
    columns = {"weight": "Net weight", "stock.weight": "Gross weight"}
    assert held(path, columns=columns, decimal=",") == [(23, 1.25, 0)]


def test_goods_and_stock_may_be_sheets_of_one_workbook(tmp_path):
    rack = [[*HEADER, "slot"], ["B", 3, 4, 23]]
    path = save_workbook(tmp_path, New=[HEADER, ["A", 1, 2]], Old=rack[:1], Today=rack)
    with pytest.raises(InputError, match='--sheet "New/stock:Old"'):
        held(path, sheet="New")
    assert units(path, sheet="New/Today") == [("A", 1, 2)]
    assert held(path, sheet="New/Today") == held(path, sheet="stock:Today/New") == [(23, 3, 4)]
