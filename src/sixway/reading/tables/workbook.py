"""xlsx workbooks, with each cell as the user sees it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache, partial
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from sixway.base.wording import quoted
from sixway.reading.tables.archive import Survey, parsing
from sixway.reading.tables.grid import Grid, Limits, Number, Row, Unusable, cell_of
from sixway.reading.tables.units import FRACTION, is_measure

# A number format's text in quotes or after a backslash, its colours and padding, and the rest.
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(General|.)', re.IGNORECASE)


def xlsx_grids(data: bytes, name: str, found: Survey, limits: Limits) -> list[Grid]:
    """A grid for each worksheet; none if openpyxl cannot open the workbook."""
    data = _with_escapes_kept(data) if found.escaped_underscores else data
    try:
        sheets = _sheets(data, results=True)
        formulas = _sheets(data, results=False) if found.formulas_without_results else None
    except Exception:  # such as a faulty style, which another reader will not look at
        return []
    return [
        Grid(
            f"{name}, sheet {quoted(sheet.title)}",
            partial(_rows, sheet, formulas[index] if formulas else None, name),
            limits,
            sheet=sheet.title,
            hidden=sheet.sheet_state != "visible",
            remarks=found.remarks,
            known_rows=found.filled_rows.get(sheet._worksheet_path, 0),
            merged=found.merged.get(sheet._worksheet_path, []).copy,
        )
        for index, sheet in enumerate(sheets)
    ]


def _with_escapes_kept(data: bytes) -> bytes:
    """openpyxl drops `x005F_` from shared texts, which turns a written `_x0041_` into an escape.

    It leaves the same escape alone in small letters, for `_cell` to decode once.
    """
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(copy := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"_x005F_", b"_x005f_"))
    return copy.getvalue()


def _quietly() -> "warnings.catch_warnings[None]":
    """openpyxl warns of styles and extensions. A cell that cannot be used is named in any case."""
    return warnings.catch_warnings(action="ignore", category=UserWarning)


def _sheets(data: bytes, *, results: bool) -> list[Any]:
    with _quietly():
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=results, keep_links=False
        )
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs declare a size that would cut the table short
    return sheets


def _cells_of(sheet: Any) -> Iterator[Any]:
    rows = sheet.iter_rows()
    while True:
        with _quietly():  # not across a yield, or the caller's warnings would be lost too
            some = list(islice(rows, 100))
        if not some:
            return
        yield from some


def _rows(sheet: Any, formulas: Any, name: str) -> Iterator[Row]:
    with parsing(name):
        formula_rows = _cells_of(formulas) if formulas else None
        for line, cells in enumerate(_cells_of(sheet), 1):
            texts = ["" if cell.value is None else _cell(cell) for cell in cells]
            for column, formula in enumerate(next(formula_rows) if formula_rows else ()):
                result = cells[column]
                if formula.data_type == "f" and result.value is None and result.data_type == "n":
                    cause = "is a formula that no spreadsheet has calculated yet"
                    texts[column] = Unusable(str(formula.value), cause)
            yield Row(line, texts)


def _cell(cell: Any) -> str:
    value = cell.value
    if cell.data_type == "e":
        return Unusable(value, "is an error value")
    if isinstance(value, str):
        # An escape may name half of a character; the round trip joins the halves.
        if "_x" in value:
            return unescape(value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return cell_of(value)
    mask, unit, thousands = _number_format(cell.number_format)
    if thousands and is_measure(unit):
        value = float(Decimal(repr(value)) / 1000**thousands)
    elif thousands and not unit:
        return Unusable(f"{value} as {cell.number_format}", "is shown in thousands")
    return Number(value, _fill(mask, int(value)) if mask and value % 1 == 0 <= value else "", unit)


@lru_cache(maxsize=256)
def _number_format(code: str) -> tuple[tuple[str | None, ...], str, int]:
    """A format's mask, the text it appends, and how often its last commas divide by 1000.

    A mask is a format such as `"A-"0000`, with None for a digit.
    """
    parts = _FORMAT_PART.findall(re.sub("(?<=[0#])[eE][-+]", ".", code.partition(";")[0]))
    commas = re.search(r"[0#?](,+)[^0#?]*$", "".join(sign for _, _, sign in parts))
    signs = {sign for _, _, sign in parts}
    words = "".join(text + char for text, char, _ in parts)
    words += "".join(sign for _, _, sign in parts if sign.isalpha() and len(sign) == 1)
    mask = tuple(None if part[2] == "0" else "".join(part) for part in parts)
    is_mask = "0" in signs and signs <= {"0", "-", " ", ""}
    unit = FRACTION if "%" in signs else words.partition("/")[0].strip()
    return mask if is_mask else (), unit, len(commas[1]) if commas else 0


def _fill(mask: tuple[str | None, ...], number: int) -> str:
    """Write a number into a mask. The first place takes the digits that have none."""
    places = mask.count(None)
    digits = str(number).zfill(places)
    extra = len(digits) - places
    pieces = iter([digits[: extra + 1], *digits[extra + 1 :]])
    return "".join(next(pieces) if part is None else part for part in mask).strip()
