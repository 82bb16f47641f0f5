"""How soon each algorithm has good plans, and how often it ends near the bound."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, FuncFormatter, PercentFormatter

from sixway.research.plots.study.looks import Look, add_legend, instance_title, looks
from sixway.research.plots.style import is_narrow, new_figure, say, styled

LEAST_GAP = 1e-4


@styled
def progress(runs: Mapping[str, pd.DataFrame], volumes: Mapping[str, pd.DataFrame]) -> Figure:
    """A row for each instance, from its measures.csv and volumes.csv. Gaps need a bound."""
    every = pd.concat(runs)
    shown, has_bound = looks(every["algorithm"]), bool(every["gap"].notna().any())
    columns = 1 if is_narrow() else 1 + has_bound
    rows = len(runs) * (1 + has_bound) // columns
    figure = new_figure(0.6 + (1.8 if is_narrow() else 2.1) * rows)
    grid = figure.subplots(rows, columns, squeeze=False).reshape(len(runs), -1)
    for row, (name, own) in zip(grid, runs.items(), strict=True):
        row[0].set_title(instance_title(name))
        _volumes(row[0], volumes[name], own, shown)
        if has_bound:
            _shares(row[1], own, shown)
    add_legend(figure, shown.values(), lines=True)
    return figure


def _volumes(
    axes: Axes, volumes: pd.DataFrame, runs: pd.DataFrame, shown: Mapping[str, Look]
) -> None:
    """An algorithm whose evaluations are not counted is a dotted line at its result."""
    for name, own in runs.groupby("algorithm"):
        colour = shown[str(name)].colour
        steps = volumes[volumes["algorithm"] == name].groupby("evaluations")["hypervolume"]
        mean, spread = steps.mean(), steps.std().fillna(0)
        if mean.empty:
            axes.axhline(own["hypervolume"].mean(), color=colour, linestyle=":", linewidth=1)
            continue
        axes.fill_between(mean.index, mean - spread, mean + spread, color=colour, alpha=0.2, lw=0)
        axes.plot(mean.index, mean, color=colour)
    axes.set(xlabel=say("Evaluations"), ylabel=say("Hypervolume so far"), xlim=(0, None))
    axes.set_ylim(0, 1.05 * max(runs["hypervolume"].max(), axes.get_ylim()[1]))
    axes.xaxis.set_major_formatter(EngFormatter(sep=""))


def _shares(axes: Axes, runs: pd.DataFrame, shown: Mapping[str, Look]) -> None:
    for name, own in runs.groupby("algorithm"):
        gaps = np.concatenate([[LEAST_GAP], np.sort(own["gap"]).clip(LEAST_GAP, 1), [1]])
        shares = np.append(np.linspace(0, 1, len(own) + 1), 1)
        axes.step(gaps, shares, where="post", color=shown[str(name)].colour)
    axes.set(
        xscale="log", xlim=(LEAST_GAP, 1), xlabel=say("Gap"), ylabel=say("Runs within that gap")
    )
    axes.xaxis.set_major_formatter(FuncFormatter(lambda gap, _: f"{100 * gap:g}%"))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
