"""Running a solver for some seeds. Every compared algorithm, ours or the user's, runs here."""

from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from sixway.arrays import Floats
from sixway.errors import InputError
from sixway.jit import kernel
from sixway.model.goods import random_goods
from sixway.solvers import running
from sixway.solvers.evolution.run import HISTORY_COLUMNS
from sixway.solvers.front import front_of
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from sixway.solvers.table import Found, Solver
from sixway.study.batches import Record
from sixway.study.benchmark.own import OwnSolver
from sixway.study.benchmark.problem import Problem
from sixway.study.peers import ALL_SOLVERS


def records(
    problem: ProblemData,
    algorithm: str,
    seeds: Iterable[int],
    search: Search,
    solver: Solver | None = None,
    evaluations: int | None = None,
) -> Iterator[Record]:
    """A run for each seed, timing the search alone. By default `search` gives the budget."""
    solver = solver or ALL_SOLVERS[algorithm]
    budget = (evaluations or search.budget.evaluations) if "budget" in solver.reads else None
    warm_up(solver)
    for seed in seeds:
        counting = Problem(problem, budget=budget)
        counting.coefficients = problem.scales.coefficients(search.weights)
        try:
            found, seconds = _run(counting, solver, seed, search)
        except InputError as error:
            raise InputError(f"algorithm {algorithm}, seed {seed}: {error}") from error
        except Exception as error:
            error.add_note(f"This happened in the algorithm {algorithm}, with the seed {seed}.")
            raise
        # A solver without a budget works from the model's structure, so it has no count.
        count = counting.evaluations if budget else 0
        yield Record.found(problem, search.weights, algorithm, seed, found, seconds, count)


def warm_up(solver: Solver) -> None:
    """Compile what a run needs, or import the user's module, so that neither is timed."""
    _warm_up_counting()
    if isinstance(solver, OwnSolver):
        solver.load()
    else:
        running.warm_up(solver, restricted=False)


@cache
def _warm_up_counting() -> None:
    problem = Problem(ProblemData(random_goods(3)), budget=2)
    problem.observe = _BestSoFar(problem, Search())
    plans = problem.repair(np.ones((1, 3)))
    problem.evaluate(plans)
    problem.evaluate(plans.astype(np.int64))


def _run(problem: Problem, solver: Solver, seed: int, search: Search) -> tuple[Found, float]:
    """Sixway's solvers return a front and a history. For the user's, both are worked out here."""
    best = _BestSoFar(problem, search) if isinstance(solver, OwnSolver) else None
    problem.observe, most = best, problem.budget or np.inf
    found, seconds = running.timed_search(problem, solver, seed, search)
    try:
        plans = problem.feasible(found.plans)
    except InputError as error:
        raise InputError(f"in what it returned, {error}") from None
    if not 1 <= len(plans) <= most:
        raise InputError(f"it returned {len(plans):,} plans, but must return from 1 to {most:,}")
    if best:
        found = Found(front_of(problem, plans, search.weights), None, best.history())
    return found, seconds


class _BestSoFar:
    """The lowest values that were evaluated, noted after each population's worth of plans."""

    def __init__(self, problem: Problem, search: Search) -> None:
        self._coefficients, self._step = problem.coefficients.copy(), search.budget.population
        self._rows = np.full((search.budget.generations + 1, len(HISTORY_COLUMNS)), np.inf)
        self._done = 0

    def __call__(self, values: Floats) -> None:
        _note_lowest(self._rows, self._done, self._step, values, self._coefficients)
        self._done += len(values)

    def history(self) -> Floats | None:
        return np.minimum.accumulate(self._rows) if self._done else None


@kernel
def _note_lowest(rows: Floats, done: int, step: int, values: Floats, coefficients: Floats) -> None:
    for plan in range(len(values)):
        row, score = rows[min((done + plan) // step, len(rows) - 1)], 0.0
        for k in range(4):
            row[k] = min(row[k], values[plan, k])
            score += coefficients[k] * values[plan, k]
        row[4] = min(row[4], score)
