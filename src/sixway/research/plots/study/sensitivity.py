"""How DE-NSGA-III's results depend on F and CR."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from sixway.research.paper.scope import DE
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.study.looks import COLOURS, MEASURES, looks, name_of
from sixway.research.plots.style import (
    GREY,
    is_narrow,
    new_figure,
    panel_title,
    room,
    say,
    scale,
    small,
    styled,
)
from sixway.research.study.settings import CERTIFIED
from sixway.solvers.evolution.parameters import TEXTBOOK, DeParameters


@styled
def sensitivity(grid: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    """A line for each CR over F, from sensitivity.csv, with the peers' means from measures.csv."""
    figure = new_figure(6.2 if is_narrow() else 3.9)
    panels = figure.subplots(*((2, 1) if is_narrow() else (1, 2)))
    means = grid.groupby(["cr", "f_max"], dropna=False)[list(MEASURES)].mean().reset_index()
    peers = runs.groupby("algorithm")[list(MEASURES)].mean()
    shown = [name for name in looks(peers.index) if name not in (DE, CERTIFIED)]
    for index, (axes, measure) in enumerate(zip(panels, MEASURES, strict=True)):
        _curves(axes, means, measure)
        for name in shown:
            axes.axhline(peers[measure][name], c=COLOURS[name], ls="--", lw=1, label=name_of(name))
        axes.set(xscale="log", xlabel=r"$F_\mathrm{max}$")
        axes.set_title(panel_title(index, say(MEASURES[measure])), pad=14 * scale())
        ticks = sorted(means["f_max"].unique())
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks], rotation=0 if room() >= 7 else 45)
        axes.xaxis.set_minor_locator(NullLocator())
        for word, parameters in (("tuned", DeParameters()), ("textbook", TEXTBOOK)):
            axes.axvline(parameters.f_max, color=GREY, lw=0.5, zorder=0)
            place = axes.get_xaxis_transform()
            axes.text(parameters.f_max, 1.01, say(word), transform=place, ha="center", size=small())
    legend_below(figure, panels[0].get_legend_handles_labels()[0], 4)
    return figure


def _curves(axes: Axes, means: pd.DataFrame, measure: str) -> None:
    adaptive = means[means["cr"].isna()]
    points = adaptive["f_max"], adaptive[measure]
    axes.plot(*points, "o-", c=COLOURS[DE], lw=1.8, ms=3.5, zorder=3, label=say("CR by eq. 26"))
    rates = means["cr"].dropna().unique()
    for rate, shade in zip(rates, np.linspace(0.35, 1, len(rates)), strict=True):
        colour, curve = colormaps["Purples"](shade), means[means["cr"] == rate]
        axes.plot(curve["f_max"], curve[measure], ".-", c=colour, lw=0.9, label=f"CR = {rate:g}")
