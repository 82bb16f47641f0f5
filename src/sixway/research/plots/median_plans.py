"""The plans of the runs of median quality (Figures 7 to 9). `medians` is median-plans.csv."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure, SubFigure

from sixway.base.arrays import Cells, Floats
from sixway.model.weights import NAMES, OBJECTIVES
from sixway.research.paper.typeset import units_of
from sixway.research.plots.fitting import wrap
from sixway.research.plots.rack3d import plans_in_3d
from sixway.research.plots.style import (
    GREEN,
    INK,
    RED,
    is_narrow,
    panel_title,
    room,
    say,
    scale,
    styled,
)
from sixway.solvers.problem import ProblemData


def ga_plans(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """The plan of each single-objective GA."""
    return _by_objective(
        problem,
        "GA on {symbol}, {name}; seed {seed}",
        [_plan(medians, f"ga-{f}") for f in OBJECTIVES],
    )


def compromise_plan(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """DE-NSGA-III's best compromise."""
    seed, plan = _plan(medians, "de-nsga3")
    values = ",  ".join(_values(problem, plan))
    title = say("DE-NSGA-III's best compromise, seed {seed}", seed=seed)
    return plans_in_3d(problem, {f"{title}\n{values}": plan})


def extreme_plans(problem: ProblemData, medians: pd.DataFrame) -> Figure:
    """From DE-NSGA-III's Pareto front, the best plan for each objective."""
    runs = [_plan(medians, "de-nsga3", f) for f in OBJECTIVES]
    return _by_objective(problem, "Best {symbol}, {name}; seed {seed}", runs)


@styled
def certified_extremes(
    problem: ProblemData, medians: pd.DataFrame, certified: pd.DataFrame
) -> Figure:
    """The four plans of certified-extremes.csv, under their ranges and those of Figure 9."""
    own = [_plan(medians, "de-nsga3", f)[1] for f in OBJECTIVES]
    runs = [_plan(certified, "certified", f) for f in OBJECTIVES]
    heading, above = "Best certified {symbol}, {name}", 1.85 if is_narrow() else 1.15
    figure = _by_objective(problem, heading, runs, above)
    best = problem.evaluate([plan for _, plan in runs])
    _draw_ranges(figure.subfigs[0], problem.evaluate(own), best)
    return figure


def _draw_ranges(strip: SubFigure, own: Floats, best: Floats) -> None:
    """For each objective, the stretch that each set of four plans covers."""
    title = say("How much choice the four plans give (further left is better)")
    wrap(strip.suptitle(title, x=0.01, ha="left"), (room() - 0.2) * scale())
    grid = strip.subplots(*((2, 2) if is_narrow() else (1, 4)), sharey=True).ravel()
    for k, axes in enumerate(grid):
        for row, (values, colour) in enumerate([(own[:, k], RED), (best[:, k], GREEN)]):
            axes.plot(np.sort(values), [row] * 4, color=colour, lw=5, solid_capstyle="butt")
            axes.plot(values, [row] * 4, "|", color=INK, ms=9, mew=0.6)
        name = "" if is_narrow() else f", {say(NAMES[OBJECTIVES[k]])}"
        axes.set(xlabel=f"$f_{k + 1}${name}", ylim=(1.6, -0.6))
        axes.locator_params(axis="x", nbins=2 if is_narrow() else 3)
        axes.spines["left"].set_visible(False)
        axes.tick_params(left=False)
    grid[0].set_yticks([0, 1], ["DE-NSGA-III", say("Certified")])


def _plan(medians: pd.DataFrame, algorithm: str, name: str = "chosen") -> tuple[int, Cells]:
    """The run's seed, and its plan of that name."""
    rows = medians[(medians["algorithm"] == algorithm) & (medians["plan"] == name)]
    return int(rows["seed"].iloc[0]), rows["slot"].to_numpy("int32")


def _by_objective(
    problem: ProblemData, heading: str, runs: list[tuple[int, Cells]], above: float = 0
) -> Figure:
    panels = {}
    for k, (seed, plan) in enumerate(runs):
        title = say(heading, symbol=f"$f_{k + 1}$", name=say(NAMES[OBJECTIVES[k]]), seed=seed)
        title = panel_title(k, title)
        # A narrow page has room for the values in the strip above, or in the titles.
        panels[title if above and is_narrow() else _with_values(title, problem, plan)] = plan
    return plans_in_3d(problem, panels, above=above)


def _with_values(heading: str, problem: ProblemData, plan: Cells) -> str:
    return "{}\n{},  {}\n{},  {}".format(heading, *_values(problem, plan))


def _values(problem: ProblemData, plan: Cells) -> list[str]:
    units = map(say, units_of(problem.reading))
    return [
        f"$f_{k}$ = {value:,.2f} {unit}"
        for k, (value, unit) in enumerate(zip(problem.evaluate(plan), units, strict=True), 1)
    ]
