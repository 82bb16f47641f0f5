"""Shortest augmenting paths between groups of slots: the kernels of the assignment solver.

An arc from one group to another moves a good across. Its length is the change in that good's cost,
a·T + b·z, which is computed when needed: nothing here has the size of goods × slots.
"""

from typing import NamedTuple

import numpy as np

from sixway.arrays import Cells, Floats, Ints
from sixway.certified.groups import Groups
from sixway.jit import inlined, kernel

NOBODY = -1


class Flow(NamedTuple):
    """Which goods each group holds. They are always the cheapest way to fill those groups."""

    # By good: its cost for a second of travel and for a level of height.
    a: Floats
    b: Floats
    # By place. A group's places are sorted by rent, and its first `used` hold goods.
    cell: Cells
    rent: Floats
    good: Ints
    # From twice a group's first place on: the places of its goods on their convex hull in (a, b).
    # Cost is linear in a and b, so the shortest arc out of a group always moves one of these.
    corner: Ints
    # By group. No arc between groups in use is shorter than the difference of their distances.
    used: Ints
    corners: Ints
    distance: Floats
    arrival: Ints  # the place from which the shortest path comes


class Agenda(NamedTuple):
    """The groups that one search visits, packed for vector instructions."""

    group: Ints
    arrival: Ints
    time: Floats
    z: Floats
    distance: Floats
    potential: Floats


@kernel
def set_rents(groups: Groups, flow: Flow, rent_by_cell: Floats) -> None:
    """Sort each group's places by their new rents; by insertion, since few change order."""
    cell, rent = flow.cell, flow.rent
    for group in range(len(groups.time)):
        first = groups.start[group]
        for end in range(first, groups.start[group + 1]):
            moved, place = cell[end], end
            while place > first and rent[place - 1] > rent_by_cell[moved]:
                cell[place], rent[place] = cell[place - 1], rent[place - 1]
                place -= 1
            cell[place], rent[place] = moved, rent_by_cell[moved]


@kernel
def augment(groups: Groups, flow: Flow, tolerance: float) -> None:
    """Place any goods that wait, then trade used slots for free ones while that pays."""
    size = len(groups.time)
    agenda = Agenda(
        np.empty(size, np.int64),
        np.empty(size, np.int64),
        np.empty(size),
        np.empty(size),
        np.empty(size),
        np.empty(size),
    )
    placed = flow.used.sum()
    while True:
        newcomer = placed if placed < len(flow.a) else NOBODY
        in_use, listed = _list_groups(groups, flow, agenda, newcomer)
        _search(groups, flow, agenda, in_use, listed)
        end, cost = _cheapest_end(groups, flow, agenda, listed)
        if newcomer == NOBODY and not cost < -tolerance:
            return
        _shift(groups, flow, end, newcomer)
        placed += 1


@inlined
def _list_groups(groups: Groups, flow: Flow, agenda: Agenda, newcomer: int) -> tuple[int, int]:
    """List the groups in use, then the empty ones that matter, each with its starting distance."""
    in_use = 0
    for group in range(len(groups.time)):
        agenda.group[in_use] = group
        in_use += flow.used[group] > 0
    listed = _list_empty_groups(groups, flow, agenda.group, in_use)

    for k in range(listed):
        group = agenda.group[k]
        agenda.time[k], agenda.z[k] = groups.time[group], groups.z[group]
        agenda.potential[k], agenda.arrival[k] = flow.distance[group], NOBODY
        if newcomer != NOBODY:  # a path starts with the new good's arrival ...
            agenda.distance[k] = flow.a[newcomer] * agenda.time[k] + flow.b[newcomer] * agenda.z[k]
        elif k < in_use:  # ... or with giving up a group's dearest slot
            agenda.distance[k] = -flow.rent[groups.start[group] + flow.used[group] - 1]
        else:
            agenda.distance[k] = np.inf
    return in_use, listed


@inlined
def _list_empty_groups(groups: Groups, flow: Flow, listing: Ints, listed: int) -> int:
    """Append the empty groups that some good could prefer: each level's hull of time and rent."""
    time, start, rent = groups.time, groups.start, flow.rent
    first, z, lowest_rent = listed, 0.0, np.inf
    for group in range(len(time)):
        if groups.z[group] != z:
            first, z, lowest_rent = listed, groups.z[group], np.inf
        if flow.used[group] > 0 or rent[start[group]] >= lowest_rent:
            continue
        lowest_rent = rent[start[group]]
        while listed - first >= 2:
            left, middle = listing[listed - 2], listing[listed - 1]
            to_middle = (rent[start[middle]] - rent[start[left]]) * (time[group] - time[left])
            if to_middle < (lowest_rent - rent[start[left]]) * (time[middle] - time[left]):
                break
            listed -= 1
        listing[listed] = group
        listed += 1
    return listed


@inlined
def _search(groups: Groups, flow: Flow, agenda: Agenda, in_use: int, listed: int) -> None:
    """Dijkstra's algorithm, with the last search's distances as potentials."""
    group, arrival, time, z, distance, potential = agenda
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
def _cheapest_end(groups: Groups, flow: Flow, agenda: Agenda, listed: int) -> tuple[int, float]:
    """The group with room where a path ends most cheaply, and that path's whole cost."""
    end, least = NOBODY, np.inf
    for k in range(listed):
        group = agenda.group[k]
        place = groups.start[group] + flow.used[group]
        if place < groups.start[group + 1] and agenda.distance[k] + flow.rent[place] < least:
            end, least = group, agenda.distance[k] + flow.rent[place]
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


@kernel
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
