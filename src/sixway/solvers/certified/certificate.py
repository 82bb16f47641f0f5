"""The proof of a lower bound. Checking it needs this file and the model, and no search code."""

from dataclasses import dataclass
from functools import cache

import moocore
import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells, Floats, Ints
from sixway.solvers.problem import ProblemData

SAFETY = 1e-12
"""The share of its terms' size that a bound gives up, to stay valid in spite of rounding."""


@dataclass(frozen=True, eq=False)
class Certificate:
    """Multipliers u by level and v by aisle, a price by cell number, and the bound they prove."""

    u: Floats
    v: Floats
    prices: Floats
    lower_bound: float
    unit_prices: Floats | None = None
    """By good, if lanes or weight limits restrict the plans. A lane's price is its slots' sum."""


def bound_of(problem: ProblemData, weights: ArrayLike, certificate: Certificate) -> float:
    """The bound that a certificate's multipliers prove, whatever bound it states."""
    u, v, prices = certificate.u, certificate.v, certificate.prices
    if certificate.unit_prices is None:
        return proven_bound(problem, weights, u, v, prices)
    return proven_lane_bound(problem, weights, u, v, prices, certificate.unit_prices)


def proven_bound(
    problem: ProblemData,
    weights: ArrayLike,
    u: Floats,
    v: Floats,
    prices: Floats,
    own: Floats | None = None,
) -> float:
    """The score that no plan can go below, by the proof in docs/certified.md.

    Any finite multipliers give a valid bound, because they are first forced into their domains.
    If `own` has rows, the score also has those costs, by good and free slot.
    """
    tables, slots = problem.tables, problem.tables.slots
    c1, c2, _, _ = problem.scales.coefficients(weights)
    by_level, by_aisle, constants = _linear_terms(problem, weights, u, v, slots)
    price = prices[slots].clip(min=0)

    time, z, charge = tables.time[slots], tables.level[slots] + 1.0, by_level + (by_aisle + price)
    if own is not None and len(own):
        costs = np.outer(c1 * tables.turnover, time) + np.outer(c2 * tables.weight, z)
        cheapest = list((costs + own + charge).min(axis=1))
    else:
        kept = _undercut_by_none(tables.level[slots], time, charge)
        near, low, least = time[kept], z[kept], charge[kept]
        cheapest = [
            np.min(c1 * turnover * near + c2 * weight * low + least)
            for turnover, weight in zip(tables.turnover, tables.weight, strict=True)
        ]
    terms = np.concatenate([cheapest, -price, constants])
    return _safe_sum(terms, len(cheapest) * np.abs(charge).max())


def _undercut_by_none(z: Cells, time: Floats, charge: Floats) -> Ints:
    """The slots that are charged less than each nearer one of their level. No good needs more."""
    order = np.lexsort((charge, time, z))
    levels = np.split(order, np.flatnonzero(np.diff(z[order])) + 1)
    return np.concatenate(
        [own[np.diff(np.minimum.accumulate(charge[own]), prepend=np.inf) < 0] for own in levels]
    )


def proven_lane_bound(
    problem: ProblemData,
    weights: ArrayLike,
    u: Floats,
    v: Floats,
    prices: Floats,
    unit_prices: Floats,
) -> float:
    """The score that no plan under the rules of lanes can go below, by docs/lanes.md's proof."""
    tables, usable = problem.tables, problem.rules.usable
    c1, c2, _, _ = problem.scales.coefficients(weights)
    # The arrays are indexed [place in the lane, lane]. A short lane repeats its last place.
    count = np.arange(1, usable.size.max() + 1)[:, np.newaxis]
    cells = usable.cell[usable.start[:-1] + np.minimum(count, usable.size) - 1]
    by_level, by_aisle, constants = _linear_terms(problem, weights, u, v, cells)
    price = np.add.reduceat(prices[usable.cell].clip(min=0), usable.start[:-1])
    time, z = tables.time[cells], tables.level[cells] + 1.0
    fixed, balance = c1 * problem.lane_reserve + price, by_level + by_aisle
    units = np.stack([tables.turnover, tables.weight, usable.need, unit_prices], axis=1)

    @cache
    def worth_trying(first: int, end: int) -> Ints:
        """The lanes in this range that no other of their size matches in every cost and limit."""
        traits = np.vstack([usable.size, -usable.size, -usable.limit.clip(max=1e300), fixed, z[0]])
        traits = np.vstack([traits[:, first:end], time[:, first:end], balance[:, first:end]])
        if end - first < 100 or len(traits) > 30:  # little to gain, or more than moocore takes
            return np.arange(first, end)
        return first + np.flatnonzero(moocore.is_nondominated(traits.T))

    cheapest = []
    for part, (first, end) in enumerate(usable.part_lanes):
        lanes, goods = worth_trying(first, end), np.flatnonzero(usable.part == part)
        slot_cost = np.full((len(count), len(lanes)), np.inf)
        of_the_lot = units[usable.lot == usable.lot[goods[0]]]
        for turnover, weight, need, own in set(map(tuple, of_the_lot)):
            cost = c1 * turnover * time[:, lanes] + c2 * weight * z[:, lanes] - own
            np.minimum(slot_cost, cost, out=slot_cost, where=need <= usable.limit[lanes])
        load_cost = fixed[lanes] + (slot_cost + balance[:, lanes]).cumsum(axis=0)
        full = load_cost.min(axis=1, where=count == usable.size[lanes], initial=np.inf)
        part_filled = load_cost.min(axis=1, where=count < usable.size[lanes], initial=np.inf)
        cheapest.append(_cheapest_split(len(goods), full, part_filled))
    terms = np.concatenate([cheapest, unit_prices, -price, constants])
    return _safe_sum(terms, len(units) * (np.abs(balance).max() + np.abs(unit_prices).max()))


def _cheapest_split(units: int, full: Floats, part_filled: Floats) -> float:
    """The least cost of full loads and at most one other, given the costs of 1, 2, ... units."""
    least = [0.0, *part_filled.tolist(), *[np.inf] * units][: units + 1]
    for count in (np.flatnonzero(full < np.inf) + 1).tolist():
        cost = float(full[count - 1])
        for total in range(count, units + 1):
            least[total] = min(least[total], least[total - count] + cost)
    return float(least[units])


def _linear_terms(
    problem: ProblemData, weights: ArrayLike, u: Floats, v: Floats, cells: Cells
) -> tuple[Floats, Floats, Floats]:
    """The linear terms that bound f3 and f4 from below.

    Return what a unit in each of `cells` adds for its level, what it adds for its aisle, and the
    terms of the bound that no plan changes.
    """
    tables, scales = problem.tables, problem.scales
    c1, c2, c3, c4 = scales.coefficients(weights)
    (u, u_length), (v, _) = _into_ball(u), _into_ball(v)
    by_level = c3 * u[tables.level[cells]] * tables.level_load[cells]
    by_aisle = c4 * v[tables.aisle[cells]] * tables.aisle_load[cells]
    own = [c1 * tables.stock_f1, c2 * tables.stock_f2, c3 * (1 - u_length) * scales.minimum[2]]
    stock = [c3 * u * tables.stock_by_level, c4 * v * tables.stock_by_aisle]
    return by_level, by_aisle, np.concatenate([own, *stock])


def _safe_sum(terms: Floats, hidden: float) -> float:
    """The sum of the terms, less a margin for rounding, and at least 0.

    `hidden` is the size of numbers that may have cancelled within the terms. Their rounding errors
    remain, so the margin covers them too.
    """
    return max(0.0, float(terms.sum() - SAFETY * (np.abs(terms).sum() + hidden)))


def _into_ball(multipliers: Floats) -> tuple[Floats, float]:
    """Make the sum 0 and the norm at most 1/√n. Also return the norm as a share of that limit."""
    centred = multipliers - multipliers.mean()
    centred -= centred.mean()  # again, for what rounding left of a large mean
    length = float(np.sqrt(len(centred) * np.sum(centred**2)))
    return centred / max(length, 1.0), min(length, 1.0)


def gap(score: float, lower_bound: float, weights: ArrayLike) -> float:
    """The share of `score` by which another plan might be better; 0 if it is 0 but for rounding."""
    return 1 - lower_bound / score if score > SAFETY * np.max(weights) else 0.0
