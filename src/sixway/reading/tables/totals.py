"""Telling a row of totals from an entry that happens to be called "Total".

A row is skipped only if its label and its figures agree. Either of them alone is a question.
"""

import re
from collections.abc import Sequence
from functools import partial
from itertools import compress

import numpy as np

from sixway.base.arrays import Bools, Floats
from sixway.base.questions import Answer, Unanswered
from sixway.base.wording import quoted
from sixway.reading.tables.labels import label_in, mentions_a_total
from sixway.reading.tables.request import Holds
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold
from sixway.reading.tables.vocabulary import phrase

ROUNDING = 0.005  # a total of exact figures, under figures that were rounded for show
_SIZE = re.compile(r"[(\[](\d{1,6})\D{0,20}[)\]]$")
_MEAN = r"<mean>\W*"
_KEEP = Answer("such rows are entries like the others", (("totals", "keep"),))


def without_totals(table: Table) -> Table:
    """The table without the rows that only sum up others."""
    request, rows = table.header.request, table.body.rows
    if not rows:
        return table
    roles = [role for role in request.holding(Holds.FIGURE, Holds.COUNT) if role in table]
    figures = np.reshape([table.values(role) for role in roles], (len(roles), len(rows))).T
    ids = table.texts(request.holding(Holds.NAME)[0])
    names = [label_in(row.cells[:1]) or id for row, id in zip(rows, ids, strict=True)]
    labelled = np.array([bool(label_in([name])) for name in names])
    in_a_cell = np.array([bool(label_in(row.cells)) for row in rows])
    add_up = partial(_add_up, table, figures, names)

    if (keyed := _keyed(table)) is not None:  # a row with a key is never skipped unasked
        totals = in_a_cell & ~keyed
        doubtful = add_up(labelled | totals) & labelled & keyed & (not table.header.is_familiar)
    else:
        named = np.array([not own or mentions_a_total(own) or bool(_size(own)) for own in names])
        stated = np.array([_names_a_statistic(name) for name in names])
        totals = in_a_cell & np.equal(ids, "")
        totals |= labelled & (np.isnan(figures).any(axis=1) | (not roles))
        sums = add_up(named | stated | in_a_cell) & ~stated
        # With a single figure, a name such as "Colgate Total" may add up by chance.
        totals |= sums & named & (labelled | np.equal(names, "") | (len(roles) > 1))
        totals |= add_up(totals | labelled | stated) & labelled  # now with such names in the sums
        is_a_mean = np.array([bool(phrase(_MEAN).fullmatch(fold(name))) for name in names])
        is_small = (figures <= np.fmax.reduce(figures[~labelled], initial=0)).all(
            axis=1
        ) & ~is_a_mean
        doubtful = ~totals & (
            (labelled & ~is_small) | stated | sums | _repeat_a_group_of_one(names, figures)
        )
        if not request.totals:
            _refuse_unlabelled(table, figures, ~totals & ~doubtful, names)
    if doubtful.any() and not request.totals:
        lines = table.lines(np.flatnonzero(doubtful), map(quoted, compress(names, doubtful)))
        skip = Answer("such rows only sum up the others", (("totals", "skip"),))
        raise Unanswered(table.question(f"there may be totals on {lines}", "", skip, _KEEP))
    return table.without(totals | (doubtful & (request.totals == "skip")), "totals")


def _size(name: str) -> int:
    """The number of rows that the head of a group claims, as `Tools (2)` does; or 0."""
    return int(size[1]) if (size := _SIZE.search(name)) else 0


def _names_a_statistic(name: str) -> bool:
    return bool(phrase("<statistic>").fullmatch(fold(name).strip(" .:")))


def _keyed(table: Table) -> Bools | None:
    """Which entries have a key; None if the table has no column for one."""
    request = table.header.request
    keyed = [
        np.array(list(map(fits, table.texts(role))), bool)
        if (fits := request.roles[role].fits)
        else np.isfinite(table.values(role))
        for role in request.holding(Holds.KEY, Holds.CODE)
        if role in table
    ]
    return np.any(keyed, axis=0).astype(bool) if keyed else None


def _add_up(table: Table, figures: Floats, names: Sequence[str], apart: Bools) -> Bools:
    """Which of the rows set `apart` state the sums of all others, or of those above or below.

    Their other figures may be means. One that is named just `Total` needs only one large sum.
    """
    plain, found = np.nan_to_num(figures) * ~apart[:, None], np.zeros(len(table), bool)
    counts = [own for own in table.header.request.holding(Holds.COUNT) if own in table][:1]
    times = np.nan_to_num(table.values(counts[0]))[:, None] if counts else 1
    sums, weighted, rows = (
        np.insert(np.cumsum(terms, axis=0), 0, 0, axis=0)
        for terms in (plain, plain * times, ~apart)
    )
    largest = plain.max(axis=0)
    edges = [0, *np.flatnonzero(apart).tolist(), len(table)]
    for before, at, after in zip(edges, edges[1:-1], edges[2:], strict=False):
        is_labelled, size = bool(label_in([names[at]])), _size(names[at])
        is_a_mean = phrase(_MEAN).fullmatch(fold(names[at]))
        is_plain = is_labelled or not names[at]
        spans = [(0, len(table)), (0, at), (before, at), (at, after)]
        if size and not mentions_a_total(names[at]):
            spans = [(at, at + 1 + size)] * (at + size < len(table))
        for start, stop in spans:
            if (count := rows[stop] - rows[start]) >= (1 if is_plain and stop == at else 2):
                total = sums[stop] - sums[start]
                readings = np.array([total, weighted[stop] - weighted[start], total / count])
                fits = np.abs(readings - figures[at]) <= ROUNDING * figures[at]
                is_sum, is_blank = fits[:2].any(axis=0) & (figures[at] > 0), np.isnan(figures[at])
                needed = 0 if is_a_mean else 1 if is_labelled or not size else min(2, len(is_sum))
                agrees = (fits.any(axis=0) | is_blank).all() and fits.any()
                found[at] |= agrees and is_sum.sum() + is_sum.any() * is_blank.sum() >= needed
                found[at] |= is_labelled and (is_sum & (figures[at] > largest)).any()
    return found


def _repeat_a_group_of_one(names: Sequence[str], figures: Floats) -> Bools:
    """The rows such as `A Total` that have the figures of the row above."""
    repeats = np.append(False, (figures[1:] == figures[:-1]).all(axis=1))[: len(names)]
    is_new = [
        mentions_a_total(name) and not label_in([name]) and name != names[at - 1]
        for at, name in enumerate(names)
    ]
    found: Bools = repeats & np.array(is_new, bool) & bool(figures.size)
    return found


def _refuse_unlabelled(table: Table, figures: Floats, kept: Bools, names: Sequence[str]) -> None:
    """Ask about a last row that holds the sums, or about sums above groups in most of the list."""
    entries, figures = np.flatnonzero(kept), figures[kept]
    if len(entries) < 4 or not figures.size:
        return
    sums, heads = np.nan_to_num(figures).cumsum(axis=0), np.arange(len(entries))
    ends = sums[:, 0].searchsorted(sums[:, 0] + figures[:, 0] * (1 - ROUNDING)).clip(max=heads[-1])
    is_sum = np.isclose(sums[ends] - sums, figures, ROUNDING) & (figures > 0)
    heads = heads[
        ((is_sum | np.isnan(figures)).sum(axis=1) > 1) & is_sum[:, 0] & (ends > heads + 1)
    ]
    heads = heads[
        [names[entries[at]] not in names[entries[at] + 1 : entries[at] + 3] for at in heads]
    ]
    if len(heads) < 2 or 2 * (ends[heads] - heads + 1).sum() <= len(entries):
        closes = np.isclose(sums[-2], figures[-1], ROUNDING) & (
            figures[-1] > 1.1 * figures[:-1].max(axis=0)
        )
        # In a short list, one small figure may well be a sum by chance.
        is_telling = closes.sum() > 1 or (closes[0] and figures[-1, 0] >= 10)
        heads = np.array([len(entries) - 1] * bool(is_telling), int)
    if len(heads):
        lines = table.lines(entries[heads], (quoted(names[at]) for at in entries[heads]))
        seen = f"the figures on {lines} are the sums of other rows"
        advice = "otherwise delete every row of totals, or put the word Total in its name"
        raise Unanswered(table.question(seen, "", _KEEP, advice=advice))
