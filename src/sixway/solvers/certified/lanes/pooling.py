"""Pools: kinds of units that share one row of the master problem, and so one dual price.

Where every pallet has its own weight, a row for each would make the master far too slow. Within a
pool the prices then differ by fixed offsets, under which a given plan's slots suit their units.
"""

from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Bools, Floats, Ints
from sixway.solvers.certified.lanes.lane_tables import LaneTables


class Pools(NamedTuple):
    """By kind, its pool and what it adds to that pool's price."""

    pool: Ints
    offset: Floats

    @classmethod
    def apart(cls, lane_tables: LaneTables) -> Self:
        """Each kind by itself, which gives the best bound."""
        kinds = len(lane_tables.units.a)
        return cls(np.arange(kinds), np.zeros(kinds))

    @classmethod
    def around(cls, lane_tables: LaneTables, places: Ints) -> Self:
        """One pool for a lot's units that the same lanes bear, priced for these places."""
        lanes, units, _ = lane_tables
        lot, limits = units.kinds[units.part, 0], np.unique(lanes.limit)
        strength = np.searchsorted(limits, units.need[units.kind])
        pool = np.unique(lot * (len(limits) + 1) + strength, return_inverse=True)[1]
        offset = _pairing_prices(pool, units.a[units.kind], lanes.time[places])
        offset += _pairing_prices(
            pool, units.b[units.kind], (lanes.level[places] + 1).astype(float)
        )
        one_of_each = np.unique(units.kind, return_index=True)[1]
        return cls(pool[one_of_each], offset[one_of_each])

    def with_new_kinds(self, kinds: int) -> Self:
        """These pools, and one more for each of some new kinds."""
        new = self.pool.max() + 1 + np.arange(kinds)
        return type(self)(np.append(self.pool, new), np.append(self.offset, np.zeros(kinds)))

    def are_several(self, kinds: Ints) -> Bools:
        """For each row of a first kind and an end, whether those kinds are in different pools."""
        return np.array([np.ptp(self.pool[first:end]) > 0 for first, end in kinds.tolist()])


def _pairing_prices(pool: Ints, rate: Floats, amount: Floats) -> Floats:
    """The dual prices of pairing each pool's highest rates with its lowest amounts."""
    order, falling = np.lexsort((rate, pool)), amount[np.lexsort((-amount, pool))]
    steps = np.diff(rate[order]) * (falling[1:] + falling[:-1]) / 2
    total = np.append(0.0, np.where(np.diff(pool[order]) == 0, steps, 0.0).cumsum())
    prices = np.empty(len(pool))
    prices[order] = total - total[np.searchsorted(pool[order], pool[order])]
    return prices
