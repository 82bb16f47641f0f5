"""Running one solver: checked, compiled beforehand, and timed."""

import time
from dataclasses import replace
from functools import cache

from sixway.base.progress import Progress, silent
from sixway.model.goods import random_goods
from sixway.model.rack import Rack
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from sixway.solvers.table import Found, Solver


def timed_search(
    problem: ProblemData,
    solver: Solver,
    seed: int,
    search: Search,
    progress: Progress = silent,
    time_limit: float | None = None,
) -> tuple[Found, float]:
    """What a solver finds, and the seconds of its search alone."""
    prepare(problem, solver, search)
    started = time.perf_counter()
    found = solver.run(problem, seed, search, progress, time_limit)
    return found, time.perf_counter() - started


def prepare(problem: ProblemData, solver: Solver, search: Search) -> None:
    """Refuse a problem that the solver cannot take, or else get its kernels ready."""
    solver.check(problem, search)
    if solver.warms_up:
        warm_up(solver, bool(problem.restrictions))


@cache
def warm_up(solver: Solver, restricted: bool = False) -> None:
    """Compile a solver's kernels, or load them from the cache, by solving a tiny problem."""
    rack = Rack(
        columns=5, rows=3, levels=1, aisle_columns=(1, 4), lanes="y" if restricted else None
    )
    budget = Budget(population=8, generations=1)
    # A variant's settings need not suit so small a budget.
    replace(solver, changes={}).run(ProblemData(random_goods(3), rack), 0, Search(budget=budget))
