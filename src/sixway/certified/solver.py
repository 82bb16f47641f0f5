"""The certified solver: a plan with a lower bound, and a front around it. See docs/certified.md."""

import os
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from sixway.arrays import Cells
from sixway.certified.certificate import Certificate
from sixway.certified.optimum import optimise
from sixway.certified.sweep import FAINT, Chain, chains, follow
from sixway.model.front import front_of
from sixway.model.plans import evenest_levels, fastest_nearest, heaviest_lowest
from sixway.model.problem import Problem
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.progress import Progress, silent

# A cluster's job may use fewer cores than its node has.
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
THREADS = min(CORES or 1, 4)


class Front(NamedTuple):
    """A Pareto front's plans by rising score, and a bound on the score of every possible plan."""

    plans: Cells
    certificate: Certificate


def certified(
    problem: Problem,
    seed: int,
    weights: Weights = EQUAL_WEIGHTS,
    gap: float = 0.001,
    progress: Progress = silent,
) -> Front:
    """The best plan for `weights`, its proof, and good plans for other weights.

    Effort is counted in steps and each task has its own generator, so neither the clock nor the
    number of threads can change the result.
    """
    tables, wanted = problem.tables, problem.scales.counted(weights)
    sweep = chains(len(problem.goods))
    if not all(weights):  # of the plans that tie, prefer one that serves the other objectives too
        sweep.append(Chain(np.maximum(wanted / (wanted.max() or 1.0), FAINT), 1))
    rng, *rngs = np.random.default_rng(seed).spawn(1 + len(sweep))

    pool = ThreadPoolExecutor(THREADS)
    try:
        optimum = pool.submit(optimise, problem, wanted, gap, rng)
        others = [pool.submit(follow, problem, *task) for task in zip(sweep, rngs, strict=True)]
        for done, task in enumerate(others, 1):
            task.result()
            progress(done / len(others))
        best, certificate = optimum.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)

    plans = [best, fastest_nearest(tables), heaviest_lowest(tables), evenest_levels(tables)]
    plans += [plan for chain in others for plan in chain.result()]
    return Front(front_of(problem, np.stack(plans), weights), certificate)
