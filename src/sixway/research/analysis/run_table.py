"""Tables with a row for each run."""

from collections.abc import Iterable, Sequence
from math import nan

import pandas as pd

from sixway.model.weights import OBJECTIVES, Weights
from sixway.research.study.batches import UNKNOWN, Record
from sixway.research.study.peers import solver_named
from sixway.research.study.reference import Reference
from sixway.solvers.problem import ProblemData


def runs_table(records: Iterable[Record], names: Sequence[str] = OBJECTIVES) -> pd.DataFrame:
    """One row a run: the objectives of its plan, and the measures of its quality."""
    return pd.DataFrame(_row(run, names) for run in records)


def measured(
    runs: Iterable[Record], problem: ProblemData, weights: Weights, reference: Reference
) -> pd.DataFrame:
    """That table, with each run beside the reference. Evaluations that are not known are NaN."""
    scales, names, counted = problem.scales, problem.objectives, problem.weights_for(weights)
    return pd.DataFrame(
        _row(run, names)
        | reference.measure(run, scales, counted, names)
        | {"evaluations": nan if run.evaluations == UNKNOWN else run.evaluations}
        for run in runs
    )


def _row(run: Record, names: Sequence[str]) -> dict[str, object]:
    return {
        "algorithm": run.algorithm,
        "seed": run.seed,
        **dict(zip(names, run.front[0], strict=True)),
        **{name: getattr(run, name) for name in ("score", "hypervolume", "lower_bound", "seconds")},
        "plans": len(run.front),
        "first_score": run.history[0, -1] if len(run.history) else nan,
    }


def objectives_in(runs: pd.DataFrame) -> list[str]:
    """The names of the objectives in such a table."""
    columns = list(map(str, runs))
    return columns[columns.index("seed") + 1 : columns.index("score")]


def median_seeds(runs: pd.DataFrame) -> dict[str, int]:
    """The seed of each algorithm's median run by score. A GA is ranked by its own objective."""
    medians = {}
    for algorithm, own in runs.groupby("algorithm"):
        name = str(algorithm)
        objective = solver_named(name).objective
        quality = "score" if objective is None else OBJECTIVES[objective]
        medians[name] = int(own.sort_values([quality, "seed"])["seed"].iloc[(len(own) - 1) // 2])
    return medians
