"""report.html: a result on one page that works offline."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from sixway.arrays import Floats
from sixway.model.objectives import loads
from sixway.report import facts
from sixway.report.comparison import HEADINGS, PLAN_NAMES, compare, gap_in_words
from sixway.report.document import write_document
from sixway.result import Result

LISTED_AT_FIRST = 1000
"""Rows of the put-away list that show until the reader asks for all: layout is what takes time."""

_SCRIPTS = ("goods.js", "rack.js", "levels.js", "front.js", "list.js", "start.js")


@dataclass(frozen=True)
class Load:
    """What a level or an aisle carries."""

    number: int
    stock: float
    total: float


def write_page(result: Result, path: Path) -> None:
    """Write a result's page, with its styles, scripts and data inside."""
    plans = asdict(compare(result))
    write_document(
        path,
        "page.html",
        scripts=_SCRIPTS,
        data=_data(result) | {"plans": plans},
        result=result,
        plans=plans,
        headings=HEADINGS,
        plan_names=PLAN_NAMES,
        proof=gap_in_words(result),
        counts=facts.slot_counts(result),
        limits=facts.LIMITS,
        settings=facts.run_settings(result),
        loads=_loads(result),
        list_headings=facts.PUT_AWAY_HEADINGS.values(),
        put_away=facts.put_away_list(result).itertuples(index=False),
        listed_at_first=LISTED_AT_FIRST,
    )


def _data(result: Result) -> dict[str, Any]:
    """What the scripts draw."""
    rack, stock = result.problem.rack, result.problem.stock
    x, y, z = rack.coordinates(stock.slots)
    return {
        "rack": rack.model_dump(mode="json") | {"lift_columns": rack.lifts},
        "goods": result.plan.to_dict("list"),
        "stock": {"slot": stock.slots.tolist(), "x": x.tolist(), "y": y.tolist(), "z": z.tolist()},
        "front": facts.front_figures(result).to_dict("records"),
        "chosen": result.chosen,
        "headings": HEADINGS,
        "names": PLAN_NAMES,
    }


def _loads(result: Result) -> dict[str, list[Load]]:
    """The loads that f3 and f4 even out: levels from the top, aisles by their lift's column."""
    rack, tables = result.problem.rack, result.problem.tables
    by_level, by_aisle = loads(tables, result.cells)

    def rows(numbers: list[int], stock: Floats, total: Floats) -> list[Load]:
        return [Load(*row) for row in zip(numbers, stock.tolist(), total.tolist(), strict=True)]

    return {
        "levels": rows(list(range(1, rack.levels + 1)), tables.stock_by_level, by_level)[::-1],
        "aisles": rows(list(rack.lifts), tables.stock_by_aisle, by_aisle),
    }
