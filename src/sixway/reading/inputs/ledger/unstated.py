"""A ledger that states no direction is a list of orders, unless something in it says otherwise."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from pathlib import PurePath

import numpy as np

from sixway.base.questions import Answer, Question, examples
from sixway.base.wording import listed, quoted
from sixway.reading.inputs.evidence import direction_of
from sixway.reading.inputs.holds import is_a_status
from sixway.reading.inputs.ledger.columns import PLACES
from sixway.reading.inputs.ledger.directions import EVERY, outbound_answers, within
from sixway.reading.inputs.ledger.lines import Lines
from sixway.reading.inputs.unread import FEW, Unread, is_plainly_harmless
from sixway.reading.tables.labels import read_label
from sixway.reading.tables.roles import samples_of
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.vocabulary import phrase

Sign = tuple[str, Sequence[str], Sequence[Answer]]
"""What was seen, the columns in which it was, and the answers that would read it."""


def doubts_on_direction(lines: Lines, columns: Sequence[Unread], *, needed: bool) -> list[Question]:
    """One question for all the signs of receipts. If a direction is `needed`, it takes no sign."""
    table, request = lines.table, lines.table.header.request
    samples = samples_of(table.header)
    of_orders = any(
        phrase("<of_issues>").search(own.label.key) and len(own.filled) >= 0.9 * len(own.cells)
        for own in samples
    )
    signs = [*_places(lines, columns), *_prefixes(lines, samples, of_orders=of_orders)]
    signs += [] if of_orders else [*_words(lines), *_columns(lines, columns)]
    if not (signs or needed):
        return []
    seen = "no column is known to say which way goods moved"
    every = [
        request.answer("every line is outbound", direction=""),
        Answer("every line is a receipt", (("inbound", EVERY),)),
    ]
    return [
        table.question(
            ", and ".join([seen, *(own[0] for own in signs[:3])]),
            "every line is taken as outbound",
            *(answer for own in signs for answer in own[2]),
            *every[needed:],
            about=[title for own in signs for title in own[1]],
            advice=f"name any such column with {request.flag('direction', 'HEADER')}",
        )
    ]


def as_a_direction(lines: Lines, own: Unread) -> list[Answer]:
    """The answers by which a column of a few codes, or of dates that some lines lack, says it."""
    if own.holds_dates:
        left = lines.table.header.request.answer(
            "it says when a line's unit left", date_out=own.title
        )
        return [left] * ("date" in lines.table)
    if "" in own.values:
        return [lines.table.header.request.answer(
            "the lines that have one are the outbound ones", ("outbound", "*"), direction=own.title
        )]  # fmt: skip
    opening = own.cells.kinds[own.cells.index[0]]  # is likely to be a receipt
    return outbound_answers(lines, own.title, sorted(own.values, key=opening.__eq__))


def _words(lines: Lines) -> Iterator[Sign]:
    """A header, a title, or the name of the sheet or of the file speaks of receipts."""
    header = lines.table.header
    texts = [label.text for label in header.labels]
    texts += [cell for row in header.titles for cell in row.cells]
    for text in (*texts, header.grid.sheet or PurePath(header.grid.name).name):
        if phrase("<of_receipts>").search(read_label(text).key):
            yield f"{quoted(text)} speaks of receipts", (), ()
            return


def _columns(lines: Lines, columns: Sequence[Unread]) -> Iterator[Sign]:
    """One code throughout may mean receipts, and a balance or a partner may change with them."""
    for own in columns:
        is_unknown = not is_plainly_harmless(own)
        is_whole = own.numbers is not None and np.mean(own.numbers % 1 > 0) < 0.5
        is_a_balance = is_whole and own.varies.any() and (own.says("<of_a_balance>") or is_unknown)
        if is_a_balance and _follows_the_quantity(own):
            yield f"{quoted(own.title)} rises and falls by the quantities", [own.title], ()
        elif (own.says("<of_issues>|<of_receipts>") and not own.filled.all()) or (
            is_unknown and not own.values[1:] and _may_be_a_code(own)
        ):
            seen = f"{quoted(own.title)} has {examples(own.values)} on "
            seen += "every line" if own.filled.all() else "only some lines"
            yield seen, [own.title], as_a_direction(lines, own)


def _follows_the_quantity(own: Unread) -> bool:
    assert own.numbers is not None
    order = np.argsort(own.articles.index, kind="stable")
    same = np.diff(own.articles.index[order]) == 0
    steps, sizes = (
        np.diff(own.numbers[order])[same],
        own.table.values("quantity", 1)[own.entries][order],
    )
    fits = (
        np.isclose(np.abs(steps), np.abs(part[same])).mean() for part in (sizes[1:], sizes[:-1])
    )
    return bool(max(fits) >= 0.8 and steps.min() < 0 < steps.max())


def _may_be_a_code(own: Unread) -> bool:
    value = own.values[0]
    is_short = len(value) <= 3 and value not in "01" and len(own.entries) > 2
    is_a_unit = phrase("<packs>|<money>").fullmatch(value.lower())
    is_free = not (own.label.role or is_a_status(own.label))
    return is_free and (own.says("<of_a_movement>") or (is_short and not is_a_unit))


def _prefixes(lines: Lines, samples: Sequence[Sample], *, of_orders: bool) -> Iterator[Sign]:
    """Documents are often numbered in a series for each direction, as in GR-1 and DN-1."""
    header = lines.table.header
    for own in (samples[at] for at in header.unused()):
        starts = [re.match(r"\D+(?=\d)", cell) for cell in own.kinds]
        first = {start[0]: start.string for start in reversed(starts) if start}
        ways = {prefix: direction_of(re.split(r"[\W_]+(?=\w)", prefix)[-1]) for prefix in first}
        is_telling = not of_orders or "in" in ways.values()
        if is_telling and all(starts) and 2 <= len(first) <= min(FEW, len(starts) - 1):
            title, opening = header.title(own.at), starts[0][0] if starts[0] else ""
            patterns = sorted(first, key=lambda own: (ways[own] != "out", own == opening))
            answers = outbound_answers(lines, title, [f"{prefix}*" for prefix in patterns])
            yield (
                f"{quoted(title)} has several series, as in {examples(first.values())}",
                [title],
                answers,
            )


def _places(lines: Lines, columns: Sequence[Unread]) -> Iterator[Sign]:
    """Two columns that name the same places may say from where to where goods moved."""
    is_a_place = phrase("|".join(PLACES.values())).fullmatch  # numbers need such a header
    texts = [own for own in columns if own.numbers is None or is_a_place(own.label.key)]
    texts = [own for own in texts if not own.holds_dates and own.values[1:]]
    for pair in combinations(texts, 2):
        origin, destination = sorted(
            pair, key=lambda own: bool(phrase(PLACES["to"]).fullmatch(own.label.key))
        )
        areas = [{place.rpartition("/")[0] for place in own.values} for own in pair]
        shared = ({*origin.values} & {*destination.values}) - {""} or (areas[0] & areas[1]) - {""}
        crossings = {
            site: np.mean(
                origin.cells.where(within([site])) != destination.cells.where(within([site]))
            )
            for site in sorted(shared, key=lambda site: (len(site), site))[:FEW]
        }
        is_named = phrase(PLACES["from"]).fullmatch(origin.label.key)
        if crossings and (is_named or max(crossings.values()) >= 0.8):
            sites, titles = (
                sorted(crossings, key=crossings.__getitem__)[::-1],
                [origin.title, destination.title],
            )
            answers = [
                lines.table.header.request.answer(
                    f"{quoted(sites[0], 30)} is your rack, and {quoted(start)} the origin",
                    ("site", sites[0]),
                    **{"from": start, "to": end},
                )._replace(among=(*sites,) * bool(sites[1:]))
                for start, end in [titles, titles[::-1]][: 1 if is_named else 2]
            ]
            yield f"{listed(list(map(quoted, titles)))} seem to name places", titles, answers
