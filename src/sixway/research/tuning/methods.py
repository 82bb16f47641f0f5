"""What is tuned of each method, and how one run of a choice is judged."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from statistics import mean

from sixway.base.arrays import Cells
from sixway.base.errors import InputError
from sixway.research.study.climbing import Candidates, Choice, climb
from sixway.research.study.peers import PEERS
from sixway.research.tuning.trial import trial_of
from sixway.solvers.evolution.de_nsga3 import de_nsga3
from sixway.solvers.evolution.ga import ga
from sixway.solvers.evolution.parameters import TEXTBOOK, Budget, DeParameters, GaParameters, StepOn
from sixway.solvers.front import hypervolume
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search


@dataclass(frozen=True)
class TunedMethod:
    """`quality` judges one run on a problem, from its seed; higher is better."""

    candidates: Candidates
    quality: Callable[[Choice, ProblemData, int], float]
    released: Choice | None = None
    """The settings of release 0.1.0 that differ from the start. They get one last trial."""


def de_parameters(choice: Choice, step_on: StepOn = "cell-numbers") -> DeParameters:
    """A choice as settings. F's range is searched as a size and a shape, which eq. 23 separates."""
    cr_min, cr_max = map(float, choice["cr_range"].split(" to "))
    return DeParameters(
        f_max=choice["f_max"],
        f_min=float(f"{choice['f_max'] * choice['f_min_share']:.2g}"),
        cr_min=cr_min,
        cr_max=cr_max,
        divisions=choice["divisions"],
        step_on=step_on,
    )


def _volume(problem: ProblemData, front: Cells) -> float:
    return hypervolume(problem.scales, problem.evaluate(front))


def _de(budget: Budget, step_on: StepOn, choice: Choice, problem: ProblemData, seed: int) -> float:
    return _volume(problem, de_nsga3(problem, seed, budget, de_parameters(choice, step_on)).plans)


def _constant(whole: DeParameters, choice: Choice, problem: ProblemData, seed: int) -> float:
    parameters = whole.model_copy(update=choice)
    return _volume(problem, de_nsga3(problem, seed, parameters=parameters).plans)


def _peer(name: str, choice: Choice, problem: ProblemData, seed: int) -> float:
    return _volume(problem, replace(PEERS[name], changes=choice).run(problem, seed, Search()).plans)


def _gas(budget: Budget, choice: Choice, problem: ProblemData, seed: int) -> float:
    """How far the four GAs come, on average, from a random plan (0) to their minima (1)."""
    parameters, scales = GaParameters(**choice), problem.scales
    reached = [
        problem.evaluate(ga(problem, k, seed, budget, parameters).plans[0])[k] for k in range(4)
    ]
    return float(mean((scales.random - reached) / (scales.random - scales.minimum)))


def de_on(budget: Budget, step_on: StepOn = "cell-numbers") -> TunedMethod:
    """DE-NSGA-III, to be tuned for a budget and for the numbers that its step works on."""
    candidates: Candidates = {
        "f_max": (0.9, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001),
        "cr_range": ("0.1 to 0.9", "0.05 to 0.3", "0.1 to 0.5", "0.5 to 0.9"),
        "f_min_share": (0.44, 0.1, 1.0),
        "divisions": (7, 5, 3),
    }
    return TunedMethod(candidates, partial(_de, budget, step_on))


def gas_on(budget: Budget) -> TunedMethod:
    """The four GAs, to be tuned for a budget."""
    candidates: Candidates = {
        "tournament": (2, 1, 4, 8, 16),
        "mutations": (1, 2, 4),
        "swap_share": (0.5, 0.0, 0.2, 0.4, 0.8),
        "crossover_rate": (0.9, 1.0, 0.7, 0.5),
    }
    return TunedMethod(candidates, partial(_gas, budget))


# Each search has 14 trials, and starts from textbook values.
METHODS = {
    "de-nsga3": de_on(Budget()),
    "coordinates": de_on(Budget(), "coordinates"),
    "travel-ranks": de_on(Budget(), "travel-ranks"),
    "pygmo": TunedMethod(
        {
            "mutation_eta": (20, 5, 1),
            "mutated_genes": (1, 0.5, 2, 4),
            "crossover_eta": (30, 100, 5),
            "crossover_rate": (1.0, 0.7),
            "directions_per_individual": (1.0, 0.5, 0.2),
            "random_mating": (True, False),
            "memory": (False, True),
            "integer_genes": (False, True),
        },
        partial(_peer, "pygmo-nsga3"),
    ),
    "pymoo": TunedMethod(
        {
            "crossover": ("uniform", "sbx", "two-point"),
            "mutation_eta": (20, 5, 1, 0),
            "mutated_genes": (1, 0.5, 2, 4),
            "crossover_rate": (1.0, 0.9, 0.7),
            "directions_per_individual": (1.0, 0.5, 0.2),
            "keeps_repairs": (True, False),
        },
        partial(_peer, "pymoo-nsga3"),
        {"crossover": "uniform", "mutation_eta": 1, "mutated_genes": 2},
    ),
    "nsga2": TunedMethod(
        {
            "crossover": ("uniform", "sbx", "two-point"),
            "mutation_eta": (20, 100, 5, 1, 0),
            "mutated_genes": (1, 0.5, 2, 4),
            "crossover_rate": (0.9, 1.0, 0.7, 0.5),
            "keeps_repairs": (True, False),
        },
        partial(_peer, "nsga2"),
    ),
    "moead": TunedMethod(
        {
            "decomposition": ("pbi", "tchebycheff", "weighted-sum"),
            "crossover": ("uniform", "sbx", "two-point"),
            "mutation_eta": (20, 5, 1, 0),
            "mutated_genes": (1, 0.5, 2, 4),
            "neighbours": (20, 10, 40),
            "keeps_repairs": (True, False),
        },
        partial(_peer, "moead"),
    ),
    "local-search": TunedMethod(
        {
            "smoothing": (0.0, 0.1, 0.3, 1.0, 3.0),
            "near_share": (0.0, 0.5, 0.8),
            "swap_share": (0.5, 0.3, 0.1),
            "score_share": (0.5, 0.3, 0.7),
            "emphasis": (4, 2, 10, 30),
        },
        partial(_peer, "local-search"),
    ),
    "gas": replace(gas_on(Budget()), released={"tournament": 4, "swap_share": 0.4}),
}

# The controls of the ablations: the best constant in place of the adaptive F or CR, in 14 trials.
_FACTORS = (0.65, 0.4, 0.2, 0.1, 0.05, 0.02, 0.01, 0.007, 0.005, 0.003, 0.002, 0.001, 5e-4, 3e-4)
_RATES = (0.5, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.6, 0.7, 0.8, 0.9)
CONTROLS = {
    # The tuned and textbook parameters differ in F alone, so one search for F serves both.
    "best-f": TunedMethod({"fixed_f": _FACTORS}, partial(_constant, DeParameters())),
    "best-cr": TunedMethod({"fixed_cr": _RATES}, partial(_constant, DeParameters())),
    "textbook-best-cr": TunedMethod({"fixed_cr": _RATES}, partial(_constant, TEXTBOOK)),
}


def method_trials(name: str, others: Sequence[str] = ()) -> Iterator[list[object]]:
    """The rows of trials/NAME.csv, worked out afresh. `others` can be tuned elsewhere."""
    if name not in (known := METHODS | CONTROLS):
        raise InputError(f"{name!r} cannot be tuned: name one of {', '.join([*known, *others])}")
    method = known[name]
    quality = trial_of(method.quality)
    yield [*method.candidates, "quality"]
    for choice, reached in climb(method.candidates, quality):
        yield [*choice.values(), f"{reached:.5f}"]
    if method.released:
        choice = {key: values[0] for key, values in method.candidates.items()} | method.released
        yield [*choice.values(), f"{quality(choice):.5f}"]
