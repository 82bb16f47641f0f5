"""How DE-NSGA-III's results depend on F and CR."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from sixway.paper.scope import DE
from sixway.plots.study.looks import COLOURS, looks
from sixway.plots.style import GREY, journal_style, new_figure, panel_title
from sixway.solvers.evolution.parameters import TEXTBOOK, DeParameters
from sixway.study.settings import CERTIFIED
from sixway.study.wording import LABELS

TITLES = {"hypervolume": "Hypervolume (higher is better)", "score": "Score (lower is better)"}


@journal_style()
def sensitivity(grid: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    """A line for each CR over F, from sensitivity.csv, with the peers' means from measures.csv."""
    figure = new_figure(3.9)
    means = grid.groupby(["cr", "f_max"], dropna=False)[list(TITLES)].mean().reset_index()
    peers = runs.groupby("algorithm")[list(TITLES)].mean()
    shown = [name for name in looks(peers.index) if name not in (DE, CERTIFIED)]
    for index, (axes, measure) in enumerate(zip(figure.subplots(1, 2), TITLES, strict=True)):
        _curves(axes, means, measure)
        for name in shown:
            axes.axhline(peers[measure][name], c=COLOURS[name], ls="--", lw=1, label=LABELS[name])
        axes.set(xscale="log", xlabel=r"$F_\mathrm{max}$")
        axes.set_title(panel_title(index, TITLES[measure]), pad=14)
        ticks = sorted(means["f_max"].unique())
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.xaxis.set_minor_locator(NullLocator())
        for word, parameters in (("tuned", DeParameters()), ("textbook", TEXTBOOK)):
            axes.axvline(parameters.f_max, color=GREY, lw=0.5, zorder=0)
            place = axes.get_xaxis_transform()
            axes.text(parameters.f_max, 1.01, word, transform=place, ha="center", size=7)
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure


def _curves(axes: Axes, means: pd.DataFrame, measure: str) -> None:
    adaptive = means[means["cr"].isna()]
    points = adaptive["f_max"], adaptive[measure]
    axes.plot(*points, "o-", c=COLOURS[DE], lw=1.8, ms=3.5, zorder=3, label="CR by eq. 26")
    rates = means["cr"].dropna().unique()
    for rate, shade in zip(rates, np.linspace(0.35, 1, len(rates)), strict=True):
        colour, curve = colormaps["Purples"](shade), means[means["cr"] == rate]
        axes.plot(curve["f_max"], curve[measure], ".-", c=colour, lw=0.9, label=f"CR = {rate:g}")
