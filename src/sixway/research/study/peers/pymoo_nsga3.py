"""pymoo's NSGA-III."""

from dataclasses import dataclass
from typing import Any

from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.core.problem import Problem as PymooProblem
from pymoo.core.repair import Repair
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.crossover.ux import UX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.selection.rnd import RandomSelection

from sixway.base.arrays import Floats
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.research.study.peers.encoding import Encoding
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.reference_points import directions
from sixway.solvers.evolution.run import Run
from sixway.solvers.problem import ProblemData

CROSSOVERS = {
    "sbx": lambda prob: SBX(eta=30, prob=prob),
    "uniform": UX,
    "two-point": TwoPointCrossover,
}


@dataclass(frozen=True)
class PymooOperators:
    """The settings that `study.tuning` searches; the defaults are those that it adopted."""

    crossover: str = "uniform"
    mutated_genes: float = 2
    mutation_eta: float = 1
    crossover_rate: float = 1.0
    directions_per_individual: float = 1.0
    keeps_repairs: bool = True


BEST = PymooOperators()


class _Objectives(PymooProblem):  # type: ignore[misc]
    def __init__(self, encoding: Encoding) -> None:
        super().__init__(
            n_var=encoding.genes, n_obj=encoding.objectives, xl=encoding.low, xu=encoding.high
        )
        self.encoding = encoding

    def _evaluate(self, chromosomes: Floats, out: dict[str, Floats], **_: Any) -> None:
        out["F"] = self.encoding.points(chromosomes)


class _KeepRepairs(Repair):  # type: ignore[misc]
    def _do(self, problem: _Objectives, chromosomes: Floats, **_: Any) -> Floats:
        return problem.encoding.plans(chromosomes).astype(float)


def run(
    problem: ProblemData,
    seed: int,
    budget: Budget = Budget(),
    weights: Weights = EQUAL_WEIGHTS,
    operators: PymooOperators = BEST,
) -> Run:
    """One run."""
    encoding, size = Encoding(problem, weights), budget.population
    nsga3 = NSGA3(
        directions(operators.directions_per_individual * size, encoding.objectives),
        pop_size=size,
        sampling=encoding.start(size, seed),
        # Without constraints, the default tournament is a slower way to choose at random.
        selection=RandomSelection(),
        crossover=CROSSOVERS[operators.crossover](prob=operators.crossover_rate),
        mutation=PM(
            prob=1.0,
            prob_var=min(1.0, operators.mutated_genes / encoding.genes),
            eta=operators.mutation_eta,
            at_least_once=True,
        ),
        repair=_KeepRepairs() if operators.keeps_repairs else None,
        # Every child is mutated, so the search for duplicates would cost time and find few.
        eliminate_duplicates=False,
    )
    generations = budget.generations + 1  # pymoo counts the start
    nsga3.setup(_Objectives(encoding), termination=("n_gen", generations), seed=seed)
    for _ in range(generations):
        nsga3.next()
        encoding.note(nsga3.pop.get("F"))
    return encoding.finish(nsga3.pop.get("X"))
