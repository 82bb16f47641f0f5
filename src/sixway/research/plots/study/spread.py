"""The runs behind the means of Table 5."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sixway.base.arrays import Floats
from sixway.model.weights import OBJECTIVES
from sixway.research.plots.study.looks import COLOURS, name_of, symbol_of, title_of
from sixway.research.plots.style import GREY, INK, is_narrow, new_figure, panel_title, styled

GOLDEN_RATIO = (1 + 5**0.5) / 2


@styled
def spread_of_runs(runs: pd.DataFrame) -> Figure:
    """A panel for each objective, with a row for each algorithm, from runs.csv."""
    order = list(runs["algorithm"].unique())
    rows = 4 if is_narrow() else 2
    figure = new_figure(rows * (0.65 + (0.18 if is_narrow() else 0.25) * len(order)))
    grid = figure.subplots(rows, 4 // rows, sharey=True).ravel()
    for index, (axes, f) in enumerate(zip(grid, OBJECTIVES, strict=True)):
        for row, name in enumerate(order):
            strip(axes, row, runs[f][runs["algorithm"] == name].to_numpy(), COLOURS.get(name, GREY))
        axes.set(title=panel_title(index, title_of(f)), xlabel=symbol_of(f), axisbelow=True)
        axes.grid(axis="x")
        axes.locator_params(axis="x", nbins=3 if is_narrow() else 5)
    grid[0].set_yticks(range(len(order)), [name_of(name) for name in order])
    grid[0].set_ylim(len(order) - 0.5, -0.5)
    return figure


def strip(axes: Axes, row: int, values: Floats, colour: str) -> None:
    """A dot for each value, spread over the height of a row, and a bar at their mean."""
    # Steps of the golden ratio spread the dots evenly, without random numbers.
    height = row + 0.5 * ((np.arange(len(values)) * GOLDEN_RATIO + 0.5) % 1 - 0.5)
    axes.scatter(values, height, 9, colour, alpha=0.6, linewidths=0)
    axes.vlines(values.mean(), row - 0.38, row + 0.38, color=INK, linewidth=0.9)
