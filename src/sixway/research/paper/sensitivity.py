"""DE-NSGA-III's F and CR: the values that they really take, and how much the results owe them."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats
from sixway.base.files.csv_output import write_csv
from sixway.model.weights import OBJECTIVES
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import SCHEDULE_RUNS, SensitivityGrid
from sixway.solvers.evolution.de_nsga3 import de_nsga3
from sixway.solvers.evolution.parameters import DeParameters
from sixway.solvers.front import hypervolume
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search


def write_schedule(folder: Path) -> None:
    """Write a scenario's schedule.csv."""
    scenario, problem = open_scenario(folder)
    runs = min(SCHEDULE_RUNS, scenario.seeds)
    write_csv(schedule(problem, scenario, runs), folder / "schedule.csv")


def schedule(problem: ProblemData, search: Search, runs: int) -> pd.DataFrame:
    """Each generation's F and CR, as the mean over the individuals of the first `runs` runs."""
    seen: list[tuple[float, float]] = []

    def observe(factor: Floats, rate: float) -> None:
        seen.append((float(factor.mean()), rate))

    for seed in range(1, runs + 1):
        de_nsga3(problem, seed, search.budget, search.de, observe=observe)
    f, cr = np.reshape(seen, (runs, search.budget.generations, 2)).mean(axis=0).T
    return pd.DataFrame({"generation": np.arange(1, len(f) + 1), "f": f, "cr": cr})


def write_sensitivity(folder: Path, grid: SensitivityGrid) -> None:
    """Write a scenario's sensitivity.csv."""
    scenario, problem = open_scenario(folder)
    write_csv(sensitivity(problem, scenario, grid), folder / "sensitivity.csv")


def sensitivity(problem: ProblemData, search: Search, grid: SensitivityGrid) -> pd.DataFrame:
    """One row for each F, CR and seed. `cr` is NaN where CR follows eq. 26."""
    rows = []
    for f_max, cr, seed in product(grid.f_max, (None, *grid.cr), range(1, grid.seeds + 1)):
        de = with_f_and_cr(search.de, f_max, cr)
        run = de_nsga3(problem, seed, search.budget, de, search.weights)
        front = problem.evaluate(run.plans)
        score = float(problem.scales.score(front[0], search.weights))
        rate = np.nan if cr is None else cr
        rows.append((f_max, rate, seed, *front[0], score, hypervolume(problem.scales, front)))
    return pd.DataFrame(rows, columns=["f_max", "cr", "seed", *OBJECTIVES, "score", "hypervolume"])


def with_f_and_cr(whole: DeParameters, f_max: float, cr: float | None) -> DeParameters:
    """The parameters with this `f_max`, and with CR held at `cr` unless that is None.

    `f_min` is scaled along with `f_max`, because the shape of eq. 23 depends on their ratio.
    """
    f_min = whole.f_min * (f_max / whole.f_max)
    return whole.model_copy(
        update={"f_max": f_max, "f_min": f_min, "fixed_f": None, "fixed_cr": cr}
    )
