"""report.html: a result on one page that works offline."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from sixway.arrays import Floats
from sixway.inventory.usable import lots_of
from sixway.model.layout import Kind, Layout
from sixway.model.objectives import loads
from sixway.report import facts
from sixway.report.areas import floor_areas
from sixway.report.comparison import compare, gap_in_words, headings, plan_names, unfit_in_words
from sixway.report.document import write_document
from sixway.report.lanes import lane_table
from sixway.report.reserve import reserve_in_words
from sixway.solvers.result import Result

LISTED_AT_FIRST = 1000
"""Rows of the put-away list that show until the reader asks for all: layout is what takes time."""

_SCRIPTS = ("goods.js", "rack.js", "levels.js", "pointer.js", "front.js", "list.js", "start.js")


@dataclass(frozen=True)
class Load:
    """What a level or an aisle carries."""

    name: str
    stock: float
    total: float


def write_page(result: Result, path: Path) -> None:
    """Write a result's page, with its styles, scripts and data inside."""
    problem, work = result.problem, facts.put_away_list(result)
    first = [heading for heading in ("No.", "Good", "Lot", "Code") if heading in work]
    work = work[first + [heading for heading in work if heading not in first]]
    shown = headings(problem)
    figures = {"plans": asdict(compare(result)), "names": plan_names(problem)}
    write_document(
        path,
        "page.html",
        scripts=_SCRIPTS,
        data=_drawn(result)
        | figures
        | {"headings": {figure: [str(h), h.digits] for figure, h in shown.items()}},
        result=result,
        rack=problem.rack,
        plans=figures["plans"],
        names=figures["names"],
        headings=shown,
        proof=gap_in_words(result),
        unfit=unfit_in_words(result),
        reserve=reserve_in_words(result),
        counts=facts.slot_counts(result),
        kinds={Kind(kind).name for kind in np.unique(problem.layout.kind)},
        limits=facts.limits(problem),
        settings=facts.run_settings(result),
        loads=_loads(result),
        list_headings=list(work),
        put_away=zip(*(column.tolist() for _, column in work.items()), strict=True),
        listed_at_first=LISTED_AT_FIRST,
    )


def _drawn(result: Result) -> dict[str, Any]:
    """What the scripts draw. The verifier reads `goods`, `stock`, `front` and `chosen`."""
    problem = result.problem
    rack, held = problem.rack, problem.stock
    x, y, z = rack.coordinates(held.slots)
    stock: dict[str, Any] = {"slot": held.slots, "x": x, "y": y, "z": z}
    stock = {name: values.tolist() for name, values in stock.items()}
    if rack.lanes:
        stock |= {"id": held.ids, "lot": held.lots}
    if "code" in result.plan:
        stock["code"] = rack.codes(held.slots)
    keys = {"columns", "rows", "levels", "cell", "lanes", "blocked_slots"}
    return {
        "rack": rack.model_dump(mode="json", include=keys)
        | {"columns": rack.columns, "rows": rack.rows},
        "floor": _floor(problem.layout),
        "lanes": _lanes(result) if rack.lanes else None,
        "goods": result.plan.to_dict("list") | {"lot_number": lots_of(problem.goods)[1].tolist()},
        "stock": stock,
        "front": facts.front_figures(result),
        "chosen": result.chosen,
    }


def _floor(layout: Layout) -> dict[str, Any]:
    """One level of the layout; the others are alike. Lists by cell count from 0."""
    level = slice(1, layout.rack.columns * layout.rack.rows + 1)
    floor = {
        "kinds": [kind.name.lower() for kind in Kind],
        "kind": layout.kind[level].tolist(),
        "corner": layout.routes.corner.tolist(),
        "lifts": layout.lifts.tolist(),
        "aisles": floor_areas(layout, [Kind.AISLE, Kind.LIFT]),
        "walls": floor_areas(layout, [Kind.WALL]),
    }
    if layout.rack.lanes:
        start = layout.start[: len(layout.mouth) // layout.rack.levels + 1]
        ends = np.column_stack([layout.in_lanes[start[:-1]], layout.in_lanes[start[1:] - 1]]) - 1
        floor |= {"lane": layout.lane[level].tolist(), "depth": layout.depth[level].tolist()}
        floor |= {"ends": ends.tolist(), "mouth": (layout.mouth[: len(ends)] - 1).tolist()}
    return floor


def _lanes(result: Result) -> dict[str, Any]:
    lanes = lane_table(result)
    lanes = lanes.assign(held=lanes["stock"] + lanes["placed"])
    return {name: lanes[name].tolist() for name in ("id", "lot", "size", "held", "room")}


def _loads(result: Result) -> dict[str, list[Load]]:
    """The loads that f3 and f4 even out: levels from the bottom, aisles by their lift's place."""
    problem, tables = result.problem, result.problem.tables
    by_level, by_aisle = loads(tables, result.cells)

    def rows(names: list[str], stock: Floats, total: Floats) -> list[Load]:
        return [Load(*row) for row in zip(names, stock.tolist(), total.tolist(), strict=True)]

    lifts = problem.layout.lifts
    place = "Column {}" if (lifts[:, 1] == 1).all() else "Column {}, row {}"
    levels = [f"Level {z + 1}" for z in range(problem.rack.levels)]
    return {
        "levels": rows(levels, tables.stock_by_level, by_level),
        "aisles": rows([place.format(*lift) for lift in lifts], tables.stock_by_aisle, by_aisle),
    }
