"""Every figure on racks and goods of every shape."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from sixway.model.goods import random_goods
from sixway.model.rack import Cell, Rack
from sixway.research.plots.chromosome import decoded_chromosome
from sixway.research.plots.floor import cell_numbers, rack_from_above
from sixway.research.plots.flowchart import flow_chart
from sixway.research.plots.median_plans import compromise_plan, extreme_plans
from sixway.research.plots.population import population_steps
from sixway.research.plots.speed import speed_profiles
from sixway.solvers.evolution.parameters import Budget, DeParameters
from sixway.solvers.problem import ProblemData
from tests.research.plots.reading import faults_of_layout

CASES = {
    "paper": (200, Rack()),
    "one-slot": (1, Rack(columns=2, rows=2, levels=1, aisle_columns=(1,))),
    "large": (2500, Rack(columns=120, rows=100, levels=12, aisle_columns=(1, 40, 80))),
    "long": (30, Rack(columns=400, rows=2, levels=2, blocked_slots=(402,))),
    "deep": (30, Rack(columns=3, rows=150, levels=2, aisle_columns=(2,))),
    "tall": (30, Rack(columns=3, rows=3, levels=60, aisle_columns=(1,), cell=Cell(height=1.25))),
}


def medians(problem):
    plan = np.random.default_rng(0).choice(problem.tables.slots, len(problem.goods), replace=False)
    run = {"algorithm": "de-nsga3", "seed": 30, "slot": plan}
    names = ["chosen", "f1", "f2", "f3", "f4"]
    return pd.concat(pd.DataFrame(run | {"plan": name}) for name in names)


FIGURES = {
    "above": rack_from_above,
    "numbers": lambda problem: cell_numbers(problem.rack),
    "chromosome": decoded_chromosome,
    "population": lambda problem: population_steps(problem, 4, DeParameters(), 1),
    "four-plans": lambda problem: extreme_plans(problem, medians(problem)),
}

# A layout that fails, as when a panel has no room left, only warns.
pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("figure", FIGURES)
def test_no_text_is_clipped_or_covered_whatever_the_rack(figure, case):
    count, rack = CASES[case]
    assert faults_of_layout(FIGURES[figure](ProblemData(random_goods(count), rack))) == []


def test_no_text_is_clipped_or_covered_in_the_other_figures(reference_problem):
    assert faults_of_layout(compromise_plan(reference_problem, medians(reference_problem))) == []
    assert faults_of_layout(speed_profiles(Rack())) == []
    assert faults_of_layout(flow_chart(Budget(), DeParameters())) == []


def test_the_check_sees_each_kind_of_fault():
    figure = Figure()
    for x, text in [(0.1, "under"), (0.12, "over"), (0.5, "clear"), (0.98, "beyond")]:
        figure.text(x, 0.5, text)
    figure.text(0.5, 0.1, "tiny", size=6.9)
    assert faults_of_layout(figure) == ["beyond", "tiny", ("under", "over")]
