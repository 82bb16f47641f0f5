"""The table of solvers. Adding one is one entry here; reading it loads no search code."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from sixway.base.errors import InputError
from sixway.base.progress import Progress, silent
from sixway.base.validation import Settings
from sixway.solvers.settings import Search

if TYPE_CHECKING:
    from sixway.base.arrays import Cells, Floats
    from sixway.inventory.feasibility import Restriction
    from sixway.solvers.certified.certificate import Certificate
    from sixway.solvers.problem import ProblemData

WHY_NOT: "Mapping[Restriction, str]" = {
    "lanes": "it takes every free slot as reachable, and would mix lots in a lane",
    "max_unit_weight": "it takes every slot as fit for every good, and some goods are too heavy",
    "max_unit_height": "it takes every slot as fit for every good, and some goods are too tall",
}


class Found(NamedTuple):
    """A Pareto front's plans by rising score, the proof of a bound, and a run's history."""

    plans: "Cells"
    certificate: "Certificate | None"
    history: "Floats | None"
    stopped_early: bool = False


@dataclass(frozen=True)
class Cost:
    """What a run takes. A gene is one good of one plan; a pair is two plans that are compared."""

    seconds_per_plan: float = 0
    seconds_per_gene: float = 0
    seconds_per_pair: float = 0
    bytes_per_gene: float = 0
    bytes_per_pair: float = 0
    seconds_at_200_goods: float = 0
    """The time that no budget affects. It grows with the goods to the power `growth`."""
    growth: float = 1
    bytes_per_good: float = 0


@dataclass(frozen=True, eq=False)
class Solver:
    """A way to search, with all that the rest of Sixway needs to know about it."""

    label: str
    entry: str
    """`module:function`. It gets the problem, the seed, and its `arguments` by keyword. It returns
    plans, or an object with `plans` and, if it has them, `certificate` and `history`."""
    arguments: Mapping[str, str]
    """For each further argument, the field of `Search` that gives it."""
    cost: Cost
    parameters: Settings | None = None
    """Its argument of that name, if `Search` has no field for it."""
    changes: Mapping[str, Any] = field(default_factory=dict)
    """What a variant of it changes in its `parameters`."""
    least_objectives: int = 1
    honours: "frozenset[Restriction]" = field(default_factory=frozenset)
    objective: int | None = None
    """The one objective that it minimises, from 0; passed on as an argument."""
    proves: bool = False
    shows_progress: bool = True
    """Whether its function also takes `progress`."""
    takes_a_time_limit: bool = False
    threads: int = 1
    warms_up: bool = True
    """Whether it solves a tiny problem first, so that compiling is not timed."""

    @property
    def module(self) -> str:
        """The module that holds its code."""
        return self.entry.partition(":")[0]

    @property
    def reads(self) -> frozenset[str]:
        """The fields of `Search` on which its result depends."""
        return frozenset(self.arguments.values())

    def load(self) -> Callable[..., Any]:
        """Its function."""
        function: Callable[..., Any] = resolve_name(self.entry)
        return function

    def check(self, problem: "ProblemData", search: Search) -> None:
        """Raise an InputError unless it can solve this problem with these settings."""
        problem.check_terms()
        for key in sorted(problem.restrictions - self.honours):
            able = [name for name in SOLVERS if problem.restrictions <= SOLVERS[name].honours]
            raise InputError(
                f"{self.label} cannot honour the rack's {key}: {WHY_NOT[key]}. "
                f"Use --algorithm {' or '.join(able)}, or a rack without {key}"
            )
        if self.proves and problem.why_no_bound:
            raise InputError(f"{self.label} cannot run: {problem.why_no_bound}")
        if self.objective is not None and not problem.is_plain:
            raise InputError(f"{self.label} runs only on the paper's four objectives")
        if len(problem.objectives) < self.least_objectives:
            raise InputError(f"{self.label} needs at least {self.least_objectives} objectives")
        if "budget" in self.reads:
            search.budget.check_size(len(problem.goods))
        self.arguments_from(search)

    def arguments_from(self, search: Search) -> dict[str, Any]:
        """The arguments of its function that follow from the settings."""
        arguments = {name: getattr(search, key) for name, key in self.arguments.items()}
        if parameters := arguments.get("parameters", self.parameters):
            arguments["parameters"] = parameters.changed(self.changes, "settings")
        elif self.changes:
            raise InputError(f"{self.label} has no settings")
        return arguments

    def run(
        self,
        problem: "ProblemData",
        seed: int,
        search: Search,
        progress: Progress = silent,
        time_limit: float | None = None,
    ) -> Found:
        """Solve a problem."""
        self.check(problem, search)
        arguments = self.arguments_from(search)
        if self.objective is not None:
            arguments["objective"] = self.objective
        if time_limit is not None:
            arguments["time_limit"] = time_limit
        if self.shows_progress:
            arguments["progress"] = progress
        found = self.load()(problem, seed, **arguments)
        return Found(
            getattr(found, "plans", found),
            getattr(found, "certificate", None),
            getattr(found, "history", None),
            getattr(found, "stopped_early", False),
        )


SOLVERS = {
    "certified": Solver(
        label="Certified solver",
        entry="sixway.solvers.certified.solver:certified",
        arguments={"weights": "weights", "gap": "gap"},
        cost=Cost(seconds_at_200_goods=1, growth=1.24, bytes_per_good=10_000),
        honours=frozenset(WHY_NOT),
        proves=True,
        takes_a_time_limit=True,
        threads=2,
    ),
    "de-nsga3": Solver(
        label="DE-NSGA-III",
        entry="sixway.solvers.evolution.de_nsga3:de_nsga3",
        arguments={"weights": "weights", "budget": "budget", "parameters": "de"},
        cost=Cost(
            seconds_per_gene=23e-9, seconds_per_pair=7e-9, bytes_per_gene=30, bytes_per_pair=4
        ),
    ),
    **{
        f"ga-f{objective + 1}": Solver(
            label=f"GA on f{objective + 1}",
            entry="sixway.solvers.evolution.ga:run",
            arguments={"weights": "weights", "budget": "budget", "parameters": "ga"},
            cost=Cost(seconds_per_gene=20e-9, bytes_per_gene=27),
            objective=objective,
        )
        for objective in range(4)
    },
}

ALGORITHMS = tuple(SOLVERS)
if TYPE_CHECKING:
    Algorithm = str
else:
    Algorithm = Literal[ALGORITHMS]
