"""How the searches progress."""

from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter

from sixway.research.analysis.run_table import objectives_in
from sixway.research.plots.study.looks import COLOURS, add_legend, looks, symbol_of, title_of
from sixway.research.plots.style import is_narrow, new_figure, panel_title, say, styled
from sixway.research.study.settings import CERTIFIED


@styled
def convergence(curves: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    """The score, large, and each objective, from convergence.csv and measures.csv."""
    names, every = objectives_in(runs), looks([*runs["algorithm"], *curves["algorithm"]])
    drawn = {name: look for name, look in every.items() if name in set(curves["algorithm"])}
    pairs = [[*names, "."][at : at + 2] for at in range(0, len(names), 2)]
    mosaic: Any = [["score"] * 2, *pairs] if is_narrow() else [["score", *pair] for pair in pairs]
    figure = new_figure(max(2.8, 0.9 + (1.75 if is_narrow() else 1.5) * len(mosaic)))
    ratios = None if is_narrow() else [1.7, 1, 1]
    panels = figure.subplot_mosaic(mosaic, width_ratios=ratios, sharex=True)
    titles = {"score": say("All objectives")} | {name: title_of(name) for name in names}
    for index, (measure, title) in enumerate(titles.items()):
        axes, shown = panels[measure], curves[curves["measure"] == measure]
        for algorithm in drawn:
            curve, colour = shown[shown["algorithm"] == algorithm], drawn[algorithm].colour
            low, high = (curve["mean"] - curve["std"]).clip(lower=0), curve["mean"] + curve["std"]
            axes.fill_between(curve["evaluations"], low, high, color=colour, alpha=0.2, lw=0)
            marker = "o" if len(curve) == 1 else None
            sns.lineplot(
                curve, x="evaluations", y="mean", estimator=None, c=colour, marker=marker, ax=axes
            )
        axes.set(
            title=panel_title(index, title),
            xlabel=say("Evaluations"),
            ylabel=say("Score") if measure == "score" else symbol_of(measure),
        )
        if measure in [*names[-2:], "score"]:  # nothing of its width stands below it
            axes.tick_params(labelbottom=True)
            axes.xaxis.label.set_visible(True)
        axes.locator_params(axis="x", nbins=2 if is_narrow() else 4)
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))

    single = runs[~runs["algorithm"].isin([*curves["algorithm"], CERTIFIED])]
    means = single.groupby("algorithm")["score"].mean()
    marks = [
        (own.colour, means[name], ":", own.label) for name, own in every.items() if name in means
    ]
    bound = runs["lower_bound"].max()
    if np.isnan(bound):  # the certified solver is not among these runs
        bound = (runs["score"] * (1 - runs["gap"])).max()
    if not np.isnan(bound):
        marks.append((COLOURS[CERTIFIED], bound, "--", say("Proven lower bound")))
    levels = [
        panels["score"].axhline(level, color=colour, linestyle=dash, lw=1, label=label)
        for colour, level, dash, label in marks
    ]
    add_legend(figure, drawn.values(), *levels, lines=True)
    return figure
