"""Running any algorithm by its name."""

from collections.abc import Mapping

from sixway.model.problem import Problem
from sixway.progress import Progress, silent
from sixway.result import Result
from sixway.search import timed_search
from sixway.settings import Search
from sixway.solvers import SOLVERS, Solver


def run(
    problem: Problem,
    algorithm: str,
    seed: int,
    search: Search = Search(),
    progress: Progress = silent,
    solvers: Mapping[str, Solver] = SOLVERS,
) -> Result:
    """Solve a problem, timing the search alone."""
    found, seconds = timed_search(problem, solvers[algorithm], seed, search, progress)
    return Result(algorithm, seed, search.weights, seconds, problem, *found)
