"""The Pareto fronts and the compromises of the runs of median score."""

from itertools import combinations

import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from sixway.model.weights import Weights
from sixway.research.paper.scope import DE
from sixway.research.plots.rack3d import plans_in_3d
from sixway.research.plots.study.looks import add_legend, axis_of, looks, name_of
from sixway.research.plots.style import INK, is_narrow, new_figure, panel_title, room, say, styled
from sixway.research.study.settings import CERTIFIED
from sixway.solvers.problem import ProblemData


@styled
def fronts_by_pair(fronts: pd.DataFrame) -> Figure:
    """A panel for each pair of objectives, from fronts.csv. A ring marks each compromise."""
    pairs = list(combinations(fronts.columns.drop(["algorithm", "seed"]), 2))
    columns = min(len(pairs), 2 if is_narrow() else 3 if len(pairs) <= 15 else 4)
    rows = -(-len(pairs) // columns)
    figure = new_figure(0.5 + rows * min(3.0, max(1.7, (room() - 0.4) / columns)))
    grid = figure.subplots(rows, columns, squeeze=False).ravel()
    for axes in grid[len(pairs) :]:
        axes.remove()
    shown = looks(fronts["algorithm"])
    largest_first = sorted(shown, key=lambda name: -(fronts["algorithm"] == name).sum())
    compromises = fronts.drop_duplicates("algorithm")  # a front begins with its compromise
    for axes, (x, y) in zip(grid, pairs, strict=False):
        for name in largest_first:
            front = fronts[fronts["algorithm"] == name]
            look = {"color": shown[name].colour, "marker": shown[name].marker, "linewidth": 0}
            sns.scatterplot(front, x=x, y=y, s=6, alpha=0.6, ax=axes, **look)
            sns.scatterplot(front[:1], x=x, y=y, s=20, zorder=4, ax=axes, **look)
        axes.scatter(compromises[x], compromises[y], 55, "white", edgecolors=INK, zorder=3)
        axes.set(xlabel=axis_of(x), ylabel=axis_of(y))
        axes.locator_params(nbins=5 if room() / columns > 2 else 3)
        if is_narrow():
            axes.locator_params(axis="x", nbins=2)
    add_legend(figure, shown.values(), lines=False)
    return figure


def compromises(problem: ProblemData, weights: Weights, plans: pd.DataFrame) -> Figure:
    """DE-NSGA-III's compromise beside the certified plan, from compromises.csv."""
    panels = {}
    for index, name in enumerate((DE, CERTIFIED)):
        plan = plans.loc[plans["algorithm"] == name, "slot"].to_numpy("int32")
        values = problem.evaluate(plan)
        score = f"{problem.scales.score(values, weights):.3f}"
        title = say("{algorithm}: score {score}", algorithm=name_of(name), score=score)
        details = ",  ".join(f"$f_{k}$ = {value:,.1f}" for k, value in enumerate(values, 1))
        panels[f"{panel_title(index, title)}\n{details}"] = plan
    return plans_in_3d(problem, panels)
