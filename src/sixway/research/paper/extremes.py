"""The certified front's best plan for each objective, which Figure 9 shows for scale."""

from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.files.csv_output import write_csv
from sixway.model.weights import OBJECTIVES
from sixway.research.study.batches import read_batches
from sixway.research.study.scenario import open_scenario


def write_extremes(folder: Path, reference_runs: Path) -> None:
    """Write certified-extremes.csv, with the columns of median-plans.csv."""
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
