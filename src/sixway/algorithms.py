"""Running any algorithm by its name."""

import time
from collections.abc import Mapping
from typing import Any

from sixway.model.problem import Problem
from sixway.progress import Progress, silent
from sixway.result import Result
from sixway.search import Search
from sixway.solvers import SOLVERS, Solver
from sixway.warm_up import warm_up as _warm_up


def prepare(problem: Problem, solver: Solver, search: Search) -> None:
    """Refuse a problem that the solver cannot take, or else get its kernels ready."""
    solver.check(problem, search)
    _warm_up(solver, bool(problem.restrictions))


def run(
    problem: Problem,
    algorithm: str,
    seed: int,
    search: Search = Search(),
    progress: Progress = silent,
    solvers: Mapping[str, Solver] = SOLVERS,
    method: Any = None,
) -> Result:
    """Solve a problem, timing the search alone."""
    if method is not None:
        started = time.perf_counter()
        triple = method(problem, algorithm, seed, search, progress)
        seconds = time.perf_counter() - started
        return Result(algorithm, seed, search.weights, seconds, problem, *triple)
    prepare(problem, solvers[algorithm], search)
    started = time.perf_counter()
    found = solvers[algorithm].run(problem, seed, search, progress)
    seconds = time.perf_counter() - started
    return Result(algorithm, seed, search.weights, seconds, problem, *found)


Found = Any
own_method = None


def warm_up(algorithm: str, method: None) -> None:
    """`sixway.warm_up.warm_up`, by name."""
    _warm_up(SOLVERS[algorithm])
