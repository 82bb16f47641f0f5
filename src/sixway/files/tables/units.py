"""Units of weight, turnover and quantity, wherever a table states them."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from sixway.files.tables.text import fold


class Unit(NamedTuple):
    """A unit for one role, and what it is in kg, as a fraction, or in slots."""

    name: str
    role: str
    factor: Decimal


FRACTION = "fraction"
"""The unit of a workbook's cell that shows 82% and holds 0.82."""

_UNITS = {
    Unit(name, role, Decimal(factor)): spellings
    for name, role, factor, spellings in (
        ("kg", "weight", "1", "kgs?|kgm|kilos?|kilogram(?:me?)?s?|千克|公斤|кг"),
        ("g", "weight", "0.001", "g|gr|grm|gms?|gram(?:me?)?s?|克|г"),
        ("mg", "weight", "0.000001", "mg|milligram(?:me?)?s?|毫克"),
        ("t of 1000 kg", "weight", "1000", "t|mt|tne|tonnes?|tonnen|(?:metric )?tons?|公?[吨噸]|т"),
        ("lb", "weight", "0.45359237", "lbs?|pounds?|磅"),
        ("oz", "weight", "0.028349523125", "oz|ounces?|盎司"),
        ("jin", "weight", "0.5", "市?斤"),
        ("%", "turnover", "0.01", "%|pct|per ?cent(?:age)?|百分比"),
        ("‰", "turnover", "0.001", "‰"),
        ("", "turnover", "1", f"{FRACTION}|times|x|次"),
        ("", "quantity", "1", "pcs?|pieces?|ea|each|units?|pallets?|plts?|pal|stk?|[件个箱]|托盘?"),
    )
}
_ANY = "|".join(spellings for unit, spellings in _UNITS.items() if unit.name)
# "to" is a tonne in German, but also an English word.
_TO = r"(?:(?<=[(\[/:])|(?<=in )|(?<=: ))to(?=[)\].]|$)"
# A single letter at the start is an initial, as in "G.W."; "weightkg" needs no space.
_IN_HEADER = re.compile(
    rf"(?!^[gt]\b.)(?:(?<![a-zа-я])|(?=kg|lb|[^a-zа-я]))({_ANY}|{_TO})(?![a-zа-я])"
)
# A statement about the table has a subject, words that link it to the unit, and no figure after it:
# not "Storage unit G", "Unit: T-12" or "Total weight in t: 12".
_SUBJECT = (
    r"(?<!total )(?<!max )(?<!max\. )\b(?:weights?|wt|mass(?:es)?|(?:brutto|netto)?gewichte?|"
    r"gewichts\w+|figures|values|angaben|werte)\b|(?<!总)[重质]量|单位|"
    r"(?:^|(?<=[(\[,;|:])) ?(?:units?|uom|einheit)\b"
)
_LINK = (
    r"[ :=(\[|.-]|\b(?:are|is|in|all|given|stated|shown|expressed|sind|units?|uom|of|measure|"
    r"per \w+)\b|单位|[为以是均按]"
)
_UNMISTAKABLE = r"(?:[(\[]|\bin )(?=(?:lbs?|oz|tonne[sn]|gramm?s?|吨)(?![a-z]))"
_FIGURE = r"[)\]]? ?:\W*\d|\W*\d+(?:[., ]\d{3})*(?:[.,]\d+)?(?:$| \|)"
_IN_TITLE = re.compile(
    rf"(?:(?:{_SUBJECT})(?:{_LINK}){{0,20}}|{_UNMISTAKABLE})({_ANY}|{_TO})"
    rf"(?=$|[ )\].,;。计为])(?!{_FIGURE})"
)


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit | None:
    """The unit that a text such as `kg`, `[lbs.]` or `in g` names."""
    name = fold(text).strip("()[]. ").removeprefix("in ")
    name = "t" if name == "to" else name
    return next((unit for unit, names in _UNITS.items() if re.fullmatch(names, name)), None)


def split_unit(header: str) -> tuple[str, Unit | None]:
    """A folded header without its unit, and the unit. Two different ones stay in the header."""
    units = {unit_named(name) for name in _IN_HEADER.findall(header)}
    return (_IN_HEADER.sub(" ", header), units.pop()) if len(units) == 1 else (header, None)


def weight_unit(text: str) -> Unit | None:
    """The unit that a text names, if it is one of weight."""
    unit = unit_named(text)
    return unit if unit and unit.role == "weight" else None


def weight_units_in_title(cells: Sequence[str]) -> list[Unit]:
    """The units that a row such as `All weights in lb` or `单位：吨` states."""
    title = " | ".join(filter(None, map(fold, cells)))
    return list(filter(None, map(weight_unit, _IN_TITLE.findall(title))))
