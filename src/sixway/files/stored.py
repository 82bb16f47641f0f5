"""Opening a result's folder again, and checking every figure in it against the model."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from pydantic import NonNegativeFloat, PositiveInt

from sixway.arrays import Cells
from sixway.certified.certificate import Certificate, proven_bound
from sixway.errors import InputError
from sixway.files.ids import unescape_id
from sixway.files.results import FORMAT, certificate_record, summary_record
from sixway.files.stock import read_stock
from sixway.model.goods import Goods
from sixway.model.problem import Problem
from sixway.model.rack import Rack
from sixway.model.weights import OBJECTIVES, Weights
from sixway.result import Result
from sixway.settings import Settings

S = TypeVar("S", bound=Settings)

PLAN_COLUMNS = (
    {"id": str}
    | dict.fromkeys(["slot", "x", "y", "z", "sequence"], int)
    | dict.fromkeys(["weight", "turnover", "time"], float)
)
FRONT_COLUMNS = {"plan": int} | dict.fromkeys([*OBJECTIVES, "score"], float)


class _Summary(Settings):
    format: int
    version: str
    algorithm: str
    seed: int
    plan: PositiveInt
    objectives: dict[str, float]
    weights: Weights
    scales: list[float]
    score: float
    lower_bound: float | None = None
    gap: float | None = None
    seconds: float
    rack: Rack


class _Proof(Settings):
    format: int
    lower_bound: float
    u: list[float]
    v: list[float]
    prices: dict[PositiveInt, NonNegativeFloat]
    checksum: str


def open_result(folder: Path) -> Result:
    """Read what `write_result` wrote. Raises InputError unless all of it is right."""
    summary = _read_json(folder / "summary.json", _Summary)
    table = _read_csv(folder / "plan.csv", PLAN_COLUMNS)
    goods = Goods(tuple(table["id"]), table["weight"].to_numpy(), table["turnover"].to_numpy())
    stock = [path for path in [folder / "stock-used.csv"] if path.exists()]
    problem = Problem(goods, summary.rack, read_stock(stock, summary.rack))
    _checked(table, problem, folder / "plan.csv")

    proof = None
    if summary.lower_bound is not None or summary.algorithm == "certified":
        proof = _read_json(folder / "certificate.json", _Proof)
    result = Result(
        algorithm=summary.algorithm,
        seed=summary.seed,
        weights=summary.weights,
        seconds=summary.seconds,
        problem=problem,
        plans=_read_front_plans(folder / "front-plans.csv", problem, summary.plan),
        certificate=_certificate(proof, problem, folder / "certificate.json") if proof else None,
        chosen=summary.plan,
    )

    _compare(folder / "plan.csv", table, result.plan)
    _compare(folder / "front.csv", _read_csv(folder / "front.csv", FRONT_COLUMNS), result.front)
    recomputed = summary_record(result) | {"version": summary.version}
    _compare(folder / "summary.json", summary.model_dump(mode="json"), recomputed)
    if proof and (certificate := result.certificate):
        bound = proven_bound(
            problem, result.weights, certificate.u, certificate.v, certificate.prices
        )
        _compare(folder / "certificate.json", proof.model_dump(), {"lower_bound": bound})
        if proof.checksum != certificate_record(result)["checksum"]:
            raise InputError(f"{folder}: plan.csv or certificate.json was altered (wrong checksum)")
    return result


def _certificate(proof: _Proof, problem: Problem, path: Path) -> Certificate:
    tables = problem.tables
    if (len(proof.u), len(proof.v)) != (len(tables.stock_by_level), len(tables.stock_by_aisle)):
        raise InputError(f"{path}: u needs one number a level, and v one an aisle")
    if max(proof.prices, default=0) > problem.rack.cells:
        raise InputError(f"{path}: slot {max(proof.prices)} is outside the rack")
    prices = np.zeros(len(tables.time))
    prices[list(proof.prices)] = list(proof.prices.values())
    return Certificate(np.array(proof.u), np.array(proof.v), prices, proof.lower_bound)


def _read_front_plans(path: Path, problem: Problem, chosen: int) -> Cells:
    table, goods = _read_csv(path, {"id": str, "slot": int}), len(problem.goods)
    count = len(table) // goods
    if count < chosen or tuple(table["id"]) != problem.goods.ids * count:
        raise InputError(f"{path} does not list the goods of plan.csv once for each plan")
    return np.stack(
        [_checked(plan, problem, path) for _, plan in table.groupby(table.index // goods)]
    )


def _checked(plan: pd.DataFrame, problem: Problem, path: Path) -> Cells:
    return problem.check(plan["slot"], lambda row: f"{path}, line {plan.index[row] + 2}")


def _read_csv(path: Path, types: Mapping[str, type]) -> pd.DataFrame:
    """The named columns of a table as Sixway wrote it."""
    try:
        # As text first: only Python's own parser is sure to restore every digit.
        table = pd.read_csv(path, dtype=str, na_filter=False)[list(types)].astype(types)
    except (OSError, ValueError, KeyError, OverflowError) as error:
        raise InputError(f"{path} is not as Sixway wrote it: {error}") from None
    numbers = table.select_dtypes("number").to_numpy()
    if not np.all(np.isfinite(numbers) & (numbers >= 0)):
        raise InputError(f"{path} holds a number that is negative or not finite")
    return table.assign(id=table["id"].map(unescape_id)) if "id" in types else table


def _read_json(path: Path, schema: type[S]) -> S:
    try:
        record = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise InputError(f"{path} is missing: this is no complete result of Sixway's") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path} cannot be read: {error}") from None
    if isinstance(record, dict) and record.get("format") != FORMAT:
        raise InputError(f"{path} has format {record.get('format')}; this Sixway reads {FORMAT}")
    return schema.parse(record, str(path))


def _compare(path: Path, stored: Any, recomputed: Any) -> None:
    """Check each column or key of `recomputed`, allowing numbers to differ by rounding."""
    for key in recomputed:
        if key not in stored or not _agree(stored[key], recomputed[key]):
            detail = ""
            if key in stored and isinstance(recomputed[key], float):
                detail = f": it says {stored[key]}, but the files give {recomputed[key]}"
            raise InputError(f"{path}: {key!r} does not agree with the other files{detail}")


def _agree(stored: Any, recomputed: Any) -> bool:
    if isinstance(recomputed, dict):
        return all(_agree(stored.get(key), value) for key, value in recomputed.items())
    ours, theirs = np.asarray(recomputed), np.asarray(stored)
    if ours.dtype.kind == "f" and theirs.dtype.kind in "fi" and ours.shape == theirs.shape:
        return bool(np.allclose(theirs, ours, rtol=1e-9, atol=1e-12))
    return bool(ours.tolist() == theirs.tolist())
