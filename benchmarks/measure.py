"""Measuring one algorithm on one problem, in a process of its own."""

import multiprocessing
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any, TypeVar

from sixway.model.goods import random_goods
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.research.study.peers import PEERS, run_peer
from sixway.solvers.algorithms import run
from sixway.solvers.front import hypervolume
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search

T = TypeVar("T")
PAIRS = 5
ROOT = Path(__file__).parents[1]
SEEDS = (1, 2, 3, 4, 5)
REFERENCE = ProblemData(random_goods())


@dataclass(frozen=True)
class KnownMiss:
    """The verdict on a target that docs/benchmarks.md lists as missed. It is no pass."""

    reason: str


Row = list[str | bool | KnownMiss]


def known(met: bool, *, no_worse: bool, reason: str) -> bool | KnownMiss:
    """Judge a target that is known to be missed. A figure that has become worse still fails."""
    return met or (no_worse and KnownMiss(reason))


@dataclass(frozen=True)
class Measurement:
    """Medians over the seeds, but the worst gap and the process's peak memory."""

    seconds: float
    score: float
    hypervolume: float
    gap: float
    megabytes: float


@cache
def measure(
    algorithm: str, problem: ProblemData = REFERENCE, weights: Weights = EQUAL_WEIGHTS
) -> Measurement:
    """Run every seed. A short run beforehand keeps the compiler's memory out of the figure."""
    _compile(algorithm)
    return in_a_new_process(_run_seeds, algorithm, problem, weights, SEEDS)


def pygmo_run() -> float:
    """The unit of time: the seconds of one run of pygmo's NSGA-III on the reference goods."""
    return measure("pygmo-nsga3").seconds


def paired(seconds_of: Callable[[], float], pairs: int = PAIRS) -> tuple[float, float]:
    """The median seconds of something, and its median cost in pygmo runs.

    Each measurement has a pygmo run right before it, so a slow spell of the machine affects both.
    """
    both = [(run_peer(REFERENCE, "pygmo-nsga3", 1).seconds, seconds_of()) for _ in range(pairs)]
    return median(own for _, own in both), median(own / unit for unit, own in both)


@cache
def _compile(algorithm: str) -> None:
    in_a_new_process(_run_seeds, algorithm, ProblemData(random_goods(3)), EQUAL_WEIGHTS, [0])


def in_a_new_process(function: Callable[..., T], *arguments: Any) -> T:
    """Call a function where nothing else has used memory."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def peak_megabytes() -> float:
    """The most memory that this process has used."""
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    # On Linux, ru_maxrss starts at the peak of the parent process.
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1e3


def _run_seeds(
    algorithm: str, problem: ProblemData, weights: Weights, seeds: Sequence[int]
) -> Measurement:
    solve = run_peer if algorithm in PEERS else run
    results = [solve(problem, algorithm, seed, Search(weights=weights)) for seed in seeds]
    for result in results:
        problem.check(result.cells)
    return Measurement(
        seconds=median(result.seconds for result in results),
        score=median(result.score for result in results),
        hypervolume=median(hypervolume(problem.scales, problem.evaluate(r.plans)) for r in results),
        gap=max(result.gap or 0.0 for result in results),
        megabytes=peak_megabytes(),
    )


def command(*arguments: str | Path, folder: Path, cache: Path | None = None) -> float:
    """The seconds of a whole `sixway` command, from starting Python on."""
    started = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "sixway", *arguments],
        cwd=folder,
        env=os.environ | ({"NUMBA_CACHE_DIR": str(cache)} if cache else {}),
        capture_output=True,
        check=True,
    )
    return time.perf_counter() - started
