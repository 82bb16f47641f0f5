"""Columns that repeat a few cells many times, so that each distinct cell is looked at once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from itertools import count
from typing import NamedTuple, Self, TypeVar

import numpy as np

from sixway.base.arrays import Bools, Floats, Ints
from sixway.reading.tables.numbers import is_number, spell
from sixway.reading.tables.text import fold, says_nothing, trim

T = TypeVar("T", bound=Hashable)


def distinct(items: Iterable[T]) -> tuple[list[T], Ints]:
    """The distinct items by first appearance, and the place of each item among them."""
    places = defaultdict[T, int](count().__next__)
    index = np.fromiter(map(places.__getitem__, items), np.int64)
    return list(places), index


def one_of(words: Iterable[str]) -> Callable[[str], bool]:
    """A test for cells that ignores case. A word that ends in `*` fits any longer text."""
    wanted = set(map(fold, words))
    starts = tuple(word[:-1] for word in wanted if word.endswith("*"))
    return lambda cell: fold(cell) in wanted or bool(cell and fold(cell).startswith(starts))


class Coded(NamedTuple):
    """A column as its distinct cells, and each entry's place among them."""

    kinds: list[str]
    index: Ints  # type: ignore[assignment]

    @classmethod
    def of(cls, cells: Iterable[str]) -> Self:
        """Code some cells."""
        return cls(*distinct(cells))

    @property
    def cells(self) -> list[str]:
        """Each entry's cell."""
        return list(map(self.kinds.__getitem__, self.index.tolist()))

    def trimmed(self) -> Self:
        """The same without the spaces around its cells."""
        kinds, same = distinct(map(trim, self.kinds))
        return type(self)(kinds, same.astype(self.index.dtype)[self.index])

    def take(self, entries: Ints) -> Self:
        """The column with only these entries."""
        return self._replace(index=self.index[entries])

    def where(self, test: Callable[[str], bool]) -> Bools:
        """Whether each entry's cell passes a test."""
        return np.array(list(map(test, self.kinds)), bool)[self.index]

    def among(self, words: Iterable[str]) -> Bools:
        """Whether each entry's cell is `one_of` some words."""
        return self.where(one_of(words))

    def commonest(self, entries: Bools | None = None) -> list[str]:
        """The cells that occur in all entries or in some, the most frequent first."""
        counts = np.bincount(self.index if entries is None else self.index[entries])
        return [self.kinds[at] for at in np.argsort(-counts, kind="stable") if counts[at]]

    def numbers(self) -> Floats | None:
        """Each entry's number, roughly, and 0 for an empty cell; None if there is other text."""
        cells = ["0" if says_nothing(cell) else cell for cell in self.kinds]
        if not all(map(is_number, cells)):
            return None
        values = [float(own.digits(".") or 0) for own in map(spell, cells) if own]
        return np.array(values)[self.index]
