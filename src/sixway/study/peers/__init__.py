"""What DE-NSGA-III is compared with. Importing this loads neither a library nor a kernel."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from sixway.errors import InputError
from sixway.evolution.parameters import Budget
from sixway.progress import Progress
from sixway.search import Search

if TYPE_CHECKING:
    from sixway.algorithms import Found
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
    from sixway.algorithms import run

    if name not in PEERS:
        raise InputError(f"unknown peer {name!r}: the peers are {', '.join(PEERS)}")
    if reason := obstacle(name, search.budget):
        raise InputError(f"{name} cannot run: {reason}")
    return run(problem, name, seed, search, method=_peers_method)


def _peers_method(
    problem: "Problem", name: str, seed: int, search: Search, progress: Progress
) -> "Found":
    # Each peer is a module of its name, so that a library is loaded only when it is asked for.
    run = import_module(f"{__name__}.{name.replace('-', '_')}").run(problem, seed, search)
    return run.plans, None, run.history if len(run.history) else None
