"""What the objectives know of each cell, whether a rack's geometry or a table of slots says it."""

from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.errors import InputError
from sixway.model.layout import Layout
from sixway.model.reading import Reading
from sixway.model.slot_table import SlotTable


class Places(NamedTuple):
    """By cell number: its travel time, and its level and its aisle of f4, which count from 0."""

    time: Floats
    level: Ints
    aisle: Ints
    levels: int
    aisles: int

    @classmethod
    def in_rack(cls, layout: Layout, slots: Cells, reading: Reading) -> Self:
        """`slots` are those of the empty rack."""
        rack = layout.rack
        level = np.append(0, np.arange(rack.levels).repeat(rack.columns * rack.rows))
        aisle, aisles = layout.lift.clip(min=0).astype(np.int64), rack.lifts_in
        if reading.aisle_per == "column":
            x = rack.coordinates(np.arange(rack.cells + 1))[0]
            columns = np.unique(x[slots])
            aisle, aisles = np.searchsorted(columns, x).clip(max=len(columns) - 1), len(columns)
        elif reading.aisle_per == "lift-and-level":
            aisle, aisles = aisle + aisles * level, aisles * rack.levels
        return cls(layout.travel_times(reading), level, aisle, rack.levels, aisles)

    @classmethod
    def in_table(cls, table: SlotTable, reading: Reading) -> Self:
        """Without a column, all slots are alike in it."""
        loads = reading.model_dump(include={"level_load", "aisle_load"})
        if reading != Reading(**loads):
            raise InputError(
                "a table of slots gives its own times and aisles, so a reading can change only "
                "level_load and aisle_load"
            )
        none = [0] * len(table.slot)
        level = np.array(table.z, np.int64) - 1 if table.has_levels else np.array(none)
        names, aisle = np.unique(table.aisle or none, return_inverse=True)
        time = table.by_cell(table.time or none).astype(float)
        return cls(time, table.by_cell(level), table.by_cell(aisle), level.max() + 1, len(names))
