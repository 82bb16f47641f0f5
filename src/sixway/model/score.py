"""The score: one number that ranks plans, whatever the objectives' units."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells, Floats
from sixway.base.jit import kernel
from sixway.model.objectives import Tables, evaluate
from sixway.model.plans import draw_plans, evenest_levels, fastest_nearest, heaviest_lowest
from sixway.model.rounding import ROUNDING
from sixway.model.weights import EQUAL_WEIGHTS

SAMPLED_PLANS = 1000
"""How many random plans are drawn to estimate a random plan's f3 and f4."""
UNDERFLOW = 1e-100
"""A scale below this counts as 0, since dividing by it could overflow."""


@dataclass(frozen=True, eq=False)
class Scales:
    """For each objective: its minimum, a random plan's value, and its scale.

    The minima of f1, f2 and f3 are exact. f4's is taken as 0, as is f3's when it sums times.
    """

    minimum: Floats
    random: Floats
    scale: Floats

    @classmethod
    def of(cls, tables: Tables) -> Self:
        """Measure a problem. A scale is the distance from the minimum to a plan that ignores it."""
        optima = np.stack(
            [fastest_nearest(tables), heaviest_lowest(tables), evenest_levels(tables)]
        )
        nearest, lowest, evenest = evaluate(tables, optima)
        counts_goods = np.all(tables.level_load[tables.slots] == 1)
        minimum = np.array([nearest[0], lowest[1], evenest[2] if counts_goods else 0.0, 0.0])

        random = sampled_mean(tables, partial(evaluate, tables))
        mean_time, mean_level = tables.time[tables.slots].mean(), tables.level[tables.slots].mean()
        random[0] = tables.stock_f1 + tables.turnover.sum() * mean_time
        random[1] = tables.stock_f2 + tables.weight.sum() * (mean_level + 1)

        # Filling the levels from the bottom up is the plan that ignores f3. Where the stock has
        # left the bottom emptiest, that plan evens the levels out, so a random one is taken.
        scale = np.array([random[0], random[1], max(lowest[2], random[2]), random[3]]) - minimum
        goods, mean_load = len(tables.weight), tables.aisle_load[tables.slots].mean()
        sums = np.array([random[0], random[1], goods, goods * mean_load])
        return cls(minimum, random, np.where(scale > ROUNDING * sums + UNDERFLOW, scale, 0.0))

    def counted(self, weights: ArrayLike) -> Floats:
        """The weights, with 0 for an objective that is left out because its scale is 0."""
        return np.where(self.scale > 0, weights, 0.0)

    def coefficients(self, weights: ArrayLike) -> Floats:
        """weight / scale for each objective that counts."""
        return self.counted(weights) / np.where(self.scale > 0, self.scale, 1.0)

    def score(self, values: Floats, weights: ArrayLike = EQUAL_WEIGHTS) -> Floats:
        """The score of each row of objective values."""
        scores: Floats = (values * self.coefficients(weights)).sum(axis=-1)
        return scores

    def normalise(self, values: Floats) -> Floats:
        """(f − minimum) / scale, rounded so that the order of a sum cannot decide a comparison."""
        rows = values.reshape(-1, len(self.scale))
        return _normalise(rows, self.minimum, self.scale).reshape(values.shape)


@kernel
def _normalise(values: Floats, minimum: Floats, scale: Floats) -> Floats:
    points = np.empty(values.shape)
    for k in range(len(scale)):
        steps_per_unit = 1 / (ROUNDING * (scale[k] or 1.0))
        for row in range(len(values)):
            points[row, k] = np.rint((values[row, k] - minimum[k]) * steps_per_unit) * ROUNDING
    return points


def sampled_mean(tables: Tables, values_of: Callable[[Cells], Floats], chunk: int = 50) -> Floats:
    """The mean value of random plans, which are always the same ones."""
    # NumPy promises never to change RandomState's stream, so stored results keep their scales.
    frozen = np.random.RandomState(0)
    values = [
        values_of(draw_plans(tables.slots, frozen.random_sample((chunk, len(tables.weight)))))
        for _ in range(SAMPLED_PLANS // chunk)
    ]
    mean: Floats = np.concatenate(values).mean(axis=0)
    return mean
