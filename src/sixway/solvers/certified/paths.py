"""Shortest augmenting paths between groups of slots: the kernels of the assignment solver.

An arc from one group to another moves a good across. Its length is the change in that good's cost,
a·T + b·z, which is computed when needed: nothing here has the size of goods × slots.
"""

from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import inlined, non_allocating
from sixway.solvers.certified.groups import Groups
from sixway.solvers.certified.stop import Flag

NOBODY = -1


class Flow(NamedTuple):
    """Which goods each group holds. They are always the cheapest way to fill those groups."""

    # By good: its cost for a second of travel and for a level of height.
    a: Floats
    b: Floats
    # By place. A group's places are sorted by penalty, and its first `used` hold goods.
    cell: Cells
    penalty: Floats
    good: Ints
    # From twice a group's first place on: the places of its goods on their convex hull in (a, b).
    # Cost is linear in a and b, so the shortest arc out of a group always moves one of these.
    corner: Ints
    # By group. No arc between groups in use is shorter than the difference of their distances.
    used: Ints
    corners: Ints
    distance: Floats
    arrival: Ints  # the place from which the shortest path comes


class Labels(NamedTuple):
    """The groups that one search visits, packed for vector instructions."""

    group: Ints
    arrival: Ints
    time: Floats
    z: Floats
    distance: Floats
    potential: Floats

    @classmethod
    def of(cls, groups: Groups) -> Self:
        """Room for the searches of one solver."""
        return cls(*np.empty((2, len(groups.time)), np.int64), *np.empty((4, len(groups.time))))


@non_allocating
def set_penalties(groups: Groups, flow: Flow, penalty_by_cell: Floats) -> None:
    """Sort each group's places by their new penalties; by insertion, since few change order."""
    cell, penalty = flow.cell, flow.penalty
    for group in range(len(groups.time)):
        first = groups.start[group]
        for end in range(first, groups.start[group + 1]):
            moved, place = cell[end], end
            while place > first and penalty[place - 1] > penalty_by_cell[moved]:
                cell[place], penalty[place] = cell[place - 1], penalty[place - 1]
                place -= 1
            cell[place], penalty[place] = moved, penalty_by_cell[moved]


@non_allocating
def augment(groups: Groups, flow: Flow, labels: Labels, tolerance: float, stop: Flag) -> None:
    """Place any goods that wait, then trade used slots for free ones while that pays.

    Once it is stopped, each good that still waits takes its cheapest free slot, and none is moved.
    """
    placed = 0
    for used in flow.used:
        placed += used
    while True:
        newcomer = placed if placed < len(flow.a) else NOBODY
        if stop[0] and newcomer == NOBODY:
            return
        in_use, listed = _list_groups(groups, flow, labels, newcomer)
        _search(groups, flow, labels, 0 if stop[0] and newcomer != NOBODY else in_use, listed)
        end, cost = _cheapest_end(groups, flow, labels, listed)
        if newcomer == NOBODY and not cost < -tolerance:
            return
        _shift(groups, flow, end, newcomer)
        placed += 1


@inlined
def _list_groups(groups: Groups, flow: Flow, labels: Labels, newcomer: int) -> tuple[int, int]:
    """List the groups in use, then the empty ones that matter, each with its starting distance."""
    in_use = 0
    for group in range(len(groups.time)):
        labels.group[in_use] = group
        in_use += flow.used[group] > 0
    listed = _list_empty_groups(groups, flow, labels.group, in_use)

    for k in range(listed):
        group = labels.group[k]
        labels.time[k], labels.z[k] = groups.time[group], groups.z[group]
        labels.potential[k], labels.arrival[k] = flow.distance[group], NOBODY
        if newcomer != NOBODY:  # a path starts with the new good's arrival ...
            labels.distance[k] = flow.a[newcomer] * labels.time[k] + flow.b[newcomer] * labels.z[k]
        elif k < in_use:  # ... or with giving up a group's dearest slot
            labels.distance[k] = -flow.penalty[groups.start[group] + flow.used[group] - 1]
        else:
            labels.distance[k] = np.inf
    return in_use, listed


@inlined
def _list_empty_groups(groups: Groups, flow: Flow, listing: Ints, listed: int) -> int:
    """Append the empty groups that a good could prefer: each level's hull of time and penalty."""
    time, start, penalty = groups.time, groups.start, flow.penalty
    first, z, lowest_penalty = listed, 0.0, np.inf
    for group in range(len(time)):
        if groups.z[group] != z:
            first, z, lowest_penalty = listed, groups.z[group], np.inf
        if flow.used[group] > 0 or penalty[start[group]] >= lowest_penalty:
            continue
        lowest_penalty = penalty[start[group]]
        while listed - first >= 2:
            left, middle = listing[listed - 2], listing[listed - 1]
            to_middle = (penalty[start[middle]] - penalty[start[left]]) * (time[group] - time[left])
            if to_middle < (lowest_penalty - penalty[start[left]]) * (time[middle] - time[left]):
                break
            listed -= 1
        listing[listed] = group
        listed += 1
    return listed


@inlined
def _search(groups: Groups, flow: Flow, labels: Labels, in_use: int, listed: int) -> None:
    """Dijkstra's algorithm, with the last search's distances as potentials."""
    group, arrival, time, z, distance, potential = labels
    for done in range(in_use):
        ahead = np.uint64(done + 1)  # unsigned indices spare numba its check for negative ones
        nearest, least = np.uint64(done), distance[done] - potential[done]
        for k in range(ahead, np.uint64(in_use)):
            if distance[k] - potential[k] < least:
                nearest, least = np.uint64(k), distance[k] - potential[k]
        group[done], group[nearest] = group[nearest], group[done]
        arrival[done], arrival[nearest] = arrival[nearest], arrival[done]
        time[done], time[nearest] = time[nearest], time[done]
        z[done], z[nearest] = z[nearest], z[done]
        distance[done], distance[nearest] = distance[nearest], distance[done]
        potential[nearest] = potential[done]

        first = 2 * groups.start[group[done]]
        for corner in range(first, first + flow.corners[group[done]]):
            place = flow.corner[corner]
            a, b = flow.a[flow.good[place]], flow.b[flow.good[place]]
            lifted = distance[done] - (a * time[done] + b * z[done])
            for k in range(ahead, np.uint64(listed)):
                known, came_from, offer = distance[k], arrival[k], lifted + (a * time[k] + b * z[k])
                arrival[k] = place if offer < known else came_from
                distance[k] = offer if offer < known else known

    for entry in range(listed):
        flow.distance[group[entry]], flow.arrival[group[entry]] = distance[entry], arrival[entry]


@inlined
def _cheapest_end(groups: Groups, flow: Flow, labels: Labels, listed: int) -> tuple[int, float]:
    """The group with room where a path ends most cheaply, and that path's whole cost."""
    end, least = NOBODY, np.inf
    for k in range(listed):
        group = labels.group[k]
        place = groups.start[group] + flow.used[group]
        if place < groups.start[group + 1] and labels.distance[k] + flow.penalty[place] < least:
            end, least = group, labels.distance[k] + flow.penalty[place]
    return end, least


@inlined
def _shift(groups: Groups, flow: Flow, group: int, newcomer: int) -> None:
    """Move each good on the path that ends in `group` one step along it."""
    vacant = groups.start[group] + flow.used[group]
    flow.used[group] += 1
    while flow.arrival[group] != NOBODY:
        origin = flow.arrival[group]
        flow.good[vacant] = flow.good[origin]
        _find_corners(groups, flow, group)
        vacant, group = origin, groups.group[origin]
    if newcomer != NOBODY:
        flow.good[vacant] = newcomer
    else:
        flow.used[group] -= 1
        flow.good[vacant] = flow.good[groups.start[group] + flow.used[group]]
    _find_corners(groups, flow, group)


@non_allocating
def _find_corners(groups: Groups, flow: Flow, group: int) -> None:
    """Sort a group's goods, of which one is out of order, and walk Andrew's monotone chain."""
    a, b, good, corner = flow.a, flow.b, flow.good, flow.corner
    first, count = groups.start[group], flow.used[group]
    for end in range(first + 1, first + count):
        moved, place = good[end], end
        while place > first and (a[good[place - 1]], b[good[place - 1]]) > (a[moved], b[moved]):
            good[place] = good[place - 1]
            place -= 1
        good[place] = moved

    top = fixed = 2 * first
    for step in range(2 * count - 1):  # there along the lower hull, and back along the upper
        place = first + min(step, 2 * count - 2 - step)
        fixed = top - 1 if step == count else fixed
        while top - fixed >= 2:
            p, q, r = good[corner[top - 2]], good[corner[top - 1]], good[place]
            if (a[q] - a[p]) * (b[r] - b[p]) > (b[q] - b[p]) * (a[r] - a[p]):
                break
            top -= 1
        corner[top] = place
        top += 1
    flow.corners[group] = top - 2 * first - (count > 1)  # the walk ends where it began
