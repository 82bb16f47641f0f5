"""Workbooks in which a library's defaults would lose or change a cell."""

import warnings
import zipfile

import openpyxl
import pytest
import xlsxwriter

import sixway
from tests.reading.inputs.samples import units

RACK = sixway.Rack(lanes="x", levels=1, map="+..\nL++")


def test_a_text_that_looks_like_an_escape_is_unescaped_only_once(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "goods.xlsx") as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([["id", "weight", "turnover"], ["A_x0041_", 1, 2], ["AA", 3, 4]]):
            sheet.write_row(at, 0, row)
    assert b"A_x005F_x0041_" in zipfile.ZipFile(path).read("xl/sharedStrings.xml")
    assert units(path) == [("A_x0041_", 1, 2), ("AA", 3, 4)]


def test_what_openpyxl_cannot_keep_of_a_sheet_is_no_concern_of_the_user(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "goods.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["id", "weight", "turnover"])
        sheet.write_row(1, 0, ["A", 1, 2])
        sheet.add_sparkline("F2", {"range": "B2:C2"})
    with pytest.warns(UserWarning, match="extension is not supported"):
        openpyxl.load_workbook(path)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert units(path) == [("A", 1, 2)]
    assert not caught


def test_a_hold_in_a_last_column_without_a_header_counts(tmp_path):
    book = openpyxl.Workbook()
    for row in (["slot", "Item", "Lot"], [6, "MILK", "A"], [5, "MILK", "B", "Blocked"]):
        book.active.append(row)
    book.save(tmp_path / "stock.xlsx")
    stock = sixway.Warehouse(RACK, stock=tmp_path / "stock.xlsx").stock
    assert dict(zip(stock.lot, stock.status, strict=True)) == {"A": "", "B": "Blocked"}
