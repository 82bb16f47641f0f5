"""The problem as a compared algorithm sees it: every plan is checked, and evaluations count."""

from collections.abc import Callable, Sequence
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sixway.arrays import Cells, Floats
from sixway.errors import InputError
from sixway.inventory.feasibility import Rules
from sixway.jit import kernel
from sixway.model.objectives import Tables, evaluate_into
from sixway.model.rack import Rack
from sixway.model.score import Scales
from sixway.model.weights import EQUAL_WEIGHTS
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.problem import ProblemData
from sixway.study.scenario import problem_of
from sixway.study.settings import named_instance
from sixway.wording import counted

if TYPE_CHECKING:
    from sixway.inputs.arguments import File, Table
    from sixway.inputs.options import ReadOptions

LARGEST = np.iinfo(np.int32).max
"""It is beyond every cell number and every row of plans."""


class Problem(ProblemData):
    """Goods that need slots in a rack, for an algorithm of your own.

    A plan is an array with a cell number for each good. It is feasible if every number is one of
    `slots` and none is used twice. A rack with lanes or weight limits adds its own rules.

    Args:
        goods: A file or a DataFrame with id, weight and turnover, as for `solve`. It can also
            be a whole problem, which is then taken over with a new count, and no file is read.
        rack: A Rack or a rack file.
        stock: What the rack holds already: one table or several.
        items: An item master, which supplies by id what the goods or the stock lack.
        orders: Order lines or movements, which give the turnover.
        options: What settles an ambiguous file.
        budget: The most plans that may be evaluated. By default there is no limit.

    Raises:
        InputError: A table cannot be used, or the goods do not fit.

    Example:
        >>> problem = sixway.Problem.named("paper")
        >>> problem.evaluate([problem.slots[:200], problem.slots[-200:]]).shape
        (2, 4)
        >>> problem.evaluations
        2
    """

    slots: Cells
    """The cell numbers that a plan may use, in rising order."""
    travel: Floats
    """The seconds that a trip to each of `slots` takes."""
    weight: Floats
    """Each good's weight in kg."""
    turnover: Floats
    """Each good's turnover."""
    coefficients: Floats
    """The weight of each objective in the score, which is `values @ problem.coefficients`."""
    budget: int | None
    """The most plans that may be evaluated, if there is a limit."""
    evaluations: int
    """The plans that have been evaluated so far."""

    def __init__(
        self,
        goods: "Table | ProblemData | None",
        rack: "Rack | File" = Rack(),
        *,
        stock: "Table | Sequence[Table]" = (),
        items: "Table | None" = None,
        orders: "Table | None" = None,
        options: "ReadOptions | None" = None,
        budget: int | None = None,
    ) -> None:
        if isinstance(goods, ProblemData):
            has_stock = not isinstance(stock, tuple) or stock
            if rack != Rack() or has_stock or any(x is not None for x in (items, orders, options)):
                raise InputError("a problem has its rack and its tables already, so give no others")
            data = goods
        else:
            # By name, so that the workflow's searches do not depend on the readers of exports.
            read = import_module("sixway.api").read_problem
            # Without the reserve, the score follows from the four values that `evaluate` returns.
            data = read(goods, rack, stock, items, orders, options, reserve=False)
        self._data, tables = data, data.tables
        super().__init__(data.goods, data.rack, data.stock, data.reading, data.reserve)
        self.coefficients = data.scales.coefficients(EQUAL_WEIGHTS)
        # Copies, so that an algorithm which shuffles or sorts them cannot change the problem.
        self.slots, self.travel = tables.slots.copy(), tables.time[tables.slots]
        self.weight, self.turnover = tables.weight.copy(), tables.turnover.copy()
        self.budget, self.evaluations = budget, 0
        self.observe: Callable[[Floats], None] | None = None

    @classmethod
    def named(cls, instance: str, *, budget: int | None = None) -> Self:
        """Make one of the benchmark's named instances.

        Args:
            instance: Its name, such as "paper".
            budget: The most plans that may be evaluated. By default there is no limit.

        Returns:
            The problem, with no evaluation counted yet.

        Raises:
            InputError: There is no instance of that name.
        """
        return cls(problem_of(named_instance(instance)), budget=budget)

    @cached_property
    def rules(self) -> Rules:
        """Each run gets a Problem of its own, and they share what is slow to work out."""
        return self._data.rules

    @cached_property
    def tables(self) -> Tables:
        return self._data.tables

    @cached_property
    def scales(self) -> Scales:
        return self._data.scales

    def __repr__(self) -> str:
        return f"<Problem with {len(self.goods):,} goods for {len(self.tables.slots):,} slots>"

    def __deepcopy__(self, memo: object) -> Self:
        # Libraries copy their problem freely, and a copy's evaluations would not be counted.
        return self

    def evaluate(self, plans: ArrayLike) -> Floats:
        """The objectives f1 to f4, all to be minimised. Each plan counts as one evaluation.

        Args:
            plans: One plan, or an array with a plan in each row.

        Returns:
            Four values for one plan, or an array with a row of four for each plan.

        Raises:
            InputError: A plan is not feasible, or these plans would exceed the budget.
        """
        cells = self._as_cells(plans)
        rows = cells.reshape(-1, cells.shape[-1])
        if self.budget is not None and self.evaluations + len(rows) > self.budget:
            raise InputError(
                f"the budget is {counted(self.budget, 'evaluation')}, of which "
                f"{self.evaluations:,} are used, so {len(rows):,} more would exceed it"
            )
        values = self._judge(rows)
        self.evaluations += len(rows)
        if self.observe:
            self.observe(values)
        return values.reshape(*cells.shape[:-1], 4)

    def score(self, plans: ArrayLike, weights: ArrayLike = EQUAL_WEIGHTS) -> Floats:
        """Score plans. Each counts as one evaluation.

        Args:
            plans: One plan, or an array with a plan in each row.
            weights: How much each of the four objectives counts.

        Returns:
            The score of each plan. Lower is better.

        Raises:
            InputError: A plan is not feasible, or these plans would exceed the budget.
        """
        return self.scales.score(self.evaluate(plans), weights)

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
        if self._restricted:
            keys = " and ".join(sorted(self.restrictions))
            raise InputError(f"repair takes any slot for any good, but the rack has {keys}")
        numbers = self._as_rows(rows)
        if not np.isfinite(numbers).all():
            raise InputError("repair needs finite numbers")
        plans: Cells = (
            np.rint(numbers).clip(-LARGEST // 2, LARGEST // 2).astype(np.int32, order="C")
        )
        repair(plans.reshape(-1, len(self.goods)), self._free_slots)
        return plans

    def feasible(self, plans: ArrayLike) -> Cells:
        """For Sixway's own modules: what a run returns, as rows, checked but not counted."""
        rows = self._as_cells(plans).reshape(-1, len(self.goods))
        self._judge(rows)
        return rows.astype(np.int32)

    def _judge(self, rows: NDArray[Any]) -> Floats:
        values = np.empty((len(rows), 4))
        first_faulty = _evaluate_while_feasible(self.tables, rows, self._first_rows.copy(), values)
        for row in range(0 if self._restricted else first_faulty, len(rows)):
            try:
                plan = self.check(rows[row])
                # The bound holds only for plans that keep the rules of lanes.
                for departure in self.rules.departures(plan) if self.rack.lanes else ():
                    raise InputError(departure)
            except InputError as error:
                raise InputError(f"plan {row + 1:,} is not feasible: {error}") from None
        return values

    def _as_rows(self, plans: ArrayLike) -> NDArray[Any]:
        try:
            numbers = np.asarray(plans)
        except ValueError:
            raise InputError("the plans differ in length") from None
        if numbers.dtype.kind not in "iuf":
            raise InputError(f"plans must be an array of cell numbers, not {plans!r:.60}")
        if numbers.ndim not in (1, 2) or numbers.shape[-1] != len(self.goods):
            raise InputError(
                f"a plan is a row of {counted(len(self.goods), 'cell number')}, one for each good, "
                f"but this array has the shape {numbers.shape}"
            )
        return numbers

    def _as_cells(self, plans: ArrayLike) -> NDArray[Any]:
        """Whole numbers of a type for which the kernel is compiled. None is cut down to fit."""
        numbers = self._as_rows(plans)
        if numbers.dtype.kind == "f":
            whole = (numbers == np.rint(numbers)) & (np.abs(numbers) < LARGEST)
            if not whole.all():
                raise InputError(f"{numbers[~whole][0]} is no cell number; repair() rounds numbers")
        return np.require(numbers, np.int32 if numbers.dtype == np.int32 else np.int64, ["C", "W"])

    @cached_property
    def _restricted(self) -> bool:
        return bool(self.restrictions)

    @cached_property
    def _free_slots(self) -> Slots:
        return Slots.of(self.tables)

    @cached_property
    def _first_rows(self) -> Cells:
        """For each cell, the first row that may use it. A last entry stands for all beyond."""
        first_row = np.full(len(self.tables.time) + 1, LARGEST, np.int32)
        first_row[self.tables.slots] = 0
        return first_row


@kernel
def _evaluate_while_feasible(
    tables: Tables, plans: NDArray[Any], first_row: Cells, values: Floats
) -> int:
    """Fill in the values, and return the first row that is not feasible, or the number of rows."""
    by_level, by_aisle = np.empty(len(tables.stock_by_level)), np.empty(len(tables.stock_by_aisle))
    beyond = np.uint64(len(first_row) - 1)
    for row in range(len(plans)):
        for good in range(plans.shape[1]):
            cell = min(np.uint64(plans[row, good]), beyond)
            if first_row[cell] > row:
                return row
            first_row[cell] = row + 1
        evaluate_into(values[row], tables, plans[row], by_level, by_aisle)
    return len(plans)
