"""Merging parts that are nearly alike, so that the master problem does not grow with the articles.

The master's prices for the merged parts are nearly right for the real ones, and any prices prove a
bound. So merging makes the bound a little weaker, but never wrong.
"""

import heapq
from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Bools, Floats, Ints
from sixway.solvers.certified.lanes.lane_tables import LaneTables
from sixway.solvers.certified.lanes.pooling import Pools


class Merged(NamedTuple):
    """A problem in which a part stands for several. Such a part has one new kind, their mean."""

    lane_tables: LaneTables
    pools: Pools
    into: Ints
    """By real part, the part that stands for it."""

    @classmethod
    def of(cls, lane_tables: LaneTables, pools: Pools, most: int) -> Self:
        """Merge into about `most` parts. Parts that differ in size or in their lanes stay apart."""
        lanes, units, _ = lane_tables
        if len(units.size) <= most:
            return cls(lane_tables, pools, np.arange(len(units.size)))
        a, b = (np.bincount(units.part, own[units.kind]) / units.size for own in (units.a, units.b))
        need = np.array([units.need[slice(*kinds)].max() for kinds in units.kinds])
        # Parts are interchangeable if they have the same size and may use the same lanes.
        strength = np.searchsorted(np.unique(lanes.limit), need)
        by_itself = np.where(pools.are_several(units.kinds), np.arange(len(a)), -1)
        keys = np.column_stack([units.size, units.lanes, strength, by_itself])
        costs = np.column_stack([a * lanes.time.std(), b * lanes.level.std()])
        into = _split(
            np.unique(keys, axis=0, return_inverse=True)[1].ravel(), costs, units.size, most
        )

        copies, one_of = np.bincount(into), np.unique(into, return_index=True)[1]
        is_new: Bools = copies > 1
        new_kind = len(units.a) + is_new.cumsum() - 1
        merged = units._replace(
            a=np.append(units.a, (np.bincount(into, a) / copies)[is_new]),
            b=np.append(units.b, (np.bincount(into, b) / copies)[is_new]),
            need=np.append(units.need, need[one_of][is_new]),
            size=units.size[one_of],
            copies=copies,
            lanes=units.lanes[one_of],
            kinds=np.where(is_new[:, None], new_kind[:, None] + (0, 1), units.kinds[one_of]),
            kind=np.where(is_new[into[units.part]], new_kind[into[units.part]], units.kind),
            part=into[units.part],
        )
        return cls(
            lane_tables._replace(units=merged), pools.with_new_kinds(int(is_new.sum())), into
        )


def _split(group: Ints, points: Floats, weights: Ints, most: int) -> Ints:
    """Split the group whose points scatter most, again and again, and return the new groups.

    It stops at `most` groups. Those that have a single member from the start are not counted.
    """

    def entry(members: Ints) -> tuple[float, int, list[int]]:
        scatter = points[members].var(axis=0) * weights[members].sum()
        return -scatter.sum(), int(scatter.argmax()), members.tolist()

    order, sizes = np.argsort(group, kind="stable"), np.bincount(group)
    heap = [entry(own) for own in np.split(order, sizes.cumsum()[:-1]) if len(own) > 1]
    heapq.heapify(heap)
    group, number = group.copy(), len(sizes)
    while heap and len(heap) < most and heap[0][0] < 0:
        _, axis, members = heapq.heappop(heap)
        own = np.array(members)
        along = points[own, axis]
        if (beyond := along > along.mean()).all() or not beyond.any():
            break  # they differ only by rounding
        group[own[beyond]], number = number, number + 1
        for half in (own[beyond], own[~beyond]):
            heapq.heappush(heap, entry(half))
    return group
