"""Signs in the data that a ledger has been misread. Each doubt names the flag that settles it.

Words are used only to stay quiet about a column, so a doubt does not depend on the language.
"""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from sixway.arrays import Bools, Floats, Ints
from sixway.files.ledger.columns import direction_of_a_count, named_places
from sixway.files.ledger.directions import is_at_site
from sixway.files.ledger.lines import Lines, as_argument, column_of
from sixway.files.ledger.movements import IF_PIECES, Movements
from sixway.files.tables.coded import Coded
from sixway.files.tables.dates import DAY, looks_like_a_date
from sixway.files.tables.units import is_measure
from sixway.files.vocabulary import phrase
from sixway.inventory.ledger import Ledger
from sixway.wording import counted, listed, quoted

FEW = 12
"""The most values that a column may have and still be taken for a kind of line."""


class Doubt(NamedTuple):
    """What was seen. A grave doubt makes the reading more likely wrong than right."""

    text: str
    is_grave: bool = False


class _Spare(NamedTuple):
    """A column that was not used, with a cell for each movement."""

    at: int
    title: str
    cells: Coded
    numbers: Floats | None
    """With 0 for an empty cell; None unless all the others are numbers."""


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
        is_grave = "direction" not in table if used is None else not counting or ways[used] == "in"
        return [Doubt(text, is_grave)]
    return []


def doubts_on_columns(lines: Lines, moved: Movements, *, has_direction: bool) -> list[Doubt]:
    """What the columns that were not used may say about the lines."""
    table, said = lines.table, lines.table.header.request.columns
    filtered = {column_of(condition, table.header) for condition in lines.options.conditions}
    spare = [
        _Spare(at, table.header.title(at), cells.take(moved.line), cells.take(moved.line).numbers())
        for at, cells in table.spare_columns().items()
        if at not in filtered
        and table.header.labels[at].role in (None, "class", "quantity", "slot")
    ]
    lacks_direction = not has_direction and said.get("direction") != ""
    if lacks_direction and (found := list(_two_places(lines, spare))):
        return found[:1]
    spare = [
        own for own in spare if not phrase("<harmless>").search(table.header.labels[own.at].key)
    ]
    found = [d for own in spare for d in _few_values(lines, moved, own, lacks_direction)]
    if not ({"quantity", "in", "out"} & {*table.columns, *said}):
        found += _no_quantity(lines, moved, spare)
    return found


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
    for at, column in table.spare_columns().items():
        before = table.header.labels[max(at - 1, 0)]
        if (
            table.header.labels[at].role == "unit"
            and before.role != "weight"
            and table.header.labels[at].form
        ):
            names += filter(is_measure, column.commonest(lines.kept))
    return [
        Doubt(f"quantities in {quoted(name)} are taken for units. {IF_PIECES}")
        for name in names[:1]
    ]


def _two_places(lines: Lines, spare: list[_Spare]) -> Iterator[Doubt]:
    """Two columns of places, between which goods go both ways."""
    table, named = lines.table, named_places(lines.table.header)
    if "from" in table and "to" in table:
        named = table.blocks[0]["from"], table.blocks[0]["to"]
    texts = [own.at for own in spare if own.numbers is None and not _holds_dates(own.cells)]
    for pair in [named] if named else combinations(texts, 2):
        origin, destination = (table.coded(at).take(np.flatnonzero(lines.kept)) for at in pair)
        if not (shared := (set(origin.commonest()) & set(destination.commonest())) - {""}):
            shared = {_area(p) for p in origin.commonest()} & {
                _area(p) for p in destination.commonest()
            } - {""}
        if not shared:
            continue
        site = min(
            sorted(shared), key=lambda place: (-_crossings(origin, destination, place), len(place))
        )
        if named or _crossings(origin, destination, site) >= 0.8 * len(origin.index):
            first, second = map(table.header.title, pair)
            yield Doubt(
                f"the columns {quoted(first)} and {quoted(second)} seem to say from where to where "
                "goods moved. Name the place that is your rack, as with --site "
                f"{as_argument([site])}. "
                f"If every line is outbound, say {table.header.request.flag('direction', '')}",
                is_grave=True,
            )


def _area(place: str) -> str:
    return place.rpartition("/")[0]


def _crossings(origin: Coded, destination: Coded, site: str) -> int:
    return int(np.sum(is_at_site(origin, [site]) != is_at_site(destination, [site])))


def _few_values(
    lines: Lines, moved: Movements, own: _Spare, lacks_direction: bool
) -> Iterator[Doubt]:
    """A column with a few repeating values may be a direction or a status."""
    cells, header = own.cells, lines.table.header
    values, label = cells.commonest(), header.labels[own.at]
    is_status = bool(phrase(".*<status>").fullmatch(label.key))
    repeats = len(moved) >= len(values) * (2 if len(values) <= FEW / 2 else 5)
    if (
        not 2 <= len(values) <= FEW
        or not (repeats or is_status)
        or label.role in ("quantity", "slot")
    ):
        return
    if not is_status and _describes_something_else(own, moved.article):
        return
    counts = [f"{quoted(v, 30)} on {counted(int(cells.among([v]).sum()), 'line')}" for v in values]
    seen = f"the column {quoted(own.title)} was not used, and has {listed(counts, limit=FEW)}"
    receipts = [
        v for v in values if not is_status and _balance_as_receipts(moved, cells.among([v]))
    ]
    if lacks_direction and receipts:
        issues = as_argument([value for value in values if value != receipts[0]])
        yield Doubt(
            f"{seen}. Its quantities balance as receipts and issues do. If it is the direction, "
            f"list the values that are outbound, as with --outbound {issues}. If not, say "
            f"{header.request.flag('direction', '')}",
            is_grave=True,
        )
    elif not receipts or "direction" not in header.request.columns:
        yield Doubt(
            f"{seen}. If only some of these lines count, list their values, as with "
            f"--where {as_argument(values[:1], f'{own.title}=')}"
            + ". If it is the direction, list the outbound values with --outbound"
            * lacks_direction
        )


def _describes_something_else(own: _Spare, article: Ints) -> bool:
    """Whether a column holds facts of the article, documents' numbers, dates or figures."""
    values, index = own.cells.commonest(), own.cells.index
    if len(np.unique(article * len(own.cells.kinds) + index)) == len(np.unique(article)):
        return True
    in_runs = np.count_nonzero(np.diff(index)) < len(values)
    if in_runs and all(re.search(r"\d{4}|\D\d", value) for value in values):
        return True
    if own.numbers is None:
        return _holds_dates(own.cells)
    widths = {len(value) for value in values if value}
    is_a_code = len(values) == 2 or (len(widths) == 1 and min(widths) > 1)
    return not (is_a_code and all(value.isdecimal() for value in values if value))


def _holds_dates(cells: Coded) -> bool:
    return any(
        looks_like_a_date(cell) or re.match(r"\d\d?:\d\d", cell) for cell in cells.commonest()[:5]
    )


def _balance_as_receipts(moved: Movements, is_receipt: Bools) -> bool:
    """Whether some lines supply the others: they come first, or bring as much in fewer lines."""
    size, flows = moved.quantity, pd.DataFrame({"first": is_receipt})
    flows["in"], flows["out"] = size * is_receipt, size * ~is_receipt
    by_article = flows.groupby(moved.article).agg({"first": "first", "in": "sum", "out": "sum"})
    issued = by_article[by_article["out"] > 0]
    supplied = issued["first"] & (issued["in"] >= issued["out"])
    is_larger = size[is_receipt].mean() / size[~is_receipt].mean()
    if len(issued) > 1 and supplied.mean() >= 0.9 and (is_larger > 1 or len(issued) > 4):
        return True
    mismatch = (by_article["in"] - by_article["out"]).abs().sum() / size.sum()
    return bool(len(issued) > 1 and is_larger >= 2 and mismatch <= 0.25)


def _no_quantity(lines: Lines, moved: Movements, spare: list[_Spare]) -> list[Doubt]:
    """A column of small whole numbers may be the quantity, and its zeros lines without any."""
    days = len(np.unique(moved.seconds))
    is_a_grid = days > 1 and len(np.unique(moved.article)) * days == len(moved)
    for own in spare:
        numbers = own.numbers
        if (
            numbers is None
            or (numbers % 1).any()
            or set(numbers) <= {1}
            or np.median(numbers) > 999
        ):
            continue
        zeros = int(np.sum(numbers == 0))
        if len(numbers) > 2 and (np.diff(numbers) == 1).all():  # it numbers the lines
            continue
        flag = lines.table.header.request.flag
        also = f", even the {zeros:,} on which {quoted(own.title)} is 0" * bool(zeros)
        text = (
            f"no quantity was found, so each line counts as one unit{also}. Say "
            f"{flag('quantity', own.title)} if that column is the quantity, or "
            f"{flag('quantity', '')} if none is"
        )
        return [Doubt(text, is_grave=bool(zeros and is_a_grid))]
    return []
