"""The problem as a compared algorithm sees it: every plan is checked, and evaluations count."""

import os
from collections.abc import Mapping, Sequence
from copy import deepcopy
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.errors import InputError
from sixway.inventory.feasibility import Restriction
from sixway.model.layout import Layout
from sixway.model.objectives import Tables
from sixway.model.rack import Rack
from sixway.model.score import Scales
from sixway.model.weights import weights_by_name
from sixway.research.study.evaluator import LARGEST, Evaluator
from sixway.research.study.objectives import with_objectives
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import named_instance
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.posing import Posed
from sixway.solvers.problem import ProblemData

if TYPE_CHECKING:
    from sixway.reading.inputs.arguments import File, Table
    from sixway.reading.inputs.options import ReadOptions

Objectives = Sequence[str] | Mapping[str, Any]
Weighting = Sequence[float] | Mapping[str, float]


class Problem(ProblemData):
    """Goods that need slots, and the objectives by which a plan for them is judged.

    A plan is an array with a cell number for each good. It is feasible if every number is one of
    `slots` and none is used twice. A rack with lanes or weight limits adds its own rules.

    Args:
        goods: A file or a DataFrame with id, weight and turnover, as for `solve`. It can also
            be a whole problem, which is then taken over with a new count, and no file is read.
        rack: A Rack or a rack file.
        slots: In place of a rack, a file or a DataFrame with a row for each free slot. It has the
            column slot, and those of x, y, z, time and aisle that the objectives need.
        stock: What the rack holds already: one table or several.
        items: An item master, which supplies by id what the goods or the stock lack.
        orders: Order lines or movements, which give the turnover.
        options: What settles an ambiguous file.
        budget: The most plans that may be evaluated. By default there is no limit.
        objectives: From one to eight objectives in place of f1 to f4. A list names some of those.
            A mapping gives each of its names one of those, an array or a function. An array has
            a cost for each good (row) and each of `slots` (column), which are summed over a plan.
            A function is called as `function(problem, plans)`, and returns a value for each row
            of `plans`. No cost or value may be negative.
        weights: How much each objective counts in the score, in their order or by name. By
            default each has the weight 1.

    Raises:
        InputError: A table or an objective cannot be used, or the goods do not fit.

    Example:
        >>> problem = sixway.Problem.named("paper")
        >>> problem.evaluate([problem.slots[:200], problem.slots[-200:]]).shape
        (2, 4)
        >>> problem.evaluations
        2
        >>> energy = problem.weight[:, None] * problem.coordinates[:, 2] * problem.travel
        >>> own = sixway.Problem.named("paper", objectives={"f1": "f1", "energy": energy})
        >>> own.objectives, own.evaluate(own.slots[:200]).shape
        (('f1', 'energy'), (2,))
    """

    slots: Cells
    """The cell numbers that a plan may use: a rack's in rising order, a table's in its own."""
    coordinates: Ints
    """A row for each of `slots`, with its column x, row y and level z, each counted from 1.

    A table of slots gives its own figures, here and in `travel`, and NaN for an absent column.
    """
    travel: Floats
    """The seconds that a trip to each of `slots` takes."""
    weight: Floats
    """Each good's weight in kg."""
    turnover: Floats
    """Each good's turnover."""
    coefficients: Floats
    """The weight of each objective in the score, which is `values @ problem.coefficients`."""
    _data: ProblemData
    _evaluator: Evaluator
    _weights: tuple[float, ...]
    _is_strict = False

    def __init__(
        self,
        goods: "Table | ProblemData | None",
        rack: "Rack | File" = Rack(),
        *,
        slots: "Table | None" = None,
        stock: "Table | Sequence[Table]" = (),
        items: "Table | None" = None,
        orders: "Table | None" = None,
        options: "ReadOptions | None" = None,
        budget: int | None = None,
        objectives: Objectives | None = None,
        weights: Weighting | None = None,
    ) -> None:
        is_rack_given = rack != Rack()
        if isinstance(goods, ProblemData):
            has_stock = not isinstance(stock, tuple) or stock
            tables = (slots, items, orders, options)
            if is_rack_given or has_stock or any(own is not None for own in tables):
                raise InputError("a problem has its rack and its tables already, so give no others")
            if isinstance(goods, Problem) and goods._evaluator.process:
                raise InputError("a new Problem made of the run's own would not be counted")
            data = goods._data if isinstance(goods, Problem) else goods
        elif slots is not None and (is_rack_given or not isinstance(stock, tuple | list) or stock):
            raise InputError("slots lists the free slots, so give neither a rack nor stock with it")
        else:
            # The readers are slow to import, and no search needs them.
            from sixway.research.study.problem_tables import read_problem

            data = read_problem(goods, rack, slots, stock, items, orders, options, objectives)
        if objectives is not None:
            data = with_objectives(data.plain, objectives, Problem(data.plain))
        if objectives is not None or slots is not None:
            data.check_terms()
        self._data, self._evaluator = data, Evaluator(data, _as_budget(budget))
        if weights is None and objectives is None and isinstance(goods, Problem):
            weights = goods._weights
        by_name = {} if weights is None else weights_by_name(weights, data.objectives)
        self._weights = data.weights_for(by_name)
        # All that it shows are copies, so that an algorithm cannot change the problem.
        super().__init__(
            deepcopy(data.goods), data.site, deepcopy(data.stock), data.reading, data.reserve
        )
        self.slots = data.listed_slots.copy()
        is_timed = getattr(data.site, "time", ()) is not None
        self.travel = data.tables.time[self.slots] * (1 if is_timed else np.nan)
        self.coordinates = np.column_stack(data.site.coordinates(self.slots))
        self.weight, self.turnover = data.tables.weight.copy(), data.tables.turnover.copy()
        self.coefficients = data.scales.coefficients(self._weights)

    def __post_init__(self) -> None:
        """The data were checked when they were made."""

    @classmethod
    def named(
        cls,
        instance: str,
        *,
        budget: int | None = None,
        objectives: Objectives | None = None,
        weights: Weighting | None = None,
    ) -> Self:
        """Make one of the benchmark's named instances.

        Args:
            instance: Its name, such as "paper".
            budget: The most plans that may be evaluated. By default there is no limit.
            objectives: Other objectives than f1 to f4, as for `Problem`.
            weights: How much each objective counts, as for `Problem`.

        Returns:
            The problem, with no evaluation counted yet.

        Raises:
            InputError: There is no instance of that name.
        """
        data = problem_of(named_instance(instance))
        return cls(data, budget=budget, objectives=objectives, weights=weights)

    @property
    def rack(self) -> Any:
        """The Rack. For a table of slots, it offers just `coordinates(plans)` and `cells`."""
        return self.site

    @property
    def objectives(self) -> tuple[str, ...]:
        """The names of the values that `evaluate` returns."""
        return self._data.objectives

    @property
    def budget(self) -> int | None:
        """The most plans that may be evaluated, if there is a limit. A run cannot change it."""
        return self._evaluator.budget

    @budget.setter
    def budget(self, budget: int | None) -> None:
        self._outside_a_run("the budget").budget = _as_budget(budget)

    @property
    def evaluations(self) -> int:
        """The plans that have been evaluated so far."""
        return self._evaluator.count

    @evaluations.setter
    def evaluations(self, count: int) -> None:
        self._outside_a_run("the count of evaluations").count = count

    def evaluate(self, plans: ArrayLike) -> Floats:
        """The objectives' values, all to be minimised. Each plan counts as one evaluation.

        Args:
            plans: One plan, or an array with a plan in each row.

        Returns:
            A value for each of `objectives`, or an array with such a row for each plan.

        Raises:
            InputError: A plan is not feasible, or these plans would exceed the budget.
        """
        return self._evaluator(plans)

    def score(self, plans: ArrayLike, weights: ArrayLike | None = None) -> Floats:
        """Score plans. Each counts as one evaluation.

        Args:
            plans: One plan, or an array with a plan in each row.
            weights: How much each objective counts. By default they count as in `coefficients`.

        Returns:
            The score of each plan. Lower is better.

        Raises:
            InputError: A plan is not feasible, or these plans would exceed the budget.
        """
        if weights is not None and np.shape(weights) not in ((), (len(self.objectives),)):
            raise InputError(f"give a weight for each of the {len(self.objectives)} objectives")
        chosen = self._weights if weights is None else weights
        return self._data.scales.score(self._evaluator(plans), chosen)

    def repair(self, rows: ArrayLike) -> Cells:
        """Make any numbers into feasible plans, as DE-NSGA-III does. This counts no evaluation.

        Each number is rounded. One that is no free slot gets the nearest that is.

        Args:
            rows: A number for each good, or an array of such rows.

        Returns:
            The plans, in the same shape.

        Raises:
            InputError: The rack has lanes or a weight limit, or a number is not finite.
        """
        if self.restrictions:
            keys = " and ".join(sorted(self.restrictions))
            raise InputError(f"repair takes any slot for any good, but the rack has {keys}")
        numbers = self._evaluator.as_rows(rows)
        if not np.isfinite(numbers).all():
            raise InputError("repair needs finite numbers")
        plans: Cells = (
            np.rint(numbers).clip(-LARGEST // 2, LARGEST // 2).astype(np.int32, order="C")
        )
        repair(plans.reshape(-1, len(self.goods)), self._free_slots)
        return plans

    def feasible(self, plans: ArrayLike) -> Cells:
        """For Sixway's own modules: what a run returns, as rows, checked but not counted."""
        rows = self._evaluator.as_cells(plans).reshape(-1, len(self.goods))
        self._evaluator.judge(rows)
        return rows.astype(np.int32)

    def begin_run(self, weights: Sequence[float], *, logged: bool, strict: bool) -> Evaluator:
        """For Sixway's own modules: from now on, the count cannot be changed or evaded.

        Sixway's solvers order their last plans by `criteria`, which counts only in a strict run.
        """
        evaluator = self._outside_a_run("the count of evaluations")
        evaluator.process, evaluator.log = os.getpid(), bytearray() if logged else None
        self._weights, self._is_strict = tuple(weights), strict
        self.coefficients = self._data.scales.coefficients(weights)
        return evaluator

    def posed(self) -> Posed:
        """For Sixway's own modules: what `solve` and `benchmark` run on."""
        self._outside_a_run("how it is solved")
        _refuse_additions(self)
        return Posed(self._data, self._weights, self.budget, ALL_SOLVERS)

    @cached_property
    def is_plain(self) -> bool:
        return self._data.is_plain

    @cached_property
    def plain(self) -> ProblemData:
        return self._data.plain

    def check_terms(self) -> None:
        self._data.check_terms()

    def criteria(self, plans: ArrayLike) -> Floats:
        return self._evaluator(plans) if self._is_strict else self._data.criteria(plans)

    @cached_property
    def restrictions(self) -> "frozenset[Restriction]":
        return self._data.restrictions

    @cached_property
    def layout(self) -> Layout:
        return deepcopy(self._data.layout)

    @cached_property
    def tables(self) -> Tables:
        return deepcopy(self._data.tables)

    @cached_property
    def scales(self) -> Scales:
        return deepcopy(self._data.scales)

    @cached_property
    def _free_slots(self) -> Slots:
        return Slots.of(self._data.tables)

    def _outside_a_run(self, what: str) -> Evaluator:
        if self._evaluator.process:
            raise InputError(f"an algorithm may not change {what}")
        return self._evaluator

    def __repr__(self) -> str:
        return f"<Problem with {len(self.goods):,} goods for {len(self.tables.slots):,} slots>"

    def __deepcopy__(self, memo: object) -> Self:
        # Libraries copy their problem freely, and a copy's evaluations would not be counted. A
        # shallow copy shares the count as it is.
        return self


def _refuse_additions(problem: Problem) -> None:
    """Each run gets a plain Problem, so a subclass may add nothing."""
    subclasses = [cls for cls in type(problem).__mro__ if cls not in Problem.__mro__]
    names = [name for cls in subclasses for name in vars(cls) if not name.startswith("__")]
    if subclasses:
        names += sorted(vars(problem).keys() - {*vars(Problem(problem)), *dir(Problem)})
    if names:
        raise InputError(
            f"the subclass {type(problem).__name__} has its own {names[0]}, which a run would not "
            "get. Give objectives of your own to sixway.Problem as `objectives`"
        )


def _as_budget(budget: Any) -> int | None:
    if budget is None:
        return None
    is_number = isinstance(budget, int | float | np.integer) and not isinstance(budget, bool)
    if not (is_number and budget >= 0 and budget % 1 == 0):
        raise InputError(f"the budget must be a whole number of evaluations, not {budget!r:.60}")
    return int(budget)
