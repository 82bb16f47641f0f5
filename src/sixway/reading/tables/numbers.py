"""Numbers as people spell them: either decimal mark, groups of thousands, units."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from sixway.reading.tables.grid import Number
from sixway.reading.tables.units import UnitOfMeasure, unit_named

_LONGEST = 60
# Not NFKC, which would also turn 10² into 102.
_PLAIN_FORMS = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
    | dict.fromkeys("\xa0\u2007\u2009\u202f\u3000'’", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | {"−": "-"}
)
_SIMPLE = re.compile(r"([0-9]{1,20})(?:([.,])([0-9]{1,20}))?")
_PARTS = re.compile(r"([-+]?[.,]?[0-9](?:[0-9., ]*[0-9])?[.,]?)([eE][-+]?[0-9]{1,4})? *([^0-9]*)")


def _grammar(mark: str, other: str) -> re.Pattern[str]:
    groups = rf"[1-9][0-9]{{0,2}}(?:[{other} ][0-9]{{3}})+"
    lakhs = rf"[1-9][0-9]?(?:{other}[0-9]{{2}})+{other}[0-9]{{3}}"
    return re.compile(rf"[-+]?(?:[0-9]*|{groups}|{lakhs})(?:{mark}[0-9]*)?")


_GRAMMARS = {".": _grammar(r"\.", ","), ",": _grammar(",", r"\.")}


class Spelling(NamedTuple):
    """A number in Python's spelling as each decimal mark reads it, if it does, and what follows."""

    with_point: str | None
    with_comma: str | None
    suffix: str = ""

    def digits(self, mark: str | None) -> str | None:
        """The one reading there is; else that with `mark`; else None."""
        if self.with_point and self.with_comma and self.with_point != self.with_comma:
            return {".": self.with_point, ",": self.with_comma, None: None}[mark]
        return self.with_point or self.with_comma


def spell(cell: str) -> Spelling | None:
    """Take a cell apart, or return None if it is no number."""
    if isinstance(cell, Number):
        return Spelling(repr(cell.value), repr(cell.value), cell.unit)
    if simple := _SIMPLE.fullmatch(cell):  # most cells, so worth a short cut
        whole, mark, places = simple.groups()
        if not mark:
            return Spelling(cell, cell)
        may_be_thousands = len(places) == 3 and len(whole) <= 3 and whole[0] != "0"
        decimal, other = f"{whole}.{places}", whole + places if may_be_thousands else None
        return Spelling(decimal, other) if mark == "." else Spelling(other, decimal)
    text = cell.strip().translate(_PLAIN_FORMS).strip()
    if len(text) > _LONGEST or not (parts := _PARTS.fullmatch(text)):
        return None
    digits, exponent, suffix = parts.groups("")
    point, comma = (
        re.sub(f"[^-0-9{mark}]", "", digits).replace(",", ".") + exponent
        if grammar.fullmatch(digits) and (not exponent or set(digits) & {".", ","} <= {mark})
        else None
        for mark, grammar in _GRAMMARS.items()
    )
    return Spelling(point, comma, suffix) if point or comma else None


def is_number(cell: str) -> bool:
    """Whether a cell holds a number in any spelling, and nothing else but a known unit."""
    if _SIMPLE.fullmatch(cell):
        return True
    spelling = spell(cell)
    return bool(spelling and (not spelling.suffix or unit_named(spelling.suffix)))


def is_zero(cell: str) -> bool:
    """Whether a cell holds 0, in any spelling."""
    spelling = spell(cell)
    return bool(spelling and float(spelling.digits(".") or 1) == 0)


def whole_number(cell: str) -> int | None:
    """The whole number that a cell holds on its own, such as `23`, `23.0` or `1,094`."""
    spelling = spell(cell)
    if not spelling or (spelling.suffix and not isinstance(cell, Number)):
        return None
    value = float(spelling.digits(mark_for_whole_numbers([spelling])) or "nan")
    return int(value) if value.is_integer() else None


def proven_marks(spellings: Iterable[Spelling | None]) -> set[str]:
    """The decimal marks that some number, such as `0,5` or `1,234.5`, cannot be read without."""
    return {
        "." if spelling.with_point else ","
        for spelling in spellings
        if spelling and not (spelling.with_point and spelling.with_comma)
    }


def mark_for_whole_numbers(spellings: Sequence[Spelling | None]) -> str | None:
    """The only decimal mark, if there is just one, that leaves no fraction: `.` for `1,094`."""
    marks = [
        mark
        for mark in ".,"
        if all(
            float(s.digits(mark) or 0).is_integer()
            for s in spellings
            if s and s.with_point != s.with_comma
        )
    ]
    return marks[0] if len(marks) == 1 else None


def convert(digits: str, unit: UnitOfMeasure | None) -> float:
    """The value in the base unit, rounded once, so that 82% is exactly the float 0.82."""
    value = float(Decimal(digits) * unit.factor if unit and unit.factor != 1 else digits)
    return value + 0.0  # no negative zero
