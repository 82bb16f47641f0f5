"""The benchmarks. Each yields a table's header and then its rows; a row ends with its verdict."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import REFERENCE, ROOT, Row, measure, pygmo_run
from sixway.model.goods import Stock, random_goods
from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.solvers.problem import ProblemData
from sixway.study.peers import available_peers

WEIGHTINGS = [(1, 1, 1, 1), (4, 1, 1, 1), (1, 4, 1, 1), (1, 1, 0.3, 1), (1, 1, 3, 0.2)]


def algorithms() -> Iterator[Row]:
    """Every algorithm on the reference goods; the evolutionary ones at 120 × 500."""
    yield ["Algorithm", "Score", "Hypervolume", "Seconds", "Speed, pygmo = 1", "MB", "Target"]
    for name in ["certified", "de-nsga3", *(p for p in available_peers() if "nsga3" in p)]:
        got = measure(name)
        speed = pygmo_run() / got.seconds
        targets = {
            "certified": speed >= 1 and got.hypervolume >= 1.2,
            "de-nsga3": speed >= 4 and got.megabytes < 300,
        }
        figures = f"{got.score:.3f} {got.hypervolume:.3f} {got.seconds:.2f} {speed:.1f}".split()
        yield [name, *figures, f"{got.megabytes:.0f}", targets.get(name, "")]


def gaps() -> Iterator[Row]:
    """The certified solver on 200 goods: the worst gap over the seeds, by weights."""
    yield ["Goods", *(",".join(map(str, w)) for w in WEIGHTINGS), "Most pygmo runs", "Target"]
    held = random_goods(800, seed=9)
    [slots] = random_plans(ProblemData(held).tables, 1, np.random.default_rng(0))
    for name, problem in {
        "uniform": REFERENCE,
        "few fast movers": ProblemData(random_goods(seed=2, skew=4)),
        "heavy are fast": ProblemData(random_goods(seed=3, correlation=0.9)),
        "heavy are slow": ProblemData(random_goods(seed=3, correlation=-0.9)),
        "800 in stock": ProblemData(
            REFERENCE.goods, stock=Stock(slots, held.weight, held.turnover)
        ),
    }.items():
        got = [measure("certified", problem, weights) for weights in WEIGHTINGS]
        cost = max(each.seconds for each in got) / pygmo_run()
        met = cost <= 1 and all(each.gap <= 0.005 for each in got)
        yield [name, *(f"{each.gap:.3%}" for each in got), f"{cost:.2f}", met]


def growth() -> Iterator[Row]:
    """The certified solver as goods and rack grow."""
    yield ["Goods", "Slots", "Worst gap", "Seconds", "pygmo runs", "MB", "Target"]
    wide = Rack(columns=51, rows=34, levels=16, aisle_columns=tuple(range(1, 47, 5)))
    huge = Rack(columns=126, rows=100, levels=20, aisle_columns=tuple(range(1, 122, 5)))
    for count, rack in [(20, Rack()), (200, Rack()), (2000, Rack()), (2000, wide), (20_000, huge)]:
        problem = ProblemData(random_goods(count), rack)
        got = measure("certified", problem)
        cost = got.seconds / pygmo_run()
        targets = {
            2000: got.gap <= 0.01 and cost <= 20 and got.megabytes <= 1000,
            20_000: got.seconds <= 600 and got.megabytes <= 4000,
        }
        size = f"{count:,}", f"{len(problem.tables.slots):,}"
        figures = f"{got.gap:.3%} {got.seconds:.1f} {cost:.1f} {got.megabytes:.0f}".split()
        yield [*size, *figures, targets.get(count, "")]


def workflow() -> Iterator[Row]:
    """The `paper` target on two cores, against 150 pygmo runs shared between two cores."""
    yield ["Kernels", "Seconds", "Share of pygmo's time", "Target"]
    with tempfile.TemporaryDirectory() as scratch:
        for state in ("not yet compiled", "compiled"):
            folder = Path(scratch, state)
            for name in ("config", "workflow"):
                shutil.copytree(ROOT / name, folder / name)
            for name in ("Snakefile", "environment.yml", "profiles"):
                shutil.copy(ROOT / name, folder, follow_symlinks=False)
            started = time.perf_counter()
            subprocess.run(
                [sys.executable, "-m", "snakemake", "paper", "--cores", "2", "--quiet", "all"],
                cwd=folder,
                env=os.environ | {"NUMBA_CACHE_DIR": scratch},
                check=True,
            )
            seconds = time.perf_counter() - started
            share = seconds / (150 * pygmo_run() / 2)
            yield [state, f"{seconds:.0f}", f"{share:.2f}", share <= 1]
