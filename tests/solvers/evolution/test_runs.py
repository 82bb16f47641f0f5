import tracemalloc

import numpy as np
import pytest

from sixway.model.plans import random_plans
from sixway.solvers.evolution.de_nsga3 import de_nsga3
from sixway.solvers.evolution.ga import ga
from sixway.solvers.evolution.parameters import Budget, DeParameters
from sixway.solvers.front import hypervolume


@pytest.mark.parametrize("objective", range(4))
def test_each_ga_closes_97_percent_of_the_way_to_its_minimum(reference_problem, objective):
    run = ga(reference_problem, objective, seed=1)
    [values] = reference_problem.evaluate(run.plans)
    assert reference_problem.scales.normalise(values)[objective] < 0.03
    assert np.all(np.diff(run.history[:, objective]) <= 1e-9)
    assert run.history[-1, objective] == pytest.approx(values[objective])


@pytest.mark.parametrize("selection", ["against-parent", "niching"])
def test_de_nsga3_beats_random_search_on_the_same_evaluations(reference_problem, selection):
    problem = reference_problem
    run = de_nsga3(problem, 1, parameters=DeParameters(selection=selection))
    values = problem.evaluate(run.plans)
    random = problem.evaluate(random_plans(problem.tables, 120 * 501, np.random.default_rng(1)))
    assert hypervolume(problem.scales, values) > hypervolume(problem.scales, random)
    assert run.history.shape == (501, 5)
    assert run.history[-1] == pytest.approx([*values.min(axis=0), problem.scales.score(values[0])])


@pytest.mark.parametrize("algorithm", [de_nsga3, lambda problem, *rest: ga(problem, 0, *rest)])
def test_memory_does_not_grow_with_the_generations(reference_problem, algorithm):
    def peak(generations):
        tracemalloc.start()
        algorithm(reference_problem, 1, Budget(generations=generations))
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    peak(1)
    # Other threads' allocations are traced too, so a single peak can be too high.
    assert min(peak(300) for _ in range(3)) < 1.2 * peak(10)
