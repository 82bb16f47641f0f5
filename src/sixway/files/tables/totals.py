"""Telling a row of totals from a good that happens to be called "Total"."""

import re
from collections.abc import Iterator

import numpy as np

from sixway.arrays import Bools, Floats
from sixway.errors import InputError
from sixway.files.tables.body import Body
from sixway.files.tables.columns import Column
from sixway.files.tables.grid import Grid
from sixway.files.tables.own import ends_in_sums
from sixway.files.tables.text import fold
from sixway.files.wording import quoted

_WORD = (
    r"(?:grand |sub[- ]?)?totals?|sum|totale|totaal|(?:gesamt|zwischen)?summe|gesamt|"
    r"итого|всего|razem|suma|합계|average|mean|[合总總小共累] *[计計]|汇总|总和|平均值?"
)
_LABEL = re.compile(rf"\W*(?:{_WORD})(?: ?\(.*\)| weight| ?/? ?(?:{_WORD}))?\W*")
_MENTION = re.compile(rf"(?<![a-z])(?:{_WORD})(?![a-z])", re.IGNORECASE)
_MEAN = re.compile(r"(?:average|mean|平均值?)\W*")
_ROUNDING = 0.005  # a total of exact figures, under figures that were rounded for show


def find_totals(grid: Grid, body: Body, columns: dict[str, Column], *, own: bool) -> Bools:
    """Which entries are totals, subtotals or averages.

    A label such as `Total` is enough in a row that could be no entry. A row that could be one
    must also add up. In Sixway's own files it must add up exactly, in every column.
    """
    roles = [role for role in columns if role != "id"]
    values = np.array([columns[role].values for role in roles]).T
    keys = columns["id"].cells if "id" in columns else None
    suspect = np.array(
        [
            bool(_MENTION.search(" ".join(row.cells)) if keys is None else _is_suspect(keys[index]))
            for index, row in enumerate(body.rows)
        ],
        bool,
    )
    totals = np.zeros(len(suspect), bool)
    if not suspect.any():
        return totals

    sums = _Sums(values, roles, body, suspect)
    for index in np.flatnonzero(suspect).tolist():
        row, figures = body.rows[index], values[index]
        key = keys[index] if keys else ""
        labelled = any(_LABEL.fullmatch(fold(text)[:80]) for text in ([key] if key else row.cells))
        if labelled and (np.isnan(figures).any() or (keys and not key)):
            totals[index] = True
        elif own:
            totals[index] = labelled and row is body.rows[-1] and ends_in_sums(body.rows)
        elif sums.match(
            index, loosely=labelled and bool(keys), means=bool(_MEAN.fullmatch(fold(key)))
        ):
            totals[index] = True
        elif labelled and key and "weight" in roles:
            at = roles.index("weight")
            if figures[at] > max(sums.largest[at], sums.whole[at] / 2) and len(values) > 2:
                raise InputError(
                    f"{grid.place(row.line)}: {quoted(key)} looks like a row of totals, but does "
                    "not add up; delete the row, or rename it if it is a good"
                )
    return totals


def _is_suspect(key: str) -> bool:
    return not key or bool(_MENTION.search(key))


class _Sums:
    """The sums that a suspect row might state, of the rows that are not suspect themselves."""

    def __init__(self, values: Floats, roles: list[str], body: Body, suspect: Bools) -> None:
        self.values, self.size = values, len(values)
        plain = np.nan_to_num(values) * ~suspect[:, None]
        quantity = plain[:, [roles.index("quantity")]] if "quantity" in roles else 1
        self.running, self.by_quantity, self.counts = (
            np.insert(np.cumsum(terms, axis=0), 0, 0, axis=0)
            for terms in (plain, plain * quantity, ~suspect)
        )
        self.whole = self.running[-1]
        self.largest = plain.max(axis=0)
        lines = np.array([row.line for row in body.rows])
        starts = np.flatnonzero(np.diff(lines) <= 0) + 1  # a new block begins at the top again
        self.block_edges = np.r_[0, starts, self.size]
        self.section_edges = np.r_[0, np.flatnonzero(suspect), self.size]

    def match(self, index: int, *, loosely: bool, means: bool) -> bool:
        """Whether a row states sums, or `loosely` at least one. Its other figures may be means."""
        figures = self.values[index]
        for start, stop in self._ranges(index):
            count = self.counts[stop] - self.counts[start]
            if count < (1 if loosely and stop == index else 2):
                continue
            total = self.running[stop] - self.running[start]
            by_quantity = self.by_quantity[stop] - self.by_quantity[start]
            fits = np.abs([total, by_quantity, total / count] - figures) <= _ROUNDING * figures
            is_sum = fits[:2].any(axis=0) & (figures > 0)
            if fits.any(axis=0).all() and (means or is_sum.any()):
                return True
            if loosely and (is_sum & (figures > self.largest)).any():
                return True
        return False

    def _ranges(self, index: int) -> Iterator[tuple[int, int]]:
        """The whole list, and the row's block and section, above it and below it."""
        yield 0, self.size
        for edges in (self.block_edges, self.section_edges):
            yield edges[max(np.searchsorted(edges, index) - 1, 0)], index
            yield index, edges[np.searchsorted(edges, index, "right")]
