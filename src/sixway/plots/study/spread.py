"""The runs behind the means of Table 5."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sixway.arrays import Floats
from sixway.model.weights import OBJECTIVES
from sixway.plots.study.looks import COLOURS, SYMBOLS, TITLES
from sixway.plots.style import GREY, INK, journal_style, new_figure, panel_title
from sixway.study.wording import LABELS

GOLDEN_RATIO = (1 + 5**0.5) / 2


@journal_style()
def spread_of_runs(runs: pd.DataFrame) -> Figure:
    """A panel for each objective, with a row for each algorithm, from runs.csv."""
    order = list(runs["algorithm"].unique())
    figure = new_figure(1.3 + 0.5 * len(order))
    grid = figure.subplots(2, 2, sharey=True).ravel()
    for index, (axes, f) in enumerate(zip(grid, OBJECTIVES, strict=True)):
        for row, name in enumerate(order):
            strip(axes, row, runs[f][runs["algorithm"] == name].to_numpy(), COLOURS.get(name, GREY))
        axes.set(title=panel_title(index, TITLES[f]), xlabel=SYMBOLS[f], axisbelow=True)
        axes.grid(axis="x")
        axes.locator_params(axis="x", nbins=5)
    grid[0].set_yticks(range(len(order)), [LABELS[name] for name in order])
    grid[0].set_ylim(len(order) - 0.5, -0.5)
    return figure


def strip(axes: Axes, row: int, values: Floats, colour: str) -> None:
    """A dot for each value, spread over the height of a row, and a bar at their mean."""
    # Steps of the golden ratio spread the dots evenly, without random numbers.
    height = row + 0.5 * ((np.arange(len(values)) * GOLDEN_RATIO + 0.5) % 1 - 0.5)
    axes.scatter(values, height, 9, colour, alpha=0.6, linewidths=0)
    axes.vlines(values.mean(), row - 0.38, row + 0.38, color=INK, linewidth=0.9)
