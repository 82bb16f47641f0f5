"""The pricing problem: each part's cheapest loads and their cheapest split, at given prices.

A load's shape is a number: its count of units if it fills its lane, and that count plus the depth
of the deepest lane if it leaves room. A split says how many loads of each shape make up a part.
"""

from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.base.jit import non_allocating
from sixway.solvers.certified.lanes.lane_tables import LaneArrays, LaneTables, Prices, UnitArrays
from sixway.solvers.certified.stop import Stop

SPARE_LOADS = 4
"""How many more loads of a shape are offered at once than a split has use for."""
TAKERS = 3
"""To how many loads a lane is offered in one round. All parts want the same few lanes, and the
master could give each to only one of them."""
MOST_ENTRIES = 4_000_000
"""The most units in the spare loads of one offer. The rest are offered in a later round."""


class Loads(NamedTuple):
    """Loads, with an entry for each unit. Those of one load are neighbours, deepest first."""

    part: Ints
    place: Ints
    kind: Ints


class Pricing:
    """Prices a part at a time, in arrays that are used again."""

    def __init__(self, lane_tables: LaneTables) -> None:
        self._lanes, self._units, _ = lane_tables
        lanes, deepest = lane_tables.lanes, lane_tables.deepest
        count = np.arange(len(lanes.lane)) - lanes.start[lanes.lane] + 1
        self.shape: Ints = np.where(count == np.diff(lanes.start)[lanes.lane], 0, deepest) + count
        self.shapes = 2 * deepest

    def price(self, prices: Prices, ceiling: Floats) -> "Offer":
        """Price every part. Of each shape, loads that cost less than its `ceiling` are offered.

        A ceiling of NaN stands for a shape that is wanted only if the cheapest split has it.
        """
        lanes, units = self._lanes, self._units
        value, split = np.empty(len(units.size)), np.zeros(ceiling.shape, np.int64)
        spare = SPARE_LOADS * ceiling.size * self.shapes // 2
        loads = Loads(*np.empty((3, len(units.kind) + min(spare, MOST_ENTRIES)), np.int64))
        offer = Offer(value, split, loads)
        entries = _price(lanes, units, self._workspace(prices), prices.kind, ceiling, offer)
        return offer._replace(loads=Loads(*(array[:entries] for array in loads)))

    def candidates(self, prices: Prices, most: int, stop: Stop = Stop()) -> Ints:
        """A row for each part: up to `most` of its lanes by rising reduced cost, padded with -1.

        Once it is stopped, the remaining parts get none.
        """
        lanes, units, work = self._lanes, self._units, self._workspace(prices)
        ranked = np.full((len(units.size), min(most, len(lanes.limit))), -1)
        for part, (first, end) in enumerate(units.lanes.tolist()):
            if stop:
                break
            cost = np.full(len(lanes.limit), np.inf)
            _cost_by_lane(lanes, units, work, prices.kind, part, cost)
            cost = cost[first:end]
            best = np.flatnonzero(cost <= np.partition(cost, kth := min(most, len(cost)) - 1)[kth])
            best = best[np.argsort(cost[best], kind="stable")][:most]
            best = best[cost[best] < np.inf]
            ranked[part, : len(best)] = first + best
        return ranked

    def _workspace(self, prices: Prices) -> "Workspace":
        lanes, most = self._lanes, self._units.size.max()
        most_loads = (self._units.size * self._units.copies).max()
        return Workspace(
            shape=self.shape,
            balance=prices.by_place(lanes),
            fixed=lanes.reserve + prices.lane,
            cost=np.empty(len(lanes.lane)),
            kind=np.empty(len(lanes.lane), np.int64),
            cheapest=np.empty(self.shapes),
            least=np.empty((2, most + 1)),
            last=np.empty(most + 1, np.int64),
            best=np.empty(most_loads + SPARE_LOADS * self.shapes, np.int64),
            first=np.zeros(self.shapes + 1, np.int64),
            found=np.zeros(self.shapes, np.int64),
            offers=np.zeros(len(lanes.limit), np.int64),
        )


class Offer(NamedTuple):
    """By part, the cost of its cheapest split and that split; and loads worth trying."""

    value: Floats
    split: Ints
    loads: Loads


class Workspace(NamedTuple):
    """The prices that all parts share, and the working for the part in hand."""

    shape: Ints  # by place
    balance: Floats  # by place
    fixed: Floats  # by lane
    cost: Floats  # by place, of the load that ends there
    kind: Ints  # by place, the cheapest there
    cheapest: Floats  # by shape
    least: Floats  # by number of units: in full loads alone, and with one other allowed
    last: Ints  # by number of units, the shape of one load of the split that costs least[1]
    # A short list of the cheapest loads of each shape: `found` of them, from `first` on.
    best: Ints
    first: Ints
    found: Ints
    offers: Ints  # by lane, the loads of this round that use it


@non_allocating
def _price_part(
    lanes: LaneArrays, units: UnitArrays, work: Workspace, kind_price: Floats, part: int
) -> None:
    """Fill in the workspace for one part. Splitting it is an unbounded knapsack problem."""
    cheapest, least, deepest = work.cheapest, work.least, len(work.cheapest) // 2
    for shape in range(len(cheapest)):
        cheapest[shape] = np.inf
    for lane in range(units.lanes[part, 0], units.lanes[part, 1]):
        total = work.fixed[lane]
        for place in range(lanes.start[lane], lanes.start[lane + 1]):
            lowest, time, z = np.inf, lanes.time[place], lanes.level[place] + 1
            for kind in range(units.kinds[part, 0], units.kinds[part, 1]):
                cost = units.a[kind] * time + units.b[kind] * z - kind_price[kind]
                if cost < lowest and units.need[kind] <= lanes.limit[lane]:
                    lowest, work.kind[place] = cost, kind
            total += lowest + work.balance[place]
            work.cost[place] = total
            if total < cheapest[work.shape[place]]:
                cheapest[work.shape[place]] = total

    least[0, 0] = least[1, 0] = 0.0
    for total in range(1, units.size[part] + 1):
        least[0, total] = np.inf
        least[1, total] = cheapest[deepest + total] if total < deepest else np.inf
        work.last[total] = deepest + total
        for count in range(1, min(total, deepest) + 1):
            if least[0, total - count] + cheapest[count] < least[0, total]:
                least[0, total] = least[0, total - count] + cheapest[count]
            if least[1, total - count] + cheapest[count] < least[1, total]:
                least[1, total] = least[1, total - count] + cheapest[count]
                work.last[total] = count


@non_allocating
def _price(
    lanes: LaneArrays,
    units: UnitArrays,
    work: Workspace,
    kind_price: Floats,
    ceiling: Floats,
    offer: Offer,
) -> int:
    """Fill in the offer for every part, and return how many entries its loads have."""
    deepest, loads, entries = len(work.cheapest) // 2, offer.loads, 0
    best, first, found = work.best, work.first, work.found
    for part in range(len(units.size)):
        _price_part(lanes, units, work, kind_price, part)
        left, split = units.size[part], offer.split[part]
        offer.value[part] = work.least[1, left]
        while left > 0:
            split[work.last[left]] += 1
            left -= work.last[left]

        for shape in range(2 * deepest):
            wanted = split[shape] * units.copies[part] + SPARE_LOADS
            first[shape + 1], found[shape] = first[shape] + wanted, 0
        # Keep the cheapest loads of each shape that are below its ceiling, sorted by insertion.
        for place in range(lanes.start[units.lanes[part, 0]], lanes.start[units.lanes[part, 1]]):
            shape, cost = work.shape[place], work.cost[place]
            top = (
                np.inf if split[shape] and np.isnan(ceiling[part, shape]) else ceiling[part, shape]
            )
            if not cost < top or work.offers[lanes.lane[place]] >= TAKERS:
                continue
            at = first[shape] + found[shape]
            found[shape] += at < first[shape + 1]
            while at > first[shape] and work.cost[best[at - 1]] > cost:
                if at < first[shape + 1]:
                    best[at] = best[at - 1]
                at -= 1
            if at < first[shape + 1]:
                best[at] = place

        for shape in range(2 * deepest):
            for end in best[first[shape] : first[shape] + found[shape]]:
                if entries + deepest <= len(loads.part):
                    work.offers[lanes.lane[end]] += 1
                    for place in range(lanes.start[lanes.lane[end]], end + 1):
                        loads.part[entries], loads.place[entries] = part, place
                        loads.kind[entries] = work.kind[place]
                        entries += 1
    return entries


@non_allocating
def _cost_by_lane(
    lanes: LaneArrays,
    units: UnitArrays,
    work: Workspace,
    kind_price: Floats,
    part: int,
    costs: Floats,
) -> None:
    """Lower each lane's entry to the cost of the part's cheapest split that uses it."""
    _price_part(lanes, units, work, kind_price, part)
    deepest = len(work.cheapest) // 2
    for place in range(lanes.start[units.lanes[part, 0]], lanes.start[units.lanes[part, 1]]):
        lane = lanes.lane[place]
        rest = units.size[part] - (place - lanes.start[lane] + 1)
        if rest >= 0:
            others = work.least[1 if work.shape[place] <= deepest else 0, rest]
            if work.cost[place] + others < costs[lane]:
                costs[lane] = work.cost[place] + others
