"""Eq. 21 on other numbers than the cells', against the same step taken gene by gene."""

import numpy as np
import pytest

from sixway.model.goods import random_goods
from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.solvers.evolution.encodings import Encoding
from sixway.solvers.evolution.variation import pick_donors
from sixway.solvers.problem import ProblemData

RACK = Rack(columns=7, rows=4, levels=3, aisle_columns=(1, 5))
PROBLEM = ProblemData(random_goods(20), RACK)
RANKED = sorted(PROBLEM.tables.slots.tolist(), key=PROBLEM.tables.time.__getitem__)


def stepped(base, plus, minus, factor, highest):
    value = round(base + factor * (plus - minus))
    return 2 - value if value < 1 else 2 * highest - value if value > highest else value


def on_coordinates(cells, factor):
    axes = zip(RACK.coordinates(cells), (7, 4, 3), strict=True)
    x, y, z = (stepped(*own, factor, size) for own, size in axes)
    return x + 7 * (y - 1) + 28 * (z - 1)


def on_ranks(cells, factor):
    return RANKED[stepped(*(RANKED.index(cell) + 1 for cell in cells), factor, len(RANKED)) - 1]


@pytest.mark.parametrize("factor", [0, 0.3, 1])
@pytest.mark.parametrize(
    ("step_on", "by_hand"), [("coordinates", on_coordinates), ("travel-ranks", on_ranks)]
)
def test_each_gene_takes_the_step_on_its_own_numbers(step_on, by_hand, factor):
    plans = random_plans(PROBLEM.tables, 6, np.random.default_rng(1))
    mutants = Encoding.of(PROBLEM, step_on).mutate(
        plans, np.full(6, float(factor)), np.random.default_rng(2), np.empty_like(plans)
    )
    donors = pick_donors(np.random.default_rng(2).random((6, 3)))
    assert mutants.tolist() == [[by_hand(own, factor) for own in plans[r].T] for r in donors]
