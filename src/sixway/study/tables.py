"""From a scenario's batches to its tables."""

import csv
from collections.abc import Iterable
from math import nan
from pathlib import Path

import pandas as pd

from sixway.files.atomic import whole_file
from sixway.files.csv_output import write_csv
from sixway.files.ids import escape_id
from sixway.model.weights import OBJECTIVES
from sixway.solvers.problem import ProblemData
from sixway.study.batches import Record, read_batches
from sixway.study.peers import solver_named


def write_tables(problem: ProblemData, batches: list[Path], folder: Path) -> None:
    """Write runs.csv, plans.csv, table5.csv and median-plans.csv, a batch at a time."""
    runs = runs_table(read_batches(batches))
    medians, shown = median_seeds(runs), []
    ids = [escape_id(id) for id in problem.goods.ids]
    with (
        whole_file(folder / "plans.csv") as draft,
        draft.open("w", newline="", encoding="utf-8") as file,
    ):
        plans = csv.writer(file, lineterminator="\n")
        plans.writerow(["algorithm", "seed", "id", "slot"])
        for run in read_batches(batches):
            plans.writerows(
                (run.algorithm, run.seed, *row) for row in zip(ids, run.plan.tolist(), strict=True)
            )
            if run.seed == medians[run.algorithm]:
                shown += _plans_to_show(problem, run)
    write_csv(runs[["algorithm", "seed", *OBJECTIVES]], folder / "runs.csv")
    write_csv(table5(runs), folder / "table5.csv")
    write_csv(pd.concat(shown), folder / "median-plans.csv")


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


def table5(runs: pd.DataFrame) -> pd.DataFrame:
    """Each algorithm's means, then its sample standard deviations."""
    by_algorithm = runs.groupby("algorithm", sort=False)[list(OBJECTIVES)]
    return by_algorithm.mean().join(by_algorithm.std().add_suffix("_std")).reset_index()


def median_seeds(runs: pd.DataFrame) -> dict[str, int]:
    """The seed of each algorithm's median run by score. A GA is ranked by its own objective."""
    medians = {}
    for algorithm, own in runs.groupby("algorithm"):
        name = str(algorithm)
        objective = solver_named(name).objective
        quality = "score" if objective is None else OBJECTIVES[objective]
        medians[name] = int(own.sort_values([quality, "seed"])["seed"].iloc[(len(own) - 1) // 2])
    return medians


def _plans_to_show(problem: ProblemData, run: Record) -> list[pd.DataFrame]:
    plans = {"chosen": run.plan}
    if solver_named(run.algorithm).objective is None:
        plans |= dict(zip(OBJECTIVES, run.extremes, strict=True))
    label = {"algorithm": run.algorithm, "seed": run.seed}
    return [
        pd.DataFrame(label | {"plan": name, "id": problem.goods.ids, "slot": plan})
        for name, plan in plans.items()
    ]
