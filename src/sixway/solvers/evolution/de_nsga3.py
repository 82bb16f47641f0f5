"""Adaptive DE-NSGA-III (§4.3, Figure 6)."""

from collections.abc import Callable
from math import comb

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.progress import Progress, silent
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.solvers.evolution.encodings import Encoding
from sixway.solvers.evolution.normalisation import ExtremePoints, normalise
from sixway.solvers.evolution.parameters import Budget, DeParameters
from sixway.solvers.evolution.reference_points import associate, directions
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.evolution.run import Run, lowest
from sixway.solvers.evolution.selection import Standing, against_parent, by_niching, gather
from sixway.solvers.evolution.sorting import ranks
from sixway.solvers.evolution.start import first_population
from sixway.solvers.evolution.variation import cross, crossover_rate, mutate, mutation_factor
from sixway.solvers.front import front_of
from sixway.solvers.problem import ProblemData

Observer = Callable[[Floats, float], None]
"""Called in each generation with every individual's F, and CR."""


def de_nsga3(
    problem: ProblemData,
    seed: int,
    budget: Budget = Budget(),
    parameters: DeParameters = DeParameters(),
    weights: Weights = EQUAL_WEIGHTS,
    progress: Progress = silent,
    observe: Observer = lambda factor, rate: None,
) -> Run:
    """One run. `weights` do not steer the search: they only order the front that it ends with."""
    rng = np.random.default_rng(seed)
    tables, slots = problem.tables, Slots.of(problem.tables, parameters.repair_tie)
    coefficients = problem.scales.coefficients(weights)
    # `divisions` is for four objectives. Others get about as many reference points.
    references = directions(comb(parameters.divisions + 3, 3), len(coefficients))
    known = ExtremePoints.unknown(len(coefficients))
    encoding = Encoding.of(problem, parameters.step_on)
    step = encoding.mutate if encoding else mutate
    history = np.empty((budget.generations + 1, len(coefficients) + 1))

    def judge(values: Floats) -> Standing:
        # NSGA-III's search for extreme points depends on the objectives' units, so scale them.
        points = problem.scales.normalise(values)
        rank = ranks(points)
        return Standing(rank, *associate(normalise(points, rank, known), references))

    plans = first_population(tables, budget.population, parameters, rng).perturbed
    values = problem.evaluate(plans)
    distance = judge(values).distance
    history[0] = lowest(values, coefficients)
    # New arrays in each generation would cost a third of the time, in fresh pages of memory.
    trials, spare = np.empty_like(plans), np.empty_like(plans)

    for generation in range(1, budget.generations + 1):
        elapsed = generation / budget.generations
        factor = mutation_factor(elapsed, distance, parameters)
        rate = crossover_rate(elapsed, parameters)
        observe(factor, rate)
        cross(plans, step(plans, factor, rng, out=spare), rate, rng, out=trials)
        repair(trials, slots)

        values = np.concatenate([values, problem.evaluate(trials)])
        standing = judge(values)
        niching = parameters.selection == "niching"
        survivors = by_niching(standing, rng) if niching else against_parent(standing)
        gather(plans, trials, survivors, out=spare)
        plans, spare = spare, plans
        values, distance = values.take(survivors, axis=0), standing.distance[survivors]

        history[generation] = lowest(values, coefficients)
        progress(elapsed)

    return Run(front_of(problem, plans, weights), history)
