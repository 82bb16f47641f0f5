"""Small input files, and short ways to read them."""

import openpyxl
import pytest

from sixway.base.errors import InputError
from sixway.reading.inputs.goods import read_goods
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.stock import read_shelves
from tests.checkout import ROOT

INPUTS = ROOT / "tests/data" / "inputs"
HEADER = ["id", "weight", "turnover"]


def save(folder, content, name="goods.csv"):
    """A file of bytes, or of text in UTF-8 with its line ends as they are."""
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def save_workbook(folder, **sheets):
    """A workbook of rows. A cell is a value, or a value and a number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for line, row in enumerate(rows, 1):
            for column, cell in enumerate(row, 1):
                value, code = cell if isinstance(cell, tuple) else (cell, "General")
                written = sheet.cell(line, column, value)
                if code != "General":
                    written.number_format = code
    book.save(folder / "goods.xlsx")
    return folder / "goods.xlsx"


def units(source, **options):
    """The id, weight and turnover of each unit."""
    goods = read_goods(source, ReadOptions(**options))
    return list(zip(goods.ids, goods.weight.tolist(), goods.turnover.tolist(), strict=True))


def read_stock(*arguments, **keywords):
    return read_shelves(*arguments, **keywords).stock


def refusal(source, **options):
    """The message with which goods are refused."""
    with pytest.raises(InputError) as error:
        units(source, **options)
    return str(error.value)
