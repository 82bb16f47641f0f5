"""The jobs that run an algorithm: a batch of runs, and the tuning of a user's algorithm."""

import json
from collections.abc import Iterator
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.research.pipeline.own_code import make_importable
from sixway.research.pipeline.provenance import TUNING, fingerprint
from sixway.research.study.batches import Record, write_batch
from sixway.research.study.objectives import with_objectives
from sixway.research.study.own_solver import OwnSolver
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.problem import Problem
from sixway.research.study.runs import records
from sixway.research.study.settings import PAPER, Instance, Scenario
from sixway.research.study.specification import OwnAlgorithm
from sixway.research.tuning.trial import best_of, tune
from sixway.solvers.problem import ProblemData
from sixway.solvers.table import Solver


def own_algorithm(name: str, entry: str) -> OwnAlgorithm:
    """The user's algorithm that `entry` describes, once its module can be imported."""
    given = OwnAlgorithm.model_validate_json(entry)
    if given.function:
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
    return OwnSolver(algorithm, given=given, instance=instance)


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
    scenario: Scenario,
    problem: ProblemData,
    algorithm: str,
    seeds: range,
    out: Path,
    entry: str = "",
) -> None:
    """Write a batch, with the fingerprint of what this process has really read."""
    parts = scenario, problem.goods, problem.rack, algorithm, entry
    made_by = fingerprint(*parts)

    def runs() -> Iterator[Record]:
        compares = isinstance(scenario, Instance)
        solver = solver_for(algorithm, entry, getattr(scenario, "name", PAPER))
        yield from records(
            posed(scenario, problem), algorithm, seeds, scenario, solver, traced=compares
        )
        if fingerprint(*parts) != made_by:
            raise InputError(f"the code of {algorithm} was changed while it ran; run it again")

    write_batch(runs(), out, made_by)
