import datetime
import logging
import shutil
import zipfile

import openpyxl
import pytest

from sixway.reading.tables.grid import SHORT
from tests.reading.inputs.samples import HEADER, INPUTS, refusal, save, save_workbook, units

SHEET = "xl/worksheets/sheet1.xml"
GOODS = [HEADER, ["A", 1, 2]]


def rewrite(path, change, part=SHEET):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, change(content) if name == part else content)
    return path


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        (101, "101"),
        (4006381333931, "4006381333931"),
        ((7, "000"), "007"),
        ((12345, "000"), "12345"),
        ((1234, '"A-"000\\-00'), "A-012-34"),
        ((1234, "#,##0.00"), "1234"),
        ("'=A", "'=A"),
        ("a_x000D_b", "a\rb"),
    ],
)
def test_an_id_is_what_its_cell_shows(tmp_path, cell, shown):
    assert units(save_workbook(tmp_path, S=[HEADER, [cell, 1, 2]])) == [(shown, 1, 2)]


def test_units_in_number_formats_are_applied_once(tmp_path):
    rows = [
        ["id", "weight", "turnover (%)"],
        ["A", (500, '0 "g"'), (0.82, "0%")],
        ["B", (6.296, "#,##0.0"), (82, '0"%"')],
        ["C", (2, "0.0\\ \\t"), 82],
    ]
    read = units(save_workbook(tmp_path, S=rows), decimal=",")
    assert read == [("A", 0.5, 0.82), ("B", 6.296, 0.82), ("C", 2000, 0.82)]


@pytest.mark.parametrize(
    "cell", [(1500, '#,##0.0, "t"'), (1.5, '0.0 "to"'), (1500, "0.00E+00"), (1500, '0 "kg/pal"')]
)
def test_a_weight_is_what_its_cell_shows(tmp_path, cell):
    assert units(save_workbook(tmp_path, S=[HEADER, ["A", cell, 2]])) == [("A", 1500, 2)]


def test_a_plain_number_among_percentages_is_refused(tmp_path):
    path = save_workbook(tmp_path, S=[HEADER, ["A", 1, (0.5, "0%")], ["B", 1, 20]])
    assert "lacks the % that other rows have on row 3" in refusal(path)


def test_a_sheet_with_too_many_goods_is_refused_before_its_rows_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr("sixway.reading.inputs.goods.MAX_UNITS", 2)
    rows = [["Inbound"], HEADER, ["A", 1, 2], ["B", 1, 2]]
    assert len(units(save_workbook(tmp_path, S=rows, Other=[["x"]] * 9))) == 2
    monkeypatch.delattr("sixway.reading.tables.reader.read_body")
    assert "3 rows follow" in refusal(save_workbook(tmp_path, S=[*rows, ["C", 1, 2]]))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["B", datetime.date(2025, 5, 1), 1], "weight is a date"),
        ([datetime.date(2025, 3, 1), 1, 1], "id is a date"),
        (["#N/A", 1, 1], "id is an error value"),
        ([1.23456789012345e17, 1, 1], "id has lost its last digits"),
        (["B", (2, '0 "dt"'), 1], "weight has an unknown unit"),
        (["B", (1500, "0.0,"), 1], "weight is shown in thousands"),
        (["B", True, 1], "weight is not a number"),
        (["=A2", "=B2", "=C2"], "weight is a formula that no spreadsheet has calculated yet"),
    ],
)
def test_a_cell_that_a_spreadsheet_spoiled_is_refused(tmp_path, row, cause):
    assert f"{cause} on row 3" in refusal(save_workbook(tmp_path, S=[*GOODS, row]))


def test_a_formula_gives_its_stored_result(tmp_path):
    path = rewrite(
        save_workbook(tmp_path, S=GOODS), lambda xml: xml.replace(b"<v>2", b"<f>B2*2</f><v>2")
    )
    assert units(path) == [("A", 1, 2)]


def test_a_wrong_declared_size_loses_no_rows(tmp_path):
    path = rewrite(save_workbook(tmp_path, S=GOODS), lambda xml: xml.replace(b"A1:C2", b"A1:A1"))
    assert units(path) == [("A", 1, 2)]


def test_of_two_sheets_with_goods_the_user_picks_one(tmp_path):
    path = save_workbook(tmp_path, May=GOODS, June=[HEADER, ["B", 3, 4]])
    assert '"May" and "June"' in refusal(path)
    assert "--sheet" in refusal(path)
    assert units(path, sheet="june") == [("B", 3, 4)]
    assert 'no sheet "July"' in refusal(path, sheet="July")


def test_hidden_sheets_yield_but_hidden_rows_count(tmp_path, caplog):
    caplog.set_level(logging.INFO, "sixway")
    path = save_workbook(tmp_path, New=GOODS, Old=[HEADER, ["B", 3, 4]])
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book["New"].row_dimensions[2].hidden = True
    book.save(path)
    assert units(path) == [("A", 1, 2)]
    assert "hidden rows count too" in caplog.text


def test_a_missing_column_is_reported_for_the_nearest_sheet(tmp_path):
    path = save_workbook(tmp_path, Notes=[["Week 12"]], Goods=[["id", "weight"], ["A", 1]])
    assert 'sheet "Goods": there is no turnover column' in refusal(path)


def test_the_content_decides_the_format_and_not_the_name(tmp_path):
    assert len(units(save(tmp_path, (INPUTS / "workbook.xlsx").read_bytes(), "a.csv"))) == 8
    assert len(units(save(tmp_path, (INPUTS / "clean.csv").read_bytes(), "a.xlsx"))) == 8


def test_a_damaged_workbook_is_refused(tmp_path):
    path = save_workbook(tmp_path, S=GOODS)
    assert "damaged" in refusal(save(tmp_path, path.read_bytes()[:2000]))
    assert "damaged" in refusal(rewrite(path, lambda xml: xml.replace(b"</sheetData>", b"")))
    assert "entities" in refusal(rewrite(path, lambda xml: b"<!DOCTYPE x []>" + xml))


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("unpacked_bytes", 1000, "unpacks to"),
        ("workbook_cells", 5, "5 cells"),
        ("rows", 1, "1 rows"),
    ],
)
def test_a_workbook_past_a_limit_is_never_parsed(tmp_path, monkeypatch, limit, value, cause):
    path = save_workbook(tmp_path, S=GOODS)
    monkeypatch.setattr("sixway.reading.inputs.kinds.SHORT", SHORT._replace(**{limit: value}))
    monkeypatch.delattr("sixway.reading.tables.workbook.xlsx_grids")
    assert cause in refusal(path)


ODS_ROWS = (
    '<table:table-row table:number-rows-repeated="90000">'
    '<table:table-cell table:number-columns-repeated="1000" {}/></table:table-row></table:table>'
)


def export(folder, name, old, new, part=SHEET):
    path = shutil.copy(INPUTS.parent / "exports" / name, folder)
    return rewrite(path, lambda xml: xml.replace(old.encode(), new.encode()), part)


def test_a_small_file_cannot_claim_all_memory(tmp_path):
    far = '<row r="999999"><c r="CA999999"><v>1</v></c></row></sheetData>'
    assert "counting empty ones" in refusal(export(tmp_path, "strict.xlsx", "</sheetData>", far))
    filled = ODS_ROWS.format('office:value-type="float" office:value="1"')
    assert "counting empty ones" in refusal(
        export(tmp_path, "calc.ods", "</table:table>", filled, "content.xml")
    )
    padded = export(tmp_path, "calc.ods", "</table:table>", ODS_ROWS.format(""), "content.xml")
    assert len(units(padded)) == 2


def test_values_without_formats_keep_their_rows_and_columns(tmp_path):
    rows = [[], [None, *HEADER], [None, "A", 1, 2], [None, "B", "heavy", 2]]
    faulty = b"<styleSheet><fills><fill/></fills></styleSheet>"
    path = rewrite(save_workbook(tmp_path, S=rows), lambda xml: faulty, "xl/styles.xml")
    assert "weight is not a number on row 4" in refusal(path, columns={"weight": "#3"})
