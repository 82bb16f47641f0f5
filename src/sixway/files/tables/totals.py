"""Telling a row of totals from a good that happens to be called "Total"."""

import re
from collections.abc import Sequence

import numpy as np

from sixway.arrays import Bools
from sixway.errors import InputError
from sixway.files.tables.body import Body
from sixway.files.tables.columns import Column
from sixway.files.tables.grid import Grid, Row
from sixway.files.tables.own import ends_in_sums
from sixway.files.tables.statistics import find_statistics, names_a_statistic
from sixway.files.tables.sums import Sums
from sixway.files.tables.text import fold
from sixway.files.wording import quoted

_MEANS = "average|avg|mean|mittelwert|durchschnitt|平均值?"
_WORD = (
    r"(?:grand |sub[- ]?)?totals?|sum|totale|totaal|(?:overall )?result|(?:ins)?gesamt|"
    r"(?:gesamt|zwischen|teil|end)?(?:summe|ergebnis)|итого|всего|razem|suma|합계|"
    rf"[合总總小共累] *[计計]|汇总|总和|{_MEANS}"
)
_LABEL = re.compile(rf"\W*(?:{_WORD})(?: ?\(.*\)| weight| ?/? ?(?:{_WORD}))?\W*|\*+")
_MENTION = re.compile(rf"(?<![a-z])(?:{_WORD})(?![a-z])|^\*+$", re.IGNORECASE)
_GROUP = re.compile(rf"(.+?)\W*(?<![a-z])(?:{_WORD})\W*")
_MEAN = re.compile(rf"(?:{_MEANS})\W*")
_PLACES = ("slot", "x", "y", "z")


def find_totals(grid: Grid, body: Body, columns: dict[str, Column], *, own: bool) -> Bools:
    """Which entries are totals or other statistics. A row that may be either is an error."""
    if not body.rows:
        return np.zeros(0, bool)
    figures = _Figures(grid, body, columns)
    if places := [columns[role].values for role in _PLACES if role in columns]:
        return _among_slots(figures, np.isfinite(places).sum(axis=0) > 0, own=own)
    return _among_goods(figures, columns["id"].cells, own=own)


def names_a_summary(name: str) -> bool:
    """Whether a name says `Total`, `Max` or the like, and nothing else."""
    return bool(_label_in([name])) or names_a_statistic(name)


class _Figures:
    """The columns that can be added up, which slots and coordinates cannot."""

    def __init__(self, grid: Grid, body: Body, columns: dict[str, Column]) -> None:
        self.grid, self.body, self.rows = grid, body, body.rows
        self.roles = [role for role in columns if role not in ("id", *_PLACES)]
        values = [columns[role].values for role in self.roles]
        self.values = np.reshape(values, (len(self.roles), len(body.rows))).T

    def sums(self, apart: Bools) -> Sums:
        return Sums(self.values, self.roles, self.body, apart)

    def doubt(self, index: int, name: str, cause: str, remedy: str = "rename it") -> InputError:
        return InputError(
            f"{self.grid.place(self.rows[index].line)}: {quoted(name)} looks like a row of totals, "
            f"{cause}; delete the row, or {remedy} if it is a good"
        )


def _among_slots(figures: _Figures, placed: Bools, *, own: bool) -> Bools:
    """In stock and plans, only a row without a slot is skipped."""
    labels = [_label_in(row.cells) for row in figures.rows]
    labelled: Bools = np.array(labels, object).astype(bool)
    sums = figures.sums(labelled)
    for index in np.flatnonzero(labelled & placed).tolist():
        cells, label = figures.rows[index].cells, labels[index]
        last = index == len(labels) - 1
        if own:
            adds_up = last and ends_in_sums(figures.rows)
        else:  # elsewhere, a brand or a class could match by chance
            heads = last or label == cells[0]
            adds_up = heads and not _MEAN.fullmatch(fold(label)) and sums.match(index)
        if adds_up:
            raise figures.doubt(index, labels[index], "but has a slot")
    return labelled & ~placed


def _among_goods(figures: _Figures, ids: Sequence[str], *, own: bool) -> Bools:
    """A label is enough in a row that could be no good. A row that could be one must add up."""
    rows = figures.rows
    names = ids if own else _names(rows, ids)
    suspect = np.array([not name or bool(_MENTION.search(name)) for name in names])
    labelled = np.array([bool(_label_in([name])) for name in names])
    totals: Bools = labelled & np.isnan(figures.values).any(axis=1)
    totals |= [not key and bool(_label_in(row.cells)) for key, row in zip(ids, rows, strict=True)]
    if own:  # every column must add up exactly
        totals[-1] |= labelled[-1] and ends_in_sums(rows)
        return totals
    statistics = find_statistics(figures.values, names, suspect)
    totals |= statistics
    suspect |= statistics

    def add_up(sums: Sums) -> None:
        for at in np.flatnonzero(suspect & ~totals).tolist():
            means = bool(_MEAN.fullmatch(fold(names[at])))
            totals[at] = sums.match(at, loosely=labelled[at], means=means)

    sums = figures.sums(suspect)
    add_up(sums)
    totals |= _groups_of_one(figures, sums, names, suspect & ~labelled, totals)
    add_up(figures.sums(totals | labelled))  # now with goods such as "Colgate Total" in the sums

    weight = figures.roles.index("weight")
    for index in np.flatnonzero(labelled & ~totals).tolist():
        heavy = figures.values[index, weight] > max(sums.largest[weight], sums.whole[weight] / 2)
        if heavy and len(rows) > 2:
            raise figures.doubt(index, names[index], "but does not add up")
    if not totals[-1]:
        sums = figures.sums(totals | (np.arange(len(rows)) == len(rows) - 1))
        if sums.closes() or (
            _label_in(rows[-1].cells) and not suspect[-1] and sums.match(len(rows) - 1)
        ):
            raise figures.doubt(-1, names[-1], "as its figures are sums", "move it up")
    return totals


def _groups_of_one(
    figures: _Figures, sums: Sums, names: Sequence[str], suspect: Bools, totals: Bools
) -> Bools:
    """Rows such as `A Total` that repeat the row above. Only other groups prove them totals."""
    found, proven = np.zeros(len(names), bool), np.zeros(len(names), bool)
    for index in np.flatnonzero(suspect).tolist():
        if group := _GROUP.fullmatch(fold(names[index])[:200]):
            found[index] = not totals[index] and sums.repeats(index)
            named = group[1] in map(fold, figures.rows[index - 1].cells)
            proven[index] = totals[index] or (found[index] and named)
    groups = proven.sum()
    for index in np.flatnonzero(found).tolist():
        if groups == proven[index]:
            raise figures.doubt(index, names[index], "as it repeats the row above")
    return found


def _names(rows: Sequence[Row], ids: Sequence[str]) -> list[str]:
    """Each row's id, or the label before it where the id's cell only counts the goods above."""
    names, in_all, in_group = [], 0, 0
    for row, key in zip(rows, ids, strict=True):
        counts = key.partition(" ")[0] in (str(in_all), str(in_group))
        if counts and (label := _label_in(row.cells[:1])):
            names.append(label)
            in_group = 0
        else:
            names.append(key)
            in_all, in_group = in_all + 1, in_group + 1
    return names


def _label_in(cells: Sequence[str]) -> str:
    """The first cell that says `Total` or the like, and nothing else."""
    text = " ".join(cells)
    if "*" not in text and not _MENTION.search(text):  # most rows, so worth a short cut
        return ""
    return next((cell for cell in cells if _LABEL.fullmatch(fold(cell)[:80])), "")
