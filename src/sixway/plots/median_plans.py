"""The plans of the runs of median quality (Figures 7 to 9). `medians` is median-plans.csv."""

import pandas as pd
from matplotlib.figure import Figure

from sixway.arrays import Cells
from sixway.model.weights import NAMES, OBJECTIVES
from sixway.plots.rack3d import plans_in_3d
from sixway.plots.style import panel_title
from sixway.solvers.problem import ProblemData


def ga_plans(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """The plan of each single-objective GA."""
    return _by_objective(problem, "GA on", [_plan(medians, f"ga-{f}") for f in OBJECTIVES])


def compromise_plan(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """DE-NSGA-III's best compromise."""
    seed, plan = _plan(medians, "de-nsga3")
    values = ",  ".join(_values(problem, plan))
    return plans_in_3d(problem, {f"DE-NSGA-III's best compromise, seed {seed}\n{values}": plan})


def extreme_plans(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """From DE-NSGA-III's Pareto front, the best plan for each objective."""
    return _by_objective(problem, "Best", [_plan(medians, "de-nsga3", f) for f in OBJECTIVES])


def _plan(medians: pd.DataFrame, algorithm: str, name: str = "chosen") -> tuple[int, Cells]:
    """The run's seed, and its plan of that name."""
    rows = medians[(medians["algorithm"] == algorithm) & (medians["plan"] == name)]
    return int(rows["seed"].iloc[0]), rows["slot"].to_numpy("int32")


def _by_objective(problem: ProblemData, prefix: str, runs: list[tuple[int, Cells]]) -> Figure:
    panels = {}
    for k, (seed, plan) in enumerate(runs):
        heading = panel_title(k, f"{prefix} $f_{k + 1}$, {NAMES[OBJECTIVES[k]]}; seed {seed}")
        panels["{}\n{},  {}\n{},  {}".format(heading, *_values(problem, plan))] = plan
    return plans_in_3d(problem, panels)


def _values(problem: ProblemData, plan: Cells) -> list[str]:
    loads = (problem.reading.level_load, problem.reading.aisle_load)
    units = ("s", "kg·level", *("goods" if load == "count" else "s" for load in loads))
    return [
        f"$f_{k}$ = {value:,.2f} {unit}"
        for k, (value, unit) in enumerate(zip(problem.evaluate(plan), units, strict=True), 1)
    ]
