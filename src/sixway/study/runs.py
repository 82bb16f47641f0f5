"""Running a solver for a batch of seeds."""

from collections.abc import Iterable, Iterator

from sixway.solvers.problem import ProblemData
from sixway.solvers.running import timed_search
from sixway.solvers.settings import Search
from sixway.study.batches import Record
from sixway.study.peers import ALL_SOLVERS


def records(
    problem: ProblemData, algorithm: str, seeds: Iterable[int], search: Search
) -> Iterator[Record]:
    """A run for each seed, timing the search alone."""
    for seed in seeds:
        found, seconds = timed_search(problem, ALL_SOLVERS[algorithm], seed, search)
        yield Record.found(problem, search.weights, algorithm, seed, found, seconds)
