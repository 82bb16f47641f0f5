"""The jobs that run an algorithm: a batch of runs, and the tuning of a user's algorithm."""

import json
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.research.pipeline.keys import libraries_of, runs_key, versions
from sixway.research.pipeline.own_code import make_importable
from sixway.research.pipeline.study import TUNING
from sixway.research.study.batches import write_batch
from sixway.research.study.objectives import with_objectives
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.problem import Problem
from sixway.research.study.runs import records
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import PAPER, Instance, Scenario, recorded
from sixway.research.study.specification import OwnAlgorithm
from sixway.research.study.variants import solver_of
from sixway.research.tuning.trial import best_of, tune
from sixway.solvers.problem import ProblemData
from sixway.solvers.table import Solver


def own_algorithm(name: str, entry: str) -> OwnAlgorithm:
    """The user's algorithm that `entry` describes, once its module can be imported."""
    given = OwnAlgorithm.model_validate_json(entry)
    if given.function and not given.built_in:
        make_importable(f"algorithm {name}", str(given.function))
    return given


def solver_for(algorithm: str, entry: str, instance: str = PAPER) -> Solver:
    """One of Sixway's, or the user's with the settings that its tuning has found."""
    if not entry:
        return ALL_SOLVERS[algorithm]
    given = own_algorithm(algorithm, entry)
    if given.tune:
        given = given.with_settings(
            best_of(json.loads(Path(TUNING.format(algorithm)).read_bytes()))
        )
    return solver_of(algorithm, given, instance)


def write_tuning(name: str, entry: str, out: Path) -> None:
    """Write each trial's settings and its quality."""
    trials = tune(name, own_algorithm(name, entry))
    with whole_file(out) as draft:
        draft.write_text(json.dumps(trials, indent=1), encoding="utf-8")


def posed(scenario: Scenario, plain: ProblemData) -> ProblemData:
    """The problem with the scenario's objectives."""
    if not isinstance(scenario, Instance):
        return plain
    for entry in scenario.entries:
        make_importable("objectives", entry)
    return with_objectives(plain, scenario.objectives, Problem(plain), scenario.name)


def write_runs(
    settings: str, goods: Path, algorithm: str, entry: str, seeds: range, out: Path
) -> None:
    """Write a batch into the folder of its key, unless what this process has read gives another."""
    given = json.loads(settings)
    scenario = recorded(given, "config")
    problem = problem_of(scenario, goods)

    def check_key() -> None:
        if runs_key(given, problem.goods, algorithm, entry) != out.parent.name:
            raise InputError(
                f"the code, the libraries or the files of {algorithm} are not those with which the "
                "workflow started. Run it again, in the same environment on every machine"
            )

    check_key()
    solver = solver_for(algorithm, entry, getattr(scenario, "name", PAPER))
    compares = isinstance(scenario, Instance)
    runs = [*records(posed(scenario, problem), algorithm, seeds, scenario, solver, traced=compares)]
    check_key()
    made_by = {"key": out.parent.name, "versions": versions(*libraries_of(algorithm, entry))}
    write_batch(runs, out, made_by)
