"""What one run of an algorithm leaves."""

from dataclasses import dataclass

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.jit import kernel
from sixway.solvers.evolution.parameters import Budget


@dataclass(frozen=True, eq=False)
class Run:
    """The non-dominated plans by rising score, and the progress that led to them.

    `history` has a row for the start and for each generation: the population's lowest value of
    each objective, and of the score.
    """

    plans: Cells
    history: Floats


@kernel
def lowest(values: Floats, coefficients: Floats) -> Floats:
    """A row of history, from a population's objective values and the score's coefficients."""
    last = len(coefficients)
    row = np.full(last + 1, np.inf)
    for individual in range(len(values)):
        score = 0.0
        for k in range(last):
            row[k] = min(row[k], values[individual, k])
            score += coefficients[k] * values[individual, k]
        row[last] = min(row[last], score)
    return row


def lowest_so_far(values: Floats, coefficients: Floats, budget: Budget) -> Floats:
    """The history of a search without generations, from all that it evaluated, in order.

    It has a row after each population's worth of plans, and stays flat once the run has ended.
    """
    rows = np.column_stack([values, (values * coefficients).sum(axis=1)])
    ends = np.arange(1, budget.generations + 2) * budget.population
    ends[-1] = len(rows)
    history: Floats = np.minimum.accumulate(rows)[ends.clip(max=len(rows)) - 1]
    return history
