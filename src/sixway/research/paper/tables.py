"""From a scenario's batches to its tables."""

import csv
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.files.atomic import whole_file
from sixway.base.files.csv_output import write_csv
from sixway.base.files.ids import escape_id
from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.run_table import median_seeds, runs_table
from sixway.research.study.batches import Record, read_batches
from sixway.research.study.peers import solver_named
from sixway.research.study.scenario import open_scenario
from sixway.solvers.problem import ProblemData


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


def write_extremes(folder: Path, reference_runs: Path) -> None:
    """Write certified-extremes.csv, the certified front's best plan for each objective."""
    problem, runs = open_scenario(folder)[1], list(read_batches([reference_runs]))
    best = np.argmin([run.front.min(axis=0) for run in runs], axis=0)
    tables = [
        pd.DataFrame(
            {"algorithm": run.algorithm, "seed": run.seed, "plan": f}
            | {"id": problem.goods.ids, "slot": run.extremes[k]}
        )
        for k, (f, run) in enumerate(zip(OBJECTIVES, (runs[i] for i in best), strict=True))
    ]
    write_csv(pd.concat(tables), folder / "certified-extremes.csv")


def table5(runs: pd.DataFrame) -> pd.DataFrame:
    """Each algorithm's means, then its sample standard deviations."""
    by_algorithm = runs.groupby("algorithm", sort=False)[list(OBJECTIVES)]
    return by_algorithm.mean().join(by_algorithm.std().add_suffix("_std")).reset_index()


def _plans_to_show(problem: ProblemData, run: Record) -> list[pd.DataFrame]:
    plans = {"chosen": run.plan}
    if solver_named(run.algorithm).objective is None:
        plans |= dict(zip(OBJECTIVES, run.extremes, strict=True))
    label = {"algorithm": run.algorithm, "seed": run.seed}
    return [
        pd.DataFrame(label | {"plan": name, "id": problem.goods.ids, "slot": plan})
        for name, plan in plans.items()
    ]
