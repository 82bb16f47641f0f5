"""The first population (eq. 19-20, Figure 5)."""

from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells
from sixway.model.objectives import Tables
from sixway.model.plans import random_plans
from sixway.solvers.evolution.parameters import DeParameters
from sixway.solvers.evolution.repair import Slots, repair


class Start(NamedTuple):
    """The population after each of the three steps. The search begins with `perturbed`."""

    random: Cells
    opposed: Cells
    perturbed: Cells


def first_population(
    tables: Tables, size: int, parameters: DeParameters, rng: np.random.Generator
) -> Start:
    """Random plans, then opposition, then perturbation."""
    random = random_plans(tables, size, rng)
    opposed = oppose(random, Slots.of(tables, parameters.repair_tie), parameters.opposed_share)
    return Start(random, opposed, perturb(opposed, tables.slots, parameters, rng))


def oppose(plans: Cells, slots: Slots, share: float) -> Cells:
    """Replace the first `share` of the plans by their opposites, A − x (eq. 20)."""
    plans = plans.copy()
    chosen = plans[: round(share * len(plans))]
    chosen[:] = slots.cells - chosen
    repair(chosen, slots)
    return plans


def perturb(
    plans: Cells, slots: Cells, parameters: DeParameters, rng: np.random.Generator
) -> Cells:
    """In some plans, draw some genes again from the slots that the other genes leave free."""
    plans = plans.copy()
    size, goods = plans.shape
    for row in rng.choice(size, round(parameters.perturbed_share * size), replace=False):
        genes = rng.choice(goods, round(parameters.perturbed_genes * goods), replace=False)
        free = slots[~np.isin(slots, np.delete(plans[row], genes))]
        plans[row, genes] = rng.choice(free, len(genes), replace=False)
    return plans
