"""The job that makes a batch of runs."""

from collections.abc import Iterator
from pathlib import Path

from sixway.errors import InputError
from sixway.pipeline.own_code import make_importable
from sixway.pipeline.provenance import fingerprint
from sixway.solvers.problem import ProblemData
from sixway.solvers.table import Solver
from sixway.study.batches import Record, write_batch
from sixway.study.benchmark.own import OwnSolver
from sixway.study.peers import ALL_SOLVERS
from sixway.study.runs import records
from sixway.study.settings import Scenario


def solver_for(algorithm: str, entry: str) -> Solver:
    """One of Sixway's, or the user's function that `entry` names."""
    if not entry:
        return ALL_SOLVERS[algorithm]
    make_importable(algorithm, entry)
    return OwnSolver(algorithm, entry)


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
        yield from records(problem, algorithm, seeds, scenario, solver_for(algorithm, entry))
        if fingerprint(*parts) != made_by:
            raise InputError(f"the code of {algorithm} was changed while it ran; run it again")

    write_batch(runs(), out, made_by)
