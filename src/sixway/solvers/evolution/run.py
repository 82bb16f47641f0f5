"""What one run of an algorithm leaves."""

from dataclasses import dataclass

import numpy as np

from sixway.arrays import Cells, Floats
from sixway.jit import kernel

HISTORY_COLUMNS = ("f1", "f2", "f3", "f4", "score")


@dataclass(frozen=True, eq=False)
class Run:
    """The non-dominated plans by rising score, and the progress that led to them.

    `history` has a row for the start and for each generation: the population's lowest value of
    each of HISTORY_COLUMNS.
    """

    plans: Cells
    history: Floats


@kernel
def lowest(values: Floats, coefficients: Floats) -> Floats:
    """A row of history, from a population's objective values and the score's coefficients."""
    row = np.full(5, np.inf)
    for individual in range(len(values)):
        score = 0.0
        for k in range(4):
            row[k] = min(row[k], values[individual, k])
            score += coefficients[k] * values[individual, k]
        row[4] = min(row[4], score)
    return row
