"""The simulation on the WEPAStacks orders, downloaded unless `make operation` has them."""

import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from math import inf
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import ROOT, Row, in_a_new_process, peak_megabytes, pygmo_run
from sixway.errors import InputError
from sixway.simulation.api import simulate
from sixway.simulation.workload import DAY
from sixway.solvers.running import warm_up
from sixway.solvers.table import SOLVERS
from sixway.study.operation import wepastacks
from sixway.study.operation.config import VARIANTS, WHEEL, Operation

SETTINGS = Operation()
# By variant: the least share of its travel that certified must save, and its most pygmo runs.
TARGETS = {
    "default": (-inf, 250),
    "travel": (-inf, 250),
    "nearest": (0.06, 50),
    "abc": (0.03, inf),
}


class Run(NamedTuple):
    moves: int
    travel: float
    seconds: float
    megabytes: float


def operation() -> Iterator[Row]:
    """`simulate` on 88 days of real orders, two runs at a time. Travel is from day 28 on."""
    yield ["Policy", "Moves", "Travel, s", "Travel alone saves", "pygmo runs", "MB", "Target"]
    unit = pygmo_run()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        try:
            orders, opening, quarter = _tables(Path(scratch))
        except InputError as error:
            yield [f"Not run: {error}", "", "", "", "", "", False]
            return
        in_a_new_process(_compile)
        jobs = [*((name, orders) for name in TARGETS), ("nearest", quarter)]
        *whole, short = pool.map(lambda job: in_a_new_process(_run, *job, opening), jobs)

    runs = dict(zip(TARGETS, whole, strict=True))
    for name, run in runs.items():
        saved, cost = 1 - runs["travel"].travel / run.travel, run.seconds / unit
        met = saved >= TARGETS[name][0] and cost <= TARGETS[name][1] and run.megabytes < 1000
        figures = [f"{run.travel:.2f}", "" if name == "travel" else f"{saved:.1%}", f"{cost:.0f}"]
        yield [VARIANTS[name].label, f"{run.moves:,}", *figures, f"{run.megabytes:.0f}", met]
    long = runs["nearest"]
    linear = long.seconds / long.moves <= 1.25 * short.seconds / short.moves
    figures = [f"{short.seconds / unit:.0f}", f"{short.megabytes:.0f}"]
    yield ["nearest, a quarter: linear growth", f"{short.moves:,}", "", "", *figures, linear]


def _tables(folder: Path) -> tuple[Path, Path, Path]:
    """The orders, the opening stock, and the first quarter of the orders."""
    if not (wheel := ROOT / "results/operation" / WHEEL).exists():
        wepastacks.download(wheel := folder / WHEEL)
    orders, opening, quarter = (folder / f"{name}.csv" for name in ("orders", "opening", "quarter"))
    in_a_new_process(wepastacks.unpack, wheel, orders, opening)
    lines = orders.read_text().splitlines(keepends=True)
    quarter.write_text("".join(lines[: len(lines) // 4]))
    return orders, opening, quarter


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
            weights=variant.weights,
            out=out,
        )
    seconds, replay = time.process_time() - started, simulation.replays[variant.policy]
    travel = replay.measures(simulation.workload.first + SETTINGS.warm_up * DAY)["travel"]
    return Run(len(replay.served), float(travel), seconds, peak_megabytes())
