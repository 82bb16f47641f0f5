"""The linear assignment problem: good i in slot s costs a_i·T_s + b_i·z_s + penalty_s.

A slot's penalty is its share of the Lagrangian terms that stand for f3 and f4.
"""

import copy
from typing import Self

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import kernel, non_allocating
from sixway.model.objectives import Tables
from sixway.solvers.certified.groups import Groups
from sixway.solvers.certified.paths import Flow, Labels, augment, set_penalties
from sixway.solvers.certified.stop import Stop


class Assignment:
    """A solver that keeps its solution, so new penalties cost only the slots that they change."""

    def __init__(self, tables: Tables, groups: Groups, a: Floats, b: Floats) -> None:
        self._tables, self._groups = tables, groups
        places, count = len(groups.cell), len(groups.time)
        self._flow = Flow(
            a=a,
            b=b,
            cell=groups.cell.copy(),
            penalty=np.zeros(places),
            good=np.zeros(places, np.int64),
            corner=np.zeros(2 * places, np.int64),
            corners=np.zeros(count, np.int64),
            used=np.zeros(count, np.int64),
            distance=np.zeros(count),
            arrival=np.zeros(count, np.int64),
        )
        self._labels = Labels.of(groups)
        self._dearest = float(a.max() * groups.time.max() + b.max() * groups.z.max())

    def solve(self, penalty: Floats, stop: Stop = Stop()) -> tuple[float, Cells]:
        """Solve for these penalties, which are given by cell number.

        Return the optimum's cost without the penalties, and the slots that it uses. If it is
        stopped, the solution is feasible but not optimal.
        """
        groups, flow = self._groups, self._flow
        set_penalties(groups, flow, penalty)
        tolerance = 1e-13 * (self._dearest + np.abs(flow.penalty).max())
        augment(groups, flow, self._labels, tolerance, stop.flag)
        places, costs = _in_use(groups, flow)
        return float(costs.sum()), flow.cell[places]

    def plan(self) -> Cells:
        """The last solution. Within a joined group, the faster goods get the nearer slots."""
        flow = self._flow
        places, _ = _in_use(self._groups, flow)
        group, goods, cells = self._groups.group[places], flow.good[places], flow.cell[places]
        plan = np.empty(len(goods), np.int32)
        plan[goods[np.lexsort((-flow.a[goods], group))]] = cells[
            np.lexsort((self._tables.time[cells], group))
        ]
        return plan

    def confined_to(self, cells: Cells, stop: Stop = Stop()) -> Self:
        """A copy whose solution is the cheapest that uses just these slots."""
        penalty = np.full(len(self._tables.time), 2 * self._dearest or 1.0)
        penalty[cells] = 0
        twin = self.copy()
        twin.solve(penalty, stop)
        return twin

    def marginal_values(self, of: Self | None = None) -> Floats:
        """By cell number, the most that any good would save by moving there, before its penalty.

        Where that exceeds the penalty, the excess is the slot's dual price. By default the slots
        are its own, and else those `of` another problem in the same rack.
        """
        groups, flow, tables = self._groups, self._flow, self._tables
        places, costs = _in_use(groups, flow)
        budgets, goods = costs - flow.distance[groups.group[places]], flow.good[places]
        groups = (of or self)._groups
        # Slots of equal level and time are neighbours here, and one value serves them all.
        time, z = tables.time[groups.cell], groups.z[groups.group]
        differs = (np.diff(time, prepend=-1) != 0) | (np.diff(z, prepend=-1) != 0)
        highest = np.full(differs.sum(), -np.inf)
        _raise_values(highest, budgets, flow.a[goods], flow.b[goods], time[differs], z[differs])
        values = np.zeros(len(tables.time))
        values[groups.cell] = highest[differs.cumsum() - 1]
        return values

    def copy(self) -> Self:
        """A solver that starts from this one's solution."""
        twin = copy.copy(self)
        twin._flow = Flow(*(array.copy() for array in self._flow))  # type: ignore[arg-type]
        twin._labels = Labels.of(self._groups)
        return twin


@kernel
def _in_use(groups: Groups, flow: Flow) -> tuple[Ints, Floats]:
    """The places in use, and the cost of the good in each."""
    places, costs, k = np.empty(len(flow.a), np.int64), np.empty(len(flow.a)), 0
    for group in range(len(groups.time)):
        for place in range(groups.start[group], groups.start[group] + flow.used[group]):
            good = flow.good[place]
            places[k] = place
            costs[k] = flow.a[good] * groups.time[group] + flow.b[good] * groups.z[group]
            k += 1
    return places, costs


@non_allocating
def _raise_values(
    values: Floats, budgets: Floats, a: Floats, b: Floats, time: Floats, z: Floats
) -> None:
    """Raise each slot's value to the most that any good's budget exceeds its cost there."""
    for good in range(len(budgets)):
        budget, per_second, per_level = budgets[good], a[good], b[good]
        for k in range(len(time)):
            values[k] = max(values[k], budget - (per_second * time[k] + per_level * z[k]))
