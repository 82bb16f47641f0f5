"""What solving a problem gives."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from sixway.base.arrays import Cells, Floats
from sixway.model.slot_table import SlotTable
from sixway.model.weights import Weights
from sixway.solvers.certified.certificate import Certificate, gap
from sixway.solvers.obstruction import put_away_sequence
from sixway.solvers.problem import ProblemData

if TYPE_CHECKING:
    from sixway.base.questions import Question


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `solve` returns: a chosen plan, the Pareto front that it comes from, and any bound.

    Example:
        >>> result = sixway.solve("examples/goods.csv", "examples/rack.yaml")
        >>> result.lower_bound <= result.score
        True
    """

    algorithm: str
    """The name of the algorithm."""
    seed: int
    """The seed of its run."""
    weights: Weights
    """How much each objective counts in the score."""
    seconds: float
    """The time of the search, without reading, compiling and writing."""
    problem: ProblemData
    plans: Cells
    """The front's plans by rising score, as rows of cell numbers."""
    certificate: Certificate | None = None
    history: Floats | None = None
    """An evolutionary algorithm's progress by generation."""
    chosen: int = 1
    """The number of the chosen plan in `front`."""
    stopped_early: bool = False
    """Whether the time limit ended the search. The bound holds all the same."""
    questions: tuple["Question", ...] = ()
    """What the tables left open."""

    @property
    def cells(self) -> Cells:
        """The chosen plan's cell numbers."""
        cells: Cells = self.plans[self.chosen - 1]
        return cells

    @cached_property
    def plan(self) -> pd.DataFrame:
        """The chosen plan: one row a unit, in the order of the goods."""
        goods, site = self.problem.goods, self.problem.site
        x, y, z = site.coordinates(self.cells)
        plan = pd.DataFrame(
            {
                "id": goods.ids,
                "slot": self.cells.astype(np.int64),
                "x": x,
                "y": y,
                "z": z,
                "weight": goods.weight,
                "turnover": goods.turnover,
                "time": self.problem.tables.time[self.cells].round(6),
            }
        )
        if isinstance(site, SlotTable):
            absent = [name for name in ("x", "y", "z", "time") if getattr(site, name) is None]
            more: dict[str, Any] = {"code": site.codes(self.cells)} if site.code else {}
            return plan.drop(columns=absent).assign(**more)
        more = {"sequence": put_away_sequence(site, self.cells)}
        more |= {"lot": list(goods.lots)} if goods.lots else {}
        more |= {"height": goods.height} if site.max_unit_height else {}
        more |= {"code": site.codes(self.cells)} if site.slot_code else {}
        return plan.assign(**more)

    @cached_property
    def front(self) -> pd.DataFrame:
        """One row a non-dominated plan: its number, its objectives, its score and its reserve."""
        front = pd.DataFrame(self.problem.evaluate(self.plans), columns=self.problem.objectives)
        front.insert(0, "plan", np.arange(1, len(front) + 1))
        score = self.problem.score(self.plans, self.weights)
        return front.assign(score=score, reserve=self.problem.reserve_of(self.plans))

    @property
    def objectives(self) -> dict[str, float]:
        """The chosen plan's value in each objective, by its name and in its own unit."""
        values = self.problem.evaluate(self.cells).tolist()
        return dict(zip(self.problem.objectives, values, strict=True))

    @property
    def score(self) -> float:
        """The chosen plan's score; lower is better."""
        return float(self.problem.score(self.cells, self.weights))

    @property
    def reserve(self) -> float:
        """What the lanes that the chosen plan opens are worth to later goods, in f1's unit."""
        return float(self.problem.reserve_of(self.cells))

    @property
    def lower_bound(self) -> float | None:
        """A score that no plan can go below, if the algorithm proves one."""
        return self.certificate.lower_bound if self.certificate else None

    @property
    def gap(self) -> float | None:
        """1 − bound / score: the most by which any plan can score better."""
        if self.lower_bound is None:
            return None
        return gap(self.score, self.lower_bound, self.problem.scales.counted(self.weights))

    def __repr__(self) -> str:
        return (
            f"Result(algorithm={self.algorithm!r}, goods={len(self.problem.goods)}, "
            f"score={self.score:.6g}, gap={self.gap}, front={len(self.plans)} plans)"
        )
