"""Simulated annealing over loads. Every move keeps the rules, so every plan on the way is feasible.

As without lanes, f3 and f4 start as their linear terms and stiffen into their true values.
"""

from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.base.jit import inlined, non_allocating
from sixway.model.objectives import spread
from sixway.solvers.certified.lanes.lane_tables import LaneArrays, LaneTables, UnitArrays
from sixway.solvers.certified.schedule import Schedule, accepts, skewed_index
from sixway.solvers.certified.stop import Flag, Stop

NONE = -1


class Hints(NamedTuple):
    """The relaxation's advice on where to look."""

    balance: Floats  # by place, the linear terms of f3 and f4
    candidates: Ints  # by part, its lanes by rising reduced cost
    counts: Ints  # by part, how many of those there are
    reach: Ints  # by part, about how many of them are as good as the best
    siblings: Ints  # the goods, by kind
    first_sibling: Ints  # by kind, where its goods start there


class State(NamedTuple):
    """A plan, with what a move needs to look up."""

    place: Ints  # by good
    holder: Ints  # by place
    user: Ints  # by lane, a part
    filled: Ints  # by lane
    part_filled: Ints  # by part, a lane
    loads: Floats  # of the levels and aisles: now, and after the move in hand


class Proposal(NamedTuple):
    """A move that is being considered: `goods[k]` is to get `places[k]`, as one of `parts[k]`.

    `sizes` holds how many goods and how many places have been entered so far.
    """

    goods: Ints
    places: Ints
    parts: Ints
    sizes: Ints


def anneal(
    lane_tables: LaneTables,
    hints: Hints,
    start: Ints,
    schedule: Schedule,
    rng: np.random.Generator,
    stop: Stop = Stop(),
) -> Ints:
    """The places of the best plan met on the way from those of `start`."""
    lanes, units, balances = lane_tables
    goods, lane, part = np.arange(len(start)), lanes.lane[start], lane_tables.parts(start)
    state = State(
        place=start.copy(),
        holder=np.full(len(lanes.lane), NONE),
        user=np.full(len(lanes.limit), NONE),
        filled=np.bincount(lane, minlength=len(lanes.limit)),
        part_filled=np.full(len(units.size), NONE),
        loads=np.tile(balances.stock, (2, 1)),
    )
    state.holder[start], state.user[lane] = goods, part
    has_room = state.filled[lane] < np.diff(lanes.start)[lane]
    state.part_filled[part[has_room]] = lane[has_room]
    np.add.at(state.loads[0], lanes.level[start], lanes.level_load[start])
    np.add.at(state.loads[0], lanes.aisle[start], lanes.aisle_load[start])

    proposal, best = Proposal(*np.zeros((4, len(start) + 1), np.int64)), start.copy()
    _anneal(lane_tables, hints, state, proposal, schedule, rng, best, stop.flag)
    return best


@non_allocating
def _anneal(
    lane_tables: LaneTables,
    hints: Hints,
    state: State,
    proposal: Proposal,
    schedule: Schedule,
    rng: np.random.Generator,
    best: Ints,
    stop: Flag,
) -> None:
    lanes, units, (_, levels, c3, c4) = lane_tables
    loads, after = state.loads[0], state.loads[1]
    linear, uneven = 0.0, c3 * spread(loads[:levels]) + c4 * spread(loads[levels:])
    best_score = uneven
    temperature, stiffness = schedule.hot, schedule.stiffness
    cooling = (schedule.cold / schedule.hot) ** (1 / schedule.moves)
    stiffening = (1 / schedule.stiffness) ** (1 / schedule.moves)
    for _ in range(schedule.moves):
        if stop[0]:
            break
        temperature, stiffness = temperature * cooling, stiffness * stiffening
        if not _propose(lanes, units, hints, state, proposal, rng):
            continue
        dearer = penalty_change = 0.0
        for k in range(len(loads)):
            after[k] = loads[k]
        for k in range(proposal.sizes[0]):
            moved = proposal.goods[k]
            kind, old, new = units.kind[moved], state.place[moved], proposal.places[k]
            dearer += _cost(lanes, units, kind, new) - _cost(lanes, units, kind, old)
            penalty_change += hints.balance[new] - hints.balance[old]
            _add(lanes, after, old, -1.0)
            _add(lanes, after, new, 1.0)
        uneven_after = c3 * spread(after[:levels]) + c4 * spread(after[levels:])
        change = dearer + (1 - stiffness) * penalty_change + stiffness * (uneven_after - uneven)
        if not accepts(change / temperature, rng):
            continue

        _apply(lanes, state, proposal)
        for k in range(len(loads)):
            loads[k] = after[k]
        linear, uneven = linear + dearer, uneven_after
        if linear + uneven < best_score - 1e-10:
            best_score = linear + uneven
            for good in range(len(best)):
                best[good] = state.place[good]


@inlined
def _cost(lanes: LaneArrays, units: UnitArrays, kind: int, place: int) -> float:
    """A unit's own cost in a place. The deepest unit of a lane pays for opening it."""
    lane = lanes.lane[place]
    if units.need[kind] > lanes.limit[lane]:
        return np.inf
    opening = lanes.reserve[lane] if place == lanes.start[lane] else 0.0
    return float(units.a[kind] * lanes.time[place] + units.b[kind] * lanes.level[place] + opening)


@inlined
def _add(lanes: LaneArrays, loads: Floats, place: int, sign: float) -> None:
    loads[lanes.level[place]] += sign * lanes.level_load[place]
    loads[lanes.aisle[place]] += sign * lanes.aisle_load[place]


@inlined
def _propose(
    lanes: LaneArrays,
    units: UnitArrays,
    hints: Hints,
    state: State,
    proposal: Proposal,
    rng: np.random.Generator,
) -> bool:
    """Draw a move into `proposal`, and return whether it is worth judging.

    It swaps two units of a lot, or moves a load to another lane. If that lane holds another part's
    load, that load moves too: to a free lane, or else to the one that was left.
    """
    good = int(rng.random() * len(state.place))
    source = lanes.lane[state.place[good]]
    part = state.user[source]
    first, end = (
        hints.first_sibling[units.kinds[part, 0]],
        hints.first_sibling[units.kinds[part, 1]],
    )
    if units.kinds[part, 1] - units.kinds[part, 0] > 1 and rng.random() < 0.5:
        other = hints.siblings[first + int(rng.random() * (end - first))]
        proposal.sizes[0] = proposal.sizes[1] = 2
        proposal.goods[0], proposal.places[0] = good, state.place[other]
        proposal.goods[1], proposal.places[1] = other, state.place[good]
        proposal.parts[0], proposal.parts[1] = state.user[lanes.lane[proposal.places[0]]], part
        return bool(units.kind[good] != units.kind[other])

    proposal.sizes[0] = proposal.sizes[1] = 0
    target = _candidate(hints, part, rng)
    if target == source or (state.user[target] == part and target != state.part_filled[part]):
        return False
    while True:
        if not _move_load(lanes, hints, state, proposal, source, target, rng):
            return False
        if state.user[target] in (NONE, part) or not _is_claimed(lanes, proposal, target):
            return True
        ousted, free = target, _candidate(hints, state.user[target], rng)
        is_free = state.user[free] == NONE and not _is_claimed(lanes, proposal, free)
        source, target = ousted, free if is_free else source


@inlined
def _move_load(
    lanes: LaneArrays,
    hints: Hints,
    state: State,
    proposal: Proposal,
    source: int,
    target: int,
    rng: np.random.Generator,
) -> bool:
    """Add the move of the load in `source` to `target`. Return False if its units do not fit.

    The two lanes may differ in depth. So the units of the part's part-filled lane may be lifted
    too, and all are dealt out again over these lanes and, if need be, over free ones.
    """
    part, draw = state.user[source], rng.random()
    spare, depth = state.part_filled[part], lanes.start[target + 1] - lanes.start[target]
    if spare == source or (spare != target and depth == state.filled[source] and draw < 0.9):
        spare = NONE
    for lane in (source, spare):
        for k in range(state.filled[lane] if lane != NONE else 0):
            proposal.goods[proposal.sizes[0]] = state.holder[lanes.start[lane] + k]
            proposal.sizes[0] += 1

    lane, following = target, source if spare == target else spare
    if spare not in (NONE, target) and draw > 0.7:
        lane, following = spare, target
    for _ in range(8):
        if lane != NONE:
            for place in range(lanes.start[lane], lanes.start[lane + 1]):
                proposal.places[proposal.sizes[1]], proposal.parts[proposal.sizes[1]] = place, part
                proposal.sizes[1] += 1
                if proposal.sizes[1] == proposal.sizes[0]:
                    return True
        lane, following = following, NONE
        if lane == NONE:
            lane = _candidate(hints, part, rng)
            if state.user[lane] != NONE or _is_claimed(lanes, proposal, lane):
                lane = NONE
    return False


@inlined
def _candidate(hints: Hints, part: int, rng: np.random.Generator) -> int:
    return int(
        hints.candidates[part, skewed_index(hints.counts[part], hints.reach[part], rng.random())]
    )


@inlined
def _is_claimed(lanes: LaneArrays, proposal: Proposal, lane: int) -> bool:
    """Whether the proposal puts units into this lane already."""
    claimed = False
    for k in range(proposal.sizes[1]):
        claimed |= proposal.places[k] == lanes.start[lane]
    return claimed


@inlined
def _apply(lanes: LaneArrays, state: State, proposal: Proposal) -> None:
    """Carry out a proposal: lift its goods, set them down, and note the lanes left with room."""
    for k in range(proposal.sizes[0]):
        old = state.place[proposal.goods[k]]
        if state.holder[old] != NONE:
            lane = lanes.lane[old]
            state.holder[old], state.filled[lane] = NONE, state.filled[lane] - 1
            if state.part_filled[state.user[lane]] == lane:
                state.part_filled[state.user[lane]] = NONE
            if state.filled[lane] == 0:
                state.user[lane] = NONE
    for k in range(proposal.sizes[0]):
        new, lane = proposal.places[k], lanes.lane[proposal.places[k]]
        state.place[proposal.goods[k]], state.holder[new] = new, proposal.goods[k]
        state.user[lane], state.filled[lane] = proposal.parts[k], state.filled[lane] + 1
    for k in range(proposal.sizes[0]):
        lane = lanes.lane[proposal.places[k]]
        if lanes.start[lane] + state.filled[lane] < lanes.start[lane + 1]:
            state.part_filled[proposal.parts[k]] = lane
