"""Column generation: the best multipliers are the dual prices of a linear programme over loads.

Each part takes a mix of splits, and for each shape as many loads as that mix has. A lane takes one
load. Loads and splits are added as pricing finds them.
"""

import logging
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Floats, Ints
from sixway.solvers.certified.lanes.highs import Highs
from sixway.solvers.certified.lanes.lane_tables import Prices
from sixway.solvers.certified.lanes.merging import Merged
from sixway.solvers.certified.lanes.pricing import Loads, Pricing
from sixway.solvers.certified.stop import Stop

logger = logging.getLogger(__name__)

PIVOTS = 2000
"""How many steps HiGHS takes between two looks at the clock."""
Entries = tuple[ArrayLike, ArrayLike, ArrayLike]
"""Columns (counted from the first that is added), rows and values. They are broadcast together."""
NOISE = 1e-6
"""A reduced cost that HiGHS may take for 0. A unit's own cost is scaled to about 1."""


class Programme:
    """Minimises over columns that are at least `lower`. Each solve starts from the last basis."""

    def __init__(self) -> None:
        self._highs = Highs(presolve="off", simplex_strategy=4, simplex_iteration_limit=PIVOTS)
        self._lower, self._upper, self._index = np.empty(0), np.empty(0), np.empty(0, np.int64)
        self.values, self._duals, self.objective = np.empty(0), np.zeros(1), np.inf

    def declare(self, lower: ArrayLike, upper: ArrayLike) -> Ints:
        """Declare rows with these bounds, and return their numbers in an array of the same shape.

        HiGHS gets a row only once a column has an entry in it.
        """
        low, high = np.broadcast_arrays(lower, upper)
        rows = len(self._index) + np.arange(low.size).reshape(low.shape)
        self._lower, self._upper = np.append(self._lower, low), np.append(self._upper, high)
        self._index = np.append(self._index, np.full(low.size, -1))
        return rows

    def add_columns(self, cost: ArrayLike, entries: Sequence[Entries], lower: float = 0) -> Ints:
        """Add columns and return their numbers. Entries in one place are summed."""
        cost = np.asarray(cost, float)
        column, row, value = _joined(entries)
        new = np.unique(row[self._index[row] < 0])
        self._index[new] = self._highs.model.getNumRow() + np.arange(len(new))
        self._highs.call("addRows", len(new), self._lower[new], self._upper[new], 0, [], [], [])
        first = self._highs.model.getNumCol()
        low, high = np.full(len(cost), lower, float), np.full(len(cost), np.inf)
        matrix = _compressed(len(cost), column, self._index[row], value)
        self._highs.call("addCols", len(cost), cost, low, high, *matrix)
        return np.arange(first, first + len(cost))

    def add_cuts(self, count: int, entries: Sequence[Entries]) -> None:
        """Add rows that must not be negative. Here the entries are rows, columns and values."""
        matrix = _compressed(count, *_joined(entries))
        self._highs.call("addRows", count, np.zeros(count), np.full(count, np.inf), *matrix)

    def solve(self, stop: Stop) -> bool:
        """Update `values`, `objective` and the duals; return False if there is no optimum yet."""
        status = "kIterationLimit"
        while status == "kIterationLimit" and not stop.is_time_to_prove():
            status = self._highs.run()
        if status != "kOptimal":
            if status != "kIterationLimit":
                logger.warning(f"HiGHS ended with the status {status}, so the gap may be wider.")
            return False
        solution = self._highs.model.getSolution()
        self.values, self._duals = np.array(solution.col_value), np.array(solution.row_dual)
        self.objective = self._highs.model.getObjectiveValue()
        return True

    def duals(self, rows: Ints, missing: float = 0.0) -> Floats:
        """The rows' dual prices, with `missing` for those that no column uses."""
        return np.where(self._index[rows] < 0, missing, self._duals[self._index[rows]])


def _joined(entries: Sequence[Entries]) -> tuple[Ints, Ints, Floats]:
    sizes = [np.broadcast(*block).size for block in entries]
    (major, minor), value, at = np.empty((2, sum(sizes)), np.int64), np.empty(sum(sizes)), 0
    for block, size in zip(entries, sizes, strict=True):
        major[at : at + size], minor[at : at + size], value[at : at + size] = block
        at += size
    return major, minor, value


def _compressed(
    count: int, major: Ints, minor: Ints, value: Floats
) -> tuple[int, Ints, Ints, Floats]:
    """A sparse matrix as HiGHS takes it: the number of entries, starts, indices and values."""
    keys, which = np.unique(major << 32 | minor, return_inverse=True)
    start = np.searchsorted(keys >> 32, np.arange(count))
    return len(keys), start, keys & 0xFFFFFFFF, np.bincount(which, value, len(keys)).astype(float)


class Spread:
    """c · the standard deviation of some loads, as a cone that tangents close in on.

    The norm of the deviations d is at most t if some s_j ≥ d_j²/t sum to at most t. Tangents to
    these parabolas take far fewer rounds than tangents to the cone itself.
    """

    def __init__(self, programme: Programme, stock: Floats, c: float, floor: float) -> None:
        self._programme, size = programme, len(stock)
        self._cost, each = c / np.sqrt(size), np.arange(size)
        self.rows = programme.declare(stock.mean() - stock, stock.mean() - stock)
        within = programme.declare(0.0, np.inf)
        self._d = programme.add_columns(np.zeros(size), [(each, self.rows, -1)], -np.inf)
        programme.add_columns([0], [(0, self.rows, -1)], -np.inf)  # their mean
        self._s = programme.add_columns(np.zeros(size), [(each, within, -1)])
        self._t = programme.add_columns([self._cost], [(0, within, 1)], floor * np.sqrt(size))
        slopes = np.array([-1.5, -0.5, 0.5, 1.5]) / np.sqrt(size)
        self._add_tangents(each.repeat(len(slopes)), np.tile(slopes, size))

    def tighten(self) -> float:
        """Add tangents at the last solution; return by how much that underrated the cost."""
        d, s, [t] = (self._programme.values[columns] for columns in (self._d, self._s, self._t))
        norm = np.sqrt(np.sum(d * d))
        if (missed := self._cost * (norm - t)) <= NOISE:
            return 0.0
        slope = d / norm
        cut = np.flatnonzero(2 * slope * d - slope**2 * t - s > 1e-9 * norm)
        self._add_tangents(cut, slope[cut])
        return float(missed)

    def _add_tangents(self, which: Ints, slope: Floats) -> None:
        row = np.arange(len(which))
        entries: list[Entries] = [(row, self._s[which], 1), (row, self._d[which], -2 * slope)]
        self._programme.add_cuts(len(row), [*entries, (row, self._t, slope**2)])


class Master:
    """The restricted master problem, which starts from a feasible plan's places."""

    def __init__(self, merged: Merged, least_f3: float, start: Ints, parts: Ints) -> None:
        """`parts` gives the real part that each good is in under that plan."""
        lane_tables, pools, into = merged
        self._lane_tables, self._least_f3 = lane_tables, least_f3
        self.pricing = Pricing(lane_tables)
        lanes, units, (stock, levels, c3, c4) = lane_tables
        self._programme = programme = Programme()
        self._spreads: list[Spread] = []
        self._balance_rows = np.concatenate(
            [self._balance(stock[:levels], c3, least_f3), self._balance(stock[levels:], c4, 0.0)]
        )
        self._lane_rows = programme.declare(-np.inf, np.ones(len(lanes.limit)))
        self._part_rows = programme.declare(units.copies, units.copies)
        self._shape_rows = programme.declare(0.0, np.zeros((len(units.size), self.pricing.shapes)))
        self._kind_count = np.bincount(units.kind, minlength=len(units.a))
        supply, self._offset = np.bincount(pools.pool, self._kind_count), pools.offset
        self._kind_rows = programme.declare(supply, supply)[pools.pool]
        # A lot with one pool needs no row for it: its splits place every unit.
        self._is_mixed = pools.are_several(units.kinds)
        self._loads: list[Ints] = []
        self.prices = Prices(*(np.zeros(len(array)) for array in (stock, lanes.limit, units.a)))

        goods = np.argsort(start)
        last = goods[self._add_loads(Loads(into[parts[goods]], start[goods], units.kind[goods]))]
        splits = np.zeros((len(into), self.pricing.shapes), np.int64)
        np.add.at(splits, (parts[last], self.pricing.shape[start[last]]), 1)
        self._add_splits(into, splits)

    def tighten(self, tolerance: float, rounds: int, stop: Stop) -> None:
        """Set `prices` to multipliers whose bound is within `tolerance` of the best possible."""
        programme, offsets = self._programme, (self._offset * self._kind_count).sum()
        # The first rounds' prices are wild, and prove less than no prices at all.
        best = self._price(self.prices, np.full(self._shape_rows.shape, -np.inf))[0]
        for _ in range(rounds):
            if not programme.solve(stop):  # any multipliers prove a bound, so those so far will do
                break
            prices = Prices(
                rate=-programme.duals(self._balance_rows),
                lane=(-programme.duals(self._lane_rows)).clip(min=0),
                kind=programme.duals(self._kind_rows) + self._offset,
            )
            ceiling = programme.duals(self._shape_rows, missing=np.nan)
            bound, splits, loads = self._price(prices, ceiling - NOISE)
            if bound > best:
                best, self.prices = bound, prices

            underrated = sum(spread.tighten() for spread in self._spreads)
            # A split is worth adding if it pays at the dual prices of its shapes, or has a new one.
            priced = np.where(splits > 0, splits * ceiling, 0).sum(axis=1)
            wanted = np.flatnonzero(~(priced > programme.duals(self._part_rows) - NOISE))
            if programme.objective + offsets + underrated - best <= tolerance:
                break
            if not (underrated or len(wanted) or len(loads.part)):
                break
            self._add_loads(loads)
            self._add_splits(wanted, splits[wanted])

    def loads_in_use(self) -> Ints:
        """The last solution's loads as rows of part and last place, the most used first."""
        column, part, end = np.concatenate(self._loads, axis=1)
        values = self._programme.values
        share = np.append(values, 0.0)[column.clip(max=len(values))]
        order = np.argsort(-share, kind="stable")[: np.sum(share > NOISE)]
        return np.stack([part[order], end[order]], axis=1)

    def _price(self, prices: Prices, ceiling: Floats) -> tuple[float, Ints, Loads]:
        """The bound at these prices, each part's cheapest split, and the loads that are offered."""
        value, splits, loads = self.pricing.price(prices, ceiling)
        bound = (value * self._lane_tables.units.copies).sum() + self._constants(prices)
        return bound, splits, loads

    def _balance(self, stock: Floats, c: float, floor: float) -> Ints:
        """The rows of some loads, which are free unless their spread counts."""
        if not c:
            return self._programme.declare(np.full(len(stock), -np.inf), np.inf)
        self._spreads.append(Spread(self._programme, stock, c, floor))
        return self._spreads[-1].rows

    def _constants(self, prices: Prices) -> float:
        """The terms of the bound that do not depend on the parts' splits."""
        stock, levels, c3, _ = self._lane_tables.balances
        unused = c3 - np.sqrt(levels * np.sum(prices.rate[:levels] ** 2))
        terms = (prices.rate * stock).sum() + (prices.kind * self._kind_count).sum()
        return float(terms - prices.lane.sum() + unused * self._least_f3)

    def _add_loads(self, loads: Loads) -> Ints:
        """Add a column for each load, and return the index in `loads` of each one's last unit."""
        (lanes, units, _), (part, place, kind) = self._lane_tables, loads
        lane, mixed = lanes.lane[place], self._is_mixed[part]
        is_first = place == lanes.start[lane]
        load, last = is_first.cumsum() - 1, np.flatnonzero(np.roll(is_first, -1))
        cost = units.a[kind] * lanes.time[place] + units.b[kind] * (lanes.level[place] + 1)
        entries: list[Entries] = [
            (load, self._balance_rows[lanes.level[place]], lanes.level_load[place]),
            (load, self._balance_rows[lanes.aisle[place]], lanes.aisle_load[place]),
            (load[last], self._lane_rows[lane[last]], 1),
            (load[last], self._shape_rows[part[last], self.pricing.shape[place[last]]], 1),
            (load[mixed], self._kind_rows[kind[mixed]], 1),
        ]
        cost = np.bincount(load, cost - self._offset[kind]) + lanes.reserve[lane[last]]
        columns = self._programme.add_columns(cost, entries)
        self._loads.append(np.stack([columns, part[last], place[last]]))
        return last

    def _add_splits(self, parts: Ints, splits: Ints) -> None:
        split, shape = np.nonzero(splits)
        entries: list[Entries] = [
            (np.arange(len(parts)), self._part_rows[parts], 1),
            (split, self._shape_rows[parts[split], shape], -splits[split, shape]),
        ]
        self._programme.add_columns(np.zeros(len(parts)), entries)
