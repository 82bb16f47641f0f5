"""A warehouse's past: what came in and what left."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from sixway.base.arrays import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Ledger:
    """One entry a line, in the order of time. Empty by default."""

    ids: tuple[str, ...] = ()
    article: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    """Each line's place among the `ids`."""
    lots: tuple[str, ...] = ()
    lot: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    """Each line's place among the `lots`. A line without a lot has the empty name."""
    change: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    """The units that came in; negative for those that left."""
    time: Floats = field(default_factory=lambda: np.empty(0))
    """In seconds, since 1970 if `dated`. All are 0 where the lines have no times."""
    dated: bool = False

    def __len__(self) -> int:
        return len(self.change)

    @property
    def received(self) -> int:
        """The units that came in."""
        return int(self.change.clip(min=0).sum())

    @property
    def issued(self) -> int:
        """The units that left."""
        return -int(self.change.clip(max=0).sum())

    def peak_stock(self, now: int | None = None) -> int:
        """The most units that were in stock at once since the first receipt.

        `now` is the stock after the last line. If it is unknown or too small to fit the lines, the
        stock is taken to be the least that never goes below 0.
        """
        if not len(receipts := (self.change > 0).nonzero()[0]):
            return now or 0
        levels = np.append(0, self.change[receipts[0] :].cumsum())
        at_first = -levels.min() if now is None else max(now - levels[-1], -levels.min())
        return int(levels.max() + at_first)

    def only(self, lines: Bools) -> Self:
        """The ledger with just some of its lines."""
        columns = ("article", "lot", "change", "time")
        return replace(self, **{name: getattr(self, name)[lines] for name in columns})
