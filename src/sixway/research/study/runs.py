"""Running a solver for some seeds. Every compared algorithm, ours or the user's, runs here."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import pairwise

import moocore
import numpy as np

from sixway.base.arrays import Floats
from sixway.base.errors import InputError
from sixway.model.goods import random_goods
from sixway.research.study.batches import UNKNOWN, Record, checkpoints
from sixway.research.study.own_solver import OwnSolver
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.problem import Problem
from sixway.solvers import running
from sixway.solvers.evolution.run import lowest_so_far
from sixway.solvers.front import front_of, hypervolume
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from sixway.solvers.table import Found, Solver


def records(
    problem: ProblemData,
    algorithm: str,
    seeds: Iterable[int],
    search: Search,
    solver: Solver | None = None,
    evaluations: int | None = None,
    *,
    traced: bool = False,
) -> Iterator[Record]:
    """A run for each seed, timing the search alone. By default `search` gives the budget.

    If they are `traced`, the records also have the hypervolume on the way.
    """
    solver = solver or ALL_SOLVERS[algorithm]
    budget = evaluations or search.budget.evaluations
    search = search.model_copy(update={"weights": problem.weights_for(search.weights)})
    warm_up(solver)
    for seed in seeds:
        try:
            record = _run(problem, algorithm, solver, seed, search, budget, traced=traced)
        except InputError as error:
            raise InputError(f"algorithm {algorithm}, seed {seed}: {error}") from error
        except Exception as error:
            error.add_note(f"This happened in the algorithm {algorithm}, with the seed {seed}.")
            raise
        yield record


def warm_up(solver: Solver) -> None:
    """Compile what a run needs, or import the user's module, so that neither is timed."""
    _warm_up_counting()
    if isinstance(solver, OwnSolver):
        solver.load()
    else:
        running.warm_up(solver, restricted=False)


@cache
def _warm_up_counting() -> None:
    problem = Problem(ProblemData(random_goods(3)))
    plans = problem.repair(np.ones((1, 3)))
    for rows in (plans, plans.astype(np.int64)):
        problem.evaluate(rows)
        problem.evaluate(rows[0])


def _run(
    data: ProblemData,
    algorithm: str,
    solver: Solver,
    seed: int,
    search: Search,
    budget: int,
    *,
    traced: bool,
) -> Record:
    """Sixway's solvers return a front and a history. For the user's, both are worked out here."""
    problem, is_own = Problem(data, budget=budget), isinstance(solver, OwnSolver)
    counter = problem.begin_run(search.weights, logged=is_own or traced, strict=is_own)
    # A solver without a budget works from the model's structure, so it has no count.
    is_counted = "budget" in solver.reads
    found, seconds = running.timed_search(problem if is_counted else data, solver, seed, search)
    count, seen = counter.count, np.frombuffer(bytes(counter.log or b""))
    seen = seen.reshape(-1, len(data.objectives))
    try:
        plans = Problem(data).feasible(found.plans)
    except InputError as error:
        raise InputError(f"in what it returned, {error}") from None
    if not 1 <= len(plans) <= (budget if is_counted else np.inf):
        raise InputError(f"it returned {len(plans):,} plans, but must return from 1 to {budget:,}")
    if isinstance(solver, OwnSolver):
        coefficients = data.scales.coefficients(search.weights)
        history = lowest_so_far(seen, coefficients, search.budget) if count else None
        found = Found(front_of(data, plans, search.weights), None, history)
        if solver.is_from_elsewhere:
            count, seconds = UNKNOWN, np.nan
    record = Record.found(data, search.weights, algorithm, seed, found, seconds, count)
    return replace(record, volumes=_volumes(data, seen, budget)) if traced and len(seen) else record


def _volumes(data: ProblemData, seen: Floats, budget: int) -> Floats:
    """The hypervolume of all that was evaluated, at each checkpoint. It stays once a run ends."""
    volumes, best = [], seen[:0]
    for start, end in pairwise([0, *checkpoints(budget)]):
        best = np.concatenate([best, seen[start:end]])
        best = best[moocore.is_nondominated(best)]
        volumes.append(hypervolume(data.scales, best))
    return np.array(volumes)
