"""What the columns that a ledger's reading did not use may say about its lines.

Words are used only to stay quiet about a column, so a doubt does not depend on the language.
"""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from sixway.arrays import Bools, Floats, Ints
from sixway.inputs.ledger.columns import named_places
from sixway.inputs.ledger.directions import is_at_site
from sixway.inputs.ledger.doubts import Doubt
from sixway.inputs.ledger.lines import Lines, as_argument, column_of
from sixway.inputs.ledger.movements import Movements
from sixway.tables.coded import Coded, distinct
from sixway.tables.dates import looks_like_a_date
from sixway.tables.labels import Label
from sixway.tables.vocabulary import phrase
from sixway.wording import counted, listed, quoted

FEW = 12
"""The most values that a column may have and still be taken for a kind of line."""
MOST_QUESTIONS = 2


class _Spare(NamedTuple):
    """A column that was not used, with a cell for each movement."""

    at: int
    title: str
    label: Label
    cells: Coded
    numbers: Floats | None
    """With 0 for an empty cell. It is None unless all the other cells are numbers."""

    @property
    def is_status(self) -> bool:
        return bool(phrase(".*<status>").fullmatch(self.label.key))

    @property
    def is_harmless(self) -> bool:
        return bool(phrase("<harmless>").search(self.label.key))


def doubts_on_columns(lines: Lines, moved: Movements, *, has_direction: bool) -> list[Doubt]:
    """The likeliest signs that a spare column gives the direction, the quantity or a status."""
    table, header = lines.table, lines.table.header
    filtered = {column_of(condition, header) for condition in lines.options.conditions}
    columns = {at: cells.take(moved.line) for at, cells in table.spare_columns().items()}
    spare = [
        _Spare(at, header.title(at), header.labels[at], cells, cells.numbers())
        for at, cells in columns.items()
        if at not in filtered and header.labels[at].role in (None, "class", "quantity", "slot")
    ]
    found: list[Doubt] = []
    is_declined = header.request.columns.get("direction") == ""
    if not has_direction and not is_declined:
        found += _two_places(lines, spare)
        found += filter(None, (_as_a_direction(lines, moved, own) for own in spare))
        found += filter(None, (_as_a_balance(moved, own) for own in spare))
    spare = [own for own in spare if not own.is_harmless]
    if not {"quantity", "in", "out"} & {*table.columns, *header.request.columns}:
        counts = [own for own in spare if _holds_counts(own)][:1]
        found += [_as_a_quantity(lines, moved, own) for own in counts]
        spare = [own for own in spare if own.is_status or own.at not in {c.at for c in counts}]
    for own in sorted(spare, key=lambda own: not own.is_status):
        is_settled = is_declined and _receipts_among(moved, own.cells) is not None
        if not is_settled and (doubt := _as_a_status(moved, own, has_direction or is_declined)):
            found.append(doubt)
    return sorted(found, key=lambda doubt: not doubt.is_grave)[:MOST_QUESTIONS]


def _two_places(lines: Lines, spare: list[_Spare]) -> Iterator[Doubt]:
    """Two columns of places, between which goods go both ways."""
    table, named = lines.table, named_places(lines.table.header)
    if "from" in table and "to" in table:
        named = table.blocks[0]["from"], table.blocks[0]["to"]
    texts = [
        own.at
        for own in spare
        if own.numbers is None
        and not _holds_dates(own.cells)
        and len({*own.cells.kinds} - {""}) > 1
    ]
    for pair in [named] if named else combinations(texts, 2):
        origin, destination = (table.coded(at).take(np.flatnonzero(lines.kept)) for at in pair)
        places = [set(column.commonest()) for column in (origin, destination)]
        areas = [{place.rpartition("/")[0] for place in own} for own in places]
        shared = (places[0] & places[1]) - {""} or (areas[0] & areas[1]) - {""}
        crossings = {
            site: np.mean(is_at_site(origin, [site]) != is_at_site(destination, [site]))
            for site in sorted(shared, key=lambda site: (len(site), site))[:FEW]
        }
        if crossings and (named or max(crossings.values()) >= 0.8):
            site = as_argument([max(crossings, key=crossings.__getitem__)])
            first, second = map(table.header.title, pair)
            flag = table.header.request.flag
            swap = f". If they go the other way, add {flag('from', second)} {flag('to', first)}"
            yield Doubt(
                f"the columns {quoted(first)} and {quoted(second)} seem to say from where to where "
                f"goods moved. Name the place that is your rack, as with --site {site}"
                f"{'' if named else swap}. If every line is outbound, say {flag('direction', '')}",
                is_grave=True,
            )


def _as_a_direction(lines: Lines, moved: Movements, own: _Spare) -> Doubt | None:
    """The direction may be a column's value, how its cells begin, or whether they are filled."""
    is_a_kind = _has_few_values(own) and not own.is_harmless
    if own.is_status or (is_a_kind and _describes_something_else(own, moved.article)):
        return None
    cells = own.cells if is_a_kind else _shapes(own)
    if (receipts := _receipts_among(moved, cells)) is None:
        return None
    if "" in (issues := [value for value in cells.commonest() if value != receipts]):
        return None  # an empty cell cannot be listed, and another column is filled there
    flag = lines.table.header.request.flag
    return Doubt(
        f"{_seen(own.title, cells)}. Its quantities balance as receipts and issues do. If it is "
        "the "
        f"direction, list the values that are outbound, as with --outbound {as_argument(issues)} "
        f"{flag('direction', own.title)}. If not, say {flag('direction', '')}",
        is_grave=is_a_kind,
    )


def _as_a_balance(moved: Movements, own: _Spare) -> Doubt | None:
    """A running balance rises by the quantity of a receipt, and falls by that of an issue."""
    if own.numbers is None:
        return None
    steps = pd.Series(own.numbers).groupby(moved.article).diff().to_numpy()
    known = np.isfinite(steps)
    fits = np.isclose(np.abs(steps), moved.quantity)[known]
    if len(fits) < 3 or fits.mean() < 0.9 or len(set(np.sign(steps[known])) - {0}) < 2:
        return None
    return Doubt(
        f"{quoted(own.title)} rises and falls by the quantities, so some lines seem to be "
        "receipts. Export the ledger with a direction, or with negative quantities for what left"
    )


def _as_a_quantity(lines: Lines, moved: Movements, own: _Spare) -> Doubt:
    """A line for each article on each day, with zeros in it, is no list of orders."""
    days, zeros = len(np.unique(moved.seconds)), int(np.sum(own.numbers == 0))
    is_a_grid = days > 1 and len(np.unique(moved.article)) * days == len(moved)
    flag = lines.table.header.request.flag
    also = f", even the {zeros:,} on which {quoted(own.title)} is 0" if zeros else ""
    return Doubt(
        f"no quantity was found, so each line counts as one unit{also}. Say "
        f"{flag('quantity', own.title)} if that column is the quantity, or "
        f"{flag('quantity', '')} if none is",
        is_grave=bool(zeros and is_a_grid),
    )


def _as_a_status(moved: Movements, own: _Spare, has_direction: bool) -> Doubt | None:
    """A few repeating values may be a status, and so may a date that only some lines have."""
    cells = own.cells
    if (
        _holds_dates(cells)
        and "" in cells.commonest()
        and not phrase("<expiry>").search(own.label.key)
    ):
        cells = _shapes(own)
    elif not _has_few_values(own) or (
        not own.is_status and _describes_something_else(own, moved.article)
    ):
        return None
    # The example keeps the usual value of each direction, so that it drops no direction whole.
    usual = [cells.commonest(way)[0] for way in (moved.outbound, ~moved.outbound) if way.any()]
    example = as_argument(list(dict.fromkeys(usual)), f"{own.title}=")
    other = (
        ""
        if has_direction
        else ". If it is the direction, list the outbound values with --outbound"
    )
    return Doubt(
        f"{_seen(own.title, cells)}. If only some of these lines count, list their values, as with "
        f"--where {example}{other}"
    )


def _seen(title: str, cells: Coded) -> str:
    counts = np.bincount(cells.index)
    values = [
        f"{quoted(value, 30)} on {counted(int(counts[cells.kinds.index(value)]), 'line')}"
        for value in cells.commonest()
    ]
    return f"the column {quoted(title)} was not used, and has {listed(values, limit=FEW)}"


def _has_few_values(own: _Spare) -> bool:
    values = own.cells.commonest()
    words, filled = len({*values} - {""}), own.cells.where(bool).sum()
    repeats = words == 1 or filled >= words * (2 if words <= FEW / 2 else 5)
    is_free = own.label.role not in ("quantity", "slot")
    return is_free and 2 <= len(values) <= FEW and bool(repeats or own.is_status)


def _shapes(own: _Spare) -> Coded:
    """The cells as patterns: `DN-*` for a document's number, and `*` for any other filled cell."""
    cells = own.cells.kinds
    starts = [re.match(r"\D+(?=\d)", cell) for cell in cells]
    shapes = [
        cell and f"{start[0] if start else ''}*" for cell, start in zip(cells, starts, strict=True)
    ]
    if len(set(shapes)) > FEW or "*" in shapes:
        shapes = [cell and "*" for cell in cells]
    kinds, same = distinct(shapes)
    return Coded(kinds, same[own.cells.index])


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
    return not (is_a_code and all(value.lstrip("+-").isdecimal() for value in values if value))


def _holds_dates(cells: Coded) -> bool:
    return any(
        looks_like_a_date(cell) or re.match(r"\d\d?:\d\d", cell) for cell in cells.commonest()[:5]
    )


def _holds_counts(own: _Spare) -> bool:
    """Whether a column has small whole numbers that do not just number the lines."""
    if (numbers := own.numbers) is None or (numbers % 1).any() or set(numbers) <= {1, -1}:
        return False
    return bool(
        np.median(numbers) < 1000 and not (len(numbers) > 2 and (np.diff(numbers) == 1).all())
    )


def _receipts_among(moved: Movements, cells: Coded) -> str | None:
    """The value whose lines supply all others, if a column has a few values and one does."""
    values = cells.commonest()
    marks = (
        (value, cells.index == cells.kinds.index(value))
        for value in values
        if 2 <= len(values) <= FEW
    )
    return next((value for value, marked in marks if _balance_as_receipts(moved, marked)), None)


def _balance_as_receipts(moved: Movements, is_receipt: Bools) -> bool:
    """Whether some lines supply the others: they come first, or bring as much in fewer lines."""
    size, flows = moved.quantity, pd.DataFrame({"first": is_receipt})
    flows["in"], flows["out"] = size * is_receipt, size * ~is_receipt
    by_article = flows.groupby(moved.article).agg({"first": "first", "in": "sum", "out": "sum"})
    issued = by_article[by_article["out"] > 0]
    supplied = issued["first"] & (issued["in"] >= issued["out"])
    size_ratio = size[is_receipt].mean() / size[~is_receipt].mean()
    if len(issued) > 1 and supplied.mean() >= 0.9 and (size_ratio >= 1.5 or len(issued) > 4):
        return True
    mismatch = (by_article["in"] - by_article["out"]).abs().sum() / size.sum()
    return bool(len(issued) > 1 and size_ratio >= 2 and mismatch <= 0.25)
