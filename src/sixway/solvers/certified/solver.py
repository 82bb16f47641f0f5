"""The certified solver: a plan with a lower bound, and a front around it. See docs/certified.md."""

import os
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import Any, NamedTuple

import numpy as np

from sixway.base.arrays import Cells
from sixway.base.progress import Progress, silent
from sixway.model.weights import EQUAL_WEIGHTS, FAINT, Weights
from sixway.solvers.certified.certificate import Certificate
from sixway.solvers.certified.chosen import method_of
from sixway.solvers.certified.method import Method, method_for
from sixway.solvers.certified.stop import SHARE_OF_PREPARING, Stop
from sixway.solvers.front import front_of
from sixway.solvers.problem import ProblemData

# A cluster's job may use fewer cores than its node has.
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
THREADS = min(CORES or 1, 4)


class Front(NamedTuple):
    """A Pareto front's plans by rising score, and a bound on the score of every possible plan."""

    plans: Cells
    certificate: Certificate
    stopped_early: bool


def best_plan(
    problem: ProblemData,
    weights: Weights = EQUAL_WEIGHTS,
    seed: int = 1,
    gap: float = 0.001,
    stop: Stop = Stop(),
) -> tuple[Cells, Certificate]:
    """The plan that `certified` finds for `weights`, and its proof, without the front."""
    [rng] = np.random.default_rng(seed).spawn(1)
    return _method(problem).optimise(problem, problem.scales.counted(weights), gap, rng, stop)


def certified(
    problem: ProblemData,
    seed: int,
    weights: Weights = EQUAL_WEIGHTS,
    gap: float = 0.001,
    progress: Progress = silent,
    time_limit: float | None = None,
) -> Front:
    """The best plan for `weights`, its proof, and good plans for other weights.

    Effort is counted in steps and each task has its own generator, so neither the clock nor the
    number of threads can change the result, unless the search runs into its `time_limit`.
    """
    stop = Stop(time_limit)
    method, wanted = _method(problem), problem.scales.counted(weights)
    # Of the plans that tie, prefer one that serves the other objectives too.
    also = [] if all(weights) else [np.maximum(wanted / (wanted.max() or 1.0), FAINT)]
    tasks = [] if stop.is_past(SHARE_OF_PREPARING) else method.sweep(problem, also, stop)
    _, *rngs = np.random.default_rng(seed).spawn(1 + len(tasks))

    pool = ThreadPoolExecutor(THREADS)
    try:
        optimum = pool.submit(best_plan, problem, weights, seed, gap, stop)
        others = [pool.submit(task, rng) for task, rng in zip(tasks, rngs, strict=True)]
        ready_made = method.ready_made(problem)
        _wait([optimum, *others], stop, progress)
        found = [plan for task in others if task.done() for plan in task.result()]
        for task in others:
            task.cancel()
        best, certificate = optimum.result()
    except BaseException:  # such as Ctrl-C, after which no thread should search on
        stop.set()
        raise
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    plans = np.stack([best, *ready_made, *found])
    return Front(front_of(problem, plans, weights), certificate, stop.cut_short)


def _method(problem: ProblemData) -> Method:
    return method_for(problem) if problem.is_plain else method_of(problem)


def _wait(tasks: list[Future[Any]], stop: Stop, progress: Progress) -> None:
    """Wait until all tasks are done, or else until the time is up, and then stop them."""
    waiting = set(tasks)
    while waiting and stop.seconds_left:
        waiting = wait(waiting, min(stop.seconds_left, 1), FIRST_COMPLETED).not_done
        progress(1 - len(waiting) / len(tasks))
    if waiting:
        stop.set()
