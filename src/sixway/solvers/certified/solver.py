"""The certified solver: a plan with a lower bound, and a front around it. See docs/certified.md."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from sixway.arrays import Cells, Floats
from sixway.model.weights import EQUAL_WEIGHTS, FAINT, Weights
from sixway.progress import Progress, silent
from sixway.solvers.certified.certificate import Certificate
from sixway.solvers.front import front_of
from sixway.solvers.problem import ProblemData

# A cluster's job may use fewer cores than its node has.
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
THREADS = min(CORES or 1, 4)


class Front(NamedTuple):
    """A Pareto front's plans by rising score, and a bound on the score of every possible plan."""

    plans: Cells
    certificate: Certificate


class Method(NamedTuple):
    """How one kind of problem is solved."""

    optimise: Callable[[ProblemData, Floats, float, np.random.Generator], tuple[Cells, Certificate]]
    sweep: Callable[[ProblemData, list[Floats]], list[Callable[[np.random.Generator], list[Cells]]]]
    ready_made: Callable[[ProblemData], list[Cells]]


def method_for(problem: ProblemData) -> Method:
    """An assignment of goods to slots, or of loads to lanes. Only that one's code is loaded."""
    if problem.restrictions:
        from sixway.solvers.certified.lanes.optimum import optimise
        from sixway.solvers.certified.lanes.sweep import ready_made, sweep
    else:
        from sixway.solvers.certified.optimum import optimise
        from sixway.solvers.certified.sweep import ready_made, sweep
    return Method(optimise, sweep, ready_made)


def best_plan(
    problem: ProblemData, weights: Weights = EQUAL_WEIGHTS, seed: int = 1, gap: float = 0.001
) -> tuple[Cells, Certificate]:
    """The plan that `certified` finds for `weights`, and its proof, without the front."""
    [rng] = np.random.default_rng(seed).spawn(1)
    return method_for(problem).optimise(problem, problem.scales.counted(weights), gap, rng)


def certified(
    problem: ProblemData,
    seed: int,
    weights: Weights = EQUAL_WEIGHTS,
    gap: float = 0.001,
    progress: Progress = silent,
) -> Front:
    """The best plan for `weights`, its proof, and good plans for other weights.

    Effort is counted in steps and each task has its own generator, so neither the clock nor the
    number of threads can change the result.
    """
    method, wanted = method_for(problem), problem.scales.counted(weights)
    # Of the plans that tie, prefer one that serves the other objectives too.
    also = [] if all(weights) else [np.maximum(wanted / (wanted.max() or 1.0), FAINT)]
    tasks = method.sweep(problem, also)
    _, *rngs = np.random.default_rng(seed).spawn(1 + len(tasks))

    pool = ThreadPoolExecutor(THREADS)
    try:
        optimum = pool.submit(best_plan, problem, weights, seed, gap)
        others = [pool.submit(task, rng) for task, rng in zip(tasks, rngs, strict=True)]
        for done, task in enumerate(others, 1):
            task.result()
            progress(done / len(others))
        best, certificate = optimum.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)

    plans = [best, *method.ready_made(problem)]
    plans += [plan for task in others for plan in task.result()]
    return Front(front_of(problem, np.stack(plans), weights), certificate)
