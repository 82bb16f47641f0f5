"""From cells to texts and values, with the fault of each cell that gives none.

Each distinct cell is read once, since a long table repeats few of them many times.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.base.files.ids import unescape_id
from sixway.base.questions import Answer
from sixway.base.wording import quoted
from sixway.reading.tables.body import Body
from sixway.reading.tables.coded import distinct
from sixway.reading.tables.grid import Grid, Number, Unusable, identity
from sixway.reading.tables.header import Header
from sixway.reading.tables.numbers import (
    Spelling,
    convert,
    mark_for_whole_numbers,
    proven_marks,
    spell,
)
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.stated_units import stated_units
from sixway.reading.tables.text import says_nothing, trim
from sixway.reading.tables.units import FRACTION, UnitOfMeasure, base_unit, unit_of

MAX_VALUE = 1_000_000_000

_PLAIN = re.compile("[^='\0\u200b\u200e\u200f\ufeff]*")
_ACCOUNTANTS_MINUS = re.compile(r"\s*(?:\((.*\d)\)|(.*\d) ?-)\s*")


class Fault(NamedTuple):
    """What is wrong with a cell, in words that follow its role, and how to put it right.

    A fault with answers or a remedy is a question: the cell has a value, but it is not clear which.
    """

    cause: str
    remedy: str = ""
    answers: tuple[Answer, ...] = ()

    @property
    def is_a_question(self) -> bool:
        return bool(self.remedy or self.answers)


MISSING = Fault("is missing")
NO_NUMBER = Fault("is not a number")
AMBIGUOUS = Fault(
    "may have a decimal mark or a mark for thousands",
    answers=(
        Answer("the point is the decimal mark", (("decimal", "."),)),
        Answer("the comma is", (("decimal", ","),)),
    ),
)


@dataclass
class Column:
    """One role's cells. A cell with a fault has the value NaN, as has every text."""

    cells: list[str]
    values: Floats
    faults: dict[int, Fault] = field(default_factory=dict)
    units: dict[str, None] = field(default_factory=dict)
    mark: str | None = None

    def take(self, entries: Ints) -> "Column":
        """The column with only these entries."""
        kept = entries.tolist()
        faults = {new: self.faults[old] for new, old in enumerate(kept) if old in self.faults}
        cells = [self.cells[entry] for entry in kept]
        return replace(self, cells=cells, values=self.values[entries], faults=faults)


def read_texts(cells: Sequence[str], grid: Grid, role: Role) -> Column:
    """The cells as text. Names and codes have faults where a spreadsheet has spoiled them."""
    if role.holds is Holds.TEXT and _PLAIN.fullmatch("".join(cells)):  # as a million times are
        return Column(list(map(str.strip, cells)), np.full(len(cells), np.nan))
    kinds, index = _distinct_cells(cells, grid)
    texts = [trim(cell) for cell in kinds]
    if grid.separator:
        texts = [_unescaped(text) if text.startswith(("=", "'")) else text for text in texts]
    identifies = role.holds in (Holds.NAME, Holds.CODE)
    faults = [_spoiled(*pair, grid) for pair in zip(kinds, texts, strict=True) if identifies]
    cells = [texts[at] for at in index.tolist()]
    return Column(cells, np.full(len(cells), np.nan), _by_entry(faults, index))


def read_numbers(header: Header, body: Body, roles: Sequence[Role]) -> dict[str, Column]:
    """The values of each role, in its base unit. One column's numbers may settle another's mark."""
    cells = {role: _distinct_cells(body.cells[role.name], header.grid) for role in roles}
    spellings = {role: [_spell(cell, role) for cell in cells[role][0]] for role in roles}
    proofs = {role: proven_marks(spellings[role]) for role in roles}
    columns = {}
    for role, spelled in spellings.items():
        mark = _decimal_mark(header, proofs[role], set().union(*proofs.values()), spelled)
        if role.holds is Holds.KEY:
            mark = mark or mark_for_whole_numbers(spelled)
        reader, (kinds, index) = _Reader(header, role, mark, spelled), cells[role]
        settings, setting = distinct(stated_units(header, body, role.name))
        by_column = "unit" in body.cells
        cases, index = distinct((index * len(settings) + setting).tolist())
        pairs = (divmod(case, len(settings)) for case in cases)
        read = [reader.read(kinds[at], spelled[at], settings[own], by_column) for at, own in pairs]
        columns[role.name] = Column(
            body.cells[role.name],
            np.array([math.nan if isinstance(each, Fault) else each for each in read])[index],
            _by_entry([each if isinstance(each, Fault) else None for each in read], index),
            reader.units,
            mark if any(s and s.with_point != s.with_comma for s in spelled) else None,
        )
    return columns


def _distinct_cells(cells: Sequence[str], grid: Grid) -> tuple[list[str], Ints]:
    if grid.separator:
        return distinct(cells)
    _, index = distinct(map(identity, cells))
    return [cells[at] for at in np.unique(index, return_index=True)[1].tolist()], index


def _by_entry(faults: Sequence[Fault | None], index: Ints) -> dict[int, Fault]:
    faulty = {kind: fault for kind, fault in enumerate(faults) if fault}
    entries = np.flatnonzero(np.isin(index, list(faulty)))
    return {entry: faulty[index[entry]] for entry in entries.tolist()}


def _unescaped(text: str) -> str:
    as_formula = re.fullmatch('="([^"]*)"', text)  # keeps zeros in Excel
    return as_formula[1] if as_formula else unescape_id(text)


def _spoiled(cell: str, text: str, grid: Grid) -> Fault | None:
    if not text:
        return MISSING
    if isinstance(cell, Unusable):
        return Fault(cell.cause, "store that column as text")
    if isinstance(cell, Number) and isinstance(cell.value, float) and cell.value >= 1e15:
        return Fault("has lost its last digits", "store that column as text")
    if grid.encoding_doubt and not text.isascii():
        remedy = f"{grid.encoding_doubt}; name the encoding with --encoding"
        return Fault("is in an unclear encoding", remedy)
    return None


def _spell(cell: str, role: Role) -> Spelling | None:
    if role.signed and (negative := _ACCOUNTANTS_MINUS.fullmatch(cell)):
        return spell(f"-{negative[1] or negative[2]}")
    return spell(cell)


def _decimal_mark(
    header: Header, in_column: set[str], in_file: set[str], spellings: Sequence[Spelling | None]
) -> str | None:
    """The mark by which to read a number such as 1.250, or None if nothing settles it."""
    if len(in_column) == 1:
        return min(in_column)
    option = header.request.decimal
    if option and header.request.binding:
        return option
    if len(in_file) == 1:
        return min(in_file)
    # Between commas, 6.296 is a decimal, unless the column also has commas, as in "1,250".
    points_only = all(
        not s or s.with_point == s.with_comma or "." not in (s.with_comma or "") for s in spellings
    )
    return "." if header.grid.separator == "," and not in_file and points_only else option


class _Reader:
    """Reads the cells of one column of numbers, and keeps the names of the units that it meets."""

    def __init__(
        self, header: Header, role: Role, mark: str | None, spellings: Sequence[Spelling | None]
    ) -> None:
        self.header, self.role, self.mark = header, role, mark
        self.is_measure = bool(base_unit(role.name))
        self.units: dict[str, None] = {}
        suffixes = {spelling.suffix for spelling in spellings if spelling}
        named = {suffix: unit for suffix in suffixes if (unit := unit_of(role.name, suffix))}
        self.has_percent = FRACTION in named or any(unit.name == "%" for unit in named.values())
        self.unknown_unit = header.labels[header.candidates[role.name][0]].unknown_unit

    def read(
        self, cell: str, spelling: Spelling | None, stated: UnitOfMeasure | None, by_column: bool
    ) -> float | Fault:
        if not spelling:
            if isinstance(cell, Unusable):
                return Fault(cell.cause)
            return MISSING if says_nothing(cell) else NO_NUMBER
        own = unit_of(self.role.name, spelling.suffix)
        if spelling.suffix and not own and not self._is_ornament(cell):
            return Fault("has an unknown unit") if self.is_measure else NO_NUMBER
        if (digits := spelling.digits(self.mark)) is None:
            return AMBIGUOUS
        unit = own or stated
        value = convert(digits, unit)
        self.units[unit.name if unit else ""] = None
        return (None if unit else self._lacks_unit(value, by_column)) or self._in_range(value)

    def _is_ornament(self, cell: str) -> bool:
        """Whether the text that a number format adds is harmless. A measure's word is a unit."""
        return isinstance(cell, Number) and not (
            self.is_measure and any(map(str.isalpha, cell.unit))
        )

    def _lacks_unit(self, value: float, by_column: bool) -> Fault | None:
        if self.has_percent and value > 1:
            return Fault("lacks the % that other rows have", "write it in all rows or none")
        if self.is_measure and by_column:
            meaning = f"that column is not about {self.role.name}"
            answer = self.header.request.answer(meaning, unit="")
            return Fault("has no known unit in the column of units", answers=(answer,))
        if self.is_measure and self.unknown_unit:
            flag = f"--{self.role.name}-unit {base_unit(self.role.name)}"
            remedy = f"which unit is {quoted(self.unknown_unit)}? Name it, as with {flag}"
            return Fault("may be in an unknown unit", remedy)
        return None

    def _in_range(self, value: float) -> float | Fault:
        if value < 0 and not self.role.signed:
            return Fault("is negative")
        if not abs(value) <= MAX_VALUE:
            return Fault(f"is over the limit of {MAX_VALUE:,}")
        whole = self.role.holds is not Holds.FIGURE
        return Fault("is not a whole number") if whole and value % 1 else value
