"""multiverse.csv: each combination's means and verdicts, worked out from its plans."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.arrays import Cells
from sixway.base.errors import InputError
from sixway.base.files.csv_input import read_figures
from sixway.base.files.csv_output import write_csv
from sixway.model.weights import OBJECTIVES
from sixway.research.paper.claims import judge_reading
from sixway.research.paper.multiverse.design import Design
from sixway.research.paper.multiverse.settings import Combination
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.ratios import distance, of_minima
from sixway.research.paper.scope import DE, GAS
from sixway.research.study.batches import DAMAGE_ERRORS
from sixway.research.study.identity import deciding_settings, experiment
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import PAPERS_ALGORITHMS

TABLE = "multiverse.csv"


def judged(folder: Path, design: Design, part: int) -> pd.DataFrame:
    """The rows of one job's combinations. Every plan must be feasible."""
    path = folder / "plans" / f"{part}.npz"
    try:
        with np.load(path) as archive:
            runs = [(number, levels, archive[str(number)]) for number, levels in design.part(part)]
    except (KeyError, *DAMAGE_ERRORS) as error:
        raise InputError(f"{path} is missing or damaged ({error})") from None
    return pd.DataFrame(
        {"combination": number, **levels, **_row(design, levels, plans, f"{path}, {number}")}
        for number, levels, plans in runs
    )


def write_table(parts: Iterable[Path], path: Path) -> None:
    """Join the rows of all jobs."""
    write_csv(pd.concat(map(read_table, parts)).sort_values("combination"), path)


def read_table(path: Path) -> pd.DataFrame:
    """A table of combinations, with every digit."""
    try:
        return read_figures(path, "experiment")
    except (OSError, ValueError) as error:
        raise InputError(f"{path} is not as Sixway wrote it: {error}") from None


def _row(design: Design, levels: Combination, plans: Cells, source: str) -> dict[str, object]:
    scenario = design.scenario(levels, tuned={})
    problem = problem_of(scenario)
    if plans.shape != (len(PAPERS_ALGORITHMS), design.seeds, len(problem.goods)):
        raise InputError(f"{source}: it does not hold a plan for each algorithm and seed")
    plans = plans.reshape(-1, len(problem.goods))
    for plan in plans:
        problem.check(plan, lambda good: f"{source}, good {good + 1}")
    runs = pd.DataFrame(problem.evaluate(plans), columns=OBJECTIVES).assign(
        score=problem.score(plans, scenario.weights),
        algorithm=np.repeat(PAPERS_ALGORITHMS, design.seeds),
    )
    outcome, means = Outcome.of_runs("", scenario, problem, runs), runs.groupby("algorithm").mean()
    settings = deciding_settings(scenario, problem.site, DE) | {"seeds": design.seeds}
    best = means["score"][GAS].min()
    return {
        "experiment": experiment(settings, problem.goods, DE)[:8],
        "margin": 1 - means["score"][DE] / best if best else np.nan,
        "distance": distance(outcome.table5, outcome.random),
        **{f"claim_{k}": own.verdict for k, own in enumerate(judge_reading(outcome), 1)},
        **{f"{name}_{key}": means[key][name] for name in PAPERS_ALGORITHMS for key in means},
        **{f"random_{f}": outcome.random[f] for f in OBJECTIVES},
        "f1_floor": outcome.f1_floor,
        "best_f1_ratio": of_minima(outcome)["f1"],
    }
