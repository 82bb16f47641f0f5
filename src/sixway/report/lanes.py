"""What each lane holds, and what room it has, once a plan is carried out."""

import numpy as np
import pandas as pd

from sixway.arrays import Cells
from sixway.inventory.usable import reachable
from sixway.model.goods import Goods, Stock
from sixway.solvers.result import Result


def lane_table(result: Result) -> pd.DataFrame:
    """A row for each lane of a rack with lanes, numbered from 1.

    x, y and z are those of its first slot. `id` and `lot` are empty unless it holds one known
    article. `room` is how many more units it can take, which is none if it holds anything else.
    """
    problem, layout = result.problem, result.problem.layout
    count = len(layout.mouth)
    articles: dict[int, tuple[str, str]] = {}
    holdings: list[tuple[Goods | Stock, Cells]] = [
        (problem.stock, problem.stock.slots),
        (problem.goods, result.cells),
    ]
    for units, cells in holdings:
        blank = ("",) * len(cells)
        names = zip(units.ids or blank, units.lots or blank, strict=True)
        for lane, name in zip(layout.lane[cells].tolist(), names, strict=True):
            if articles.setdefault(lane, name) != name or not name[0]:
                articles[lane] = ("", "")

    room = reachable(layout, np.setdiff1d(problem.tables.slots, result.cells))
    room[[lane for lane, (id, _) in articles.items() if not id]] = 0
    ids, lots = zip(*(articles.get(lane, ("", "")) for lane in range(count)), strict=True)
    x, y, z = problem.rack.coordinates(layout.in_lanes[layout.start[:-1]])
    stock, placed = (np.bincount(layout.lane[cells], minlength=count) for _, cells in holdings)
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
