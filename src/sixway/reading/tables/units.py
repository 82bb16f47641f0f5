"""Units, wherever a table states them: in a cell, a header or a title."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple

from sixway.reading.tables import vocabulary
from sixway.reading.tables.text import fold


class UnitOfMeasure(NamedTuple):
    """A unit for one role, and what it is in the role's base unit. A plain one has no name."""

    name: str
    role: str
    factor: Decimal


FRACTION = "fraction"
"""The unit of a workbook's cell that shows 82% and holds 0.82."""

_LETTER = "a-zà-öø-ɏа-яё"
# A statement about the table has a subject, words that link it to the unit, and no figure after it:
# not "Storage unit G", "Unit: T-12" or a total in some unit.
_STATEMENT = (
    r"(?:<subject>|(?:^|(?<=[(\[,;|:])) ?<unit_word>\b)(?:[ :=(\[|.-]|<stated_in>){0,20}"
    r"|(?:[(\[]|\bin )(?=<unmistakable>(?![a-z]))"
)
_FIGURE = r"[)\]]? ?:\W*\d|\W*\d+(?:[., ]\d{3})*(?:[.,]\d+)?(?:$| \|)"


def base_unit(role: str) -> str:
    """The unit that a role's figures are converted to, if they are measured in one."""
    return str(vocabulary.roles().get(role, {}).get("base", ""))


@lru_cache(maxsize=1024)
def unit_named(text: str) -> UnitOfMeasure | None:
    """The unit that a text such as `kg`, `[lbs.]` or `in g` names."""
    name = fold(text).strip("()[]. ").removeprefix("in ")
    for unit, names in _spellings().items() if name else ():
        if re.fullmatch(f"{names}|{vocabulary.spellings('ambiguous_units', unit.name)}", name):
            return unit
    return None


def unit_of(role: str, text: str) -> UnitOfMeasure | None:
    """The unit that a text names, if it is one for this role."""
    unit = unit_named(text)
    return unit if unit and unit.role == role else None


def is_measure(text: str) -> bool:
    """Whether a text names a unit such as kg, and not one such as %."""
    unit = unit_named(text)
    return bool(unit and base_unit(unit.role))


def split_unit(header: str) -> tuple[str, UnitOfMeasure | None]:
    """A folded header without its unit, and the unit. Two different ones stay in the header."""
    units = {unit_named(name) for name in _in_header().findall(header)}
    return (_in_header().sub(" ", header), units.pop()) if len(units) == 1 else (header, None)


def units_in_title(cells: Sequence[str]) -> list[UnitOfMeasure]:
    """The units of measure that a row such as `All figures in lb` or `单位：吨` states."""
    title = " | ".join(filter(None, map(fold, cells)))
    pattern = vocabulary.phrase(
        rf"(?:{_STATEMENT})({_any_unit()})(?=$|[ )\].,;]|<after_unit>)(?!{_FIGURE})"
    )
    names = filter(is_measure, pattern.findall(title))
    return list(filter(None, map(unit_named, names)))


@cache
def _spellings() -> dict[UnitOfMeasure, str]:
    return {
        UnitOfMeasure("" if name == facts.get("plain") else name, role, Decimal(factor)): (
            vocabulary.spellings("units", name)
        )
        for role, facts in vocabulary.roles().items()
        for name, factor in facts.get("units", {}).items()
    }


@cache
def _any_unit() -> str:
    """An ambiguous spelling, such as the German "to", counts only where a unit is due."""
    named = {unit.name: names for unit, names in _spellings().items() if unit.name}
    ambiguous = "|".join(filter(None, (vocabulary.spellings("ambiguous_units", n) for n in named)))
    due = r"(?:(?<=[(\[/:])|(?<=in )|(?<=: ))"
    return rf"{'|'.join(named.values())}|{due}(?:{ambiguous})(?=[)\].]|$)"


@cache
def _in_header() -> re.Pattern[str]:
    """A single letter at the start is an initial, as in "G.W."; "netkg" needs no space."""
    start = rf"(?!^[gt]\b.)(?:(?<![{_LETTER}])|(?=kg|lb|[^{_LETTER}]))"
    return re.compile(rf"{start}({_any_unit()})(?![{_LETTER}])")
