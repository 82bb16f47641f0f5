"""Rows of cells, before anything is known of their meaning."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from sixway.errors import InputError
from sixway.files.wording import listed

MAX_ROWS = 120_000
MAX_LINES = 1_100_000  # with the empty ones, of which a spreadsheet may export a whole sheet
MAX_COLUMNS = 1_000
MAX_CELLS = 10_000_000


class Number(str):
    """A cell that was stored as a number. Its text is what it shows when used as an id."""

    value: float
    unit: str

    def __new__(cls, value: float, text: str = "", unit: str = "") -> Self:
        cell = super().__new__(cls, text or repr(value).removesuffix(".0"))
        cell.value, cell.unit = value, unit
        return cell


class Unusable(str):
    """A cell that is neither an id nor a number, such as a date."""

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


@dataclass(frozen=True, eq=False)
class Grid:
    """A sheet, a DataFrame, or a text split at one separator. Rows are read on demand."""

    name: str
    read: Callable[[], Iterator[Row]]
    sheet: str = ""
    hidden: bool = False
    separator: str = ""
    remarks: tuple[str, ...] = ()
    encoding_doubt: str = ""
    known_rows: int = 0
    """How many rows are filled, where that is known without reading them."""

    def rows(self) -> Iterator[Row]:
        """The rows from the top, as long as they keep to the limits."""
        filled = cells = 0
        for row in self.read():
            filled += not row.is_empty()
            cells += len(row.cells)
            if filled > MAX_ROWS:
                raise over_limit(self.name, MAX_ROWS, "rows")
            if row.line > MAX_LINES:
                raise over_limit(self.name, MAX_LINES, "rows, counting empty ones")
            if cells > MAX_CELLS:
                raise over_limit(self.name, MAX_CELLS, "cells")
            if len(row.cells) > MAX_COLUMNS and any(row.cells[MAX_COLUMNS:]):
                raise over_limit(self.place(row.line), MAX_COLUMNS, "columns")
            yield row

    def lines(self, lines: Sequence[object]) -> str:
        """`line 3`, or `rows 3 and 5`."""
        noun = "line" if self.separator else "row"
        return f"{noun}{'s' if len(lines) > 1 else ''} {listed(lines)}"

    def place(self, line: int) -> str:
        """The file and the line."""
        return f"{self.name}, {self.lines([line])}"


def over_limit(place: str, limit: int, what: str) -> InputError:
    """The refusal of a table that is too large."""
    return InputError(f"{place}: there are more than the limit of {limit:,} {what}")
