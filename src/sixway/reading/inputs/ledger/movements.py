"""The table of movements that a ledger becomes."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from sixway.base.arrays import Bools, Floats, Ints
from sixway.base.errors import InputError
from sixway.base.files.ids import match_ids
from sixway.inventory.ledger import Ledger
from sixway.reading.inputs.pieces import IF_PIECES
from sixway.reading.tables.table import Table

MAX_MOVES = 5_000_000


@dataclass(frozen=True, eq=False)
class Movements:
    """One entry for each receipt and each issue, in the order of time and then of the file."""

    table: Table
    ids: tuple[str, ...]
    lots: tuple[str, ...]
    """The distinct ids and lots. An empty lot is none."""
    dated: bool
    line: Ints
    """By movement, its entry in the table."""
    article: Ints
    lot: Ints
    """Its places among the `ids` and the `lots`."""
    seconds: Floats
    """Since 1970 if `dated`, and 0 where the time is not known."""
    outbound: Bools
    quantity: Floats
    """In units. It is 0 where pieces leave and their unit stays."""
    from_pieces: bool = False

    def __len__(self) -> int:
        return len(self.line)

    @property
    def name(self) -> str:
        """The file, and the sheet if it has sheets."""
        return self.table.name

    @property
    def change(self) -> Floats:
        """The quantity, which is negative for what left."""
        return np.where(self.outbound, -self.quantity, self.quantity)

    def take(self, entries: Ints) -> Self:
        """Only these movements, in this order."""
        arrays = ("line", "article", "lot", "seconds", "outbound", "quantity")
        return replace(self, **{name: getattr(self, name)[entries] for name in arrays})

    def frame(self) -> pd.DataFrame:
        """The columns time, id, lot and units."""
        time = pd.to_datetime(self.seconds, unit="s") if self.dated else self.seconds
        ids, lots = np.array(self.ids, object)[self.article], np.array(self.lots, object)[self.lot]
        return pd.DataFrame({"time": time, "id": ids, "lot": lots, "units": self.change + 0.0})

    def ledger(self, known: Collection[str] = ()) -> Ledger:
        """The movements, rounded up to whole units, with ids spelled like the `known` ones."""
        if (total := self.quantity.sum()) > MAX_MOVES:
            raise InputError(
                f"{self.name}: the quantities add up to {total:,.0f} moves, and the limit is "
                f"{MAX_MOVES:,}. {IF_PIECES}"
            )
        moved, matches = self.take(np.flatnonzero(self.quantity)), match_ids(self.ids, known)
        ids = tuple(matches.get(id, id) for id in self.ids)
        change = (np.sign(moved.change) * np.ceil(moved.quantity)).astype(np.int64)
        return Ledger(ids, moved.article, self.lots, moved.lot, change, moved.seconds, self.dated)
