"""Maximising the bound over its multipliers, by a proximal bundle method.

The multipliers y are two blocks, one for f3 and one for f4, each in a unit ball. Every plan gives
a cut, cost + imbalance·y, that lies above the bound; the method steps to the best point of the
cuts so far, near the best y so far.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.jit import inlined, kernel
from sixway.solvers.certified.stop import Stop

NOISE = 1e-12

Oracle = Callable[[Floats], tuple[float, Floats]]
"""Takes multipliers, and returns the cost and the imbalance of the plan with the lowest cut."""


class Domain(NamedTuple):
    """The shape of the problem."""

    levels: int  # the length of the first block
    floor: float  # the least norm that the first block of any plan's imbalance has
    # By multiplier, how far a unit of imbalance should move it. It is the same within a block.
    stride: Floats


def maximise(
    oracle: Oracle,
    domain: Domain,
    centre: Floats,
    steps: int,
    tolerance: float,
    stop: Stop = Stop(),
) -> Floats:
    """Step from `centre` until no multipliers can raise the bound by the share `tolerance`."""
    costs, imbalances, mix = np.empty(steps), np.empty((steps, len(centre))), np.zeros(steps)
    mix[0], trust, y, best, promised = 1.0, 1.0, centre, -np.inf, 0.0
    for step in range(steps):
        if stop.is_time_to_prove():
            break
        costs[step], imbalances[step] = oracle(y)
        cuts = slice(step + 1)
        bound = _lowest_cut(costs[cuts], imbalances[cuts], domain, y)
        if step and bound - best > promised / 2:
            trust *= 2
        elif step and bound - best < -promised:
            trust /= 1.5
        if bound > best:
            centre, best = y, bound

        near = domain._replace(stride=trust * domain.stride)
        y, ceiling = _next_point(costs[cuts], imbalances[cuts], mix[cuts], near, centre)
        if ceiling - best <= tolerance * abs(best) + NOISE:
            break
        promised = _lowest_cut(costs[cuts], imbalances[cuts], domain, y) - best
        if promised < (ceiling - best) / 100:  # the steps are too timid to reach what may be there
            trust *= 2
        trust = min(trust, 1e9)
    return centre


@kernel
def _lowest_cut(costs: Floats, imbalances: Floats, domain: Domain, y: Floats) -> float:
    """The bound at `y` as far as these cuts tell, with the term for the least possible f3."""
    heights = np.empty(len(costs))
    _cut_heights(costs, imbalances, y, heights)
    lowest = np.inf
    for height in heights:
        lowest = min(lowest, height)
    return float(lowest + domain.floor * (1 - _norm(y[: domain.levels])))


@kernel
def _next_point(
    costs: Floats, imbalances: Floats, mix: Floats, domain: Domain, centre: Floats
) -> tuple[Floats, float]:
    """Solve the step's dual: shift `mix`, a convex combination of the cuts, a pair at a time.

    Return the next multipliers, and the mix's score, which no bound of this kind can exceed.
    """
    y, heights, mixed = np.empty(len(centre)), np.empty(len(costs)), np.zeros(len(centre))
    for cut in range(len(costs)):
        for k in range(len(y)):
            mixed[k] += mix[cut] * imbalances[cut, k]
    enough = -1.0
    for _ in range(min(20 * len(y) ** 2, 50_000)):  # a rough answer only slows the bound's rise
        for k in range(len(y)):
            y[k] = centre[k] + domain.stride[k] * mixed[k]
        _shrink(y[: domain.levels], domain.stride[0] * domain.floor)
        _shrink(y[domain.levels :], 0.0)
        _cut_heights(costs, imbalances, y, heights)

        low, high = 0, -1
        for cut in range(len(costs)):
            if heights[cut] < heights[low]:
                low = cut
            if mix[cut] > 0 and (high < 0 or heights[cut] > heights[high]):
                high = cut
        enough = 1e-3 * (heights[high] - heights[low]) if enough < 0 else enough
        if heights[high] - heights[low] <= enough:
            break
        curvature = 0.0
        for k in range(len(y)):
            curvature += domain.stride[k] * (imbalances[low, k] - imbalances[high, k]) ** 2
        share = min(mix[high], (heights[high] - heights[low]) / curvature)
        mix[low], mix[high] = mix[low] + share, mix[high] - share
        for k in range(len(y)):
            mixed[k] += share * (imbalances[low, k] - imbalances[high, k])

    spreads = max(_norm(mixed[: domain.levels]), domain.floor) + _norm(mixed[domain.levels :])
    cost = 0.0
    for cut in range(len(costs)):
        cost += mix[cut] * costs[cut]
    return y, cost + spreads


@inlined
def _cut_heights(costs: Floats, imbalances: Floats, y: Floats, heights: Floats) -> None:
    for cut in range(len(costs)):
        height = costs[cut]
        for k in range(len(y)):
            height += imbalances[cut, k] * y[k]
        heights[cut] = height


@inlined
def _shrink(block: Floats, distance: float) -> None:
    """Move a block towards 0 by `distance`, and then into the unit ball."""
    norm = _norm(block)
    factor = min(max(norm - distance, 0.0), 1.0) / norm if norm > 0 else 0.0
    for k in range(len(block)):
        block[k] *= factor


@inlined
def _norm(vector: Floats) -> float:
    squares = 0.0
    for value in vector:
        squares += value * value
    return float(np.sqrt(squares))
