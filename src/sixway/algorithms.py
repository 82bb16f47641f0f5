"""Running any algorithm by its name."""

import time
from collections.abc import Callable
from functools import cache

from sixway.arrays import Cells, Floats
from sixway.certified.certificate import Certificate
from sixway.certified.solver import certified
from sixway.evolution.de_nsga3 import de_nsga3
from sixway.evolution.ga import ga
from sixway.evolution.parameters import Budget
from sixway.model.goods import random_goods
from sixway.model.problem import Problem
from sixway.model.rack import Rack
from sixway.model.weights import OBJECTIVES
from sixway.progress import Progress, silent
from sixway.result import Result
from sixway.search import Search

Found = tuple[Cells, Certificate | None, Floats | None]
"""A front's plans by rising score, the proof of a bound, and the history of the generations."""
Method = Callable[[Problem, str, int, Search, Progress], Found]


def own_method(
    problem: Problem, algorithm: str, seed: int, search: Search, progress: Progress
) -> Found:
    """Search with one of Sixway's own algorithms."""
    if algorithm == "certified":
        return *certified(problem, seed, search.weights, search.gap, progress), None
    if algorithm == "de-nsga3":
        found = de_nsga3(problem, seed, search.budget, search.de, search.weights, progress)
    else:
        objective = OBJECTIVES.index(algorithm.removeprefix("ga-"))
        found = ga(problem, objective, seed, search.budget, search.ga, search.weights, progress)
    return found.plans, None, found.history


def run(
    problem: Problem,
    algorithm: str,
    seed: int,
    search: Search = Search(),
    progress: Progress = silent,
    method: Method = own_method,
) -> Result:
    """Solve a problem, timing the search alone."""
    if algorithm != "certified":
        search.budget.check_size(len(problem.goods))
    warm_up(algorithm, method)
    started = time.perf_counter()
    plans, certificate, history = method(problem, algorithm, seed, search, progress)
    seconds = time.perf_counter() - started
    return Result(algorithm, seed, search.weights, seconds, problem, plans, certificate, history)


@cache
def warm_up(algorithm: str, method: Method) -> None:
    """Compile an algorithm's kernels, or load them from the cache, by solving a tiny problem."""
    problem = Problem(random_goods(3), Rack(columns=5, rows=3, levels=2, aisle_columns=(1, 4)))
    method(problem, algorithm, 0, Search(budget=Budget(population=8, generations=1)), silent)
