"""The objectives that a problem can have: any of the paper's four, arrays of costs, functions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.jit import non_allocating
from sixway.model.objectives import Tables
from sixway.model.rounding import ROUNDING
from sixway.model.score import Scales, sampled_mean
from sixway.model.weights import OBJECTIVES


@dataclass(frozen=True, eq=False)
class Costs:
    """An objective that is a sum over the goods."""

    values: Floats
    """A row for each good, and a column for each of `slots`."""
    slots: Cells
    """The problem's free slots, ascending."""

    @cached_property
    def column(self) -> Cells:
        """By cell number, its column of `values`."""
        return np.searchsorted(self.slots, np.arange(self.slots[-1] + 1)).astype(np.int32)

    @cached_property
    def best_plan(self) -> Cells:
        """The plan of least cost, which is the solution of a linear assignment problem."""
        from scipy.optimize import linear_sum_assignment  # slow to import, and seldom needed

        plan: Cells = self.slots[linear_sum_assignment(self.values)[1]]
        return plan

    def of(self, plans: Cells) -> Floats:
        """The cost of each row of plans."""
        _add_up(self.values, self.column, plans, totals := np.empty(len(plans)))
        return totals


Term = str | Costs | Callable[[Cells], Floats]
"""An objective: one of f1 to f4, costs, or a function of rows of plans. No value is negative."""
Terms = Mapping[str, Term]
PAPERS_TERMS: Terms = {name: name for name in OBJECTIVES}


def values_of(terms: Terms, four: Floats, plans: Cells) -> Floats:
    """A column for each term, for rows of plans whose f1 to f4 are known."""
    values = np.empty((len(plans), len(terms)))
    for k, term in enumerate(terms.values()):
        if isinstance(term, str):
            values[:, k] = four[:, OBJECTIVES.index(term)]
        else:
            values[:, k] = term.of(plans) if isinstance(term, Costs) else term(plans)
    return values


def scales_of(terms: Terms, four: Scales, tables: Tables) -> Scales:
    """As for f1 and f2, a scale is the distance from the minimum to a random plan's value."""

    def figures(term: Term) -> tuple[float, float, float]:
        if isinstance(term, str):
            k = OBJECTIVES.index(term)
            return four.minimum[k], four.random[k], four.scale[k]
        if isinstance(term, Costs):
            [least], random = term.of(term.best_plan[np.newaxis]), term.values.mean(axis=1).sum()
            return least, random, random - least if random - least > ROUNDING * random else 0.0
        # A function's minimum is not known, so 0 stands in, as for f4. A penalty that no random
        # plan incurs must still count.
        mean = float(sampled_mean(tables, term))
        return 0.0, mean, mean or 1.0

    return Scales(*map(np.array, zip(*map(figures, terms.values()), strict=True)))


@non_allocating
def _add_up(costs: Floats, column: Cells, plans: Cells, totals: Floats) -> None:
    for row in range(len(plans)):
        total = 0.0
        for good in range(plans.shape[1]):
            total += costs[good, np.uint32(column[np.uint32(plans[row, good])])]
        totals[row] = total
