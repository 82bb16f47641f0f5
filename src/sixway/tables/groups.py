"""Rows that stand above the members of a group, hold their sums, and do not say so."""

import re
from collections.abc import Sequence

import numpy as np

from sixway.arrays import Bools, Floats
from sixway.tables.sums import ROUNDING

_DEEPEST = 3
_SIZE = re.compile(r"[(\[](\d{1,6})\D{0,20}[)\]]$")


def find_heads(values: Floats, names: Sequence[str], count: int | None) -> Bools:
    """The heads of groups. Any one row may add up by chance, so there must be more to go by.

    Either a head gives its group's size, as in `Tools (2)`, or the whole list falls into groups,
    several of which have several members and add up in several columns.
    """
    groups, heads = _Groups(values, count), np.zeros(len(values), bool)
    for head, name in enumerate(names):
        size = _SIZE.search(name)
        if size and 2 <= int(size[1]) < len(names) - head:
            sums = groups.sums(head, head + 1 + int(size[1]), 1)
            heads[head] = sums >= min(2, values.shape[1])
    for depth in range(1, _DEEPEST + 1):
        found = groups.split(0, len(values), depth) or []
        if sum(proven for _, proven in found) > 1 or any(heads[head] for head, _ in found):
            heads[[head for head, _ in found]] = True
            break
    return heads


class _Groups:
    """In groups of groups every figure stands once more, so a group adds up `depth` times."""

    def __init__(self, values: Floats, count: int | None) -> None:
        self.values, self.guide = values, count or 0
        plain = np.nan_to_num(values)
        self.running, self.weighted = (
            np.insert(np.cumsum(terms, axis=0), 0, 0, axis=0)
            for terms in (plain, plain if count is None else plain * plain[:, [count]])
        )

    def split(self, start: int, stop: int, depth: int) -> list[tuple[int, bool]] | None:
        """Each head and whether it is proof of groups, if these rows are nothing but groups."""
        found, running = [], self.running[:, self.guide]
        while depth and start < stop:
            target = running[start + 1] + depth * self.values[start, self.guide]
            end = max(int(np.searchsorted(running, target)), start + 2)
            if end > start + 2 and (
                end > stop or target - running[end - 1] < running[end] - target
            ):
                end -= 1
            if end > stop or not (sums := self.sums(start, end, depth)):
                return None
            if (inner := self.split(start + 1, end, depth - 1)) is None:
                return None
            # Rows that are all alike would pass for groups of one, and for groups of such groups.
            found += [(start, depth == 1 and end - start > 2 and sums > 1), *inner]
            start = end
        return found

    def sums(self, head: int, end: int, depth: int) -> int:
        """How many of a head's figures are sums; 0 unless the others are means or blank."""
        figures, total = self.values[head], self.running[end] - self.running[head + 1]
        weighted = self.weighted[end] - self.weighted[head + 1]
        readings = np.array([total / depth, weighted, total / (end - head - 1)])
        fits = np.abs(readings - figures) <= ROUNDING * np.abs(figures)
        if not (fits.any(axis=0) | np.isnan(figures)).all():
            return 0
        # No member lacks a figure, so a blank one marks a head as well as a sum does.
        is_sum = fits[:2].any(axis=0) & (figures > 0)
        return int(is_sum.sum() + np.isnan(figures).sum()) if is_sum.any() else 0
