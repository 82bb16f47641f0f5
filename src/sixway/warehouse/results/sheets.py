"""A workbook in Sixway's look, whose sheets are ready to print and whose text stays text."""

import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import ceil
from pathlib import Path
from typing import Any

import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from sixway.base.errors import InputError
from sixway.base.wording import quoted, width_of

MAX_ROWS, MAX_CELL_TEXT = 1_048_576, 32_767
"""What a sheet can hold."""
WIDEST = 50
"""The most characters in a table's column. Longer text wraps."""
UPRIGHT_WIDTH = 120
"""In characters. A wider sheet would print too small on an upright page, so it prints across."""

# What XML forbids or would alter, an underscore that would be read as the start of an escape, and
# what XlsxWriter would take for the markup of rich text.
_UNWRITABLE = re.compile(
    r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})|\A<(?=r>)"
)
_STYLES: dict[str, dict[str, Any]] = {
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#14304F", "align": "center"},
    "plain": {},
    "text": {"num_format": "@"},
    "wrapped text": {"num_format": "@", "align": "left", "text_wrap": True, "indent": 1},
    "label": {"bold": True, "text_wrap": True, "valign": "vcenter"},
    "0": {"num_format": "#,##0"},
    "2": {"num_format": "#,##0.00"},
    "4": {"num_format": "0.0000"},
}
"""A style for numbers is named for its decimals."""

Value = str | float | None


class _Worksheet(Worksheet):  # type: ignore[misc]
    @staticmethod
    def _escape_control_characters(text: str) -> str:
        """Do nothing: XlsxWriter misses overlapping escapes, so `_escaped` does its job."""
        return text


class Sheet:
    """A sheet that is filled from the top. It prints one page wide, with numbered pages."""

    def __init__(self, sheet: Any, styles: Mapping[str, Any], widths: Sequence[int]) -> None:
        self._sheet, self._styles, self._width, self._row = sheet, styles, len(widths), 0
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.fit_to_pages(1, 0)
        if sum(widths) > UPRIGHT_WIDTH:
            sheet.set_landscape()
            sheet.set_margins(left=0.4, right=0.4)
        sheet.set_footer("&C&A, page &P of &N")

    def add_row(self, values: Iterable[Value] = (), styles: Iterable[str] = ()) -> None:
        """Write each value in its style; None leaves a cell empty."""
        for column, (value, style) in enumerate(zip(values, styles, strict=False)):
            if isinstance(value, str):
                self._sheet.write_string(self._row, column, _escaped(value), self._styles[style])
            elif value is not None:
                self._sheet.write_number(self._row, column, value, self._styles[style])
        self._row += 1

    def add_paragraph(self, text: str, lines: int) -> None:
        """Write a text across all columns."""
        self._sheet.set_row(self._row, 16 * lines)
        self._sheet.merge_range(self._row, 0, self._row, self._width - 1, "", self._styles["label"])
        self.add_row([text], ["label"])


class Book:
    """Adds sheets to a workbook."""

    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._styles = {name: workbook.add_format(style) for name, style in _STYLES.items()}

    def add_sheet(self, title: str, widths: Sequence[int]) -> Sheet:
        """An empty sheet, with columns so many characters wide."""
        return Sheet(self._workbook.add_worksheet(title, _Worksheet), self._styles, widths)

    def add_table(
        self, title: str, table: pd.DataFrame, styles: Mapping[str, str], heading: str = ""
    ) -> None:
        """A table whose header stays in view and tops each printed page; `styles` are by column.

        One that is too long for a sheet goes on in further sheets. Any `heading` is printed on
        each page, with the date.
        """
        for part, start in enumerate(range(0, len(table) or 1, MAX_ROWS - 1), 1):
            name = title if part == 1 else f"{title} ({part})"
            self._add_part(name, table.iloc[start : start + MAX_ROWS - 1], styles)
            if heading:
                text = _UNWRITABLE.sub(" ", heading[-110:]).replace("&", "&&")
                self._workbook.get_worksheet_by_name(name).set_header(f"&L{text}&Rprinted &D")

    def _add_part(self, title: str, table: pd.DataFrame, styles: Mapping[str, str]) -> None:
        names = [str(name) for name in table]
        columns = [table[name].astype(object).where(table[name].notna(), None) for name in names]
        sheet = self.add_sheet(title, widths := list(map(_width, names, columns)))
        raw = self._workbook.get_worksheet_by_name(title)
        raw.hide_gridlines(0)
        raw.freeze_panes(1, 0)
        raw.repeat_rows(0)
        raw.autofilter(0, 0, len(table), len(names) - 1)
        sheet.add_row(names, ["header"] * len(names))
        by_column = [styles.get(name, "plain") for name in names]
        wrapping = [
            at for at, own in enumerate(by_column) if own == "wrapped text" and widths[at] == WIDEST
        ]
        for number, row in enumerate(zip(*(column.tolist() for column in columns), strict=True), 1):
            # LibreOffice does not make a row taller by itself, and prints over the rows above.
            if wrapping and (lines := max(_lines(row[at]) for at in wrapping)) > 1:
                raw.set_row(number, 16 * lines)
            sheet.add_row(row, by_column)


@contextmanager
def new_book(path: Path, questions: Sequence[object] = ()) -> Iterator[Book]:
    """Yield a workbook, which is written to `path` if the block succeeds.

    Any `questions` stand on a first sheet of their own, at which the workbook opens.
    """
    packed = io.BytesIO()
    workbook = Workbook(packed, {"constant_memory": True})
    workbook.set_properties({"author": "Sixway"})
    try:
        book = Book(workbook)
        if questions:
            sheet = book.add_sheet("Please check", [60, 60])
            for text in map(str, questions):
                sheet.add_paragraph(text, lines=min(2 + len(text) // 100, 25))
        yield book
    finally:
        try:
            workbook.close()  # which also removes its temporary files
        except FileCreateError as error:
            raise OSError(f"{path.name} cannot be written: {error}") from None
    path.write_bytes(packed.getbuffer())


def _escaped(text: str) -> str:
    """Spell what XML cannot hold as _xHHHH_, which spreadsheets decode."""
    text = _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if len(text) > MAX_CELL_TEXT:
        raise InputError(
            f"the text {quoted(text, 30)} is too long for a cell of plan.xlsx, which holds "
            f"{MAX_CELL_TEXT:,} characters. Shorten it, or leave the workbook out with --no-report"
        )
    return text


def _lines(value: Value) -> int:
    """About how many lines a cell takes in the widest column, up to what a row can hold."""
    return min(ceil(len(str(value)) / (WIDEST - 6)), 25)


def _width(heading: str, values: Iterable[Value]) -> int:
    """A width that shows a column's heading and texts, within reason."""
    kinds = set(values)
    texts = {str(value)[:WIDEST] for value in kinds if isinstance(value, str | int)}
    widest = max(map(width_of, texts), default=0)
    has_fractions = any(isinstance(value, float) for value in kinds)
    return min(max(len(heading) + 3, widest + 3, 10 if has_fractions else 0), WIDEST)
