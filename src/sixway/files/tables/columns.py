"""From cells to ids and values, with the fault of each cell that gives none."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sixway.files.ids import unescape_id
from sixway.files.tables.body import Body
from sixway.files.tables.grid import Grid, Number, Unusable
from sixway.files.tables.header import Header
from sixway.files.tables.numbers import (
    Spelling,
    convert,
    mark_for_whole_numbers,
    proven_marks,
    spell,
)
from sixway.files.tables.text import fold, trim
from sixway.files.tables.units import FRACTION, Unit, unit_named, weight_unit
from sixway.files.tables.weight_unit import unit_in_titles

MAX_VALUE = 1_000_000_000

_WHOLE = ("quantity", "slot", "x", "y", "z")
_NOTHING = {"", "-", "--", "–", "—", "/", "?", "na", "n/a", "n.a.", "nan", "null", "none", "无"}


class Fault(NamedTuple):
    """What is wrong with a cell, in words that follow its role, and how to put it right."""

    cause: str
    remedy: str = ""


MISSING = Fault("is missing")
NO_NUMBER = Fault("is not a number")
AMBIGUOUS = Fault(
    "may have a decimal mark or a mark for thousands",
    'say which is the decimal mark with --decimal "." or --decimal ","',
)


@dataclass
class Column:
    """One role's cells. A cell with a fault has the value NaN, as has every id."""

    cells: list[str]
    values: list[float] = field(default_factory=list)
    faults: dict[int, Fault] = field(default_factory=dict)
    units: dict[str, None] = field(default_factory=dict)
    mark: str | None = None


def read_ids(cells: Sequence[str], grid: Grid, *, own: bool) -> Column:
    """The ids as text. Those in Sixway's own files keep even their surrounding spaces."""
    column = Column([], [math.nan] * len(cells))
    for index, cell in enumerate(cells):
        text = str(cell) if own else trim(cell)
        if grid.separator:
            as_formula = not own and re.fullmatch('="([^"]*)"', text)  # keeps zeros in Excel
            text = as_formula[1] if as_formula else unescape_id(text)
        column.cells.append(text)
        if not text:
            column.faults[index] = MISSING
        elif isinstance(cell, Unusable):
            column.faults[index] = Fault(cell.cause, "store the ids as text")
        elif isinstance(cell, Number) and isinstance(cell.value, float) and cell.value >= 1e15:
            column.faults[index] = Fault("has lost its last digits", "store the ids as text")
        elif grid.encoding_doubt and not text.isascii():
            remedy = f"{grid.encoding_doubt}; name the encoding with --encoding"
            column.faults[index] = Fault("is in an unclear encoding", remedy)
    return column


def read_numbers(
    header: Header, body: Body, roles: Sequence[str], *, own: bool
) -> dict[str, Column]:
    """The values of each role, in kg and as fractions."""
    columns = {role: Column(body.cells(role)) for role in roles}
    spellings = {role: [spell(cell) for cell in columns[role].cells] for role in roles}
    proofs = {role: proven_marks(spellings[role]) for role in roles}
    for role, column in columns.items():
        proof = {"."} if own else proofs[role]
        mark = _decimal_mark(header, proof, set().union(*proofs.values()), spellings[role])
        if role == "slot":
            mark = mark or mark_for_whole_numbers(spellings[role])
        if any(s and s.with_point != s.with_comma for s in spellings[role]):
            column.mark = mark
        _fill(column, role, spellings[role], mark, _stated_units(header, body, role, column))
    return columns


def _decimal_mark(
    header: Header, in_column: set[str], in_file: set[str], spellings: Sequence[Spelling | None]
) -> str | None:
    """The mark by which to read a number such as 1.250, or None if nothing settles it."""
    if len(in_column) == 1:
        return min(in_column)
    option = header.request.options.decimal
    if option and header.request.binding:
        return option
    if len(in_file) == 1:
        return min(in_file)
    # Between commas, 6.296 is a decimal, unless the column also has commas, as in "1,250".
    points_only = all(
        not s or s.with_point == s.with_comma or "." not in (s.with_comma or "") for s in spellings
    )
    return "." if header.grid.separator == "," and not in_file and points_only else option


def _stated_units(header: Header, body: Body, role: str, column: Column) -> list[Unit | None]:
    """Each entry's unit if its cell has none: a unit column's, the header's or a title's."""
    units = [_for_role(header.labels[block[role]].unit, role) for block in body.blocks]
    if role != "weight":
        return units
    remedy = f"if that column is not about weight, say {header.request.flag('unit', '')}"
    for index, (row, block) in enumerate(zip(body.rows, body.blocks, strict=True)):
        if "unit" in block:
            units[index] = weight_unit(row.cell(block["unit"]))
            if not units[index]:
                column.faults[index] = Fault("has no known unit in the column of units", remedy)
    in_title = None if all(units) else unit_in_titles(header, body)
    return [unit or in_title for unit in units]


def _for_role(unit: Unit | None, role: str) -> Unit | None:
    return unit if unit and unit.role == role else None


def _fill(
    column: Column,
    role: str,
    spellings: Sequence[Spelling | None],
    mark: str | None,
    stated: Sequence[Unit | None],
) -> None:
    suffixes = {spelling.suffix for spelling in spellings if spelling and spelling.suffix}
    named = {suffix: _for_role(unit_named(suffix), role) for suffix in suffixes}
    has_percent = FRACTION in named or any(unit and unit.name == "%" for unit in named.values())
    for index, (cell, spelling) in enumerate(zip(column.cells, spellings, strict=True)):
        value, fault = math.nan, None
        if not spelling:
            fault = _why_no_number(cell)
        elif spelling.suffix and not named[spelling.suffix] and not _is_ornament(cell, role):
            fault = Fault("has an unknown unit") if role == "weight" else NO_NUMBER
        elif (digits := spelling.digits(mark)) is None:
            fault = AMBIGUOUS
        else:
            unit = named.get(spelling.suffix) or stated[index]
            value = convert(digits, unit)
            column.units[unit.name if unit else ""] = None
            fault = _why_out_of_range(value, role)
            if has_percent and role == "turnover" and not unit and value > 1:
                fault = Fault("lacks the % that other rows have", "write it in all rows or none")
        if fault:
            column.faults[index] = fault
        column.values.append(math.nan if index in column.faults else value)


def _is_ornament(cell: str, role: str) -> bool:
    """Whether the text that a number format adds is harmless. On a weight, a word is a unit."""
    return isinstance(cell, Number) and not (role == "weight" and any(map(str.isalpha, cell.unit)))


def _why_no_number(cell: str) -> Fault:
    if isinstance(cell, Unusable):
        return Fault(cell.cause)
    return MISSING if fold(cell) in _NOTHING else NO_NUMBER


def _why_out_of_range(value: float, role: str) -> Fault | None:
    if value < 0:
        return Fault("is negative")
    if not value <= MAX_VALUE:
        return Fault(f"is over the limit of {MAX_VALUE:,}")
    return Fault("is not a whole number") if role in _WHOLE and value % 1 else None
