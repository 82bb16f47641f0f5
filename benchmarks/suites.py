"""The benchmarks. Each yields a table's header and then its rows; a row ends with its verdict."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from timeit import timeit

import numpy as np

import sixway
from benchmarks.measure import REFERENCE, ROOT, Row, known, measure, paired, pygmo_run
from sixway.model.goods import Stock, random_goods
from sixway.model.objectives import evaluate
from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.research.study.peers import available_peers, run_peer
from sixway.solvers.algorithms import run
from sixway.solvers.problem import ProblemData
from sixway.solvers.table import SOLVERS

WEIGHTINGS = [(1, 1, 1, 1), (4, 1, 1, 1), (1, 4, 1, 1), (1, 1, 0.3, 1), (1, 1, 3, 0.2)]


def algorithms() -> Iterator[Row]:
    """Every algorithm on the reference goods; the evolutionary ones at 120 × 500."""
    yield ["Algorithm", "Score", "Hypervolume", "Seconds", "Speed, pygmo = 1", "MB", "Target"]
    for name in ["certified", "de-nsga3", *(p for p in available_peers() if "nsga3" in p)]:
        got = measure(name)
        seconds, cost = paired(partial(_seconds, name), 9 if name in SOLVERS else 1)
        speed = 1 if name == "pygmo-nsga3" else 1 / cost
        targets = {
            "certified": speed >= 1 and got.hypervolume >= 1.2,
            "de-nsga3": got.megabytes < 300
            and known(speed >= 12, no_worse=speed >= 8, reason="below 12"),
        }
        figures = f"{got.score:.3f} {got.hypervolume:.3f} {seconds:.2f} {speed:.1f}".split()
        yield [name, *figures, f"{got.megabytes:.0f}", targets.get(name, "")]


def _seconds(name: str) -> float:
    return (run if name in SOLVERS else run_peer)(REFERENCE, name, 1).seconds


def evaluation() -> Iterator[Row]:
    """`Problem.evaluate`, which checks and counts 10,000 plans, against the bare kernel."""
    yield ["Plans", "Milliseconds", "Bare kernel", "Ratio", "Target: at most 1.5"]
    problem = sixway.Problem.named("paper")
    drawn = random_plans(problem.tables, 10_000, np.random.default_rng(1))
    for plans in (drawn, drawn.astype(np.int64)):
        calls = partial(problem.evaluate, plans), partial(evaluate, problem.tables, plans)
        times = np.array([[timeit(call, number=1) for call in calls] for _ in range(41)])
        figures = [f"{1000 * seconds:.1f}" for seconds in np.median(times, axis=0)]
        ratio = float(np.median(times[:, 0] / times[:, 1]))
        yield [str(plans.dtype), *figures, f"{ratio:.2f}", ratio <= 1.5]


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
    """The `paper` target on two cores: in a clone, and by `sixway reproduce` in an empty folder."""
    yield ["Command", "Seconds", "Against", "Ratio", "At most", "Target"]
    with tempfile.TemporaryDirectory() as scratch:
        first, clone = (_paper(Path(scratch), name, in_a_clone=True) for name in ("first", "clone"))
        installed = _paper(Path(scratch), "installed", in_a_clone=False)
    pygmo = "150 pygmo runs on two cores", 150 * pygmo_run() / 2
    for command, seconds, (name, other), most in (
        ("`snakemake`, compiling first", first, pygmo, 1),
        ("`snakemake`", clone, pygmo, 1),
        ("`sixway reproduce`", installed, ("`snakemake`", clone), 1.2),
    ):
        ratio = seconds / other
        yield [command, f"{seconds:.0f}", name, f"{ratio:.2f}", f"{most:g}", ratio <= most]


def _paper(scratch: Path, name: str, *, in_a_clone: bool) -> float:
    (folder := scratch / name).mkdir()
    command = ["sixway", "reproduce", "--out", "out", "--cores", "2", "--"]
    if in_a_clone:
        command = ["snakemake", "paper", "--cores", "2"]
        for part in ("config", "workflow", "profiles"):
            shutil.copytree(ROOT / part, folder / part)
        for part in ("Snakefile", "environment.yml"):
            shutil.copy(ROOT / part, folder)
    started = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", *command, "--quiet", "all"],
        cwd=folder,
        env=os.environ | {"NUMBA_CACHE_DIR": str(scratch)},
        check=True,
    )
    return time.perf_counter() - started
