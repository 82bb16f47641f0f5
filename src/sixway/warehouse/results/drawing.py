"""A rack with its stock and some new units, as a page's scripts draw it."""

from typing import Any

import numpy as np
import pandas as pd

from sixway.model.areas import floor_areas
from sixway.model.goods import Stock, Tag
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack

RACK_SCRIPTS = ("goods.js", "rack.js", "levels.js", "pointer.js", "list.js", "start.js")
"""In the order in which they run."""
COLOURINGS = {"weight": "Weight", "turnover": "Turnover", "time": "Travel time"}


def rack_on_page(
    plan: pd.DataFrame, held: Stock, rack: Rack, lanes: pd.DataFrame | None
) -> dict[str, Any]:
    """The values of the template rack.html, and its scripts' `data`. `lanes` is a `lane_table`."""
    layout, (x, y, z) = Layout.of(rack), rack.coordinates(held.slots)
    stock: dict[str, Any] = {"slot": held.slots, "x": x, "y": y, "z": z}
    stock = {name: values.tolist() for name, values in stock.items()}
    if rack.lanes or held.tags:
        stock |= {"id": held.ids, "lot": held.lots}
    for name, cells in zip(Tag._fields, zip(*held.tags or (), strict=True), strict=False):
        stock |= {name: cells} if any(cells) else {}
    if rack.slot_code:
        stock["code"] = rack.codes(held.slots)
    lots = plan.groupby([name for name in ("id", "lot") if name in plan], sort=False).ngroup()
    floors = layout.floors
    keys = {"columns", "rows", "levels", "cell", "lanes", "blocked_slots"}
    data = {
        "rack": rack.model_dump(mode="json", include=keys)
        | {"columns": rack.columns, "rows": rack.rows, "height": rack.elevations[-1]},
        "layout": {
            "kinds": [kind.name.lower() for kind in Kind],
            "lifts": layout.lifts.tolist(),
            "floors": [_floor(layout, layout.floor_of.index(k) + 1) for k in range(len(floors))],
            "floorOf": layout.floor_of,
            "lanesBelow": np.cumsum([0, *(len(floors[k].start) for k in layout.floor_of)]).tolist(),
        },
        "lanes": None if lanes is None else _lanes(lanes),
        "goods": plan.assign(lot_number=lots).to_dict("list"),
        "stock": stock,
    }
    kinds = {"direction": "Move"} if "direction" in plan else {}
    kinds |= {"lot_number": "Article and lot"} if rack.lanes else {}
    return {
        "data": data,
        "rack": rack,
        "kinds": {Kind(kind).name for kind in np.unique(layout.kind)},
        "is_picking": "direction" in plan,
        "colourings": kinds | {name: text for name, text in COLOURINGS.items() if name in plan},
        "placed_by_level": np.bincount(plan["z"] - 1, minlength=rack.levels).tolist(),
    }


def _floor(layout: Layout, level: int) -> dict[str, Any]:
    """What the scripts need to draw a level and all like it. Its cells and lanes count from 0."""
    own = layout.floors[layout.floor_of[level - 1]]
    floor = {
        "kind": own.kind.tolist(),
        "corner": own.routes.corner.tolist(),
        "aisles": floor_areas(layout, [Kind.AISLE, Kind.LIFT], level),
        "walls": floor_areas(layout, [Kind.WALL], level),
    }
    if layout.rack.lanes:
        cells = 1 + (level - 1) * len(own.kind) + np.arange(len(own.kind))
        below = np.searchsorted(layout.mouth, cells[0])
        ends = np.column_stack([own.slots[own.start], own.slots[np.roll(own.start, -1) - 1]])
        floor |= {"lane": (layout.lane[cells] - below).tolist(), "mouth": own.mouths.tolist()}
        floor |= {"depth": layout.depth[cells].tolist(), "ends": ends.tolist()}
    return floor


def _lanes(lanes: pd.DataFrame) -> dict[str, Any]:
    return {name: lanes[name].tolist() for name in ("id", "lot", "size", "room")}
