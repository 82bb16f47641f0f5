"""The empty slots that a list of all bins has among its stock."""

import re

import numpy as np

from sixway.arrays import Bools
from sixway.errors import InputError
from sixway.files.tables.body import Body
from sixway.files.tables.columns import MISSING, Column
from sixway.files.tables.grid import Row
from sixway.files.tables.header import Header
from sixway.files.tables.numbers import spell
from sixway.files.tables.text import fold

_VACANT = (
    "empty|free|vacant|unoccupied|unused|leer|frei|unbelegt|空[闲位置]?|空[货库]位|未占用|无货"
)
_SERIALS = ("no", "nr", "number", "序号")
_SAYS_VACANT = re.compile(rf"\W*(?:{_VACANT})\W*")
# A column's header, and what its cell says of an empty slot.
_STATES = (
    (re.compile(".*(?:status|state|occupancy|belegung|zustand|状态)"), _SAYS_VACANT),
    (
        re.compile("(?:is)?(?:occupied|full|used)|belegt|(?:是否)?占用"),
        re.compile("no?|false|0|nein|否"),
    ),
    (re.compile(f"(?:is|是否)?(?:{_VACANT})"), re.compile("y|yes|true|1|x|ja|是")),
)


def find_vacancies(header: Header, body: Body, columns: dict[str, Column], entries: Bools) -> Bools:
    """Which of the `entries` have a quantity of 0, or weigh nothing and say that they are empty."""
    vacant = np.zeros(len(entries), bool)
    labels = list(enumerate(header.labels))
    quantities = [at for at, label in labels if label.role == "quantity"]
    ids = [at for at, label in labels if label.role == "id" and label.key not in _SERIALS]
    ids = [at for at in ids if any(row.cell(at).strip() for row in body.rows)]
    states = [
        (at, says) for at, label in labels for key, says in _STATES if key.fullmatch(label.key)
    ]

    side_by_side = bool(body.rows) and body.blocks[0] is not body.blocks[-1]

    weight, unclear = columns.get("weight"), []
    for index in np.flatnonzero(entries).tolist():
        row, block = body.rows[index], body.blocks[index]
        if side_by_side:
            row = _within(row, min(block.values()), max(block.values()))
        counts = [_is_zero(row.cell(at)) for at in quantities if row.cell(at).strip()]
        loaded = weight and weight.values[index] != 0 and weight.faults.get(index) != MISSING
        names = [name for at in ids if (name := fold(row.cell(at)))]
        stated = any(says.fullmatch(fold(row.cell(at))) for at, says in states)
        if counts and all(counts):
            vacant[index] = True
        elif loaded or counts:
            unclear += [row.line] * stated
        elif stated or (names and all(map(_SAYS_VACANT.fullmatch, names))):
            vacant[index] = True
        elif ids and not (names or side_by_side or any(row.cell(at).strip() for at, _ in states)):
            vacant[index] = bool(weight)
            unclear += [row.line] * (not weight)
    if unclear:
        raise InputError(
            f"{header.grid.name}: is the slot empty on {header.grid.lines(unclear)}? Delete the "
            "row if so; if not, give it an id and no status that says empty"
        )
    return vacant


def _within(row: Row, first: int, last: int) -> Row:
    """A row without the cells of the blocks beside one."""
    return Row(row.line, [""] * first + list(row.cells[first : last + 1]))


def _is_zero(cell: str) -> bool:
    spelling = spell(cell)
    return bool(spelling and float(spelling.digits(".") or 1) == 0)
