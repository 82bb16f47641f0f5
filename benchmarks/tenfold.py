"""Each command and each documented call, at a usual size and with ten times as much of all."""

import os
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

import sixway
from benchmarks.measure import Row, command, known

ARTICLES, LINES, SHUTTLES = 60, 1200, 4
_SIMULATE = "simulate orders.csv --opening goods.csv --policy forecast --shuttles {} --out replay"
COMMANDS = {
    "solve": "solve goods.csv --out plan --rack rack.yaml",
    "verify": "verify plan",
    "pick": "pick plan --plan 1 --out picked",
    "simulate": f"{_SIMULATE} --rack rack.yaml",
    "simulate --no-traffic": f"{_SIMULATE} --rack rack.yaml --no-traffic",
    "simulate --dispatch quickest": f"{_SIMULATE} --rack rack.yaml --dispatch quickest",
    "put-away": "put-away new.csv --stock stock.csv --orders orders.csv --rack rack.yaml --out in",
    "retrieve": "retrieve picks.csv --stock stock.csv --rack rack.yaml --out out",
    "inspect": "inspect goods.csv --stock stock.csv --orders orders.csv --rack rack.yaml",
}
Call = Callable[[sixway.Warehouse, str, int], object]
"""It is made for each article, with the slot of that one's newest unit."""
CALLS: dict[str, Call] = {
    "receive": lambda own, id, _: own.receive(id, "L2", 3),
    "retrieve and cancel": lambda own, id, _: own.cancel(own.retrieve(id)),
    "hold and release": lambda own, id, _: (own.hold(id), own.release(id)),
    "move and move back": lambda own, _, slot: (
        own.move(slot, own.rack.cells),
        own.move(own.rack.cells, slot),
    ),
}
NOISE = 0.02
"""A usual time below this counts as this."""


def tenfold() -> Iterator[Row]:
    """Processor seconds in a rack with 4 lifts and 2,400 slots, and with ten times everything."""
    yield ["What", "Usual", "Ten times", "Ratio", "Target"]
    with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as ten:
        small, large = _with_tables(Path(one), 1), _with_tables(Path(ten), 10)
        for name, line in COMMANDS.items():
            usual = min(_of_a_command(line, 1, small) for _ in range(2))  # the first may compile
            yield _row(name, usual, _of_a_command(line, 10, large))
    for name, call in CALLS.items():
        yield _row(name, min(_of_calls(call, 1) for _ in range(3)), _of_calls(call, 10))


def _row(name: str, usual: float, large: float) -> Row:
    growth, most = large / max(usual, NOISE), 20 if "quickest" in name else 12
    verdict = known(growth <= most, no_worse=name == "solve" and growth <= 14, reason="above 12")
    return [name, f"{usual:.3f}", f"{large:.3f}", f"{large / usual:.1f}", verdict]


def _of_a_command(line: str, times: int, folder: Path) -> float:
    before = os.times()
    command(*line.format(SHUTTLES * times).split(), folder=folder)
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system
    )


def _of_calls(call: Call, times: int) -> float:
    warehouse = stocked(times)
    slots = warehouse.stock.groupby("id")["slot"].last().to_dict()
    started = time.process_time()
    for id, slot in slots.items():
        call(warehouse, str(id), slot)
    return time.process_time() - started


def rack(times: int) -> sixway.Rack:
    """Five levels of 20 rows, with lanes three deep and a lift on each aisle."""
    rows = ["...+..." * 4 * times] * 20 + ["+++L+++" * 4 * times]
    return sixway.Rack(map="\n".join(rows), lanes="x", levels=5)


@cache
def goods(times: int, seed: int = 1) -> pd.DataFrame:
    """From 1 to 24 units of each article."""
    rng, count = np.random.default_rng(seed), ARTICLES * times
    figures = {"weight": rng.uniform(100, 900, count).round(), "turnover": rng.random(count)}
    ids = [f"A{number}" for number in range(count)]
    return pd.DataFrame({"id": ids, **figures, "quantity": rng.integers(1, 25, count)})


@cache
def orders(times: int) -> pd.DataFrame:
    """A day of receipts and issues of single units, for which the goods are the opening stock."""
    rng, stock, rows = np.random.default_rng(2), goods(times)["quantity"].tolist(), []
    for moment in np.sort(rng.uniform(0, 86_400, LINES * times)):
        article = rng.integers(len(stock))
        change = -1 if stock[article] and rng.random() < 0.5 else 1
        stock[article] += change
        rows.append((round(moment), "in" if change > 0 else "out", f"A{article}"))
    return pd.DataFrame(rows, columns=["time", "direction", "id"])


def stocked(times: int) -> sixway.Warehouse:
    warehouse = sixway.Warehouse(rack(times), orders=orders(times))
    for id, quantity in goods(times)[["id", "quantity"]].to_numpy():
        warehouse.receive(id, "L1", quantity)
    return warehouse


def _with_tables(folder: Path, times: int) -> Path:
    (folder / "rack.yaml").write_text(rack(times).model_dump_json())
    tables = {
        "goods": goods(times),
        "new": goods(times, seed=2).assign(lot="L2").drop(columns="turnover"),
        "picks": goods(times)[["id"]],
        "orders": orders(times),
        "stock": stocked(times).stock,
    }
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    return folder
