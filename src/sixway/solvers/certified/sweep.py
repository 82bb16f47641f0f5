"""A well-spread front, from good plans for many weightings.

A chain of weightings keeps the weights of f1 and f2, and so the goods' own costs. Each of its
plans starts from a neighbour's assignment, which makes it far cheaper than the first.
"""

import heapq
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.model.objectives import evaluate
from sixway.model.plans import evenest_levels, fastest_nearest, heaviest_lowest
from sixway.model.weights import FAINT
from sixway.solvers.certified.annealing import anneal
from sixway.solvers.certified.relaxation import SlotRelaxation
from sixway.solvers.certified.schedule import Schedule
from sixway.solvers.certified.stop import Stop
from sixway.solvers.problem import ProblemData

BUNDLE_STEPS = 5
MOVES_A_GOOD = 100
GROUPS_IN_USE = 120


class Chain(NamedTuple):
    """Weights to start from, and how many plans to find as the weight of f3 rises from there."""

    weights: Floats
    length: int


class _Point(NamedTuple):
    relaxation: SlotRelaxation
    plan: Cells
    f3: float
    rest: float  # the score without f3


def sweep(
    problem: ProblemData, also: list[Floats], stop: Stop
) -> list[Callable[[np.random.Generator], list[Cells]]]:
    """The front's tasks: a chain each, and one for each of the weightings `also`."""
    wanted = chains(len(problem.goods)) + [Chain(weights, 1) for weights in also]
    return [partial(follow, problem, chain, stop) for chain in wanted]


def ready_made(problem: ProblemData) -> list[Cells]:
    """The exact optima of f1, f2 and f3."""
    return [best(problem.tables) for best in (fastest_nearest, heaviest_lowest, evenest_levels)]


def chains(goods: int) -> list[Chain]:
    """The sweep's weightings: at most 190, and fewer for many goods, whose plans cost more."""
    count = int(np.clip(np.sqrt(100_000 / goods), 3, 13))
    # The chains go from mostly f2 to mostly f1. Aisle balance costs little unless the rack is
    # crowded, so f4 has no axis of its own, and its weight just varies from chain to chain.
    shares = 1 / (1 + np.geomspace(12, 1 / 40, count))
    graded = [
        Chain(np.array([share, 1 - share, 0, (1.0, 0.25, 4.0)[k % 3]]), count + 1)
        for k, share in enumerate(shares)
    ]
    return graded + [Chain(np.where(np.arange(4) == k, 1, FAINT), 1) for k in (0, 1, 3)]


def follow(problem: ProblemData, chain: Chain, stop: Stop, rng: np.random.Generator) -> list[Cells]:
    """Find a chain's two ends, then keep splitting the longest stretch between its plans."""
    first = SlotRelaxation(problem.tables, problem.scales, chain.weights, GROUPS_IN_USE)
    points = [quick_point(first, rng, 3 * BUNDLE_STEPS, stop)]
    if chain.length == 1 or problem.scales.scale[2] == 0 or stop:
        return [points[0].plan]
    points.append(quick_point(_even_start(first), rng, 3 * BUNDLE_STEPS, stop))

    stretches = [(0.0, 0, 1)]
    while stretches and len(points) < chain.length and not stop:
        _, left, right = heapq.heappop(stretches)
        uneven, even = points[left], points[right]
        if uneven.f3 <= even.f3 or uneven.rest >= even.rest:
            continue
        # Under this weight both ends score alike, so the best plan lies between them.
        weight = (even.rest - uneven.rest) / (uneven.f3 - even.f3)
        rates = (uneven.relaxation.rates + even.relaxation.rates) / 2
        points.append(
            quick_point(uneven.relaxation.restart(weight, rates), rng, BUNDLE_STEPS, stop)
        )
        for ends in ((left, len(points) - 1), (len(points) - 1, right)):
            one, other = (points[end] for end in ends)
            heapq.heappush(stretches, (-np.hypot(one.f3 - other.f3, one.rest - other.rest), *ends))
    return [point.plan for point in points]


def _even_start(relaxation: SlotRelaxation) -> SlotRelaxation:
    """A start for the chain's even end: each level's rate is the value of its last slot there."""
    quickest = relaxation.aggregated or relaxation
    tables = quickest.tables
    even, levels = evenest_levels(tables), len(tables.stock_by_level)
    values = quickest.assignment.confined_to(even).marginal_values()[even]
    values /= tables.level_load[even].clip(min=1)
    last_value = np.full(levels, values.max())
    np.minimum.at(last_value, tables.level[even], values)
    rates = np.concatenate([last_value - last_value.mean(), relaxation.rates[levels:]])
    return relaxation.restart(10.0, rates)


def quick_point(
    relaxation: SlotRelaxation, rng: np.random.Generator, steps: int, stop: Stop
) -> _Point:
    """A good plan for the relaxation's weights, with little effort and no proof."""
    relaxation.tighten(steps, 1e-3, stop)
    relaxed, goods = relaxation.assignment.plan(), len(relaxation.tables.weight)
    own_cost = max(relaxation.own_costs, FAINT) / goods
    schedule = Schedule(MOVES_A_GOOD * goods, 0.003 * own_cost, 0.0003 * own_cost, stiffness=0.1)
    annealed, _ = anneal(relaxation.landscape(relaxed), relaxed, schedule, rng, stop)
    plan = relaxation.assignment.confined_to(annealed, stop).plan()

    values = evaluate(relaxation.tables, plan[np.newaxis])[0]
    rest = float((relaxation.coefficients * values)[[0, 1, 3]].sum())
    return _Point(relaxation, plan, float(relaxation.scales.normalise(values)[2]), rest)
