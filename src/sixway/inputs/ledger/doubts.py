"""Signs in a ledger's quantities that it has been misread. Each names the flag that settles it."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from sixway.inputs.ledger.columns import direction_of_a_count
from sixway.inputs.ledger.directions import NO_QUANTITY
from sixway.inputs.ledger.lines import Lines
from sixway.inputs.ledger.movements import IF_PIECES
from sixway.inventory.ledger import Ledger
from sixway.tables.dates import DAY
from sixway.tables.units import is_measure
from sixway.wording import counted, quoted


class Doubt(NamedTuple):
    """What was seen. A grave doubt makes the reading more likely wrong than right."""

    text: str
    is_grave: bool = False


def doubts_on_quantities(lines: Lines, *, counting: bool) -> list[Doubt]:
    """Whether two columns of numbers are each filled where the other is empty."""
    table, request = lines.table, lines.table.header.request
    if {"in", "out"} & {*table.columns, *request.columns}:
        return []
    numbers = {at: column.numbers() for at, column in table.spare_columns().items()}
    filled = {at: own[lines.kept] != 0 for at, own in numbers.items() if own is not None}
    if (used := table.blocks[0].get("quantity")) is not None:
        filled[used] = np.nan_to_num(table.values("quantity"))[lines.kept] != 0
    for pair in combinations(filled, 2):
        a, b = (filled[at] for at in pair)
        if used not in (None, *pair) or not (a.any() and b.any()) or np.mean(a != b) < 0.9:
            continue
        ways = {at: direction_of_a_count(table.header.labels[at].key) for at in pair}
        order = sorted(pair, key=lambda at: ({"in": 0, "out": 2}.get(ways[at], 1), at))
        first, second = map(table.header.title, order)
        text = (
            f"{quoted(first)} is filled where {quoted(second)} is empty. If they are what came in "
            f"and what went out, say {request.flag('in', first)} {request.flag('out', second)}, or "
            f"swap the two if it is the other way round. If not, say {request.flag('in', '')}"
        )
        if used is None:
            return [Doubt(text, is_grave="direction" not in table)]
        misses_the_issues = ways[used] == "in" or (
            ways[used] != "out" and filled[used].mean() < 0.5
        )
        return [Doubt(text, is_grave=misses_the_issues or not counting)]
    return []


def doubts_on_gaps(lines: Lines) -> list[Doubt]:
    """Whether the lines without a quantity have theirs in a third column, such as scrap."""
    table, gaps = lines.table, lines.left_out.get(NO_QUANTITY)
    if gaps is None or not {"in", "out"} & set(table.columns):
        return []
    return [
        Doubt(
            f"there is no quantity on {table.lines(np.flatnonzero(numbers))}, but a number under "
            f"{quoted(table.header.title(at))}. If such goods moved, add it to the quantity in or "
            "out"
        )
        for at, column in table.spare_columns().items()
        if (numbers := column.numbers()) is not None
        and numbers[gaps].any()
        and not numbers[~gaps].any()
    ]


def doubts_on_size(ledger: Ledger, slots: int, now: int | None = None) -> str:
    """Whether the totals are absurd for a rack. `now` is its stock at the ledger's end."""
    days = 1 + np.ptp(ledger.time) / DAY if ledger.dated and len(ledger) else np.inf
    is_too_much = ledger.issued > slots * days or np.abs(ledger.change).max(initial=0) > slots
    if not is_too_much and ledger.peak_stock(now) <= slots:
        return ""
    return (
        f"{counted(ledger.received, 'unit')} came to a rack of {counted(slots, 'slot')} and "
        f"{ledger.issued:,} left, which is more than it can have held. {IF_PIECES}"
    )


def doubts_on_weight(lines: Lines) -> list[Doubt]:
    """Whether quantities that are taken for units are kilograms."""
    table = lines.table
    stated = [table.label(role).unit for role in ("quantity", "in", "out")]
    names = [unit.name for unit in stated if unit and unit.role == "weight"]
    labels = table.header.labels
    for at, column in table.spare_columns().items():
        # The first form of such a header, or a place after the weight, makes it the weight's unit.
        if labels[at].role == "unit" and labels[at].form and labels[at - 1].role != "weight":
            names += filter(is_measure, column.commonest(lines.kept))
    return [
        Doubt(f"quantities in {quoted(name)} are taken for units. {IF_PIECES}")
        for name in names[:1]
    ]
