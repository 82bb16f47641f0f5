"""What each lane holds, and what room it has, once some units are put away."""

from itertools import chain

import numpy as np
import pandas as pd

from sixway.base.arrays import Cells
from sixway.inventory.store import Store
from sixway.model.layout import Layout


def lane_table(store: Store, placed: Cells, *, mixed_lanes: bool = False) -> pd.DataFrame:
    """A row for each lane of a rack with lanes, numbered from 1. `placed` are in the store already.

    x, y and z are those of its first slot. `id` and `lot` are empty unless it holds one known
    lot, and `mixed` says whether it holds several. `room` is how many more units it can take.
    Without `mixed_lanes` that is none, unless it is empty or holds one known lot.
    """
    layout, number = Layout.of(store.lanes.rack), store.lanes.number
    count, free = len(layout.mouth), store.lanes_with_room() if mixed_lanes else store.empty_lanes()
    (ids, lots), room = np.full((2, count), "", object), np.zeros(count, np.int64)
    room[number[free]] = store.room[free]
    mixed = np.zeros(count, bool)
    for lot in chain.from_iterable(store.lots.values()):
        mixed[number[list(lot.by_lane)]] = True
        own = [lane for lane in lot.by_lane if store.owns(lot, lane)]
        ids[number[own]], lots[number[own]], room[number[own]] = lot.id, lot.name, store.room[own]

    x, y, z = layout.rack.coordinates(layout.in_lanes[layout.start[:-1]])
    held, new = (
        np.bincount(layout.lane[own] + 1, minlength=count + 1)[1:]  # what is cut off has no lane
        for own in (store.occupied(), placed)
    )
    return pd.DataFrame(
        {"lane": np.arange(1, count + 1), "z": z, "x": x, "y": y, "size": np.diff(layout.start)}
        | {"id": ids, "lot": lots, "stock": held - new, "placed": new, "room": room}
        | {"mixed": mixed & (ids == "")}
    )


def lane_counts(lanes: pd.DataFrame) -> dict[str, int]:
    """How many lanes are opened, topped up and left empty, and the slots still usable."""
    filled, stocked = lanes["placed"] > 0, lanes["stock"] > 0
    empty = ~filled & ~stocked & (lanes["room"] > 0)
    counts = {
        "lanes": len(lanes),
        "opened": (filled & ~stocked).sum(),
        "topped_up": (filled & stocked).sum(),
        "empty": empty.sum(),
        "mixed": lanes["mixed"].sum(),
        "usable": lanes["room"].sum(),
        "in_empty": lanes["room"][empty].sum(),
    }
    return {name: int(count) for name, count in counts.items()}


def lanes_in_words(counts: dict[str, int]) -> str:
    """The `lane_counts` and the number of `free` slots, for the terminal."""
    mixed = " {mixed:,} mixed," if counts["mixed"] else ""
    return (
        f"Lanes: {{opened:,}} opened, {{topped_up:,}} topped up,{mixed} {{empty:,}} still empty. "
        "Slots still usable: {usable:,} of {free:,} free, {in_empty:,} in empty lanes."
    ).format(**counts)
