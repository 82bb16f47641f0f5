"""report.html: a result on one page that works offline."""

from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from sixway.base.arrays import Floats
from sixway.model.objectives import loads
from sixway.solvers.result import Result
from sixway.warehouse.results import facts
from sixway.warehouse.results.comparison import (
    compare,
    gap_in_words,
    headings,
    plan_names,
    reserve_in_words,
    unfit_in_words,
)
from sixway.warehouse.results.document import write_document
from sixway.warehouse.results.drawing import RACK_SCRIPTS, rack_on_page
from sixway.warehouse.results.worklist import WorkList


@dataclass(frozen=True)
class Load:
    """What a level or an aisle carries."""

    name: str
    stock: float
    total: float


def write_page(result: Result, path: Path) -> None:
    """Write a result's page, with its styles, scripts and data inside."""
    problem, shown = result.problem, headings(result.problem)
    figures: dict[str, Any] = {"plans": asdict(compare(result)), "names": plan_names(problem)}
    values = rack_on_page(result.plan, problem.stock, problem.rack, facts.lanes_of(result))
    # The verifier reads `goods`, `stock`, `front` and `chosen`.
    values["data"] |= figures | {
        "front": facts.front_figures(result),
        "chosen": result.chosen,
        "headings": {figure: [str(h), h.digits] for figure, h in shown.items()},
    }
    write_document(
        path,
        "page.html",
        scripts=["front.js", *RACK_SCRIPTS],
        **values | figures | WorkList(result.plan, problem.rack, f"plan {result.chosen}").on_page(),
        questions=result.questions,
        result=result,
        headings=shown,
        proof=gap_in_words(result),
        unfit=unfit_in_words(result),
        reserve=reserve_in_words(result),
        counts=facts.slot_counts(result),
        limits=facts.limits(problem),
        settings=facts.run_settings(result),
        loads=_loads(result),
    )


def _loads(result: Result) -> dict[str, list[Load]]:
    """The loads that f3 and f4 even out: levels from the bottom, aisles by their lift's place."""
    problem, tables = result.problem, result.problem.tables
    by_level, by_aisle = loads(tables, result.cells)

    def rows(names: list[str], stock: Floats, total: Floats) -> list[Load]:
        return [Load(*row) for row in zip(names, stock.tolist(), total.tolist(), strict=True)]

    lifts = problem.layout.lifts[: problem.rack.lifts_in]
    place = "Column {}" if (lifts[:, 1] == 1).all() else "Column {}, row {}"
    levels = [f"Level {z + 1}" for z in range(problem.rack.levels)]
    return {
        "levels": rows(levels, tables.stock_by_level, by_level),
        "aisles": rows([place.format(*lift) for lift in lifts], tables.stock_by_aisle, by_aisle),
    }
