"""The simulation's time and memory on the WEPAStacks orders."""

import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from math import inf
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import ROOT, Row, in_a_new_process, paired, peak_megabytes, pygmo_run
from benchmarks.real_orders import wepa_tables
from sixway.research.operation.config import VARIANTS, Operation
from sixway.solvers.running import warm_up
from sixway.solvers.table import SOLVERS
from sixway.warehouse.simulation.api import simulate

SETTINGS = Operation()
TARGETS = {"default": 250, "travel": 250, "forecast": 20, "nearest": 50, "abc": inf}
"""By variant, the most pygmo runs."""


class Run(NamedTuple):
    moves: int
    travel: float
    seconds: float
    megabytes: float


def operation() -> Iterator[Row]:
    """`simulate` on 88 days of real orders. Travel is from day 28 on."""
    yield ["Policy", "Moves", "Travel, s", "pygmo runs", "MB", "Target"]
    unit, (orders, opening) = pygmo_run(), wepa_tables()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        lines, quarter = orders.read_text().splitlines(keepends=True), Path(scratch, "quarter.csv")
        quarter.write_text("".join(lines[: len(lines) // 4]))
        in_a_new_process(_compile)
        jobs = [*((name, orders) for name in TARGETS), ("nearest", quarter)]
        *whole, short = pool.map(lambda job: in_a_new_process(_run, *job, opening), jobs)

    runs = dict(zip(TARGETS, whole, strict=True))
    costs = {name: run.seconds / unit for name, run in runs.items()}
    # This target is close, so it is measured again, with the machine to itself.
    _, costs["forecast"] = paired(
        lambda: in_a_new_process(_run, "forecast", orders, opening).seconds
    )
    for name, run in runs.items():
        cost = costs[name]
        figures = [f"{run.moves:,}", f"{run.travel:.2f}", f"{cost:.1f}", f"{run.megabytes:.0f}"]
        yield [VARIANTS[name].label, *figures, cost <= TARGETS[name] and run.megabytes < 1000]
    long = runs["nearest"]
    linear = long.seconds / long.moves <= 1.25 * short.seconds / short.moves
    figures = [f"{short.seconds / unit:.1f}", f"{short.megabytes:.0f}"]
    yield ["nearest, a quarter: linear growth", f"{short.moves:,}", "", *figures, linear]


def _compile() -> None:
    warm_up(SOLVERS["certified"], True)


def _run(name: str, orders: Path, opening: Path) -> Run:
    """Processor time, from reading the files to writing the page."""
    variant, started = VARIANTS[name], time.process_time()
    with tempfile.TemporaryDirectory() as out:
        simulation = simulate(
            orders,
            ROOT / SETTINGS.rack,
            opening=opening,
            policies=variant.policy,
            shuttles=SETTINGS.shuttles,
            traffic=False,
            weights=variant.weights,
            out=out,
        )
    seconds, replay = time.process_time() - started, simulation.replays[variant.policy]
    travel = replay.measures(simulation.workload.after(SETTINGS.warm_up))["travel"]
    return Run(len(replay.served), float(travel), seconds, peak_megabytes())
