"""Rows of cells, before anything is known of their meaning."""

import datetime
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from sixway.base.errors import InputError
from sixway.base.wording import listed

MAX_COLUMNS = 1_000


class Limits(NamedTuple):
    """How large a table may be."""

    bytes: int
    rows: int
    lines: int  # with the empty ones, of which a spreadsheet may export a whole sheet
    cells: int
    unpacked_bytes: int
    workbook_cells: int


SHORT = Limits(50_000_000, 120_000, 1_100_000, 10_000_000, 150_000_000, 3_000_000)
"""For a table whose rows are all kept in memory."""
BY_SLOT = SHORT._replace(bytes=1_000_000_000, rows=2_400_000, lines=3_000_000, cells=100_000_000)
"""For such a table that may have a row for each of two million places."""
LONG = Limits(1_000_000_000, 12_000_000, 12_000_000, 400_000_000, 1_000_000_000, 20_000_000)
"""For a table of which only a few columns are kept."""


class Number(str):
    """A cell that was stored as a number. Its text is what it shows when used as a name."""

    __slots__ = ("unit", "value")
    value: float
    unit: str

    def __new__(cls, value: float, text: str = "", unit: str = "") -> Self:
        cell = super().__new__(cls, text or repr(value).removesuffix(".0"))
        cell.value, cell.unit = value, unit
        return cell


class Unusable(str):
    """A cell that is neither a name nor a number, such as a date."""

    __slots__ = ("cause",)
    cause: str

    def __new__(cls, text: str, cause: str) -> Self:
        cell = super().__new__(cls, text)
        cell.cause = cause
        return cell


class Row(NamedTuple):
    """Cells, and the number under which the user finds them."""

    line: int
    cells: Sequence[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def is_empty(self) -> bool:
        return not "".join(self.cells).strip()


Merged = tuple[int, int, int]
"""The first line, the last line and the column of cells that are merged over several rows."""


@dataclass(frozen=True, eq=False)
class Grid:
    """A sheet, a DataFrame, or a text split at one separator. Rows are read on demand."""

    name: str
    read: Callable[[], Iterator[Row]]
    limits: Limits
    sheet: str = ""
    hidden: bool = False
    separator: str = ""
    remarks: tuple[str, ...] = ()
    encoding_doubt: str = ""
    known_rows: int = 0
    """How many rows are filled, where that is known without reading them."""
    merged: Callable[[], list[Merged]] = list

    def rows(self) -> Iterator[Row]:
        """The rows from the top, as long as they keep to the limits."""
        limits, filled, cells = self.limits, 0, 0
        counts_rows = limits.rows < limits.lines
        for row in self.read():
            filled += counts_rows and not row.is_empty()
            cells += len(row.cells)
            if filled > limits.rows:
                raise over_limit(self.name, limits.rows, "rows")
            if row.line > limits.lines:
                raise over_limit(self.name, limits.lines, "rows, counting empty ones")
            if cells > limits.cells:
                raise over_limit(self.name, limits.cells, "cells")
            if len(row.cells) > MAX_COLUMNS and any(row.cells[MAX_COLUMNS:]):
                raise over_limit(self.place(row.line), MAX_COLUMNS, "columns")
            yield row

    @property
    def noun(self) -> str:
        """What the user calls a row."""
        return "line" if self.separator else "row"

    def lines(self, lines: Sequence[object]) -> str:
        """`line 3`, or `rows 3 and 5`."""
        return f"{self.noun}{'s' if len(lines) > 1 else ''} {listed(lines)}"

    def place(self, line: int) -> str:
        """The file and the line."""
        return f"{self.name}, {self.lines([line])}"


def cell_of(value: object) -> str:
    """A value of Python's as a cell."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Number(value)
    if isinstance(value, datetime.date):
        return date_cell(str(value).removesuffix(" 00:00:00"))
    if isinstance(value, datetime.time | datetime.timedelta):
        return date_cell(str(value))
    return "" if value is None else str(value)


def date_cell(text: str) -> str:
    """A cell that was stored as a date or a time."""
    return Unusable(text, "is a date")


def identity(cell: str) -> Hashable:
    """What makes two cells the same. Their text is not enough where they have a value or a unit."""
    if isinstance(cell, Number):
        return cell, cell.value, cell.unit
    return (cell, cell.cause) if isinstance(cell, Unusable) else cell


def over_limit(place: str, limit: int, what: str) -> InputError:
    """The refusal of a table that is too large."""
    return InputError(f"{place}: there are more than the limit of {limit:,} {what}")
