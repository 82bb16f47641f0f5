"""`sixway.benchmark`: any algorithms on any problems, as one table."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice, product
from numbers import Integral
from typing import Annotated, Any

import pandas as pd
from pydantic import Field

from sixway.base.errors import InputError
from sixway.base.progress import progress_bar
from sixway.base.validation import Seed, Settings
from sixway.research.analysis.run_table import measured
from sixway.research.benchmark.known import read_known
from sixway.research.study.batches import Record
from sixway.research.study.own_solver import Function, OwnSolver
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.problem import Problem, data_of
from sixway.research.study.reference import COLUMNS, Reference
from sixway.research.study.runs import records, warm_up
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import CERTIFIED, MOST_SEEDS, REFERENCE_SEEDS, named_instance
from sixway.research.study.specification import OwnAlgorithm, is_entry
from sixway.research.tuning.trial import best_of, tune
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from sixway.solvers.table import Solver

Algorithm = Function | str | Mapping[str, Any]
Instances = str | Iterable[str] | Mapping[str, Problem | str]
notes = logging.getLogger("sixway")


class _Request(Settings):
    seeds: Annotated[list[Seed], Field(min_length=1)]
    progress: bool
    evaluations: Annotated[int, Field(ge=1, le=100_000_000)]


def benchmark(
    algorithms: Mapping[str, Algorithm],
    instances: Instances = "paper",
    seeds: int | Iterable[int] = 30,
    evaluations: int = 60_000,
    *,
    progress: bool = False,
) -> pd.DataFrame:
    """Run each algorithm on each instance with each seed, and measure what it returns.

    Args:
        algorithms: By the name that each is to have in the table: a function of a `Problem` and a
            seed that returns plans, such a function as "module:function", or one of "de-nsga3",
            "local-search", "pygmo-nsga3", "pymoo-nsga3", "random-search", "rule-of-thumb",
            "certified" and "ga-f1" to "ga-f4". It can also be a mapping with the keys `function`,
            `settings` and `tune`, or with `plans` for runs that were made elsewhere.
        instances: The names of instances, or problems of your own by name. Those may have other
            objectives.
        seeds: How many runs to make, with the seeds 1, 2 and so on, or the seeds themselves.
        evaluations: The most plans that a run may evaluate.
        progress: Whether to draw a progress bar on standard error.

    Returns:
        A row for each run, with the columns algorithm, instance, seed, hypervolume, igd_plus,
        score, gap, evaluations and seconds. The gap is NaN if an objective is a function.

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
    given = {"seeds": _seeds(seeds), "evaluations": evaluations, "progress": progress}
    request = _Request.parse(given, "invalid setting")
    if len(set(request.seeds)) < len(request.seeds):
        raise InputError("a seed is given twice, which would count one run as two")
    search = Search(budget=_budget_of(request.evaluations))
    solvers, problems = _solvers(algorithms), _problems(instances)
    for (name, solver), (instance, (problem, _)) in product(solvers.items(), problems.items()):
        _check(name, solver, problem, instance, search, request)
    solvers = {name: _tuned(solver) for name, solver in solvers.items()}

    tables, total = list[pd.DataFrame](), len(solvers) * len(problems) * len(request.seeds)
    with progress_bar(f"Making {total:,} runs", shown=progress) as advance:
        for instance, (problem, named) in problems.items():
            runs: list[Record] = []
            try:
                for name, solver in solvers.items():
                    own, budget = _on(instance, solver), request.evaluations
                    for run in records(problem, name, request.seeds, search, own, budget):
                        runs.append(run)
                        advance((sum(map(len, tables)) + len(runs)) / total)
                table = measured(runs, problem, search.weights, _reference(problem, named, runs))
            except InputError as error:
                raise InputError(f"instance {instance}, {error}") from error.__cause__
            tables.append(table.assign(instance=instance)[COLUMNS])
    return pd.concat(tables, ignore_index=True)


def _seeds(seeds: object) -> object:
    """The seeds as a list, or else what was given, for the validation to refuse."""
    if isinstance(seeds, Integral) and not isinstance(seeds, bool):
        seeds = range(1, int(seeds) + 1)
    elif isinstance(seeds, str) or not isinstance(seeds, Iterable):
        raise InputError(f"seeds must be a number of runs or a list of seeds, not {seeds!r:.60}")
    if len(listed := list(islice(seeds, MOST_SEEDS + 1))) > MOST_SEEDS:
        raise InputError(f"there may be at most {MOST_SEEDS:,} seeds")
    return listed


def _reference(problem: ProblemData, named: str, runs: list[Record]) -> Reference:
    if named:
        return read_known(named, problem)
    if problem.why_no_bound:
        return Reference.of(runs, problem.scales)
    return Reference.of(records(problem, CERTIFIED, REFERENCE_SEEDS, Search()), problem.scales)


def _tuned(solver: Solver) -> Solver:
    if not (isinstance(solver, OwnSolver) and solver.given and solver.given.tune):
        return solver
    best = best_of(tune(solver.label, solver.given))
    notes.warning(f"The tuning gave {solver.label} these settings: {best}")
    return replace(solver, given=solver.given.with_settings(best))


def _budget_of(evaluations: int) -> Budget:
    """The usual population, or a smaller one that pygmo accepts, for as many generations as fit."""
    population = max(4, min(Budget().population, evaluations // 8 * 4))
    return Budget(population=population, generations=max(0, evaluations // population - 1))


def _on(instance: str, solver: Solver) -> Solver:
    return replace(solver, instance=str(instance)) if isinstance(solver, OwnSolver) else solver


def _solvers(algorithms: Mapping[str, Algorithm]) -> dict[str, Solver]:
    if not (isinstance(algorithms, Mapping) and algorithms):
        raise InputError('give the algorithms by name, such as {"mine": mine, "paper": "de-nsga3"}')
    solvers: dict[str, Solver] = {}
    for name, algorithm in algorithms.items():
        if callable(algorithm) or is_entry(algorithm) or isinstance(algorithm, Mapping):
            solvers[name] = OwnSolver(name, given=OwnAlgorithm.of(algorithm, f"algorithm {name}"))
        elif isinstance(algorithm, str) and algorithm in ALL_SOLVERS:
            solvers[name] = ALL_SOLVERS[algorithm]
        else:
            raise InputError(
                f'algorithm {name}: {algorithm!r} is neither a function, nor "module:function", '
                f"nor one of {', '.join(ALL_SOLVERS)}"
            )
    return solvers


def _problems(instances: Instances) -> dict[str, tuple[ProblemData, str]]:
    """Each instance's data, and its name if it is one of the named ones."""
    if isinstance(instances, Mapping):
        pairs = list(instances.items())
    else:
        is_one = isinstance(instances, str) or not isinstance(instances, Iterable)
        names = [instances] if is_one else list(instances)
        for name in names:
            named_instance(name)  # it refuses anything that is not an instance's name
        pairs = [(name, name) for name in names]
    if not pairs:
        raise InputError("there is no instance to run on")
    problems = {}
    for name, own in pairs:
        try:
            named = own if isinstance(own, str) else ""
            problems[name] = problem_of(named_instance(named)) if named else data_of(own), named
        except InputError as error:
            raise InputError(f"instance {name}: {error}") from None
    return problems


def _check(
    name: str,
    solver: Solver,
    problem: ProblemData,
    instance: str,
    search: Search,
    request: _Request,
) -> None:
    """Refuse, before the first run, what would stop a later one."""
    try:
        if not isinstance(solver, OwnSolver):
            solver.check(problem, search)
            if "budget" in solver.reads and search.budget.evaluations > request.evaluations:
                raise InputError(f"it needs at least {search.budget.evaluations} evaluations")
        elif solver.given:
            solver.given.files(str(instance), request.seeds)
    except InputError as error:
        raise InputError(f"algorithm {name}: {error}") from None
    warm_up(solver)
