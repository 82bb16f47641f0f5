"""The assignment problem if each good has costs of its own for each slot, beside a·T + b·z."""

import copy
from typing import NamedTuple, Self

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.model.objectives import Tables
from sixway.solvers.certified.stop import Stop


class OwnCosts(NamedTuple):
    """A further term of the score, which is a sum over the goods."""

    costs: Floats
    """By good and free slot, in the score's units. It has no rows if there is no such term."""
    column: Cells
    """By cell number, its column of `costs`."""
    weight: float
    """By how much it differs between the best plan and a random one."""

    def of(self, plan: Cells) -> float:
        """What it adds to a plan's score."""
        if not len(self.costs):
            return 0.0
        return float(self.costs[np.arange(len(plan)), self.column[plan]].sum())

    def over(self, divisor: float) -> "OwnCosts":
        """The same term, in a score that is divided by this."""
        return OwnCosts(self.costs / divisor, self.column, self.weight / divisor)


NO_COSTS = OwnCosts(np.empty((0, 0)), np.empty(0, np.int32), 0.0)


class DenseAssignment:
    """It has the methods of `Assignment`, but no structure to go by, so it solves from scratch.

    One solution cannot be stopped halfway.
    """

    def __init__(self, tables: Tables, a: Floats, b: Floats, own: OwnCosts) -> None:
        self._slots, self._cells = tables.slots, len(tables.time)
        time, z = tables.time[self._slots], tables.level[self._slots] + 1
        self._costs = own.costs + np.outer(a, time) + np.outer(b, z)
        # The search is quicker if the goods that have most to lose choose first.
        self._goods = np.argsort(-np.ptp(self._costs, axis=1), kind="stable")
        self._chosen, self._penalty = np.arange(len(a)), np.zeros(len(self._slots))

    def solve(self, penalty: Floats, stop: Stop = Stop()) -> tuple[float, Cells]:
        """Return the optimum's cost without the penalties, and the slots that it uses."""
        self._penalty, last = penalty[self._slots], len(self._goods) - 1
        charged = self._costs + self._penalty
        # Of its n cheapest slots, the other goods leave a good at least one. It needs no others.
        dearest = np.partition(charged, last)[:, last : last + 1]
        self._solve_among(np.flatnonzero((charged <= dearest).any(axis=0)))
        return float(self._own_costs().sum()), self.plan()

    def plan(self) -> Cells:
        """The last solution."""
        return self._slots[self._chosen]

    def confined_to(self, cells: Cells, stop: Stop = Stop()) -> Self:
        """A copy whose plan is the cheapest that uses just these slots."""
        twin = self.copy()
        twin._solve_among(np.searchsorted(self._slots, cells))
        return twin

    def marginal_values(self) -> Floats:
        """By cell number, the most that any good would save by moving there, before its penalty.

        The slots' prices are the least under which no good would rather have another's slot. They
        are longest paths, which Bellman and Ford's method finds in a round for each good at most.
        """
        own, among = self._own_costs(), self._costs[:, self._chosen]
        charge = self._penalty[self._chosen]
        for _ in own:
            charge, before = (
                np.maximum(charge, ((own + charge)[:, None] - among).max(axis=0)),
                charge,
            )
            if (charge - before).max() <= 1e-14 * np.abs(own).max():
                break
        values = np.zeros(self._cells)
        values[self._slots] = ((own + charge)[:, None] - self._costs).max(axis=0)
        return values

    def copy(self) -> Self:
        """A solver with this one's solution."""
        return copy.copy(self)

    def _solve_among(self, columns: Ints) -> None:
        from scipy.optimize import linear_sum_assignment  # slow to import, and seldom needed

        charged = self._costs[np.ix_(self._goods, columns)] + self._penalty[columns]
        self._chosen = np.empty_like(self._chosen)
        self._chosen[self._goods] = columns[linear_sum_assignment(charged)[1]]

    def _own_costs(self) -> Floats:
        return self._costs[np.arange(len(self._chosen)), self._chosen]
