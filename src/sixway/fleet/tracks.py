"""Where each shuttle was in a run with traffic, and where it had to wait."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats
from sixway.fleet.reservations import OFF_RACK
from sixway.fleet.trip import time_to_cover
from sixway.model.rack import Rack

LEG_COLUMNS = ("first", "last", "start", "end", "loaded")


@dataclass(frozen=True, eq=False)
class Tracks:
    """Legs are kept in place of cells, since a run has about ten times as many of those."""

    rack: Rack
    began: float
    legs: Sequence[Floats]
    """By shuttle, a row of LEG_COLUMNS for each drive or ride. The last row stands still."""
    waits: pd.DataFrame
    """For each trip that other shuttles delayed: its `time`, the awaited `cell` and `seconds`."""

    @classmethod
    def of(
        cls, rack: Rack, began: float, legs: Sequence[Sequence[float]], waits: Sequence[float]
    ) -> Self:
        """From records in which one row follows another."""
        table = pd.DataFrame(np.reshape(waits, (-1, 3)), columns=["time", "cell", "seconds"])
        rows = [np.reshape(own, (-1, len(LEG_COLUMNS))) for own in legs]
        return cls(rack, began, rows, table.astype({"cell": int}))

    def lost(self, since: float, until: float = np.inf) -> Floats:
        """The seconds lost to other shuttles, by level, row and column of the awaited cell."""
        rack, waits = self.rack, self.waits[self.waits["time"].between(since, until, "left")]
        seconds = np.bincount(waits["cell"], waits["seconds"], rack.cells + 1).astype(np.float64)
        return seconds[1:].reshape(rack.levels, rack.rows, rack.columns)

    def worst_place(self, since: float) -> tuple[int, int, float]:
        """The column and row at which all levels together lose most time, and their share of it."""
        floor = self.lost(since).sum(axis=0)
        row, column = divmod(int(floor.argmax()), self.rack.columns)
        return column + 1, row + 1, float(floor.max() / (floor.sum() or np.nan))

    def stays(self) -> Iterator[pd.DataFrame]:
        """The rows of tracks.csv, shuttle by shuttle. A shuttle counts where its middle is."""
        return map(self._stays, range(len(self.legs)))

    def _stays(self, shuttle: int) -> pd.DataFrame:
        rack, legs = self.rack, self.legs[shuttle]
        first, last = legs[:, :2].T.astype(np.int64)
        start, end, loaded = legs[:, 2:].T
        is_ride = (first == OFF_RACK) | (last == OFF_RACK)
        is_ride |= rack.coordinates(first)[2] != rack.coordinates(last)[2]
        along_y = np.abs(last - first) >= rack.columns
        step = np.where(along_y, rack.columns, 1) * np.sign(last - first)
        # A ride has two entries: into the lift's car, and out of it.
        entries = np.where(is_ride, 2, (last - first) // np.where(step, step, 1)) * (step != 0)

        leg = np.arange(len(legs)).repeat(entries)
        nth = np.arange(len(leg)) - (entries.cumsum() - entries)[leg] + 1
        size = np.where(along_y, rack.cell.width, rack.cell.length)[leg]
        metres = (nth - 0.5) * size, entries[leg] * size
        driven = np.where(
            loaded[leg],
            time_to_cover(*metres, rack.shuttle),
            time_to_cover(*metres, rack.shuttle.empty),
        )
        rides, boards = is_ride[leg], nth == 1
        cell = np.where(rides, np.where(boards, OFF_RACK, last[leg]), first[leg] + nth * step[leg])
        enter = np.where(rides & ~boards, end[leg], start[leg] + driven * ~rides)

        cell, times = np.append(first[0], cell), np.concatenate([[self.began], enter, end[-1:]])
        table = {"cell": cell, "enter": times[:-1], "leave": times[1:]}
        inside = {name: column[cell != OFF_RACK] for name, column in table.items()}
        return pd.DataFrame({"shuttle": shuttle + 1, **inside})
