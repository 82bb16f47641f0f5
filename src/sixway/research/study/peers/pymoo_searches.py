"""pymoo's NSGA-III, NSGA-II and MOEA/D, which all get the same operators."""

from typing import Any

import numpy as np
from pymoo.algorithms.moo.moead import ParallelMOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.core.problem import Problem as PymooProblem
from pymoo.core.repair import Repair
from pymoo.decomposition.pbi import PBI
from pymoo.decomposition.tchebicheff import Tchebicheff
from pymoo.decomposition.weighted_sum import WeightedSum
from pymoo.operators.crossover.pntx import TwoPointCrossover
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.crossover.ux import UX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.selection.rnd import RandomSelection

from sixway.base.arrays import Floats
from sixway.model.weights import Weights
from sixway.research.study.peers.encoding import Encoding
from sixway.research.study.peers.parameters import MoeadParameters, Nsga3Parameters, PymooParameters
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.reference_points import directions
from sixway.solvers.evolution.run import Run
from sixway.solvers.problem import ProblemData

CROSSOVERS = {
    "sbx": lambda prob: SBX(eta=30, prob=prob),
    "uniform": UX,
    "two-point": TwoPointCrossover,
}
DECOMPOSITIONS = {"tchebycheff": Tchebicheff, "pbi": PBI, "weighted-sum": WeightedSum}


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


def nsga3(
    problem: ProblemData, seed: int, budget: Budget, weights: Weights, parameters: Nsga3Parameters
) -> Run:
    """One run of NSGA-III."""
    encoding, size = Encoding(problem, weights), budget.population
    algorithm = NSGA3(
        directions(parameters.directions_per_individual * size, encoding.objectives),
        pop_size=size,
        # Without constraints, the default tournament is a slower way to choose at random.
        selection=RandomSelection(),
        # Every child is mutated, so the search for duplicates would cost time and find few.
        eliminate_duplicates=False,
        **_operators(encoding, size, seed, parameters),
    )
    return _run(algorithm, encoding, seed, budget)


def nsga2(
    problem: ProblemData, seed: int, budget: Budget, weights: Weights, parameters: PymooParameters
) -> Run:
    """One run of NSGA-II."""
    encoding, size = Encoding(problem, weights), budget.population
    operators = _operators(encoding, size, seed, parameters)
    return _run(NSGA2(size, eliminate_duplicates=False, **operators), encoding, seed, budget)


def moead(
    problem: ProblemData, seed: int, budget: Budget, weights: Weights, parameters: MoeadParameters
) -> Run:
    """One run of MOEA/D, in the form that makes a generation's children all at once."""
    encoding, size = Encoding(problem, weights), budget.population
    # It has an individual for each direction, so random ones fill up the even grid.
    others = np.random.default_rng(seed).dirichlet(np.ones(encoding.objectives), size)
    algorithm = ParallelMOEAD(
        np.vstack([directions(size, encoding.objectives), others])[:size],
        n_neighbors=parameters.neighbours,
        decomposition=DECOMPOSITIONS[parameters.decomposition](),
        **_operators(encoding, size, seed, parameters),
    )
    return _run(algorithm, encoding, seed, budget)


def _operators(
    encoding: Encoding, size: int, seed: int, parameters: PymooParameters
) -> dict[str, Any]:
    rate = min(1.0, parameters.mutated_genes / encoding.genes)
    return {
        "sampling": encoding.start(size, seed),
        "crossover": CROSSOVERS[parameters.crossover](prob=parameters.crossover_rate),
        "mutation": PM(prob=1.0, prob_var=rate, eta=parameters.mutation_eta, at_least_once=True),
        "repair": _KeepRepairs() if parameters.keeps_repairs else None,
    }


def _run(algorithm: Any, encoding: Encoding, seed: int, budget: Budget) -> Run:
    generations = budget.generations + 1  # pymoo counts the start
    algorithm.setup(_Objectives(encoding), termination=("n_gen", generations), seed=seed)
    for _ in range(generations):
        algorithm.next()
        encoding.note(algorithm.pop.get("F"))
    return encoding.finish(algorithm.pop.get("X"))
