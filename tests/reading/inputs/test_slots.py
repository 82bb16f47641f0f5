"""Stock and plans that name slots by the warehouse's codes."""

import datetime

import numpy as np
import pytest

from sixway.base.errors import InputError
from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.plan import read_plan
from sixway.solvers.problem import ProblemData
from tests.reading.inputs.samples import read_stock, save, save_workbook

LETTERS, DIGITS = Rack(slot_code="{x:02}-{y:02}-{z:A}"), Rack(slot_code="{x:02}{y:02}{z}")


def stock(folder, text, rack=LETTERS, **options):
    path = save(folder, text.replace(" ", "\n"), "stock.csv")
    return read_stock([path], rack, ReadOptions(**options))


@pytest.mark.parametrize(
    ("text", "rack"),
    [
        ("Bin,SKU 02-02-a,A 03-02-B,B", LETTERS),
        ("code,SKU 02-02-A,A 03-02-B,B", LETTERS),
        ("Code,Location A,02-02-A B,03-02-B", LETTERS),
        ("id,slot A,23 B,381", LETTERS),
        ("id,slot,brand A,02-02-A,Shell B,03-02-B,Total Total,,", LETTERS),
        ("id,Bin A,02021 B,3022", DIGITS),
        ("id,slot A,02021 B,03022", DIGITS),
        ("id,slot,code A,23,02021 B,381,03022", DIGITS),
        ("id,slot A,0023 B,0381", Rack()),
        ("id,slot,Row A,23,1 B,381,2", Rack()),
    ],
)
def test_a_column_holds_codes_or_cell_numbers(tmp_path, text, rack):
    held = stock(tmp_path, text, rack)
    assert (held.slots.tolist(), held.ids) == ([23, 381], ("A", "B"))


@pytest.mark.parametrize(
    ("text", "rack"),
    [
        ("Bin,SKU DOCK,A 02-02-A,B 99-01-A,C ,D", LETTERS),
        ("Bin,SKU DOCK,A 23,B 9999,C ,D", Rack()),
        ("x,y,z,SKU 0,0,0,A 2,2,1,B 22,2,1,C ,,,D", Rack()),
    ],
)
def test_stock_outside_the_rack_is_left_out_on_request(tmp_path, caplog, text, rack):
    caplog.set_level("INFO", "sixway")
    with pytest.raises(InputError, match="--skip-outside"):
        stock(tmp_path, text, rack)
    assert stock(tmp_path, text, rack, skip_outside=True).ids == ("B",)
    assert "left out 3 rows outside the rack" in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Bin 2-2-A 3-2-A", 'none of the rack\'s codes, such as "21-17-H"'),
        ("Bin 02-02-A 02-02-a", "slot 02-02-A holds two goods"),
        ("Bin 203 304", "none of the rack's codes"),
        ("Bin 01-02-A", "in an aisle"),
        ("slot,code 23,02-02-A 24,04-02-A", "slot and code disagree on line 3"),
    ],
)
def test_faulty_codes_are_not_taken_for_stock_outside(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        stock(tmp_path, text, skip_outside=True)


def test_a_code_that_a_spreadsheet_made_a_date_of_is_refused(tmp_path):
    path = save_workbook(tmp_path, S=[["Bin"], ["02-02-A"], [datetime.date(2001, 3, 2)]])
    with pytest.raises(InputError, match="is a date on row 3"):
        read_stock([path], LETTERS, ReadOptions(skip_outside=True))


def test_stock_cannot_stand_in_a_wall_or_out_of_reach(tmp_path):
    rack = Rack(lanes="y", levels=1, map="..\n#.\nL+\n")
    for slot, cause in ((3, "is a wall"), (5, "has no route")):
        with pytest.raises(InputError, match=cause):
            stock(tmp_path, f"slot {slot}", rack)


def test_a_serial_number_is_no_id(tmp_path):
    assert stock(tmp_path, "No.,slot 1,23", Rack()).ids is None


@pytest.mark.parametrize(
    "text",
    [
        "id,Lot,Location\nA,2,03-02-a\nA,1,02-02-A\n",
        "id,slot,x,y,z,code\nA,23,2,2,1,02-02-A\nA,24,9,9,1,09-09-A\n",
        "id,slot,x,y,z,code\nA,23,2,2,1,02-02-A\nA,177,9,9,1,03-02-A\n",
    ],
)
def test_a_plan_is_read_by_lot_and_by_the_slot_or_code_that_was_edited(tmp_path, text):
    problem = ProblemData(Goods(("A", "A"), np.ones(2), np.ones(2), ("1", "2")), LETTERS)
    assert read_plan(save(tmp_path, text), problem).tolist() == [23, 24]


@pytest.mark.parametrize("levels", ["01,02", "A,B", "1层,2层", "Level-1,level-2", "1st,2nd"])
def test_a_coordinate_may_be_a_letter_or_have_a_word(tmp_path, levels):
    first, second = levels.split(",")
    held = stock(tmp_path, f"id,x,y,z A,2,2,{first} B,3,2,{second}", Rack())
    assert held.slots.tolist() == [2 + 21, 3 + 21 + 21 * 17]


@pytest.mark.parametrize("levels", ["1,2,G", "1,2,B1", "OG1,OG2,UG1", "A,B,3"])
def test_a_coordinate_that_counts_in_another_way_than_the_rest_is_refused(tmp_path, levels):
    rows = (f"K{y},2,{y},{z}" for y, z in enumerate(levels.split(","), 2))
    with pytest.raises(InputError, match=r"z .*written unlike the others.* on line 4 "):
        stock(tmp_path, " ".join(["id,x,y,z", *rows]), Rack())
