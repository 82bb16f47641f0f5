"""Running any algorithm by its name."""

from collections.abc import Mapping

from sixway.base.progress import Progress, silent
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result
from sixway.solvers.running import timed_search
from sixway.solvers.settings import Search
from sixway.solvers.table import SOLVERS, Solver


def run(
    problem: ProblemData,
    algorithm: str,
    seed: int,
    search: Search = Search(),
    progress: Progress = silent,
    solvers: Mapping[str, Solver] = SOLVERS,
    time_limit: float | None = None,
) -> Result:
    """Solve a problem, timing the search alone."""
    found, seconds = timed_search(problem, solvers[algorithm], seed, search, progress, time_limit)
    return Result(algorithm, seed, search.weights, seconds, problem, **found._asdict())
