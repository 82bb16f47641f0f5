"""Thousands of articles with a pallet or two each: mixed lanes, and the solver's growth."""

import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import sixway
from benchmarks.measure import ROOT, Row, command, in_a_new_process, paired, peak_megabytes
from benchmarks.real_orders import wepa_tables
from sixway.model.goods import random_goods
from sixway.research.operation import long_tails, mixed_lanes
from sixway.research.operation.config import Operation
from sixway.warehouse.simulation.workload import DAY

SETTINGS = Operation()
RACK = ROOT / SETTINGS.rack


def mixed() -> Iterator[Row]:
    """Shuttle time for a retrieval, relocations included, with `--mixed-lanes` and `forecast`."""
    yield ["Orders", "Seconds", "Against", "Its seconds", "Change", "At most", "Target"]
    jobs = [(_on_wepa, *wepa_tables(), flag) for flag in (True, False)]
    jobs += [(_on_a_tail, seed, on) for on in (False, True) for seed in mixed_lanes.SEEDS]
    with ThreadPoolExecutor(2) as pool:
        flagged, plain, *tails = pool.map(lambda job: in_a_new_process(*job), jobs)
    free, held = np.reshape(tails, (2, -1, 2)).mean(axis=1)
    for orders, rival, (own, other), most in (
        ("A long tail, 80% full", "`nearest`", free, -0.15),
        ("The same, with traffic", "`nearest`", held, -0.15),
        ("WEPAStacks", "no flag", (flagged, plain), 0.01),
    ):
        change = float(own / other - 1)
        figures = [f"{other:.1f}", f"{change:+.1%}", f"{most:+.0%}"]
        yield [orders, f"{own:.1f}", rival, *figures, change <= most]


def articles() -> Iterator[Row]:
    """Whole commands on many articles of a few units each, in the rack of WEPAStacks."""
    yield ["What", "Measured", "At most", "Target"]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for count in (100, 1000, 3000):
            _goods(count).to_csv(folder / f"{count}.csv", index=False)

        def runs(*arguments: str, pairs: int = 3) -> float:
            flags = ("--rack", str(RACK), "--out", arguments[0])
            return paired(partial(command, *arguments, *flags, folder=folder), pairs)[1]

        runs("solve", "100.csv", pairs=1)  # compiles
        few, many = runs("solve", "100.csv"), runs("solve", "1000.csv")
        gap, _, megabytes = in_a_new_process(_solve, folder / "1000.csv", None)
        early_gap, seconds, _ = in_a_new_process(_solve, folder / "1000.csv", 5)
        put_away = runs("put-away", "3000.csv", "--mixed-lanes")
        for what, value, most, form in (
            ("`put-away --mixed-lanes`, 3,000 articles: pygmo runs", put_away, 4, ".1f"),
            ("`solve`, 1,000 articles: pygmo runs", many, 15, ".1f"),
            ("The same: gap", gap, 0.01, ".2%"),
            ("The same: MB", megabytes, 1000, ".0f"),
            ("The same: cost against 100 articles", many / few, 15, ".1f"),
            ("With `--time-limit 5`: seconds of solving", seconds, 5.5, ".2f"),
            ("The same: gap", early_gap, None, ".2%"),
            ("Seconds from Ctrl-C to the end", _interrupted(folder), 2, ".2f"),
        ):
            verdict = ["", ""] if most is None else [f"{most:{form}}", bool(value <= most)]
            yield [what, f"{value:{form}}", *verdict]


def limits() -> Iterator[Row]:
    """`solve` with a time limit of 2 seconds, on batches that need far longer."""
    yield ["Batch", "Seconds", "Gap", "Target: at most 2.5"]
    huge = sixway.Rack(columns=126, rows=100, levels=20, aisle_columns=tuple(range(1, 122, 5)))
    goods = random_goods(20_000)
    table = pd.DataFrame({"id": goods.ids, "weight": goods.weight, "turnover": goods.turnover})
    for name, batch, rack in (
        ("20,000 goods", table, huge),
        ("3,000 articles", _goods(3000), RACK),
    ):
        sixway.solve(batch[:3], rack)  # compiles
        result = sixway.solve(batch, rack, time_limit=2)
        yield [name, f"{result.seconds:.2f}", f"{result.gap:.1%}", result.seconds <= 2.5]


def _on_a_tail(seed: int, traffic: bool) -> list[float]:
    rack = long_tails.rack_of(
        mixed_lanes.AISLES, mixed_lanes.ROWS, mixed_lanes.LEVELS, mixed_lanes.DEPTH
    )
    orders, opening = long_tails.long_tail(rack, 0.8, seed)
    run = sixway.simulate(
        orders,
        rack,
        opening=opening,
        policies=["forecast", "nearest"],
        mixed_lanes=True,
        seed=seed,
        traffic=traffic,
    )
    since = long_tails.DAYS / 2 * DAY
    return [replay.measures(since)["retrieval_time"] for replay in run.replays.values()]


def _on_wepa(orders: Path, opening: Path, flag: bool) -> float:
    run = sixway.simulate(
        orders,
        RACK,
        opening=opening,
        policies="forecast",
        mixed_lanes=flag,
        shuttles=SETTINGS.shuttles,
        traffic=False,
    )
    since = run.workload.after(SETTINGS.warm_up)
    return run.replays["forecast"].measures(since)["retrieval_time"]


def _goods(count: int) -> pd.DataFrame:
    """Articles of 3.7 units on average, of which most have one or two."""
    rng = np.random.default_rng(1)
    quantity = 1 + rng.multinomial(round(2.7 * count), rng.dirichlet(np.full(count, 0.5)))
    weight, turnover = rng.uniform(80, 1000, count).round(), rng.random(count) ** 3
    ids = [f"A{number}" for number in range(count)]
    return pd.DataFrame({"id": ids, "quantity": quantity, "weight": weight, "turnover": turnover})


def _solve(goods: Path, time_limit: float | None) -> tuple[float, float, float]:
    result = sixway.solve(goods, RACK, time_limit=time_limit)
    assert result.gap is not None
    return result.gap, result.seconds, peak_megabytes()


def _interrupted(folder: Path) -> float:
    """The longest wait for the end, over Ctrl-C at several moments of a long solve."""
    solve = [sys.executable, "-m", "sixway", "solve", "1000.csv", "--rack", str(RACK)]
    waits = []
    for moment in (2, 4, 6):
        with subprocess.Popen(
            [*solve, "--gap", "0", "--out", "stopped"],
            cwd=folder,
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            time.sleep(moment)
            process.send_signal(signal.SIGINT)
            pressed = time.perf_counter()
        waits.append(time.perf_counter() - pressed if process.returncode == 130 else np.inf)
    return max(waits)
