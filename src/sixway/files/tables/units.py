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
        ("t of 1000 kg", "weight", "1000", "t|mt|tonnes?|tonnen|(?:metric )?tons?|公?[吨噸]|т"),
        ("lb", "weight", "0.45359237", "lbs?|pounds?|磅"),
        ("oz", "weight", "0.028349523125", "oz|ounces?|盎司"),
        ("jin", "weight", "0.5", "市?斤"),
        ("%", "turnover", "0.01", "%|pct|per ?cent(?:age)?|百分比"),
        ("‰", "turnover", "0.001", "‰"),
        ("", "turnover", "1", f"{FRACTION}|times|x|次"),
        ("", "quantity", "1", "pcs?|pieces?|ea|each|units?|pallets?|plts?|stk|[件个箱]|托盘?"),
    )
}
_ANY = "|".join(spellings for unit, spellings in _UNITS.items() if unit.name)
# A single letter at the start is an initial, as in "G.W."; "weightkg" needs no space.
_IN_HEADER = re.compile(rf"(?!^[gt]\b.)(?:(?<![a-zа-я])|(?=kg|lb|[^a-zа-я]))({_ANY})(?![a-zа-я])")
# A statement about the table, and not "Storage unit G" or "Total weight in t: 12".
_IN_TITLE = re.compile(
    r"(?:单位:|(?:^|[(\[,;] ?)(?:units?:|weights? ?[(\[])|weight units?:|weights?(?: are)? in )"
    rf"[, ]*({_ANY})(?=$|[ )\].,;。])(?!\W*\d)"
)


@lru_cache(maxsize=1024)
def unit_named(text: str) -> Unit | None:
    """The unit that a text such as `kg`, `[lbs.]` or `in g` names."""
    name = fold(text).strip("()[]. ").removeprefix("in ")
    return next((unit for unit, names in _UNITS.items() if re.fullmatch(names, name)), None)


def split_unit(header: str) -> tuple[str, Unit | None]:
    """A folded header without its unit, and the unit. Two different ones stay in the header."""
    units = {unit_named(name) for name in _IN_HEADER.findall(header)}
    return (_IN_HEADER.sub(" ", header), units.pop()) if len(units) == 1 else (header, None)


def weight_unit_in_title(cells: Sequence[str]) -> Unit | None:
    """The unit in a row such as `All weights in lb` or `单位：吨`."""
    title = ", ".join(filter(None, map(fold, cells)))
    units = (unit_named(name) for name in _IN_TITLE.findall(title))
    return next((unit for unit in units if unit and unit.role == "weight"), None)
