"""The quality of each algorithm's Pareto fronts."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.figure import Figure

from sixway.research.plots.study.looks import instance_title, looks
from sixway.research.plots.study.spread import strip
from sixway.research.plots.style import is_narrow, new_figure, say, styled


@styled
def hypervolumes(runs: Mapping[str, pd.DataFrame]) -> Figure:
    """A panel for each scenario's measures.csv, with a dot a run and a bar at the mean."""
    first = next(iter(runs.values())).groupby("algorithm")["hypervolume"].mean()
    shown = looks(pd.concat(runs)["algorithm"])
    order = sorted(shown, key=lambda name: -first.get(name, 0))
    columns = min(1 if is_narrow() else 2, len(runs))
    rows = -(-len(runs) // columns)
    figure = new_figure(
        0.4 + rows * (0.45 + 0.2 * len(order) if is_narrow() else 0.3 + 0.24 * len(order))
    )
    grid = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False).ravel()
    for axes, (scenario, table) in zip(grid, runs.items(), strict=False):
        for row, algorithm in enumerate(order):
            own = table.loc[table["algorithm"] == algorithm, "hypervolume"].to_numpy()
            if not len(own):
                continue
            strip(axes, row, own, shown[algorithm].colour)
        axes.set_title(instance_title(scenario))
        axes.grid(axis="x")
        axes.set_axisbelow(True)
        axes.tick_params(labelbottom=True)
    for axes in grid[len(runs) :]:
        axes.remove()
    grid[0].set_yticks(range(len(order)), [shown[name].label for name in order])
    grid[0].set(xlim=(0, None), ylim=(len(order) - 0.5, -0.5))
    figure.supxlabel(say("Hypervolume (higher is better)"))
    return figure
