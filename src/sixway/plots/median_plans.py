"""The plans of the runs of median quality (Figures 7 to 9). `medians` is median-plans.csv."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure, SubFigure

from sixway.arrays import Cells, Floats
from sixway.model.weights import NAMES, OBJECTIVES
from sixway.plots.rack3d import plans_in_3d
from sixway.plots.style import GREEN, INK, RED, journal_style, panel_title
from sixway.solvers.problem import ProblemData


def ga_plans(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """The plan of each single-objective GA."""
    return _by_objective(problem, "GA on", [_plan(medians, f"ga-{f}") for f in OBJECTIVES])


def compromise_plan(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """DE-NSGA-III's best compromise."""
    seed, plan = _plan(medians, "de-nsga3")
    values = ",  ".join(_values(problem, plan))
    return plans_in_3d(problem, {f"DE-NSGA-III's best compromise, seed {seed}\n{values}": plan})


@journal_style()
def extreme_plans(
    problem: ProblemData, medians: pd.DataFrame, certified: pd.DataFrame | None = None
) -> Figure:
    """From DE-NSGA-III's Pareto front, the best plan for each objective.

    With certified-extremes.csv, the certified plans stand beside them, under the ranges of both.
    """
    runs = [_plan(medians, "de-nsga3", f) for f in OBJECTIVES]
    if certified is None:
        return _by_objective(problem, "Best", runs)
    own = [plan for _, plan in runs]
    best = [_plan(certified, "certified", f)[1] for f in OBJECTIVES]
    panels = {}
    for k, name in enumerate(NAMES.values()):
        headings = (
            panel_title(k, f"Best $f_{k + 1}$, {name}: DE-NSGA-III, seed {runs[k][0]}"),
            f"Best $f_{k + 1}$ of the certified solver, for scale",
        )
        for heading, plan in zip(headings, (own[k], best[k]), strict=True):
            panels[_with_values(heading, problem, plan)] = plan
    figure = plans_in_3d(problem, panels, above=1.15)
    _draw_ranges(figure.subfigs[0], problem.evaluate(own), problem.evaluate(best))
    return figure


def _draw_ranges(strip: SubFigure, own: Floats, best: Floats) -> None:
    """For each objective, the stretch that each set of four plans covers."""
    strip.suptitle(
        "How much choice the four plans give (further left is better)", x=0.01, ha="left"
    )
    grid = strip.subplots(1, 4, sharey=True)
    for k, axes in enumerate(grid):
        for row, (values, colour) in enumerate([(own[:, k], RED), (best[:, k], GREEN)]):
            axes.plot(np.sort(values), [row] * 4, color=colour, lw=5, solid_capstyle="butt")
            axes.plot(values, [row] * 4, "|", color=INK, ms=9, mew=0.6)
        axes.set(xlabel=f"$f_{k + 1}$, {NAMES[OBJECTIVES[k]]}", ylim=(1.6, -0.6))
        axes.locator_params(axis="x", nbins=3)
        axes.spines["left"].set_visible(False)
        axes.tick_params(left=False)
    grid[0].set_yticks([0, 1], ["DE-NSGA-III", "Certified"])


def _plan(medians: pd.DataFrame, algorithm: str, name: str = "chosen") -> tuple[int, Cells]:
    """The run's seed, and its plan of that name."""
    rows = medians[(medians["algorithm"] == algorithm) & (medians["plan"] == name)]
    return int(rows["seed"].iloc[0]), rows["slot"].to_numpy("int32")


def _by_objective(problem: ProblemData, prefix: str, runs: list[tuple[int, Cells]]) -> Figure:
    panels = {}
    for k, (seed, plan) in enumerate(runs):
        heading = panel_title(k, f"{prefix} $f_{k + 1}$, {NAMES[OBJECTIVES[k]]}; seed {seed}")
        panels[_with_values(heading, problem, plan)] = plan
    return plans_in_3d(problem, panels)


def _with_values(heading: str, problem: ProblemData, plan: Cells) -> str:
    return "{}\n{},  {}\n{},  {}".format(heading, *_values(problem, plan))


def _values(problem: ProblemData, plan: Cells) -> list[str]:
    loads = (problem.reading.level_load, problem.reading.aisle_load)
    units = ("s", "kg·level", *("goods" if load == "count" else "s" for load in loads))
    return [
        f"$f_{k}$ = {value:,.2f} {unit}"
        for k, (value, unit) in enumerate(zip(problem.evaluate(plan), units, strict=True), 1)
    ]
