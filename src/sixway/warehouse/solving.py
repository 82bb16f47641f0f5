"""The Python interface: files or tables in, a result out."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from pydantic import PositiveFloat

from sixway.base.errors import InputError
from sixway.base.files.atomic import protect_inputs
from sixway.base.files.csv_output import write_own_csv
from sixway.base.files.destination import Output, check_destination
from sixway.base.progress import progress_bar
from sixway.base.validation import Seed
from sixway.model.rack import Rack
from sixway.model.weights import OBJECTIVES, weights_by_name
from sixway.reading.inputs.arguments import File, Table, paths, several
from sixway.reading.inputs.inspection import Inspection, batch_to_plan
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.plan import read_plan
from sixway.reading.inputs.reading_log import ReadingLog
from sixway.solvers import algorithms
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.posing import Posing
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result
from sixway.solvers.running import prepare
from sixway.solvers.settings import Search
from sixway.solvers.table import SOLVERS
from sixway.warehouse.results.writing import FILES, write_result

logger = logging.getLogger(__name__)
_DEFAULTS = Search()


class _Request(Search):
    seed: Seed
    time_limit: PositiveFloat | None


def solve(
    goods: Table | Posing | None = None,
    rack: Rack | File = Rack(),
    *,
    stock: Table | Sequence[Table] = (),
    items: Table | None = None,
    orders: Table | None = None,
    algorithm: str = "certified",
    weights: Sequence[float] | Mapping[str, float] | None = None,
    reserve: bool = True,
    seed: int = 1,
    gap: float = _DEFAULTS.gap,
    time_limit: float | None = None,
    population: int = _DEFAULTS.budget.population,
    generations: int = _DEFAULTS.budget.generations,
    options: ReadOptions = ReadOptions(),
    out: File | None = None,
    report: bool = True,
    progress: bool = False,
) -> Result:
    """Choose a slot for each unit of `goods`, weighing the paper's four objectives or your own.

    Args:
        goods: A file or a DataFrame with id, weight, turnover and optionally quantity and lot.
            Without it, the goods are one unit of each article in `orders`. It can also be a
            `Problem`, which brings its own slots, objectives, weights and budget.
        rack: A Rack or a rack file.
        stock: What the rack holds already: one table or several, such as earlier plans.
        items: An item master, which supplies by id what the goods or the stock lack.
        orders: Order lines or movements. They give the turnover of both goods and stock.
        algorithm: "certified", "de-nsga3", or "ga-f1" to "ga-f4". A `Problem` also takes the
            others of `benchmark`, such as "local-search".
        weights: How much travel time, load height, level balance and aisle balance count, or the
            objectives of a `Problem`. By default they count equally, or as that problem says.
        reserve: Whether to keep good lanes for goods still to come, in a rack with lanes.
        seed: The source of every random choice.
        gap: The proven gap at which "certified" stops; 0.001 is 0.1%.
        time_limit: The seconds after which "certified" returns its best plan so far, with a valid
            bound. Reading, compiling and writing do not count. Such a result may not repeat.
        population: The evolutionary algorithms' number of individuals.
        generations: The evolutionary algorithms' number of generations.
        options: What settles an ambiguous file.
        out: A folder to write the result's files to. A `Problem` takes none.
        report: Whether those include report.html and plan.xlsx.
        progress: Whether to draw a progress bar on standard error.

    Returns:
        The chosen plan, the other plans of its Pareto front, and any bound.

    Raises:
        InputError: A table or a setting cannot be used, or the goods do not fit.

    Example:
        >>> result = sixway.solve("examples/goods.csv", "examples/rack.yaml")
        >>> list(result.plan.columns[:5])
        ['id', 'slot', 'x', 'y', 'z']
        >>> result.gap < 0.01
        True
    """
    budget = {"population": population, "generations": generations}
    given = {"seed": seed, "gap": gap, "time_limit": time_limit, "budget": budget}
    request = _Request.parse(given, "invalid setting")
    posed = goods.posed() if isinstance(goods, Posing) else None
    solvers = posed.solvers if posed else SOLVERS
    if not (isinstance(algorithm, str) and algorithm in solvers):
        raise InputError(f"algorithm: {algorithm!r:.60} is none of {', '.join(solvers)}")
    if request.time_limit and not solvers[algorithm].takes_a_time_limit:
        raise InputError(f"{algorithm} takes no --time-limit: give it fewer --generations instead")
    if weights is None:
        weights = posed.weights if posed else request.weights
    by_name = weights_by_name(weights, posed.problem.objectives if posed else OBJECTIVES)
    log = ReadingLog(options or ReadOptions())
    if isinstance(goods, Posing):
        if (
            rack != Rack()
            or len(several(stock))
            or any(x is not None for x in (items, orders, out))
        ):
            raise InputError(
                "a Problem has its tables already, and takes no out. Save result.plan instead"
            )
        problem, _, evaluations, _ = goods.posed()
        if evaluations is not None and request.budget.evaluations > evaluations:
            fewer = Budget.within(evaluations, request.budget.population)
            request = request.model_copy(update={"budget": fewer})
    else:
        if out is not None:
            inputs = paths(goods, rack, items, orders, *several(stock))
            check_destination(Path(out), Output.PLAN, FILES, inputs)
        problem = read_problem(goods, rack, stock, items, orders, options, reserve=reserve, log=log)
    request = request.model_copy(update={"weights": problem.weights_for(by_name)})
    prepare(problem, solvers[algorithm], request)  # its note goes before the bar
    with progress_bar(f"Planning {len(problem.goods):,} units", shown=progress) as advance:
        result = algorithms.run(
            problem, algorithm, request.seed, request, advance, solvers, request.time_limit
        )
    result = replace(result, questions=tuple(log.questions))
    if out is not None:
        write_result(result, Path(out), report=report)
    return result


def evaluate(
    goods: Table | None,
    plan: Table,
    rack: Rack | File = Rack(),
    *,
    stock: Table | Sequence[Table] = (),
    items: Table | None = None,
    orders: Table | None = None,
    options: ReadOptions = ReadOptions(),
) -> dict[str, float]:
    """Work out the four objectives of a plan that you already have.

    A plan that the rack can hold, but that wastes room in its lanes, is scored with a warning.

    Args:
        goods: A file or a DataFrame with id, weight and turnover, as for `solve`.
        plan: A file or a DataFrame with the id and the slot of each unit.
        rack: A Rack or a rack file.
        stock: What the rack holds already: one table or several.
        items: An item master, which supplies by id what the goods or the stock lack.
        orders: Order lines or movements, which give the turnover.
        options: What settles an ambiguous file.

    Returns:
        The values of the objectives, under the keys "f1" to "f4". Lower is better in each.

    Raises:
        InputError: A table cannot be used, or the plan is not feasible.

    Example:
        >>> goods = pd.DataFrame({"id": ["A"], "weight": [30], "turnover": [0.5]})
        >>> plan = pd.DataFrame({"id": ["A"], "x": [2], "y": [2], "z": [3]})
        >>> sixway.evaluate(goods, plan)["f2"]  # 30 kg on level 3
        90.0
    """
    problem = read_problem(goods, rack, stock, items, orders, options)
    cells = read_plan(plan, problem.rules, options, log := ReadingLog(options))
    log.close()
    for departure in problem.rules.departures(cells) if problem.rack.lanes else ():
        logger.warning("The plan departs from the rules for lanes: %s", departure)
    return dict(zip(OBJECTIVES, problem.evaluate(cells).tolist(), strict=True))


def inspect(
    goods: Table | None = None,
    rack: Rack | File = Rack(),
    *,
    stock: Table | Sequence[Table] = (),
    items: Table | None = None,
    orders: Table | None = None,
    options: ReadOptions = ReadOptions(),
    out: File | None = None,
) -> Inspection:
    """Read the tables, and return what they gave, with every question that a command could raise.

    A question is no error here, unless `out` or `strict` is given.

    Args:
        goods: A file or a DataFrame of goods. Without it, they are the articles in `orders`.
        rack: A Rack or a rack file.
        stock: What the rack holds already: one table or several.
        items: An item master, which supplies by id what the goods or the stock lack.
        orders: Order lines or movements, which give the turnover.
        options: What settles an ambiguous file.
        out: A CSV file to write the goods to, with a row for each unit.

    Returns:
        The goods, the stock and the movements as tables, with notes on how they were read.

    Raises:
        InputError: A table cannot be used. The message names the flag that settles it.

    Example:
        >>> found = sixway.inspect(orders="examples/orders.csv")
        >>> list(found.movements.columns)
        ['time', 'id', 'lot', 'units']
    """
    if out is not None:
        protect_inputs([Path(out)], paths(goods, rack, items, orders, *several(stock)))
    found = Inspection.of(
        goods, rack, options, several(stock), items, orders, log := ReadingLog(options)
    )
    if out is not None or options.strict:
        log.moving = None  # the file is for `solve`
        log.close()
    if out is not None:
        write_own_csv(found.goods, Path(out))
    return found


def read_problem(
    goods: Table | None,
    rack: Rack | File,
    stock: Table | Sequence[Table],
    items: Table | None,
    orders: Table | None,
    options: ReadOptions | None,
    *,
    reserve: bool = True,
    log: ReadingLog | None = None,
) -> ProblemData:
    """Read the tables, and refuse goods that clearly do not fit."""
    with batch_to_plan(goods, rack, stock, items, orders, options, log) as tables:
        return ProblemData(tables.goods, tables.rack, tables.stock, reserve=reserve)
