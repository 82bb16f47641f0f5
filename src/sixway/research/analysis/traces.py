"""The data behind the report's pictures, gathered with one run in memory at a time."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats
from sixway.base.files.csv_output import write_csv
from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.run_table import median_seeds, runs_table
from sixway.research.study.batches import Record, read_batches
from sixway.research.study.scenario import open_scenario

MOST_POINTS = 501
"""A longer convergence curve is thinned to this many points."""


def write_traces(folder: Path, batches: list[Path], out: Path | None = None) -> None:
    """Write convergence.csv, and fronts.csv and compromises.csv of each median run."""
    scenario, problem = open_scenario(folder)
    out, names = out or folder, scenario.objective_names
    medians = median_seeds(runs_table(read_batches(batches), names))
    fronts, plans = [], []
    for run in read_batches(batches):
        if run.seed == medians[run.algorithm]:
            label = {"algorithm": run.algorithm, "seed": run.seed}
            fronts.append(pd.DataFrame(label | dict(zip(names, run.front.T, strict=True))))
            plans.append(pd.DataFrame(label | {"id": problem.goods.ids, "slot": run.plan}))
    curves = convergence(read_batches(batches), scenario.budget.population, names)
    write_csv(curves, out / "convergence.csv")
    write_csv(pd.concat(fronts), out / "fronts.csv")
    write_csv(pd.concat(plans), out / "compromises.csv")


def convergence(
    runs: Iterable[Record], population: int, names: Sequence[str] = OBJECTIVES
) -> pd.DataFrame:
    """The mean and the standard deviation of each algorithm's histories."""
    moments: dict[str, _Moments] = defaultdict(_Moments)
    for run in runs:
        if len(run.history):
            moments[run.algorithm].add(run.history)
    curves = []
    for algorithm, own in moments.items():
        rows = np.unique(np.linspace(0, len(own.mean) - 1, MOST_POINTS).round().astype(int))
        for column, measure in enumerate([*names, "score"]):
            label = {"algorithm": algorithm, "measure": measure}
            curve = {"mean": own.mean[rows, column], "std": own.std[rows, column]}
            curves.append(pd.DataFrame(label | {"evaluations": (rows + 1) * population} | curve))
    columns = ["algorithm", "measure", "evaluations", "mean", "std"]
    return pd.concat(curves, ignore_index=True) if curves else pd.DataFrame(columns=columns)


class _Moments:
    """Welford's running mean and sum of squared deviations."""

    def __init__(self) -> None:
        self.count = 0
        self.mean: Floats = np.zeros(())
        self.squares: Floats = np.zeros(())

    def add(self, values: Floats) -> None:
        self.count += 1
        step = values - self.mean
        self.mean = self.mean + step / self.count
        self.squares = self.squares + step * (values - self.mean)

    @property
    def std(self) -> Floats:
        return np.sqrt(self.squares / max(1, self.count - 1))
