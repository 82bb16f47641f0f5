"""A problem with other objectives than the paper's four: some of those, arrays and functions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells, Floats
from sixway.base.jit import non_allocating
from sixway.model.rounding import ROUNDING
from sixway.model.score import Scales, sampled_mean
from sixway.model.weights import OBJECTIVES
from sixway.solvers.problem import ProblemData

Term = str | Floats | Callable[[Cells], Floats]
"""An objective. It is one of f1 to f4, a cost for each good and cell number, or a function that
gives a value for each row of plans. No value is negative."""


@dataclass(frozen=True, eq=False)
class ChosenProblem(ProblemData):
    """Its values, scales and score have an entry for each of `terms`."""

    terms: Mapping[str, Term] = field(default_factory=dict)

    @property
    def objectives(self) -> tuple[str, ...]:
        return tuple(self.terms)

    @cached_property
    def plain(self) -> ProblemData:
        """The same goods and rack, with the paper's objectives."""
        return ProblemData(self.goods, self.rack, self.stock, self.reading, reserve=False)

    @property
    def why_no_bound(self) -> str:
        if functions := [name for name, term in self.terms.items() if callable(term)]:
            return f"the objective {functions[0]} is a function, of which nothing can be proven"
        if self.restrictions and not all(isinstance(term, str) for term in self.terms.values()):
            return f"it takes no array of costs in a rack with {min(self.restrictions)}"
        return ""

    def _objectives(self, plans: ArrayLike) -> Floats:
        cells = np.require(plans, np.int32, ["C", "W"])
        rows = cells.reshape(-1, len(self.goods))
        values = self.chosen_from(self.plain.evaluate(rows), rows)
        return values.reshape(*cells.shape[:-1], len(self.terms))

    def chosen_from(self, four: Floats, plans: Cells) -> Floats:
        """The values of rows of plans whose f1 to f4 are known."""
        values = np.empty((len(plans), len(self.terms)))
        for k, term in enumerate(self.terms.values()):
            if isinstance(term, str):
                values[:, k] = four[:, OBJECTIVES.index(term)]
            elif callable(term):
                values[:, k] = term(plans)
            else:
                add_up(term, plans, values, k)
        return values

    @cached_property
    def scales(self) -> Scales:
        """As for f1 and f2, a scale is the distance from the minimum to a random plan's value."""
        return Scales(*map(np.array, zip(*map(self._scale_of, self.terms.values()), strict=True)))

    def _scale_of(self, term: Term) -> tuple[float, float, float]:
        if isinstance(term, str):
            own, k = self.plain.scales, OBJECTIVES.index(term)
            return own.minimum[k], own.random[k], own.scale[k]
        if callable(term):
            # Its minimum is not known, so 0 stands in, as for f4. A penalty that no random plan
            # incurs must still count.
            random = float(sampled_mean(self.tables, term))
            return 0.0, random, random or 1.0
        from scipy.optimize import linear_sum_assignment  # slow to import, and seldom needed

        costs = term[:, self.tables.slots]
        least, random = costs[linear_sum_assignment(costs)].sum(), costs.mean(axis=1).sum()
        return least, random, random - least if random - least > ROUNDING * random else 0.0

    def weights_for(self, weights: ArrayLike) -> tuple[float, ...]:
        """A weight for each objective, from those of f1 to f4. Any other has the weight 1."""
        given = dict(zip(OBJECTIVES, np.asarray(weights, float).tolist(), strict=True))
        return tuple(given[term] if isinstance(term, str) else 1.0 for term in self.terms.values())


@non_allocating
def add_up(costs: Floats, plans: Cells, values: Floats, column: int) -> None:
    """Write each plan's sum of costs into a column of `values`."""
    for row in range(len(plans)):
        total = 0.0
        for good in range(plans.shape[1]):
            total += costs[good, np.uint32(plans[row, good])]
        values[row, column] = total
