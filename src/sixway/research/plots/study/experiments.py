"""A comparison over the size of its instances, and over the values of its sweeps."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator, PercentFormatter

from sixway.research.analysis.statistics import margin
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.study.looks import MEASURES, add_legend, instance_title, looks
from sixway.research.plots.style import is_narrow, new_figure, say, styled


@styled
def over_sizes(runs: Mapping[str, pd.DataFrame], goods: Mapping[str, int]) -> Figure:
    """The gap and the seconds, from each instance's measures.csv. Without a bound, the score."""
    every = pd.concat(runs, names=["instance"]).reset_index("instance")
    quality, shown = "gap" if every["gap"].notna().any() else "score", looks(every["algorithm"])
    table = every.groupby(["algorithm", "instance"]).agg({quality: "mean", "seconds": "median"})
    figure = new_figure(5.0 if is_narrow() else 3.0)
    panels = figure.subplots(*((2, 1) if is_narrow() else (1, 2)))
    sizes = sorted(set(goods.values()))
    for axes, measure in zip(panels, table, strict=True):
        for name, look in shown.items():
            own = table[measure][name].rename(goods).dropna()
            axes.plot(own.groupby(level=0).mean(), color=look.colour, lw=1)
            axes.scatter(own.index, own, 14, look.colour, marker=look.marker)
        axes.set(xscale="log", xlabel=say("Goods"), ylabel=say(str(measure).capitalize()))
        axes.set_xticks(sizes, [*map(str, sizes)], rotation=45 * (len(sizes) > 4))
        axes.xaxis.set_minor_locator(NullLocator())
    if quality == "gap":
        panels[0].yaxis.set_major_formatter(PercentFormatter(1))
    if (table["seconds"] > 0).any():
        panels[1].set(yscale="log")
    add_legend(figure, shown.values(), lines=False)
    return figure


@styled
def over_sweeps(runs: Mapping[str, pd.DataFrame], sweeps: pd.DataFrame) -> Figure:
    """A row for each swept setting of sweeps.csv, with a line for each instance's measures.csv."""
    settings = sweeps.groupby(["entry", "setting"], sort=False)
    columns = 1 if is_narrow() else len(MEASURES)
    rows = len(settings) * len(MEASURES) // columns
    figure = new_figure(0.5 + 2.2 * rows)
    grid = figure.subplots(rows, columns, squeeze=False).reshape(len(settings), -1)
    for row, ((entry, setting), own) in zip(grid, settings, strict=True):
        values = [*own["value"].unique()]  # evenly spaced, as they can be of any size or kind
        for axes, (measure, title) in zip(row, MEASURES.items(), strict=True):
            for instance, table in runs.items():
                samples = table.merge(own).groupby("value")[measure]
                means, margins = (samples.agg(how)[values] for how in ("mean", margin))
                label = instance_title(instance)
                axes.errorbar(range(len(values)), means, margins, fmt="o-", ms=3, label=label)
            axes.set_xticks(range(len(values)), values, parse_math=False)
            axes.set_xlabel(f"{entry}: {setting}", parse_math=False)
            axes.set(ylabel=say(title), xlim=(-0.3, len(values) - 0.7))
    legend_below(figure, grid[0][0].get_legend_handles_labels()[0], 4)
    return figure
