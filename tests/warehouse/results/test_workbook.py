import re

import openpyxl
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

import sixway
from sixway.base.errors import InputError
from sixway.model.rack import Rack
from sixway.warehouse.results import sheets
from sixway.warehouse.results.sheets import new_book
from sixway.warehouse.results.workbook import write_workbook


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("workbook") / "plan.xlsx"


def written(result, path):
    write_workbook(result, path)
    return load_workbook(path)


def summary(book):
    return {label: values for label, *values in book["Summary"].values}


def test_the_first_sheet_is_the_plan_in_the_order_of_the_goods(make_result, path):
    book = written(make_result(), path)
    assert book.sheetnames == ["Plan", "Put-away list", "Front", "Summary"]
    assert list(book["Plan"].values) == [
        ("id", "slot", "x", "y", "z", "weight", "turnover", "time", "sequence"),
        ("fast", 19, 3, 2, 2, 10, 3, 9, 2),
        ("heavy", 6, 2, 2, 1, 30, 1, 7, 1),
    ]


def test_the_put_away_list_fills_a_lane_from_the_back_and_is_ready_to_print(make_result, path):
    sheet = written(make_result([(6, 10)]), path)["Put-away list"]
    assert list(sheet.values) == [
        ("No.", "Good", "Level", "Column", "Row", "Slot", "Weight (kg)", "Done"),
        (1, "heavy", 1, 2, 3, 10, 30, None),
        (2, "fast", 1, 2, 2, 6, 10, None),
    ]
    assert sheet.print_title_rows == "$1:$1"
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet.page_setup.fitToHeight == 0


def test_the_front_marks_the_chosen_plan(make_result, path):
    write_workbook(make_result([(19, 6), (10, 11)], chosen=2), path)
    front = pd.read_excel(path, "Front", engine="openpyxl").fillna("")
    assert front["f1"].tolist() == [34, 32]
    assert front["Travel time (s a move)"].tolist() == [8.5, 8]
    assert front["chosen"].tolist() == ["", "yes"]


def test_the_summary_has_the_figures_the_proof_and_the_lanes(make_result, path):
    lines = summary(written(make_result([(19, 10)], stock=[(6, 0, 0)], gap=0.00341), path))
    assert lines["Travel time (s a move)"][0] == (3 * 9 + 8) / 4
    assert any(str(line).startswith("No plan can score more than 0.35% better.") for line in lines)
    assert lines["Slots left free"][0] == 5
    assert lines["Free slots behind a good"][0] == 1  # slot 23
    assert lines["Units placed behind stock"][0] == 1  # slot 10


def test_figures_that_do_not_exist_are_empty(make_result, path):
    lines = summary(written(make_result(weight=(0, 0), turnover=(0, 0)), path))
    assert lines["Load height (m)"] == [None, None, None]
    assert "Proven lower bound on the score" not in lines


def test_ids_are_text_cells(make_result, odd_ids, path):
    ids = (*odd_ids, "TRUE", "1e5", "2025-01-02", "-1", "@A1", " padded ")
    ones = [1] * len(ids)
    plan = [23 + 21 * (n % 16) + n // 16 for n in range(len(ids))]
    book = written(make_result([plan], ids=ids, weight=ones, turnover=ones, rack=Rack()), path)
    for column in book["Plan"]["A"][1:], book["Put-away list"]["B"][1:]:
        assert sorted(cell.value for cell in column) == sorted(ids)
        assert {(cell.data_type, cell.number_format) for cell in column} == {("s", "@")}


@settings(max_examples=25)
@given(st.text(st.sampled_from("_x0041D\x00\r\n\t\x1b\ufffe\ud800 纸😀"), min_size=1, max_size=20))
@example("_x0041_")
@example("_x0041\x00")
@example("_x0041_x0042_")
@example("<r>a</r>")
def test_characters_that_xml_cannot_hold_survive_in_the_formats_escapes(make_result, path, id):
    stored = written(make_result(ids=(id, "other")), path)["Plan"]["A2"].value
    assert re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), stored) == id


def test_an_id_too_long_for_a_cell_is_refused_and_not_cut(make_result, path):
    assert written(make_result(ids=("a" * 32_767, "b")), path)["Plan"]["A2"].value == "a" * 32_767
    with pytest.raises(InputError, match="--no-report"):
        written(make_result(ids=("a" * 32_768, "b")), path)


def test_a_table_too_long_for_a_sheet_goes_on_in_the_next(path, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_ROWS", 3)
    with sheets.new_book(path) as book:
        book.add_table("Plan", pd.DataFrame({"slot": range(5)}), {})
    tables = pd.read_excel(path, None, engine="openpyxl")
    read = {title: own.slot.tolist() for title, own in tables.items()}
    assert read == {"Plan": [0, 1], "Plan (2)": [2, 3], "Plan (3)": [4]}


def test_sixway_reads_the_plan_back(make_result, path):
    result = make_result(ids=("=1+1", "a\x1db"))
    write_workbook(result, path)
    goods = result.plan[["id", "weight", "turnover"]]
    assert sixway.evaluate(goods, path, result.problem.rack)["f1"] == 34


def test_a_row_is_tall_enough_for_its_wrapped_text(tmp_path):
    with new_book(tmp_path / "own.xlsx") as book:
        book.add_table(
            "Own", pd.DataFrame({"Why": ["short", "word " * 30]}), {"Why": "wrapped text"}
        )
    rows = openpyxl.load_workbook(tmp_path / "own.xlsx")["Own"].row_dimensions
    assert rows[2].height is None
    assert rows[3].height >= 3 * 15  # 150 characters need three lines of 50
