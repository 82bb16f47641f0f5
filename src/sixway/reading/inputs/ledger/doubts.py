"""Signs in a ledger's quantities that it has been misread."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from sixway.base.arrays import Bools
from sixway.base.questions import Answer, Question, Stake, examples, ignoring
from sixway.base.wording import counted, quoted
from sixway.inventory.ledger import Ledger
from sixway.reading.inputs.evidence import is_harmless
from sixway.reading.inputs.ledger.columns import direction_of_a_count
from sixway.reading.inputs.ledger.directions import NO_QUANTITY
from sixway.reading.inputs.ledger.lines import Lines
from sixway.reading.inputs.ledger.movements import Movements
from sixway.reading.inputs.pieces import about_pieces, units_of_quantities
from sixway.reading.inputs.unread import Unread
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.dates import DAY
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold


def doubts_on_quantities(lines: Lines) -> list[Question]:
    """Whether two columns of numbers are each filled where the other is empty."""
    table, request = lines.table, lines.table.header.request
    if {"in", "out"} & {*table.columns, *request.columns}:
        return []
    labels, spare = table.header.labels, table.spare_columns().items()
    numbers = {at: column.numbers() for at, column in spare if not is_harmless(labels[at])}
    filled = {at: own[lines.kept] != 0 for at, own in numbers.items() if own is not None}
    if (used := table.places.get("quantity")) is not None:
        filled[used] = np.nan_to_num(table.values("quantity"))[lines.kept] != 0
    for pair in combinations(filled, 2):
        a, b = (filled[at] for at in pair)
        if used not in (None, *pair) or not (a.any() and b.any()) or np.mean(a != b) < 0.9:
            continue
        ways = {at: direction_of_a_count(table.header.labels[at].key) for at in pair}
        order = sorted(pair, key=lambda at: ({"in": 0, "out": 2}.get(ways[at], 1), at))
        first, second = map(table.header.title, order)
        question = table.question(
            f"{quoted(first)} is filled where {quoted(second)} is 0 or empty",
            "they are not read as receipts and issues",
            request.answer("they are what came in and went out", **{"in": first, "out": second}),
            request.answer("it is the other way round", **{"in": second, "out": first}),
            request.answer("they are neither", **{"in": ""}),
            about=(first, second),
        )
        return [question]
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
        if not is_harmless(table.header.labels[at])
        and (numbers := column.numbers()) is not None
        and numbers[gaps].any()
        and not numbers[~gaps].any()
    ]


def doubts_on_booking_sites(lines: Lines, columns: Sequence[Unread]) -> Iterator[Question]:
    """Each site may book a transfer for itself, and then two lines are one move."""
    for own in columns if "to" in lines.table else ():
        sites = [cell for cell in own.values if cell in lines.options.site]
        if sites and len(sites) < len(own.values) and not own.says("<site>"):
            ours = own.only("only the rack's own bookings count", ",".join(sites))
            yield own.question("the site that booked a line", own.filled, ours)


def doubts_on_reversals(lines: Lines, booked: Movements, is_reversal: Bools) -> list[Question]:
    """Whether a direction whose lines all have the other sign is a move, as a write-off is."""
    table = lines.table
    if "direction" not in table:
        return []
    words, sizes = Coded.of(table.texts("direction")).take(booked.line), np.abs(booked.quantity)
    title = table.header.title(table.places["direction"])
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
                    Answer("they are to be left out", (("where", f"orders.{title}!={word}"),)),
                    about=[title],
                    advice="if goods moved on them, export them with the sign of the others",
                )
            ]
    return []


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
    question = about_pieces(table, seen, "the quantities are taken as units")
    # A rack may well be somewhat too small, but pieces overfill it many times.
    is_absurd = is_too_much or ledger.peak_stock(now) > 2 * slots
    return [
        question if is_absurd and np.abs(ledger.change).max() >= 10 else question.at(Stake.NOTHING)
    ]


def doubts_on_units(lines: Lines, moved: Movements) -> list[Question]:
    """Whether an article is counted in cases on one line, and in pieces on another."""
    table, questions = lines.table, []
    if not {"quantity", "in", "out"} & {*table.columns}:
        return []
    for at, column in units_of_quantities(table).items():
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
                    Answer(
                        "only those lines count",
                        (("where", f"orders.{title}={own[0]}"),),
                        tuple(own),
                    ),
                    ignoring(title, "that is right"),
                    about=[title],
                    advice="otherwise export the quantities in one unit",
                ).at(Stake.MOVING)
            )
    return questions
