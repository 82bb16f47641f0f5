"""Running any algorithm by its name."""

import time
from collections.abc import Mapping

from sixway.model.problem import Problem
from sixway.progress import Progress, silent
from sixway.result import Result
from sixway.search import Search
from sixway.solvers import SOLVERS, Solver
from sixway.warm_up import warm_up


def prepare(problem: Problem, solver: Solver, search: Search) -> None:
    """Refuse a problem that the solver cannot take, or else get its kernels ready."""
    solver.check(problem, search)
    warm_up(solver, bool(problem.restrictions))


def run(
    problem: Problem,
    algorithm: str,
    seed: int,
    search: Search = Search(),
    progress: Progress = silent,
    solvers: Mapping[str, Solver] = SOLVERS,
) -> Result:
    """Solve a problem, timing the search alone."""
    prepare(problem, solvers[algorithm], search)
    started = time.perf_counter()
    found = solvers[algorithm].run(problem, seed, search, progress)
    seconds = time.perf_counter() - started
    return Result(algorithm, seed, search.weights, seconds, problem, *found)
