"""How long the whole `sixway solve` command takes, from starting Python to the written report."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np

from benchmarks.measure import REFERENCE, Row, pygmo_run
from sixway.files.csv_output import write_goods
from sixway.model.goods import Goods

RUNS = {"not yet compiled": 3, "compiled": 7}
TARGETS = {"not yet compiled": 8, "compiled": 1.3}
"""In pygmo runs, for the paper's rack."""


def startup() -> Iterator[Row]:
    """The whole `sixway solve` command on 200 goods, report included: the median of several."""
    yield ["Rack", "Kernels", "Seconds", "pygmo runs", "Target"]
    goods, article = REFERENCE.goods, np.arange(len(REFERENCE.goods)) % 30
    articles = Goods(tuple(map(str, article)), goods.weight[article], goods.turnover[article])
    for name, batch, rack in (
        ("the paper's", goods, "levels: 8"),
        ("with `lanes: y`, 30 articles", articles, "lanes: y"),
    ):
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            write_goods(batch, folder / "goods.csv")
            (folder / "rack.yaml").write_text(rack)
            for state, runs in RUNS.items():
                caches = [0] * runs if state == "compiled" else range(runs)
                seconds = median(_solve(folder, folder / f"cache-{cache}") for cache in caches)
                cost = seconds / pygmo_run()
                met = cost <= TARGETS[state] if batch is goods else ""
                yield [name, state, f"{seconds:.2f}", f"{cost:.2f}", met]


def _solve(folder: Path, cache: Path) -> float:
    command = [sys.executable, "-m", "sixway", "solve", "goods.csv", "--rack", "rack.yaml"]
    started = time.perf_counter()
    subprocess.run(
        [*command, "--out", "out"],
        cwd=folder,
        env=os.environ | {"NUMBA_CACHE_DIR": str(cache)},
        capture_output=True,
        check=True,
    )
    return time.perf_counter() - started
