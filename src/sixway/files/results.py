"""Writing a result's folder. docs/outputs.md describes each file."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway import __version__
from sixway.errors import InputError
from sixway.files.atomic import check_replaceable, protect_inputs, whole_folder
from sixway.files.csv_output import write_csv
from sixway.result import Result

FORMAT = 1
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


def check_destination(folder: Path, inputs: Iterable[Path]) -> None:
    """Refuse, before any work is done, a folder where writing would fail or destroy an input."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"{nearest} is a file, but --out needs a folder")
    outputs = [folder / name for name in FILES]
    protect_inputs(outputs, inputs)
    check_replaceable(outputs)


def write_result(result: Result, folder: Path, *, report: bool = True) -> None:
    """Write every file of a result, in place of any result that the folder held."""
    stock = result.problem.stock
    with whole_folder(folder, FILES) as drafts:
        write_csv(result.plan, drafts / "plan.csv")
        write_csv(result.front, drafts / "front.csv")
        write_csv(_front_plans(result), drafts / "front-plans.csv")
        if len(stock):
            held = {"slot": stock.slots, "weight": stock.weight, "turnover": stock.turnover}
            write_csv(pd.DataFrame(held), drafts / "stock-used.csv")
        if result.certificate:
            _write_json(certificate_record(result), drafts / "certificate.json")
        if report:
            # These bring plotly and openpyxl, which take a while to import.
            from sixway.report.page import write_page
            from sixway.report.workbook import write_workbook

            write_page(result, drafts / "report.html")
            write_workbook(result, drafts / "plan.xlsx")
        _write_json(summary_record(result), drafts / "summary.json")


def summary_record(result: Result) -> dict[str, Any]:
    """What summary.json holds."""
    proof = {"lower_bound": result.lower_bound, "gap": result.gap} if result.certificate else {}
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
    }


def certificate_record(result: Result) -> dict[str, Any]:
    """What certificate.json holds. Slots that it does not list have the price 0."""
    certificate, goods = result.certificate, result.problem.goods
    assert certificate is not None
    priced = np.flatnonzero(certificate.prices)
    proof = {
        "format": FORMAT,
        "lower_bound": certificate.lower_bound,
        "u": certificate.u.tolist(),
        "v": certificate.v.tolist(),
        "prices": dict(zip(map(str, priced), certificate.prices[priced].tolist(), strict=True)),
    }
    plan = [goods.ids, goods.weight.tolist(), goods.turnover.tolist(), result.cells.tolist()]
    return proof | {"checksum": hashlib.sha256(json.dumps([proof, plan]).encode()).hexdigest()}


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
