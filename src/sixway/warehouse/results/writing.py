"""Writing a result's folder. docs/outputs.md describes each file."""

import hashlib
import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway import __version__
from sixway.base.arrays import Floats
from sixway.base.files.atomic import whole_folder
from sixway.base.files.csv_output import draft_csv
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result

FORMAT = 5
FILES = (
    "plan.csv",
    "front.csv",
    "front-plans.csv",
    "stock-used.csv",
    "certificate.json",
    "report.html",
    "plan.xlsx",
    "summary.json",  # last, so that it marks a complete result
)


def write_result(result: Result, folder: Path, *, report: bool = True) -> None:
    """Write every file of a result, in place of any result that the folder held."""
    with whole_folder(folder, FILES) as drafts:
        draft_csv(result.plan, drafts / "plan.csv")
        draft_csv(result.front, drafts / "front.csv")
        draft_csv(_front_plans(result), drafts / "front-plans.csv")
        if len(result.problem.stock):
            draft_csv(_stock_used(result.problem), drafts / "stock-used.csv")
        if result.certificate:
            _write_json(certificate_record(result), drafts / "certificate.json")
        if report:
            # These bring plotly and XlsxWriter, which take a while to import.
            from sixway.warehouse.results.page import write_page
            from sixway.warehouse.results.workbook import write_workbook

            write_page(result, drafts / "report.html")
            write_workbook(result, drafts / "plan.xlsx")
        _write_json(summary_record(result), drafts / "summary.json")


def summary_record(result: Result) -> dict[str, Any]:
    """What summary.json holds."""
    proof = {"lower_bound": result.lower_bound, "gap": result.gap} if result.certificate else {}
    reserve = {"reserve": result.reserve} if result.problem.has_reserve else {}
    return {
        "format": FORMAT,
        "version": __version__,
        "algorithm": result.algorithm,
        "seed": result.seed,
        "plan": result.chosen,
        "objectives": result.objectives,
        "weights": list(result.weights),
        "scales": result.problem.scales.scale.tolist(),
        "score": result.score,
        **proof,
        "seconds": round(result.seconds, 4),
        "rack": result.problem.rack.model_dump(mode="json"),
        **reserve,
        **({"stopped_early": True} if result.stopped_early else {}),
    }


def certificate_record(result: Result, format: int = FORMAT) -> dict[str, Any]:
    """What certificate.json holds. Slots and units that it does not list have the price 0.

    The checksum covers the format, so a stored result is checked with the one that it has.
    """
    certificate, problem, goods = result.certificate, result.problem, result.problem.goods
    assert certificate is not None
    proof = {
        "format": format,
        "lower_bound": certificate.lower_bound,
        "u": certificate.u.tolist(),
        "v": certificate.v.tolist(),
        "prices": _by_number(certificate.prices, first=0),
    }
    if certificate.unit_prices is not None:
        proof["unit_prices"] = _by_number(certificate.unit_prices, first=1)
    plan = [goods.ids, goods.weight.tolist(), goods.turnover.tolist(), result.cells.tolist()]
    if format > 1:
        plan += [goods.lots, _stock_used(problem).to_dict("list")]
    plan += [goods.height.tolist()] * bool(problem.rack.max_unit_height)
    return proof | {"checksum": hashlib.sha256(json.dumps([proof, plan]).encode()).hexdigest()}


def _by_number(prices: Floats, first: int) -> dict[str, float]:
    """The prices that are not 0, keyed by their index plus `first`."""
    priced = np.flatnonzero(prices)
    return dict(zip(map(str, priced + first), prices[priced].tolist(), strict=True))


def _stock_used(problem: ProblemData) -> pd.DataFrame:
    """The table of stock-used.csv. It has ids and lots only with lanes, where they matter."""
    stock = problem.stock
    table = pd.DataFrame({"slot": stock.slots, "weight": stock.weight, "turnover": stock.turnover})
    names = {"id": stock.ids, "lot": stock.lots} if problem.rack.lanes else {}
    return table.assign(**{name: texts for name, texts in names.items() if texts})


def _front_plans(result: Result) -> pd.DataFrame:
    plans, goods = result.plans.shape
    return pd.DataFrame(
        {
            "plan": np.arange(1, plans + 1).repeat(goods),
            "id": result.problem.goods.ids * plans,
            "slot": result.plans.ravel(),
        }
    )


def _write_json(record: dict[str, Any], path: Path) -> None:
    path.write_text(json.dumps(record, indent=2, allow_nan=False) + "\n", encoding="utf-8")
