"""pygmo's NSGA-III."""

from dataclasses import dataclass

import pygmo

from sixway.base.arrays import Floats
from sixway.model.weights import Weights
from sixway.research.study.peers.encoding import Encoding
from sixway.research.study.peers.parameters import PygmoParameters
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.reference_points import divisions_for
from sixway.solvers.evolution.run import Run
from sixway.solvers.problem import ProblemData

STOPS = 50
"""A run stops at least this many times to note its history, which is interpolated in between."""


@dataclass
class _Objectives:
    """A problem by pygmo's protocol."""

    encoding: Encoding
    integer_genes: bool

    def fitness(self, chromosome: Floats) -> Floats:
        return self.batch_fitness(chromosome)

    def batch_fitness(self, chromosomes: Floats) -> Floats:
        return self.encoding.points(chromosomes).ravel()

    def get_bounds(self) -> tuple[list[float], list[float]]:
        inset = 0.5 if self.integer_genes else 0.0
        genes = self.encoding.genes
        return [self.encoding.low + inset] * genes, [self.encoding.high - inset] * genes

    def get_nobj(self) -> int:
        return self.encoding.objectives

    def get_nix(self) -> int:
        return self.encoding.genes if self.integer_genes else 0


def run(
    problem: ProblemData, seed: int, budget: Budget, weights: Weights, parameters: PygmoParameters
) -> Run:
    """One run."""
    encoding, size = Encoding(problem, weights), budget.population
    # pygmo copies its population on every call, so stopping after each generation would slow it.
    generations = budget.generations
    stride = max(n for n in range(1, 1 + max(1, generations // STOPS)) if generations % n == 0)
    nsga3 = pygmo.nsga3(
        gen=stride,
        cr=parameters.crossover_rate,
        eta_c=parameters.crossover_eta,
        mut=min(1.0, parameters.mutated_genes / encoding.genes),
        eta_mut=parameters.mutation_eta,
        divisions=divisions_for(parameters.directions_per_individual * size, encoding.objectives),
        random_mating=parameters.random_mating,
        use_memory=parameters.memory,
        seed=seed,
    )
    nsga3.set_bfe(pygmo.bfe(pygmo.member_bfe()))
    algorithm = pygmo.algorithm(nsga3)

    population = pygmo.population(_Objectives(encoding, parameters.integer_genes), seed=seed)
    for chromosome in encoding.start(size, seed):
        population.push_back(chromosome)
    encoding.note(population.get_f())
    for _ in range(generations // stride):
        population = algorithm.evolve(population)
        encoding.note(population.get_f(), stride)
    return encoding.finish(population.get_x())
