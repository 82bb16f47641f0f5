"""Telling Sixway's own files, which must read back exactly, from those that people made."""

import math
from collections.abc import Sequence

from sixway.files.tables.grid import Grid, Row

PLAN_HEADER = ("id", "slot", "x", "y", "z", "weight", "turnover", "time", "sequence")
OWN_HEADERS = (PLAN_HEADER, ("id", "weight", "turnover"), ("slot", "weight", "turnover"))


def is_own(grid: Grid, header: Sequence[str], rows: Sequence[Row]) -> bool:
    """Whether a table has one of Sixway's headers and, in CSV, spells numbers as Sixway does."""
    if not grid.separator:
        return tuple(header) == PLAN_HEADER
    if grid.separator != "," or tuple(header) not in OWN_HEADERS:
        return False
    columns = header.index("weight"), header.index("turnover")
    return all(_is_repr(row.cell(column)) for row in rows for column in columns)


def ends_in_sums(rows: Sequence[Row]) -> bool:
    """Whether someone added a row of sums, which exceed every term, to a table of Sixway's.

    No plan can end so by itself, as cell numbers and coordinates do not add up together.
    """
    *terms, last = rows
    for column in range(1, len(last.cells)):
        if last.cell(column):
            total, parts = _value(last.cell(column)), [_value(row.cell(column)) for row in terms]
            if not (math.isclose(total, sum(parts)) and total > max(parts, default=total)):
                return False
    return True


def _is_repr(text: str) -> bool:
    return repr(_value(text)) == text


def _value(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
