"""Whether a row's figures are the sums of other rows."""

from collections.abc import Iterator

import numpy as np

from sixway.arrays import Bools, Floats, Ints

ROUNDING = 0.005  # a total of exact figures, under figures that were rounded for show


class Sums:
    """The sums that a row might state, of the rows that are not set `apart`.

    `count` is the column, if any, by which a total may have multiplied the others.
    """

    def __init__(self, values: Floats, count: int | None, lines: Ints, apart: Bools) -> None:
        self.values, self.size = values, len(values)
        plain = np.nan_to_num(values) * ~apart[:, None]
        times = 1 if count is None else plain[:, [count]]
        self.running, self.weighted, self.counts = (
            np.insert(np.cumsum(terms, axis=0), 0, 0, axis=0)
            for terms in (plain, plain * times, ~apart)
        )
        self.whole = self.running[-1]
        self.largest = plain.max(axis=0)
        starts = np.flatnonzero(np.diff(lines) <= 0) + 1  # a new block begins at the top again
        self.block_edges = np.r_[0, starts, self.size]
        self.section_edges = np.r_[0, np.flatnonzero(apart), self.size]

    def match(self, index: int, *, loosely: bool = False, means: bool = False) -> bool:
        """Whether a row states sums, or `loosely` at least one. Its other figures may be means."""
        for start, stop in self._ranges(index):
            if self.counts[stop] - self.counts[start] < (1 if loosely and stop == index else 2):
                continue
            is_sum, fits = self._fit(index, start, stop)
            if fits and (means or is_sum.any()):
                return True
            if loosely and (is_sum & (self.values[index] > self.largest)).any():
                return True
        return False

    def repeats(self, index: int) -> bool:
        """Whether a row states the sums of a section that has only the row above it."""
        alone = index == 1 or (index > 1 and self.counts[index - 1] == self.counts[index - 2])
        if not alone or self.counts[index] == self.counts[index - 1]:
            return False
        return self._fit(index, index - 1, index)[1]

    def closes(self) -> bool:
        """Whether the last row's figures add up in too many ways for it to be chance."""
        if self.counts[-1] < 3:
            return False
        is_sum, fits = self._fit(self.size - 1, 0, self.size)
        return fits and int((is_sum & (self.values[-1] > self.largest)).sum()) > 1

    def _fit(self, index: int, start: int, stop: int) -> tuple[Bools, bool]:
        """Which figures of a row are sums over a range, and whether all are sums or means."""
        figures, total = self.values[index], self.running[stop] - self.running[start]
        weighted = self.weighted[stop] - self.weighted[start]
        mean = total / (self.counts[stop] - self.counts[start])
        fits = np.abs([total, weighted, mean] - figures) <= ROUNDING * figures
        return fits[:2].any(axis=0) & (figures > 0), bool(fits.any(axis=0).all())

    def _ranges(self, index: int) -> Iterator[tuple[int, int]]:
        """The whole list, and the row's block and section, above it and below it."""
        yield 0, self.size
        for edges in (self.block_edges, self.section_edges):
            yield edges[max(np.searchsorted(edges, index) - 1, 0)], index
            yield index, edges[np.searchsorted(edges, index, "right")]
