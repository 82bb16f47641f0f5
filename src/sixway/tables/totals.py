"""Telling a row of totals from an entry that happens to be called "Total"."""

from collections.abc import Sequence

import numpy as np

from sixway.arrays import Bools, Floats
from sixway.errors import InputError
from sixway.tables.body import Body
from sixway.tables.columns import Column
from sixway.tables.grid import Row
from sixway.tables.groups import find_heads
from sixway.tables.header import Header
from sixway.tables.request import Holds
from sixway.tables.statistics import find_statistics, names_a_statistic
from sixway.tables.sums import Sums
from sixway.tables.text import fold
from sixway.tables.vocabulary import phrase
from sixway.wording import quoted

_WORD = "(?:<total>|<mean>)"
_LABEL = rf"\W*{_WORD}(?: ?\(.*\)| <totalled>| ?/? ?{_WORD})?\W*|\*+"
_MENTION = rf"(?<![a-z]){_WORD}(?![a-z])|^\*+$"
_GROUP = rf"(.+?)\W*(?<![a-z]){_WORD}\W*"
_MEAN = r"<mean>\W*"


def find_totals(header: Header, body: Body, columns: dict[str, Column]) -> Bools:
    """Which entries are totals or other statistics. A row that may be either is an error."""
    if not body.rows:
        return np.zeros(0, bool)
    figures, request = _Figures(header, body, columns), header.request
    keys = [role for role in request.holding(Holds.KEY, Holds.CODE) if role in columns]
    if keys:
        keyed = [
            np.array(list(map(fits, columns[role].cells)))
            if (fits := request.roles[role].fits)
            else np.isfinite(columns[role].values)
            for role in keys
        ]
        if header.is_familiar and np.any(keyed, axis=0).all():  # as it was written
            return np.zeros(len(body.rows), bool)
        numbers = [columns[role].values for role in keys]
        return _among_keyed(figures, np.array(keyed).sum(axis=0) > 0, numbers)
    ids = columns[request.holding(Holds.NAME)[0]].cells
    if not figures.values.size:
        return np.array([bool(label_in([name])) for name in ids])
    return _among_named(figures, ids)


def names_a_summary(name: str) -> bool:
    """Whether a name says `Total`, `Max` or the like, and nothing else."""
    return bool(label_in([name])) or names_a_statistic(name)


def label_in(cells: Sequence[str]) -> str:
    """The first cell that says `Total` or the like, and nothing else."""
    text = " ".join(cells)
    if "*" not in text and not _mentions(text):  # most rows, so worth a short cut
        return ""
    return next((cell for cell in cells if phrase(_LABEL).fullmatch(fold(cell)[:80])), "")


def _mentions(text: str) -> bool:
    return bool(phrase(_MENTION).search(text.lower()))


class _Figures:
    """The columns that can be added up. The first is the one that a total is likeliest to have."""

    def __init__(self, header: Header, body: Body, columns: dict[str, Column]) -> None:
        self.grid, self.rows, self.lines = header.grid, body.rows, np.array(body.lines)
        roles = [r for r in header.request.holding(Holds.FIGURE, Holds.COUNT) if r in columns]
        counts = header.request.holding(Holds.COUNT)
        self.count = next((at for at, role in enumerate(roles) if role in counts), None)
        values = [columns[role].values for role in roles]
        self.values = np.reshape(values, (len(roles), len(body.rows))).T

    def sums(self, apart: Bools) -> Sums:
        return Sums(self.values, self.count, self.lines, apart)

    def doubt(self, index: int, name: str, cause: str, remedy: str = "rename it") -> InputError:
        return InputError(
            f"{self.grid.place(self.rows[index].line)}: {quoted(name)} looks like a row of totals, "
            f"{cause}; delete the row, or {remedy} if it is none"
        )


def _among_keyed(figures: _Figures, keyed: Bools, keys: Sequence[Floats]) -> Bools:
    """Where entries have keys, only a row without one is skipped."""
    labels = [label_in(row.cells) for row in figures.rows]
    labelled: Bools = np.array(labels, object).astype(bool)
    sums = figures.sums(labelled)
    for index in np.flatnonzero(labelled & keyed).tolist():
        cells, label = figures.rows[index].cells, labels[index]
        heads = index == len(labels) - 1 or label == cells[0]  # elsewhere it may be a brand
        if heads and not phrase(_MEAN).fullmatch(fold(label)) and sums.match(index):
            if len(keys) > 1 and any(key[index] < np.nansum(key[:index]) for key in keys):
                continue  # a total that fills in several keys has added them all up
            raise figures.doubt(index, label, "but is filled in like the others")
    return labelled & ~keyed


def _among_named(figures: _Figures, ids: Sequence[str]) -> Bools:
    """A label is enough in a row that could be no entry. A row that could be one must add up."""
    rows = figures.rows
    names = _names(rows, ids)
    suspect = np.array([not name or _mentions(name) for name in names])
    labelled = np.array([bool(label_in([name])) for name in names])
    totals: Bools = labelled & np.isnan(figures.values).any(axis=1)
    totals |= [not key and bool(label_in(row.cells)) for key, row in zip(ids, rows, strict=True)]
    statistics = find_statistics(figures.values, names, suspect)
    totals |= statistics
    suspect |= statistics

    rest = np.flatnonzero(~totals & ~labelled)
    heads = rest[find_heads(figures.values[rest], [names[at] for at in rest], figures.count)]
    totals[heads] = suspect[heads] = True

    def add_up(sums: Sums) -> None:
        for at in np.flatnonzero(suspect & ~totals).tolist():
            means = bool(phrase(_MEAN).fullmatch(fold(names[at])))
            totals[at] = sums.match(at, loosely=labelled[at], means=means)

    sums = figures.sums(suspect)
    add_up(sums)
    totals |= _groups_of_one(figures, sums, names, suspect & ~labelled, totals)
    add_up(figures.sums(totals | labelled))  # now with names such as "Colgate Total" in the sums

    for index in np.flatnonzero(labelled & ~totals).tolist():
        large = figures.values[index, 0] > max(sums.largest[0], sums.whole[0] / 2)
        if large and len(rows) > 2:
            raise figures.doubt(index, names[index], "but does not add up")
    if not totals[-1]:
        sums = figures.sums(totals | (np.arange(len(rows)) == len(rows) - 1))
        if sums.closes() or (
            label_in(rows[-1].cells) and not suspect[-1] and sums.match(len(rows) - 1)
        ):
            raise figures.doubt(-1, names[-1], "as its figures are sums", "move it up")
    return totals


def _groups_of_one(
    figures: _Figures, sums: Sums, names: Sequence[str], suspect: Bools, totals: Bools
) -> Bools:
    """Rows such as `A Total` that repeat the row above. Only other groups prove them totals."""
    found, proven = np.zeros(len(names), bool), np.zeros(len(names), bool)
    for index in np.flatnonzero(suspect).tolist():
        if group := phrase(_GROUP).fullmatch(fold(names[index])[:200]):
            found[index] = not totals[index] and sums.repeats(index)
            named = group[1] in map(fold, figures.rows[index - 1].cells)
            proven[index] = totals[index] or (found[index] and named)
    groups = proven.sum()
    for index in np.flatnonzero(found).tolist():
        if groups == proven[index]:
            raise figures.doubt(index, names[index], "as it repeats the row above")
    return found


def _names(rows: Sequence[Row], ids: Sequence[str]) -> list[str]:
    """Each row's name, or the label before it where the name's cell only counts the rows above."""
    names, in_all, in_group = [], 0, 0
    for row, key in zip(rows, ids, strict=True):
        counts = key.partition(" ")[0] in (str(in_all), str(in_group))
        if counts and (label := label_in(row.cells[:1])):
            names.append(label)
            in_group = 0
        else:
            names.append(key)
            in_all, in_group = in_all + 1, in_group + 1
    return names
