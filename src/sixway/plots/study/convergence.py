"""How the searches progress."""

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter

from sixway.plots.study.looks import COLOURS, SYMBOLS, TITLES, add_legend, looks
from sixway.plots.style import journal_style, new_figure, panel_title
from sixway.study.settings import CERTIFIED


@journal_style()
def convergence(curves: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    """The score, large, and each objective, from convergence.csv and measures.csv."""
    figure, every = new_figure(3.9), looks([*runs["algorithm"], *curves["algorithm"]])
    drawn = {name: look for name, look in every.items() if name in set(curves["algorithm"])}
    panels = figure.subplot_mosaic(
        [["score", "f1", "f2"], ["score", "f3", "f4"]], width_ratios=[1.7, 1, 1], sharex=True
    )
    for index, (measure, title) in enumerate({"score": "All four objectives", **TITLES}.items()):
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
            xlabel="Evaluations",
            ylabel=SYMBOLS.get(measure, "Score"),
        )
        axes.locator_params(axis="x", nbins=4)
        axes.xaxis.set_major_formatter(EngFormatter(sep=""))

    single = runs[~runs["algorithm"].isin([*curves["algorithm"], CERTIFIED])]
    means = single.groupby("algorithm")["score"].mean()
    marks = [
        (own.colour, means[name], ":", own.label) for name, own in every.items() if name in means
    ]
    bound = runs["lower_bound"].max()
    if np.isnan(bound):  # the certified solver is not among these runs
        bound = (runs["score"] * (1 - runs["gap"])).max()
    marks.append((COLOURS[CERTIFIED], bound, "--", "Proven lower bound"))
    levels = [
        panels["score"].axhline(level, color=colour, linestyle=dash, lw=1, label=label)
        for colour, level, dash, label in marks
    ]
    add_legend(figure, drawn.values(), *levels, lines=True)
    return figure
