"""What `Warehouse` and `sixway put-away` gain, where they could lose, and how quick they are."""

import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd

import sixway
from benchmarks import made_up
from benchmarks.measure import ROOT, Row, in_a_new_process, pygmo_run
from benchmarks.real_orders import cross_dock_orders, wepa_tables
from sixway.model.layout import Layout
from sixway.reading.inputs.rack import read_rack
from sixway.reading.inputs.stock_output import stock_table
from sixway.research.operation.config import ROUTINES, Operation
from sixway.research.operation.daily import run_days
from sixway.research.operation.long_tails import rack_of
from sixway.warehouse.simulation.inputs import read_workload
from sixway.warehouse.simulation.workload import DAY, Workload

SETTINGS = Operation()
RACK = ROOT / SETTINGS.rack
SEEDS = (101, 102, 103, 104, 105)
"""The forecast was designed with other seeds, and other made-up racks."""
PATTERNS = {
    "No pattern, with lots": {},
    "No pattern, without lots": {"lots": False},
    "No pattern, deliveries of very different sizes": {"spread": 0.6},
    "A sudden change of season": {"skew": 1, "seasons": True},
}


def gains() -> Iterator[Row]:
    """Travel on WEPAStacks after day 28, as a user gets it, against a rule used the same way."""
    yield ["Use", "Travel, s", "Against", "Its travel, s", "Saved", "At least", "Target"]
    jobs = [(_once_a_day, name) for name in ("ledger", "nearest")]
    jobs += [(_a_call_a_unit, name) for name in ("forecast", "nearest", "abc")]
    tables = wepa_tables()
    with ThreadPoolExecutor(2) as pool:
        daily, daily_nearest, own, nearest, abc = pool.map(
            lambda job: in_a_new_process(*job, *tables), jobs
        )
    for use, travel, rule, other, least in (
        ("`Warehouse`, a call a unit", own, "nearest", nearest, 0.10),
        ("`Warehouse`, a call a unit", own, "abc", abc, 0.03),
        ("`put-away`, once a day", daily, "nearest", daily_nearest, 0.07),
    ):
        saved = 1 - travel / other
        figures = [f"{travel:.2f}", rule, f"{other:.2f}", f"{saved:.1%}", f"{least:.0%}"]
        yield [use, *figures, saved >= least]


def losses() -> Iterator[Row]:
    """`forecast` against `nearest` where a forecast may mislead: the change in travel."""
    yield ["Orders", "Mean", "Worst run", "Target: at most +1%"]
    orders = cross_dock_orders()
    racks = (read_rack(RACK), rack_of(aisles=6, rows=30, levels=6, depth=1))
    yield _worst("CrossStacks, in two racks", [_change(_run(orders, rack)) for rack in racks])
    for name, pattern in PATTERNS.items():
        tables = (made_up.reordered(seed, **pattern) for seed in SEEDS)
        runs = [_run(orders, made_up.RACK, opening) for orders, opening in tables]
        yield _worst(name, [_change(run) for run in runs])
        if pattern.get("seasons"):
            first = made_up.SEASON_CHANGES * DAY
            week = [_change(run, first, first + 7 * DAY) for run in runs]
            yield [*_worst("The same, in the week after the change alone", week)[:-1], ""]


def calls() -> Iterator[Row]:
    """The cost of `Warehouse.receive`, and of the whole `put-away` command, in pygmo runs."""
    yield ["What", "Milliseconds", "pygmo runs", "At most", "Target"]
    tables, unit = wepa_tables(), pygmo_run()
    small, large = (in_a_new_process(_receiving, copies, *tables) for copies in (1, 10))
    command, compiles = in_a_new_process(_command, *tables)
    for what, seconds, most in (
        ("`receive`, median", small[0], 1e-4),
        ("`receive`, median, ten times the rack and the articles", large[0], 1e-3),
        ("`receive`, 95th percentile: it opens a lane", small[1], None),
        ("The same, ten times the rack and the articles", large[1], None),
        ("`put-away` with 400,000 lines of history, report included", command, 3),
    ):
        cost = seconds / unit
        verdict = ["", ""] if most is None else [f"{most:g}", cost <= most]
        yield [what, f"{1000 * seconds:,.3f}", f"{cost:.2g}", *verdict]
    yield ["`put-away` loads no compiler", "", "", "", not compiles]


def _workload(orders: Path, opening: Path) -> Workload:
    return read_workload(orders, RACK, opening=opening, seed=SETTINGS.seed)


def _a_call_a_unit(policy: str, orders: Path, opening: Path) -> float:
    workload = _workload(orders, opening)
    stock = stock_table(workload.stock, workload.rack)
    warehouse = sixway.Warehouse(RACK, stock=stock, policy=policy)
    sizes = Counter((order.id, order.lot) for order in workload.orders if order.inbound)
    slots = []
    for time_, inbound, id, _, lot in workload.orders:
        if inbound:
            moves = warehouse.receive(id, lot=lot, delivery=sizes[id, lot], time=time_)
        else:
            moves = warehouse.retrieve(id, time=time_)
        slots += [move.slot for move in moves if time_ >= workload.after(SETTINGS.warm_up)]
    return float(Layout.of(workload.rack).travel_times()[slots].mean())


def _once_a_day(routine: str, orders: Path, opening: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        days = pd.DataFrame(
            run_days(ROUTINES[routine], _workload(orders, opening), RACK, Path(folder))
        )
    total = days[days["day"] >= SETTINGS.warm_up].sum()
    return float(total["travel"] / total["moves"])


def _run(
    orders: pd.DataFrame, rack: sixway.Rack, opening: pd.DataFrame | None = None
) -> sixway.Simulation:
    return sixway.simulate(
        orders, rack, opening=opening, policies=["forecast", "nearest"], traffic=False
    )


def _change(run: sixway.Simulation, since: float = 0, until: float = np.inf) -> float:
    own, nearest = (replay.measures(since, until)["travel"] for replay in run.replays.values())
    return own / nearest - 1


def _worst(name: str, changes: list[float]) -> Row:
    return [name, f"{np.mean(changes):+.1%}", f"{max(changes):+.1%}", bool(max(changes) <= 0.01)]


def _receiving(copies: int, orders: Path, opening: Path) -> tuple[float, float]:
    """The median and the 95th percentile over 30,000 lines, each made once for every copy."""
    rack = read_rack(RACK)
    rack = rack.model_copy(update={"rows": 1 + (rack.rows - 1) * copies})
    warehouse, seconds = sixway.Warehouse(rack), []
    for id, quantity in pd.read_csv(opening).query("quantity > 0").itertuples(index=False):
        for copy in range(copies):
            warehouse.receive(f"{id}-{copy}", quantity=quantity)
    lines = pd.read_csv(orders, dtype=str)
    lines["size"] = lines.groupby(["id", "lot"])["id"].transform("size")
    for _, direction, id, lot, size in lines[:30_000].itertuples(index=False):
        for name in (f"{id}-{copy}" for copy in range(copies)):
            if direction == "out":
                warehouse.retrieve(name)
                continue
            started = time.perf_counter()
            warehouse.receive(name, lot=lot, delivery=int(size))
            seconds.append(time.perf_counter() - started)
    return median(seconds), float(np.quantile(seconds, 0.95))


def _command(orders: Path, opening: Path) -> tuple[float, bool]:
    """The median seconds of the command for the next 1,000 units, and whether it loads numba."""
    lines = pd.read_csv(orders, dtype=str)
    history, rest = lines[:400_000], lines[400_000:]
    workload = _workload(orders, opening)
    warehouse = sixway.Warehouse(RACK, stock=stock_table(workload.stock, workload.rack))
    for _, direction, id, lot in history.itertuples(index=False):
        warehouse.receive(id, lot=lot) if direction == "in" else warehouse.retrieve(id)
    with tempfile.TemporaryDirectory() as folder:
        tables = {"stock": warehouse.stock, "history": history}
        tables["delivery"] = rest[rest["direction"] == "in"][["id", "lot"]][:1000]
        for name, table in tables.items():
            table.to_csv(Path(folder, f"{name}.csv"), index=False)
        command = ["-m", "sixway", "put-away", "delivery.csv", "--stock", "stock.csv"]
        command += ["--orders", "history.csv", "--rack", str(RACK), "--out", "out"]

        def run(*options: str) -> tuple[float, str]:
            started = time.perf_counter()
            done = subprocess.run(
                [sys.executable, *options, *command], cwd=folder, capture_output=True, check=True
            )
            return time.perf_counter() - started, done.stderr.decode()

        imports = run("-X", "importtime")[1]
        return median(run()[0] for _ in range(5)), " numba" in imports
