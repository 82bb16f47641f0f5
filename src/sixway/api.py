"""The Python interface: files or tables in, a result out."""

import os
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from sixway import algorithms
from sixway.errors import InputError
from sixway.files.goods import read_goods
from sixway.files.options import ReadOptions
from sixway.files.plan import read_plan
from sixway.files.rack import read_rack
from sixway.files.results import check_destination, write_result
from sixway.files.stock import read_stock
from sixway.model.problem import Problem
from sixway.model.rack import Rack
from sixway.model.weights import OBJECTIVES
from sixway.progress import progress_bar
from sixway.result import Result
from sixway.search import Algorithm, Search, Seed

File = str | os.PathLike[str]
Table = File | pd.DataFrame

_DEFAULTS = Search()


class _Request(Search):
    algorithm: Algorithm
    seed: Seed


def solve(
    goods: Table,
    rack: Rack | File = Rack(),
    *,
    stock: Table | Sequence[Table] = (),
    algorithm: Algorithm = "certified",
    weights: Sequence[float] = _DEFAULTS.weights,
    seed: int = 1,
    gap: float = _DEFAULTS.gap,
    population: int = _DEFAULTS.budget.population,
    generations: int = _DEFAULTS.budget.generations,
    options: ReadOptions = ReadOptions(),
    out: File | None = None,
    report: bool = True,
    progress: bool = False,
) -> Result:
    """Choose a slot for each unit of `goods`. Raises InputError for input that cannot be used.

    Args:
        goods: A file or a DataFrame with id, weight, turnover and optionally quantity.
        rack: A Rack or a rack file.
        stock: What the rack holds already: one table or several, such as earlier plans.
        algorithm: "certified", "de-nsga3", or "ga-f1" to "ga-f4".
        weights: How much f1 to f4 count in the score.
        seed: The source of every random choice.
        gap: The proven gap at which "certified" stops; 0.001 is 0.1%.
        population: The evolutionary algorithms' number of individuals.
        generations: The evolutionary algorithms' number of generations.
        options: What settles an ambiguous file.
        out: A folder to write the result's files to.
        report: Whether those include report.html and plan.xlsx.
        progress: Whether to draw a progress bar on standard error.
    """
    request = _Request.parse(
        {
            "algorithm": algorithm,
            "seed": seed,
            "weights": weights,
            "gap": gap,
            "budget": {"population": population, "generations": generations},
        },
        "invalid setting",
    )
    if out is not None:
        inputs = [goods, rack, *_several(stock)]
        check_destination(Path(out), [Path(i) for i in inputs if isinstance(i, str | os.PathLike)])
    problem = _read_problem(goods, rack, stock, options)
    algorithms.warm_up(request.algorithm, algorithms.own_method)  # its note goes before the bar
    with progress_bar(f"Planning {len(problem.goods):,} units", shown=progress) as advance:
        result = algorithms.run(problem, request.algorithm, request.seed, request, advance)
    if out is not None:
        write_result(result, Path(out), report=report)
    return result


def evaluate(
    goods: Table,
    plan: Table,
    rack: Rack | File = Rack(),
    *,
    stock: Table | Sequence[Table] = (),
    options: ReadOptions = ReadOptions(),
) -> dict[str, float]:
    """f1 to f4 of a plan that gives `id` and `slot`. Raises InputError if it is not feasible."""
    problem = _read_problem(goods, rack, stock, options)
    values = problem.evaluate(read_plan(plan, problem, options))
    return dict(zip(OBJECTIVES, values.tolist(), strict=True))


def _read_problem(
    goods: Table, rack: Rack | File, stock: Table | Sequence[Table], options: ReadOptions
) -> Problem:
    if isinstance(rack, str | os.PathLike):
        rack = read_rack(rack)
    elif not isinstance(rack, Rack):
        raise TypeError(f"a rack is a path or a sixway.Rack, not {type(rack).__name__}")
    batch, held = read_goods(goods, options), read_stock(_several(stock), rack, options)
    try:
        return Problem(batch, rack, held)
    except InputError as error:
        if isinstance(goods, pd.DataFrame):
            raise
        raise InputError(f"{goods}: {error}") from None


def _several(tables: Table | Sequence[Table]) -> Sequence[Table]:
    return [tables] if isinstance(tables, str | os.PathLike | pd.DataFrame) else tables
