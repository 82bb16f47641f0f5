"""Signs in a ledger's quantities that it has been misread."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd

from sixway.arrays import Bools
from sixway.inputs.ledger.columns import direction_of_a_count
from sixway.inputs.ledger.directions import NO_QUANTITY
from sixway.inputs.ledger.lines import Lines
from sixway.inputs.ledger.movements import IF_PIECES, Movements
from sixway.inventory.ledger import Ledger
from sixway.tables.coded import Coded
from sixway.tables.dates import DAY
from sixway.tables.questions import Answer, Question, examples
from sixway.tables.table import Table
from sixway.tables.text import fold
from sixway.tables.units import is_measure
from sixway.wording import counted, quoted


def doubts_on_quantities(lines: Lines, *, counting: bool) -> list[Question]:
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
        question = table.question(
            f"{quoted(first)} is filled where {quoted(second)} is empty",
            "they are not read as receipts and issues",
            request.answer("they are what came in and went out", **{"in": first, "out": second}),
            request.answer("it is the other way round", **{"in": second, "out": first}),
            request.answer("they are neither", **{"in": ""}),
            about=(first, second),
        )
        is_grave = "direction" not in table
        if used is not None:
            misses_the_issues = ways[used] == "in" or (
                ways[used] != "out" and filled[used].mean() < 0.5
            )
            is_grave = misses_the_issues or not counting
        return [replace(question, assumed="") if is_grave else question]
    return []


def doubts_on_gaps(lines: Lines) -> list[Question]:
    """Whether the lines without a quantity have theirs in a third column, such as scrap."""
    table, gaps = lines.table, lines.left_out.get(NO_QUANTITY)
    if gaps is None or not {"in", "out"} & set(table.columns):
        return []
    return [
        table.question(
            f"there is no quantity on {table.lines(np.flatnonzero(numbers))}, but a number under "
            f"{quoted(title := table.header.title(at))}",
            "such lines are left out",
            ignoring(title),
            about=[title],
            advice="if such goods moved, add it to the quantity in or out",
        )
        for at, column in table.spare_columns().items()
        if (numbers := column.numbers()) is not None
        and numbers[gaps].any()
        and not numbers[~gaps].any()
    ]


def doubts_on_reversals(lines: Lines, booked: Movements, is_reversal: Bools) -> list[Question]:
    """Whether a direction whose lines all have the other sign is a move, as a write-off is."""
    table = lines.table
    if "direction" not in table:
        return []
    words, sizes = Coded.of(table.texts("direction")).take(booked.line), np.abs(booked.quantity)
    undone = set(zip(booked.article[~is_reversal], sizes[~is_reversal], strict=True))
    for word in words.commonest(is_reversal):
        own = words.where(word.__eq__)
        matched = [pair in undone for pair in zip(booked.article[own], sizes[own], strict=True)]
        if is_reversal[own].all() and 2 * sum(matched) < len(matched):
            return [
                table.question(
                    f"the lines with {quoted(word, 30)} have the other sign, but most match no "
                    "booking that they could reverse",
                    "they are taken off their articles' latest bookings all the same",
                    about=[table.label("direction").text],
                    advice="if goods moved on them, export them with the sign of the others",
                )
            ]
    return []


def ignoring(title: str, meaning: str = "that column does not matter") -> Answer:
    """The answer that lets a column be."""
    return Answer(meaning, (("ignore", title),))


def counting_units() -> Answer:
    """The answer that the quantities are not pieces."""
    return Answer("they do count units", (("column", "orders.per_slot="),))


def doubts_on_size(
    table: Table, ledger: Ledger, slots: int, now: int | None = None
) -> list[Question]:
    """Whether the totals are absurd for a rack. `now` is its stock at the ledger's end."""
    days = 1 + np.ptp(ledger.time) / DAY if ledger.dated and len(ledger) else np.inf
    is_too_much = ledger.issued > slots * days or np.abs(ledger.change).max(initial=0) > slots
    is_settled = table.header.request.columns.get("per_slot") == ""
    if is_settled or (not is_too_much and ledger.peak_stock(now) <= slots):
        return []
    seen = (
        f"{counted(ledger.received, 'unit')} came to a rack of {counted(slots, 'slot')} and "
        f"{ledger.issued:,} left, which is more than it can have held"
    )
    return [about_pieces(table, seen, "the quantities are taken as units")]


def about_pieces(table: Table, seen: str, assumed: str) -> Question:
    """A question on whether the quantities count units."""
    titles = [table.label(role).text for role in ("quantity", "in", "out") if role in table]
    return table.question(seen, assumed, counting_units(), about=titles, advice=IF_PIECES)


def doubts_on_weight(lines: Lines) -> list[Question]:
    """Whether quantities that are taken for units are kilograms."""
    table = lines.table
    stated = [table.label(role).unit for role in ("quantity", "in", "out")]
    names = [unit.name for unit in stated if unit and unit.role == "weight"]
    for column in _units_of_quantities(table).values():
        names += filter(is_measure, column.commonest(lines.kept))
    if not names or table.header.request.columns.get("per_slot") == "":
        return []
    return [about_pieces(table, f"quantities are in {quoted(names[0])}", "they are taken as units")]


def doubts_on_units(lines: Lines, moved: Movements) -> list[Question]:
    """Whether an article is counted in cases on one line, and in pieces on another."""
    table, questions = lines.table, []
    if not {"quantity", "in", "out"} & {*table.columns}:
        return []
    for at, column in _units_of_quantities(table).items():
        units = pd.Series([fold(cell) or None for cell in column.kinds]).iloc[
            column.index[moved.line]
        ]
        counts = units.groupby(moved.article).nunique()
        if (counts > 1).any():
            article, title = int(counts.to_numpy().argmax()), table.header.title(at)
            own = column.take(moved.line[moved.article == counts.index[article]]).commonest()
            questions.append(
                table.question(
                    f"{quoted(moved.ids[counts.index[article]], 30)} is counted in {examples(own)} "
                    f"under {quoted(title)}",
                    "the quantities are added up as they are",
                    Answer("only those lines count", (("where", f"{title}={own[0]}"),), tuple(own)),
                    ignoring(title, "that is right"),
                    about=[title],
                    advice="otherwise export the quantities in one unit",
                )
            )
    return questions


def _units_of_quantities(table: Table) -> dict[int, Coded]:
    """The spare columns that say in which unit a quantity is counted, such as `UoM`.

    One that is headed `Weight unit`, or that follows the weight, is about the weight instead.
    """
    labels = table.header.labels
    after_a_weight = {at + 1 for at, label in enumerate(labels) if label.role == "weight"}
    return {
        at: column
        for at, column in table.spare_columns().items()
        if labels[at].role == "unit" and labels[at].form and at not in after_a_weight
    }
