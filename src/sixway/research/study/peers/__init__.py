"""What DE-NSGA-III is compared with. Importing this loads neither a library nor a kernel."""

from dataclasses import dataclass, replace
from importlib.util import find_spec
from typing import TYPE_CHECKING

from sixway.base.errors import InputError
from sixway.research.study.own_solver import OwnSolver
from sixway.research.study.peers.parameters import (
    Climbing,
    MoeadParameters,
    Nsga3Parameters,
    PygmoParameters,
    PymooParameters,
)
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.settings import Search
from sixway.solvers.table import SOLVERS, Cost, Solver

if TYPE_CHECKING:
    from sixway.solvers.problem import ProblemData
    from sixway.solvers.result import Result


@dataclass(frozen=True, eq=False)
class Peer(Solver):
    """A solver that only the study runs."""

    shows_progress: bool = False
    library: str | None = None
    population_step: int = 1
    """The population must be a multiple of this, and at least twice it."""
    is_random: bool = True

    def obstacle(self, budget: Budget) -> str | None:
        """Why it cannot run here on this budget; None if it can."""
        if self.library and find_spec(self.library) is None:
            return f"{self.library} is not installed"
        step, size = self.population_step, budget.population
        if size < 2 * step or size % step:
            sizes = ", ".join(str(times * step) for times in (2, 3, 4))
            return f"{self.library} needs a population of {sizes} and so on, not {size}"
        return None

    def check(self, problem: "ProblemData", search: Search) -> None:
        """Raise an InputError unless it can solve this problem here, with these settings."""
        if reason := self.obstacle(search.budget):
            raise InputError(f"{self.label} cannot run: {reason}")
        super().check(problem, search)


_ON_A_BUDGET = {"weights": "weights", "budget": "budget"}
_PYMOO = Cost(
    seconds_per_plan=85e-6,
    seconds_per_gene=100e-9,
    seconds_per_pair=15e-9,
    bytes_per_gene=70,
    bytes_per_pair=30,
)
PEERS = {
    "pygmo-nsga3": Peer(
        label="NSGA-III (pygmo)",
        entry="sixway.research.study.peers.pygmo_nsga3:run",
        arguments=_ON_A_BUDGET,
        cost=Cost(
            seconds_per_gene=145e-9, seconds_per_pair=63e-9, bytes_per_gene=66, bytes_per_pair=5
        ),
        parameters=PygmoParameters(),
        least_objectives=2,
        library="pygmo",
        population_step=4,
    ),
    "pymoo-nsga3": Peer(
        label="NSGA-III (pymoo)",
        entry="sixway.research.study.peers.pymoo_searches:nsga3",
        arguments=_ON_A_BUDGET,
        cost=_PYMOO,
        parameters=Nsga3Parameters(),
        least_objectives=2,
        library="pymoo",
    ),
    "nsga2": Peer(
        label="NSGA-II (pymoo)",
        entry="sixway.research.study.peers.pymoo_searches:nsga2",
        arguments=_ON_A_BUDGET,
        cost=_PYMOO,
        parameters=PymooParameters(),
        library="pymoo",
    ),
    "moead": Peer(
        label="MOEA/D (pymoo)",
        entry="sixway.research.study.peers.pymoo_searches:moead",
        arguments=_ON_A_BUDGET,
        cost=replace(_PYMOO, seconds_per_plan=120e-6),
        parameters=MoeadParameters(),
        least_objectives=2,
        library="pymoo",
    ),
    "local-search": Peer(
        label="Local search",
        entry="sixway.research.study.peers.local_search:run",
        arguments=_ON_A_BUDGET,
        cost=Cost(seconds_per_plan=3e-6, seconds_per_gene=3e-9, bytes_per_good=12_000),
        parameters=Climbing(),
    ),
    "random-search": Peer(
        label="Random search",
        entry="sixway.research.study.peers.random_search:run",
        arguments=_ON_A_BUDGET,
        cost=Cost(
            seconds_per_gene=21e-9, seconds_per_pair=7e-9, bytes_per_gene=30, bytes_per_pair=4
        ),
    ),
    "rule-of-thumb": Peer(
        label="Rule of thumb",
        entry="sixway.research.study.peers.rule_of_thumb:run",
        arguments={},
        cost=Cost(seconds_at_200_goods=0.004, bytes_per_good=700),
        is_random=False,
    ),
}
LIBRARIES = {name: peer.library for name, peer in PEERS.items() if peer.library}
ALL_SOLVERS: dict[str, Solver] = {**SOLVERS, **PEERS}
"""Everything that the study can run."""


def solver_named(name: str) -> Solver:
    """The solver with this name. An unknown name is taken to be a user's algorithm."""
    return ALL_SOLVERS.get(name) or OwnSolver(name)


def obstacle(name: str, budget: Budget = Budget()) -> str | None:
    """Why a solver cannot run here on this budget; None if it can."""
    return PEERS[name].obstacle(budget) if name in PEERS else None


def available_peers(budget: Budget = Budget()) -> list[str]:
    """The peers that are installed and accept the budget."""
    return [name for name in PEERS if obstacle(name, budget) is None]


def run_peer(problem: "ProblemData", name: str, seed: int, search: Search = Search()) -> "Result":
    """Solve a problem with as many evaluations as DE-NSGA-III has, timing the search alone."""
    if name not in PEERS:
        raise InputError(f"unknown peer {name!r}: the peers are {', '.join(PEERS)}")
    from sixway.solvers.algorithms import run  # it loads kernels

    return run(problem, name, seed, search, solvers=PEERS)
