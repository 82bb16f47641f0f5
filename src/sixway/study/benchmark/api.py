"""`sixway.benchmark`: any algorithms on any problems, as one table."""

from collections.abc import Iterable, Mapping
from itertools import product
from numbers import Integral
from typing import Annotated

import pandas as pd
from pydantic import Field

from sixway.errors import InputError
from sixway.progress import progress_bar
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from sixway.solvers.table import Solver
from sixway.study.benchmark.known import read_known
from sixway.study.benchmark.own import Function, OwnSolver
from sixway.study.benchmark.problem import Problem
from sixway.study.benchmark.reference import COLUMNS, Reference
from sixway.study.peers import ALL_SOLVERS
from sixway.study.runs import records, warm_up
from sixway.study.scenario import problem_of
from sixway.study.settings import CERTIFIED, REFERENCE_SEEDS, is_entry, named_instance
from sixway.validation import Seed, Settings


class _Request(Settings):
    seeds: Annotated[list[Seed], Field(min_length=1)]
    evaluations: Annotated[int, Field(ge=1, le=100_000_000)]


def benchmark(
    algorithms: Mapping[str, Function | str],
    instances: str | Iterable[str] | Mapping[str, Problem] = "paper",
    seeds: int | Iterable[int] = 30,
    evaluations: int = 60_000,
    *,
    progress: bool = False,
) -> pd.DataFrame:
    """Run each algorithm on each instance with each seed, and measure what it returns.

    Args:
        algorithms: By the name that each is to have in the table: a function of a `Problem` and a
            seed that returns plans, such a function as "module:function", or one of "de-nsga3",
            "pygmo-nsga3", "pymoo-nsga3", "random-search", "rule-of-thumb", "certified" and
            "ga-f1" to "ga-f4".
        instances: The names of instances, or problems of your own by name.
        seeds: How many runs to make, with the seeds 1, 2 and so on, or the seeds themselves.
        evaluations: The most plans that a run may evaluate.
        progress: Whether to draw a progress bar on standard error.

    Returns:
        A row for each run, with the columns algorithm, instance, seed, hypervolume, igd_plus,
        score, gap, evaluations and seconds.

    Raises:
        InputError: An argument cannot be used, or an algorithm gave a plan that is not feasible or
            went past its budget. The message names the algorithm.

    Example:
        >>> def first_slots(problem, seed):
        ...     return [problem.slots[: len(problem.weight)]]
        >>> table = sixway.benchmark({"mine": first_slots, "paper": "de-nsga3"}, seeds=2)
        >>> table.groupby("algorithm").gap.mean().idxmin()
        'paper'
    """
    listed = list(range(1, int(seeds) + 1)) if isinstance(seeds, Integral) else seeds
    request = _Request.parse({"seeds": listed, "evaluations": evaluations}, "invalid setting")
    search = Search(budget=_budget_of(request.evaluations))
    solvers, problems = _solvers(algorithms), _problems(instances)
    for (name, solver), problem in product(solvers.items(), problems.values()):
        _check(name, solver, problem, search, request.evaluations)

    rows, total = [], len(solvers) * len(problems) * len(request.seeds)
    with progress_bar(f"Making {total:,} runs", shown=progress) as advance:
        for instance, problem in problems.items():
            if isinstance(instances, Mapping):
                runs = records(problem, CERTIFIED, REFERENCE_SEEDS, search)
                reference = Reference.of(runs, problem.scales)
            else:
                reference = read_known(instance, problem)
            for name, solver in solvers.items():
                runs = records(problem, name, request.seeds, search, solver, request.evaluations)
                try:
                    for run in runs:
                        measures = reference.measure(run, problem.scales, search.weights)
                        row = vars(run) | measures | {"instance": instance}
                        rows.append([row[column] for column in COLUMNS])
                        advance(len(rows) / total)
                except InputError as error:
                    raise InputError(f"instance {instance}, {error}") from error.__cause__
    return pd.DataFrame(rows, columns=COLUMNS)


def _budget_of(evaluations: int) -> Budget:
    """The usual population, or a smaller one that pygmo accepts, for as many generations as fit."""
    population = max(4, min(Budget().population, evaluations // 8 * 4))
    return Budget(population=population, generations=max(0, evaluations // population - 1))


def _solvers(algorithms: Mapping[str, Function | str]) -> dict[str, Solver]:
    if not (isinstance(algorithms, Mapping) and algorithms):
        raise InputError('give the algorithms by name, such as {"mine": mine, "paper": "de-nsga3"}')
    solvers: dict[str, Solver] = {}
    for name, algorithm in algorithms.items():
        if callable(algorithm):
            solvers[name] = OwnSolver(name, function=algorithm)
        elif is_entry(algorithm):
            solvers[name] = OwnSolver(name, algorithm)
        elif isinstance(algorithm, str) and algorithm in ALL_SOLVERS:
            solvers[name] = ALL_SOLVERS[algorithm]
        else:
            raise InputError(
                f'algorithm {name}: {algorithm!r} is neither a function, nor "module:function", '
                f"nor one of {', '.join(ALL_SOLVERS)}"
            )
    return solvers


def _problems(instances: str | Iterable[str] | Mapping[str, Problem]) -> dict[str, ProblemData]:
    if isinstance(instances, Mapping):
        if not all(isinstance(problem, Problem) for problem in instances.values()):
            raise InputError("each instance of your own must be a sixway.Problem")
        # As plain data, so that measuring a run is not counted as the problem's evaluations.
        problems = {
            name: ProblemData(own.goods, own.rack, own.stock, reserve=False)
            for name, own in instances.items()
        }
    else:
        names = [instances] if isinstance(instances, str | Problem) else instances
        problems = {name: problem_of(named_instance(name)) for name in names}
    if not problems:
        raise InputError("there is no instance to run on")
    return problems


def _check(
    name: str, solver: Solver, problem: ProblemData, search: Search, evaluations: int
) -> None:
    """Refuse, before the first run, what would stop a later one."""
    try:
        if not isinstance(solver, OwnSolver):
            solver.check(problem, search)
            if "budget" in solver.reads and search.budget.evaluations > evaluations:
                raise InputError(f"it needs at least {search.budget.evaluations} evaluations")
    except InputError as error:
        raise InputError(f"algorithm {name}: {error}") from None
    warm_up(solver)
