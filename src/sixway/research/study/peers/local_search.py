"""Local search: a hill climber that knows only the plans' values and the slots' coordinates.

It climbs on the score first. From the best plan, it then climbs in a direction for each
objective, and the plans that it passes on the way make its front.
"""

from typing import NamedTuple

import moocore
import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import inlined, non_allocating
from sixway.model.plans import random_plans
from sixway.model.weights import Weights
from sixway.research.study.peers.parameters import Climbing
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.run import Run, lowest_so_far
from sixway.solvers.problem import ProblemData

MOST_PLANS = 120
NEIGHBOURS = 4
"""How many plans one call evaluates. The best of them is taken if it is no worse."""
SNAPSHOTS = 1000
"""About how many of the plans on the way are kept, to choose the front from."""
NOBODY = -1
DRAWS = 3
"""The random numbers that a step takes: for its kind, its good and its slot."""
_WEIGHT, _MINIMUM, _SCALE, _VALUE = range(4)  # the rows of a climber's `direction`


class _Climber(NamedTuple):
    plan: Cells
    holder: Cells  # by cell number, the good there or NOBODY
    slots: Cells
    beside: Cells  # by cell number, the next slot in each of the six ways
    neighbours: Cells  # rows of plans, each one step from `plan`
    steps: Ints  # for each neighbour, the good that moves and the one that takes its slot
    direction: Floats  # by objective: its weight, its minimum, its scale and the plan's value
    shares: Floats  # the parameters' swap_share and near_share


def run(
    problem: ProblemData, seed: int, budget: Budget, weights: Weights, parameters: Climbing
) -> Run:
    """One run, which spends its whole budget."""
    rng, scales = np.random.default_rng(seed), problem.scales
    start = random_plans(problem.tables, 1, rng)
    seen = np.empty((budget.evaluations, len(weights)))
    seen[0] = problem.evaluate(start)
    passed, beside = [(start[0], seen[0])], _beside(problem)
    coefficients = scales.coefficients(weights)

    wanted = scales.counted(weights) / (np.max(weights) or 1.0)
    directions = [wanted, *np.where(np.eye(len(weights)), 1, 1 / parameters.emphasis)]
    shares = np.linspace(parameters.score_share, 1, len(directions))
    ends = np.maximum(1, np.rint(shares * budget.evaluations)).astype(int).tolist()
    stretch = NEIGHBOURS * max(1, budget.evaluations // NEIGHBOURS // SNAPSHOTS)
    for direction, first, end in zip(directions, [1, *ends], ends, strict=False):
        plan, values = min(passed, key=lambda own: (own[1] * scales.coefficients(direction)).sum())
        climber = _climber(problem, plan, values, scales.counted(direction), beside, parameters)
        for at in range(first, end, stretch):
            # Near its minimum, a spread of loads has a sharp valley that every single step climbs
            # out of. So the valley is rounded off at first, and less so as the climb goes on.
            rounding = parameters.smoothing * (1 - (at - first) / (end - first)) ** 2
            _climb(problem, climber, rounding, seen[at : min(at + stretch, end)], rng)
            passed.append((climber.plan.copy(), climber.direction[_VALUE].copy()))

    plans, values = (np.array(column) for column in zip(*passed, strict=True))
    front = _spread_out(scales.normalise(values), (values * coefficients).sum(axis=1))
    return Run(plans[front], lowest_so_far(seen, coefficients, budget))


def _climb(
    problem: ProblemData, climber: _Climber, rounding: float, seen: Floats, rng: np.random.Generator
) -> None:
    """Evaluate a neighbour for each row of `seen`, and write its values there."""
    draws, neighbours = rng.random((len(seen), DRAWS)), climber.neighbours
    for at in range(0, len(seen) + NEIGHBOURS, NEIGHBOURS):
        if count := _step(climber, rounding, seen, draws, at):
            rows = neighbours if count == NEIGHBOURS else neighbours[:count]
            seen[at : at + count] = problem.evaluate(rows)


def _climber(
    problem: ProblemData,
    plan: Cells,
    values: Floats,
    weights: Floats,
    beside: Cells,
    parameters: Climbing,
) -> _Climber:
    holder, scales = np.full(len(beside), NOBODY, np.int32), problem.scales
    holder[plan] = np.arange(len(plan))
    return _Climber(
        plan=plan.copy(),
        holder=holder,
        slots=problem.tables.slots,
        beside=beside,
        neighbours=np.tile(plan, (NEIGHBOURS, 1)),
        steps=np.zeros((NEIGHBOURS, 2), np.int64),
        direction=np.stack([weights, scales.minimum, np.where(weights, scales.scale, 1), values]),
        shares=np.array([parameters.swap_share, parameters.near_share]),
    )


def _beside(problem: ProblemData) -> Cells:
    """By cell number, the next slot forwards and backwards along each axis, or else itself.

    Slots that no coordinate tells apart follow each other by travel time, and then by number.
    """
    tables = problem.tables
    slots = tables.slots[np.argsort(tables.time[tables.slots], kind="stable")]
    coordinates = np.nan_to_num(np.stack(problem.site.coordinates(slots)))
    beside = np.zeros((len(tables.time), 6), np.int32)
    beside[slots] = slots[:, np.newaxis]
    for axis in range(3):
        others = np.delete(coordinates, axis, axis=0)
        order = np.lexsort((coordinates[axis], *others))
        in_line = np.flatnonzero(~np.diff(others[:, order]).any(axis=0))
        behind, ahead = slots[order[in_line]], slots[order[in_line + 1]]
        beside[behind, 2 * axis], beside[ahead, 2 * axis + 1] = ahead, behind
    return beside


@non_allocating
def _step(climber: _Climber, rounding: float, seen: Floats, draws: Floats, at: int) -> int:
    """Take the best of the neighbours before `at`, then make the next ones and say how many."""
    if at:
        _take_the_best(climber, rounding, seen[at - NEIGHBOURS : at])
    count = max(0, min(NEIGHBOURS, len(seen) - at))
    for row in range(count):
        _make_neighbour(climber, row, draws[at + row])
    return count


@inlined
def _take_the_best(climber: _Climber, rounding: float, values: Floats) -> None:
    """Move to the best neighbour if it is no worse. The neighbours then equal the plan again."""
    plan, holder = climber.plan, climber.holder
    neighbours, steps = climber.neighbours, climber.steps
    best, lowest = NOBODY, _height(climber.direction, rounding, climber.direction[_VALUE])
    for row in range(len(values)):
        height = _height(climber.direction, rounding, values[row])
        if height <= lowest:
            best, lowest = row, height
    if best != NOBODY:
        holder[plan[steps[best, 0]]] = NOBODY
        for k in range(2):
            good = steps[best, k]
            plan[good] = neighbours[best, good]
            holder[plan[good]] = good
        for k in range(values.shape[1]):
            climber.direction[_VALUE, k] = values[best, k]
    taken = 0 if best == NOBODY else best
    for row in range(NEIGHBOURS):  # it differs only by its own step and the one taken
        for k in range(2):
            neighbours[row, steps[row, k]] = plan[steps[row, k]]
            neighbours[row, steps[taken, k]] = plan[steps[taken, k]]


@inlined
def _height(direction: Floats, rounding: float, values: Floats) -> float:
    """The weighted sum of the normalised values, each rounded off near 0."""
    height = 0.0
    for k in range(len(values)):
        excess = (values[k] - direction[_MINIMUM, k]) / direction[_SCALE, k]
        height += direction[_WEIGHT, k] * np.sqrt(excess * excess + rounding * rounding)
    return height


@inlined
def _make_neighbour(climber: _Climber, row: int, draws: Floats) -> None:
    """Move a good to another slot. Whoever holds that takes the slot that is left."""
    plan, swap_share, near_share = climber.plan, climber.shares[0], climber.shares[1]
    kind, good, where = draws[0], int(draws[1] * len(plan)), draws[2]
    if kind < swap_share:
        target = plan[int(where * len(plan))]
    elif kind < swap_share + (1 - swap_share) * near_share:
        other, way = divmod(int(where * 6 * len(plan)), 6)
        target = climber.beside[plan[other], way]
    else:
        target = climber.slots[int(where * len(climber.slots))]
    other = good if climber.holder[target] == NOBODY else climber.holder[target]
    climber.neighbours[row, other], climber.neighbours[row, good] = plan[good], target
    climber.steps[row, 0], climber.steps[row, 1] = good, other


def _spread_out(points: Floats, scores: Floats) -> Ints:
    """The indices of up to MOST_PLANS non-dominated points, by rising score.

    The point with the best score is chosen first. Each next one is the point that those chosen so
    far are furthest from dominating.
    """
    unbeaten = np.flatnonzero(moocore.is_nondominated(points, keep_weakly=False))
    points, scores = points[unbeaten], scores[unbeaten]
    chosen, lead = [int(scores.argmin())], np.full(len(points), np.inf)
    while len(chosen) < min(MOST_PLANS, len(points)):
        lead = np.minimum(lead, (points[chosen[-1]] - points).max(axis=1))
        chosen.append(int(lead.argmax()))
    return unbeaten[sorted(chosen, key=lambda own: scores[own])]
