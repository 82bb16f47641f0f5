"""The baselines: a genetic algorithm that minimises one objective and ignores the others."""

from typing import Any

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import kernel
from sixway.base.progress import Progress, silent
from sixway.model.plans import random_plans
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.solvers.evolution.parameters import Budget, GaParameters
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.evolution.run import Run, lowest
from sixway.solvers.evolution.variation import cross
from sixway.solvers.problem import ProblemData


def ga(
    problem: ProblemData,
    objective: int,
    seed: int,
    budget: Budget = Budget(),
    parameters: GaParameters = GaParameters(),
    weights: Weights = EQUAL_WEIGHTS,
    progress: Progress = silent,
) -> Run:
    """One run on `objective`, counted from 0. `weights` serve the history's score alone."""
    rng = np.random.default_rng(seed)
    tables, slots, size = problem.tables, Slots.of(problem.tables), budget.population
    coefficients = problem.scales.coefficients(weights)
    history = np.empty((budget.generations + 1, len(coefficients) + 1))

    def fittest(plans: Cells, values: Floats) -> tuple[Cells, Floats]:
        fitness = problem.scales.normalise(values)[:, objective]
        best_first = np.argsort(fitness, kind="stable")[:size]
        return plans[best_first], values[best_first]

    plans = random_plans(tables, size, rng)
    plans, values = fittest(plans, problem.evaluate(plans))
    history[0] = lowest(values, coefficients)

    for generation in range(1, budget.generations + 1):
        mothers, fathers = tournaments(size, parameters, rng)
        children = cross(plans[mothers], plans[fathers], 0.5, rng)
        repair(children, slots)
        draws = rng.random((size, parameters.mutations, 3))
        move_and_swap(children, tables.slots, parameters.swap_share, draws)

        # Elitism: parents compete with their children, who win ties so that the search can drift.
        plans, values = fittest(
            np.concatenate([children, plans]), np.concatenate([problem.evaluate(children), values])
        )
        history[generation] = lowest(values, coefficients)
        progress(generation / budget.generations)

    return Run(plans[:1], history)


def run(problem: ProblemData, seed: int, objective: int, **settings: Any) -> Run:
    """`ga`, with the seed second as in every entry of the table of solvers."""
    return ga(problem, objective, seed, **settings)


def tournaments(size: int, parameters: GaParameters, rng: np.random.Generator) -> tuple[Ints, Ints]:
    """Two parents for each child, from a population that is sorted best first.

    A child without crossover gets the same parent twice, and so is a copy of it.
    """
    mothers, fathers = rng.integers(size, size=(parameters.tournament, 2, size)).min(axis=0)
    return mothers, np.where(rng.random(size) < parameters.crossover_rate, fathers, mothers)


@kernel
def move_and_swap(plans: Cells, slots: Cells, swap_share: float, draws: Floats) -> None:
    """Mutate each plan once for each of its triples of draws: which kind, which good, where to."""
    goods = plans.shape[1]
    for row in range(len(plans)):
        plan = plans[row]
        for kind, which, where in draws[row]:
            good = int(which * goods)
            target = (
                plan[int(where * goods)] if kind < swap_share else slots[int(where * len(slots))]
            )
            origin = plan[good]
            for other in range(goods):  # whoever holds the target takes the slot that is left
                held = plan[other]
                plan[other] = origin if held == target else held
            plan[good] = target
