"""The proof of a lower bound. Checking it needs this file and the model, and no search code."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sixway.arrays import Floats
from sixway.model.problem import Problem

SAFETY = 1e-12
"""The share of its terms' size that a bound gives up, to stay valid in spite of rounding."""


@dataclass(frozen=True, eq=False)
class Certificate:
    """Multipliers u by level and v by aisle, a price by cell number, and the bound they prove."""

    u: Floats
    v: Floats
    prices: Floats
    lower_bound: float


def proven_bound(
    problem: Problem, weights: ArrayLike, u: Floats, v: Floats, prices: Floats
) -> float:
    """The score that no plan can go below, by the proof in docs/certified.md.

    Any finite multipliers give a valid bound, because they are first forced into their domains.
    """
    tables, scales, slots = problem.tables, problem.scales, problem.tables.slots
    c1, c2, c3, c4 = scales.coefficients(weights)
    (u, u_length), (v, _) = _into_ball(u), _into_ball(v)
    price = prices[slots].clip(min=0)

    time, z = tables.time[slots], tables.level[slots] + 1.0
    rent = c3 * u[tables.level[slots]] * tables.level_load[slots]
    rent += c4 * v[tables.aisle[slots]] * tables.aisle_load[slots] + price
    cheapest = [
        np.min(c1 * turnover * time + c2 * weight * z + rent)
        for turnover, weight in zip(tables.turnover, tables.weight, strict=True)
    ]
    terms = np.concatenate(
        [
            cheapest,
            -price,
            [c1 * tables.stock_f1, c2 * tables.stock_f2, c3 * (1 - u_length) * scales.minimum[2]],
            c3 * u * tables.stock_by_level,
            c4 * v * tables.stock_by_aisle,
        ]
    )
    size = np.abs(terms).sum() + len(cheapest) * np.abs(rent).max()
    return max(0.0, float(terms.sum() - SAFETY * size))


def _into_ball(multipliers: Floats) -> tuple[Floats, float]:
    """Make the sum 0 and the norm at most 1/√n. Also return the norm as a share of that limit."""
    centred = multipliers - multipliers.mean()
    centred -= centred.mean()  # again, for what rounding left of a large mean
    length = float(np.sqrt(len(centred) * np.sum(centred**2)))
    return centred / max(length, 1.0), min(length, 1.0)


def gap(score: float, lower_bound: float, weights: ArrayLike) -> float:
    """The share of `score` by which another plan might be better; 0 if it is 0 but for rounding."""
    return 1 - lower_bound / score if score > SAFETY * np.max(weights) else 0.0
