"""What each lane holds, and what room it has, once a plan is carried out."""

from functools import lru_cache
from itertools import chain

import numpy as np
import pandas as pd

from sixway.solvers.result import Result


@lru_cache(maxsize=1)
def lane_table(result: Result) -> pd.DataFrame:
    """A row for each lane of a rack with lanes, numbered from 1.

    x, y and z are those of its first slot. `id` and `lot` are empty unless it holds one known
    lot. `room` is how many more units it can take, which is none if it holds anything else.
    """
    problem, layout = result.problem, result.problem.layout
    store, count = problem.store_after(result.cells), len(layout.mouth)
    ids, lots = np.full((2, count), "", object)
    room, number = np.zeros(count, np.int64), store.lanes.number
    for lot in chain.from_iterable(store.lots.values()):
        own = [lane for lane in lot.units if store.owns(lot, lane)]
        ids[number[own]], lots[number[own]], room[number[own]] = lot.id, lot.name, store.room[own]
    empty = store.empty_lanes()
    room[number[empty]] = store.room[empty]

    x, y, z = problem.rack.coordinates(layout.in_lanes[layout.start[:-1]])
    stock, placed = (
        np.bincount(layout.lane[cells], minlength=count)
        for cells in (problem.stock.slots, result.cells)
    )
    return pd.DataFrame(
        {"lane": np.arange(1, count + 1), "z": z, "x": x, "y": y, "size": np.diff(layout.start)}
        | {"id": ids, "lot": lots, "stock": stock, "placed": placed, "room": room}
    )


def lane_counts(result: Result) -> dict[str, int]:
    """How many lanes the plan opens, tops up and leaves empty, and the slots still usable."""
    lanes = lane_table(result)
    filled, stocked = lanes["placed"] > 0, lanes["stock"] > 0
    empty = ~filled & ~stocked & (lanes["room"] > 0)
    counts = {
        "lanes": len(lanes),
        "opened": (filled & ~stocked).sum(),
        "topped_up": (filled & stocked).sum(),
        "empty": empty.sum(),
        "usable": lanes["room"].sum(),
        "in_empty": lanes["room"][empty].sum(),
    }
    return {name: int(count) for name, count in counts.items()}
