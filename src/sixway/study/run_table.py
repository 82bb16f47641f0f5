"""Tables with a row for each run."""

from collections.abc import Iterable
from math import nan
from pathlib import Path

import pandas as pd

from sixway.model.weights import OBJECTIVES
from sixway.study.batches import Record
from sixway.study.peers import solver_named


def read_runs(path: Path) -> pd.DataFrame:
    """Read a table of runs. An algorithm's name stays text, even if it is 007 or NA."""
    return pd.read_csv(path, converters={"algorithm": str}, float_precision="round_trip")


def runs_table(records: Iterable[Record]) -> pd.DataFrame:
    """One row a run: the objectives of its plan, and the measures of its quality."""
    return pd.DataFrame(map(_row, records))


def _row(run: Record) -> dict[str, object]:
    return {
        "algorithm": run.algorithm,
        "seed": run.seed,
        **dict(zip(OBJECTIVES, run.front[0], strict=True)),
        **{name: getattr(run, name) for name in ("score", "hypervolume", "lower_bound", "seconds")},
        "plans": len(run.front),
        "first_score": run.history[0, -1] if len(run.history) else nan,
    }


def median_seeds(runs: pd.DataFrame) -> dict[str, int]:
    """The seed of each algorithm's median run by score. A GA is ranked by its own objective."""
    medians = {}
    for algorithm, own in runs.groupby("algorithm"):
        name = str(algorithm)
        objective = solver_named(name).objective
        quality = "score" if objective is None else OBJECTIVES[objective]
        medians[name] = int(own.sort_values([quality, "seed"])["seed"].iloc[(len(own) - 1) // 2])
    return medians
