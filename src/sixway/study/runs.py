"""Running a solver for a batch of seeds."""

import time
from collections.abc import Iterable, Iterator

from sixway.model.problem import Problem
from sixway.search import Search
from sixway.study.batches import Record
from sixway.study.peers import ALL_SOLVERS
from sixway.warm_up import warm_up


def records(
    problem: Problem, algorithm: str, seeds: Iterable[int], search: Search
) -> Iterator[Record]:
    """A run for each seed, timing the search alone."""
    solver = ALL_SOLVERS[algorithm]
    solver.check(problem, search)
    warm_up(solver, bool(problem.restrictions))
    for seed in seeds:
        started = time.perf_counter()
        found = solver.run(problem, seed, search)
        seconds = time.perf_counter() - started
        yield Record.found(problem, search.weights, algorithm, seed, found, seconds)
