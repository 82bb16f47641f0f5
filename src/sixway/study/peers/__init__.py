"""What DE-NSGA-III is compared with. Importing this loads neither a library nor a kernel."""

import time
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from sixway.errors import InputError
from sixway.evolution.parameters import Budget
from sixway.search import Search

if TYPE_CHECKING:
    from sixway.arrays import Cells, Floats
    from sixway.model.problem import Problem
    from sixway.result import Result

PEERS = ("pygmo-nsga3", "pymoo-nsga3", "random-search", "rule-of-thumb")
LIBRARIES = {"pygmo-nsga3": "pygmo", "pymoo-nsga3": "pymoo"}


def obstacle(name: str, budget: Budget = Budget()) -> str | None:
    """Why a peer cannot run here on this budget; None if it can."""
    if name in LIBRARIES and find_spec(LIBRARIES[name]) is None:
        return f"{LIBRARIES[name]} is not installed"
    if name == "pygmo-nsga3" and (budget.population < 8 or budget.population % 4):
        return f"pygmo needs a population of 8, 12, 16 and so on, not {budget.population}"
    return None


def available_peers(budget: Budget = Budget()) -> list[str]:
    """The peers that are installed and accept the budget."""
    return [name for name in PEERS if obstacle(name, budget) is None]


def run_peer(problem: "Problem", name: str, seed: int, search: Search = Search()) -> "Result":
    """Solve a problem with as many evaluations as DE-NSGA-III has, timing the search alone."""
    from sixway.algorithms import MAX_GENES
    from sixway.result import Result

    if name not in PEERS:
        raise InputError(f"unknown peer {name!r}: the peers are {', '.join(PEERS)}")
    if reason := obstacle(name, search.budget):
        raise InputError(f"{name} cannot run: {reason}")
    if search.budget.population * len(problem.goods) > MAX_GENES:
        raise InputError(f"population × units must not exceed {MAX_GENES:,}: lower the population")
    _warm_up(name)
    started = time.perf_counter()
    plans, history = _search(problem, name, seed, search)
    seconds = time.perf_counter() - started
    return Result(name, seed, search.weights, seconds, problem, plans, history=history)


@cache
def _warm_up(name: str) -> None:
    from sixway.model.goods import random_goods
    from sixway.model.problem import Problem

    _search(Problem(random_goods(3)), name, 0, Search(budget=Budget(population=8, generations=1)))


def _search(
    problem: "Problem", name: str, seed: int, search: Search
) -> tuple["Cells", "Floats | None"]:
    # Each peer is a module of its name, so that a library is loaded only when it is asked for.
    run = import_module(f"{__name__}.{name.replace('-', '_')}").run(problem, seed, search)
    return run.plans, run.history if len(run.history) else None
