import numpy as np
import pytest

from sixway.research.plots.population import population_steps
from sixway.solvers.evolution.parameters import DeParameters
from sixway.solvers.evolution.start import first_population
from tests.research.plots.reading import painted, texts


@pytest.fixture(scope="module")
def figure(reference_problem):
    return population_steps(reference_problem, 120, DeParameters(), seed=7)


def genes(axes):
    return np.array(texts(axes), int).reshape(len(axes.get_yticks()), -1)


def test_the_genes_are_those_of_the_run_with_that_seed(figure, reference_problem):
    rng = np.random.default_rng(7)
    start = first_population(reference_problem.tables, 120, DeParameters(), rng)
    rows = [int(label.get_text()) - 1 for label in figure.axes[0].get_yticklabels()]
    for axes, plans in zip(figure.axes, start, strict=False):
        assert genes(axes).tolist() == plans[rows, :6].tolist()


def test_each_colour_says_what_happened_to_the_gene(figure):
    random, opposed, perturbed = map(genes, figure.axes[:3])
    origin = painted(figure, figure.axes[1])
    assert set(origin.flat) == {"Random", "Opposite, $A - x$", "Opposite, then repaired"}
    assert np.array_equal(origin == "Random", opposed == random)
    assert np.array_equal(origin == "Opposite, $A - x$", opposed + random == 2856)
    assert np.array_equal(painted(figure, figure.axes[2]) == "Drawn again", perturbed != opposed)


def test_half_the_plans_are_opposed_and_a_fifth_have_a_fifth_drawn_again(figure):
    origin = painted(figure, figure.axes[3])
    assert origin.shape == (120, 200)
    assert (origin == "Opposite, $A - x$").any(axis=1).sum() == 60
    drawn = (origin == "Drawn again").sum(axis=1)
    assert (np.count_nonzero(drawn), drawn.max()) == (24, 40)
