"""`sixway.benchmark`: any algorithms on any problems, as one table."""

import logging
from collections.abc import Iterable, Mapping
from itertools import islice, product
from numbers import Integral
from typing import Annotated, Any, NamedTuple

import pandas as pd
from pydantic import Field

from sixway.base.errors import InputError
from sixway.base.progress import progress_bar
from sixway.base.validation import Seed, Settings
from sixway.research.analysis.run_table import measured
from sixway.research.benchmark.known import read_known
from sixway.research.study.batches import Record
from sixway.research.study.own_solver import Function
from sixway.research.study.problem import Problem
from sixway.research.study.reference import COLUMNS, Reference
from sixway.research.study.runs import records, warm_up
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import CERTIFIED, MOST_SEEDS, REFERENCE_SEEDS, named_instance
from sixway.research.study.specification import OwnAlgorithm
from sixway.research.study.variants import entries, solver_of
from sixway.research.tuning.trial import best_of, tune
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search

Algorithm = Function | str | Mapping[str, Any]
Instances = str | Iterable[str] | Mapping[str, Problem | str]
notes = logging.getLogger("sixway")


class _Request(Settings):
    seeds: Annotated[list[Seed], Field(min_length=1)]
    progress: bool
    evaluations: Annotated[int, Field(ge=1, le=100_000_000)]


class _Case(NamedTuple):
    problem: ProblemData
    weights: dict[str, float]
    named: str  # empty, unless it is one of the named instances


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
            "local-search", "pygmo-nsga3", "pymoo-nsga3", "nsga2", "moead", "random-search",
            "rule-of-thumb", "certified" and "ga-f1" to "ga-f4". It can also be a mapping that gives
            any of those as `function`, with `settings`, `sweep` and `tune`, or that gives `plans`
            for runs that were made elsewhere.
        instances: The names of instances, or problems of your own by name. Those may have other
            slots, objectives and weights.
        seeds: How many runs to make, with the seeds 1, 2 and so on, or the seeds themselves.
        evaluations: The most plans that a run may evaluate.
        progress: Whether to draw a progress bar on standard error.

    Returns:
        A row for each run, with the columns algorithm, instance, seed, hypervolume, igd_plus,
        score, gap, evaluations and seconds, and then the objectives of the run's best plan. The gap
        is NaN if an objective is a function.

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
    search = Search(budget=Budget.within(request.evaluations))
    entered, cases = _entries(algorithms, search), _cases(instances)
    for (name, own), (instance, case) in product(entered.items(), cases.items()):
        _check(name, own, case.problem, str(instance), search, request)
    entered = {name: _tuned(name, own) for name, own in entered.items()}

    tables, total = list[pd.DataFrame](), len(entered) * len(cases) * len(request.seeds)
    with progress_bar(f"Making {total:,} runs", shown=progress) as advance:
        for instance, case in cases.items():
            runs, weighed = list[Record](), search.model_copy(update={"weights": case.weights})
            try:
                for name, own in entered.items():
                    solver, budget = solver_of(name, own, str(instance)), request.evaluations
                    for run in records(case.problem, name, request.seeds, weighed, solver, budget):
                        runs.append(run)
                        advance((sum(map(len, tables)) + len(runs)) / total)
                table = measured(
                    runs, case.problem, weighed.weights, _reference(case, runs, weighed)
                )
            except InputError as error:
                raise InputError(f"instance {instance}, {error}") from error.__cause__
            tables.append(table.assign(instance=instance)[[*COLUMNS, *case.problem.objectives]])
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


def _reference(case: _Case, runs: list[Record], search: Search) -> Reference:
    if case.named:
        return read_known(case.named, case.problem)
    if not case.problem.why_no_bound:
        runs = [*records(case.problem, CERTIFIED, REFERENCE_SEEDS, search)]
    return Reference.of(runs, case.problem.scales)


def _tuned(name: str, given: OwnAlgorithm) -> OwnAlgorithm:
    if not given.tune:
        return given
    best = best_of(tune(name, given))
    notes.warning(f"The tuning gave {name} these settings: {best}")
    return given.with_settings(best)


def _entries(algorithms: Mapping[str, Algorithm], search: Search) -> dict[str, OwnAlgorithm]:
    if not (isinstance(algorithms, Mapping) and algorithms):
        raise InputError('give the algorithms by name, such as {"mine": mine, "paper": "de-nsga3"}')
    entered = dict[str, OwnAlgorithm]()
    for name, algorithm in algorithms.items():
        own = entries(name, OwnAlgorithm.of(algorithm, f"algorithm {name}"), search)
        for twice in own.keys() & entered.keys():
            raise InputError(f"two algorithms have the name {twice}")
        entered |= own
    return entered


def _cases(instances: Instances) -> dict[str, _Case]:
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
    cases = {}
    for name, own in pairs:
        try:
            cases[name] = _case(own)
        except InputError as error:
            raise InputError(f"instance {name}: {error}") from None
    return cases


def _case(given: object) -> _Case:
    if isinstance(given, str):
        return _Case(problem_of(named_instance(given)), {}, given)
    if not isinstance(given, Problem):
        raise InputError(f"it must be a sixway.Problem or an instance's name, not {given!r:.60}")
    problem, weights, *_ = given.posed()
    return _Case(problem, dict(zip(problem.objectives, weights, strict=True)), "")


def _check(
    name: str,
    given: OwnAlgorithm,
    problem: ProblemData,
    instance: str,
    search: Search,
    request: _Request,
) -> None:
    """Refuse, before the first run, what would stop a later one."""
    solver = solver_of(name, given)
    try:
        given.files(instance, request.seeds)
        if given.built_in:
            solver.check(problem, search)
            if "budget" in solver.reads and search.budget.evaluations > request.evaluations:
                raise InputError(f"it needs at least {search.budget.evaluations} evaluations")
    except InputError as error:
        raise InputError(f"algorithm {name}: {error}") from None
    warm_up(solver)
