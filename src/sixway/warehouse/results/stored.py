"""Opening a result's folder again."""

from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError
from sixway.base.files.csv_input import read_csv
from sixway.model.goods import Stock
from sixway.model.goods_table import goods_of, texts_of
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.solvers.certified.certificate import Certificate
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result
from sixway.warehouse.results.records import PLAN_COLUMNS, STOCK_COLUMNS, Proof, Summary, read_json
from sixway.warehouse.results.verifier.figures import check_figures


def open_result(folder: Path) -> Result:
    """Read what `write_result` wrote. Raises InputError unless every figure is right."""
    summary = read_json(folder / "summary.json", Summary)
    table = read_csv(folder / "plan.csv", PLAN_COLUMNS)
    goods = goods_of(table)
    rack = _as_it_was_meant(summary)
    stock = _read_stock(folder / "stock-used.csv", rack)
    try:
        problem = ProblemData(goods, rack, stock, reserve=summary.reserve is not None)
    except InputError as error:
        raise InputError(f"{folder / 'plan.csv'}: {error}") from None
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
        stopped_early=summary.stopped_early,
    )
    check_figures(result, folder)
    return result


def _as_it_was_meant(summary: Summary) -> Rack:
    """Before format 4, a blocked aisle was ignored, and so was a slot beside a dead aisle."""
    if summary.format >= 4:
        return summary.rack
    rack = summary.rack.with_blocked({*summary.rack.blocked_slots} - {*summary.rack.blocked_ways})
    return rack.with_blocked([*rack.blocked_slots, *Layout.of(rack).entered_from_afar])


def _read_stock(path: Path, rack: Rack) -> Stock:
    if not path.exists():
        return Stock()
    table = read_csv(path, STOCK_COLUMNS)
    slots = np.flatnonzero(Layout.of(rack).kind_as_built[1:] == Kind.SLOT) + 1
    for row in table.index[~table["slot"].isin(slots) | table["slot"].duplicated()]:
        slot = table["slot"][row]
        raise InputError(
            f"{path}, line {row + 2}: {slot} is not a slot of the rack, or is used twice"
        )
    return Stock(
        slots=table["slot"].to_numpy(np.int32, copy=True),
        weight=table["weight"].to_numpy(),
        turnover=table["turnover"].to_numpy(),
        ids=texts_of(table, "id"),
        lots=texts_of(table, "lot"),
    )


def _certificate(proof: Proof, problem: ProblemData, path: Path) -> Certificate:
    tables = problem.tables
    if (len(proof.u), len(proof.v)) != (len(tables.stock_by_level), len(tables.stock_by_aisle)):
        raise InputError(f"{path}: u needs one number a level, and v one an aisle")

    def as_array(prices: dict[int, float], last: int, noun: str) -> Floats:
        """The prices indexed by their numbers, which run from 1 to `last`."""
        if max(prices, default=0) > last:
            raise InputError(f"{path} has a price for {noun} {max(prices)}, but {last} is the last")
        by_number = np.zeros(last + 1)
        by_number[list(prices)] = list(prices.values())
        return by_number

    unit_prices = as_array(proof.unit_prices, len(problem.goods), "unit")[1:]
    return Certificate(
        u=np.array(proof.u),
        v=np.array(proof.v),
        prices=as_array(proof.prices, problem.rack.cells, "cell"),
        lower_bound=proof.lower_bound,
        unit_prices=unit_prices if problem.restrictions else None,
    )


def _read_front_plans(path: Path, problem: ProblemData, chosen: int) -> Cells:
    table, goods = read_csv(path, {"id": str, "slot": int}), len(problem.goods)
    count = len(table) // goods
    if count < chosen or tuple(table["id"]) != problem.goods.ids * count:
        raise InputError(f"{path} does not list the goods of plan.csv once for each plan")
    return np.stack(
        [_checked(plan, problem, path) for _, plan in table.groupby(table.index // goods)]
    )


def _checked(plan: pd.DataFrame, problem: ProblemData, path: Path) -> Cells:
    """A stored plan's cells. Raises an InputError if it breaks any rule, rules 2 to 4 included."""
    cells = problem.check(plan["slot"], lambda row: f"{path}, line {plan.index[row] + 2}")
    if problem.rack.lanes and (departures := problem.rules.departures(cells)):
        raise InputError(f"{path}, from line {plan.index[0] + 2}: {departures[0]}")
    return cells
