"""Opening a result's folder again."""

from pathlib import Path

import numpy as np
import pandas as pd

from sixway.arrays import Cells
from sixway.certified.certificate import Certificate
from sixway.errors import InputError
from sixway.files.records import PLAN_COLUMNS, Proof, Summary, read_csv, read_json
from sixway.files.stock import read_stock
from sixway.files.verifier.figures import check_figures
from sixway.model.goods import Goods
from sixway.model.problem import Problem
from sixway.result import Result


def open_result(folder: Path) -> Result:
    """Read what `write_result` wrote. Raises InputError unless every figure is right."""
    summary = read_json(folder / "summary.json", Summary)
    table = read_csv(folder / "plan.csv", PLAN_COLUMNS)
    goods = Goods(tuple(table["id"]), table["weight"].to_numpy(), table["turnover"].to_numpy())
    stock = [path for path in [folder / "stock-used.csv"] if path.exists()]
    problem = Problem(goods, summary.rack, read_stock(stock, summary.rack))
    _checked(table, problem, folder / "plan.csv")

    proof = None
    if summary.lower_bound is not None or summary.algorithm == "certified":
        proof = read_json(folder / "certificate.json", Proof)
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
    check_figures(result, folder)
    return result


def _certificate(proof: Proof, problem: Problem, path: Path) -> Certificate:
    tables = problem.tables
    if (len(proof.u), len(proof.v)) != (len(tables.stock_by_level), len(tables.stock_by_aisle)):
        raise InputError(f"{path}: u needs one number a level, and v one an aisle")
    if max(proof.prices, default=0) > problem.rack.cells:
        raise InputError(f"{path}: slot {max(proof.prices)} is outside the rack")
    prices = np.zeros(len(tables.time))
    prices[list(proof.prices)] = list(proof.prices.values())
    return Certificate(np.array(proof.u), np.array(proof.v), prices, proof.lower_bound)


def _read_front_plans(path: Path, problem: Problem, chosen: int) -> Cells:
    table, goods = read_csv(path, {"id": str, "slot": int}), len(problem.goods)
    count = len(table) // goods
    if count < chosen or tuple(table["id"]) != problem.goods.ids * count:
        raise InputError(f"{path} does not list the goods of plan.csv once for each plan")
    return np.stack(
        [_checked(plan, problem, path) for _, plan in table.groupby(table.index // goods)]
    )


def _checked(plan: pd.DataFrame, problem: Problem, path: Path) -> Cells:
    return problem.check(plan["slot"], lambda row: f"{path}, line {plan.index[row] + 2}")
