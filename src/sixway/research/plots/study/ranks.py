"""The algorithms' mean ranks, as a critical-difference plot."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from sixway.research.analysis.wording import p_value
from sixway.research.benchmark.ranks import MeanRanks
from sixway.research.benchmark.report import MEASURES
from sixway.research.plots.study.looks import Look, looks
from sixway.research.plots.style import INK, PALE, is_narrow, new_figure, panel_title, say, styled


@styled
def critical_differences(runs: Mapping[str, pd.DataFrame]) -> Figure:
    """A panel for each measure, from each instance's measures.csv."""
    shown = looks(pd.concat(runs)["algorithm"])
    figure = new_figure(len(MEASURES) * ((1.25 if is_narrow() else 0.85) + 0.17 * len(shown)))
    panels = figure.subplots(len(MEASURES), sharex=True)
    for index, (axes, (measure, title)) in enumerate(zip(panels, MEASURES.items(), strict=True)):
        ranking = MeanRanks.of(runs, measure)
        tested = say("too few instances or algorithms for a test")
        if not np.isnan(ranking.p):
            p, difference = p_value(ranking.p), ranking.critical_difference
            p = p if "<" in p else f"= {p}"
            tested = say("p {p}, critical difference {ranks}", p=p, ranks=f"{difference:.2f}")
        axes.set_title(panel_title(index, f"{say(title)}: {tested}"))
        _draw(axes, ranking, shown)
    panels[-1].set_xlabel(say("Mean rank over the instances (further left is better)"))
    return figure


def _draw(axes: Axes, ranking: MeanRanks, shown: Mapping[str, Look]) -> None:
    names, groups = list(ranking.ranks.index), ranking.groups
    bottom = len(names) + 0.4 * len(groups)
    for row, (name, rank) in enumerate(zip(names, ranking.ranks, strict=True)):
        axes.plot([0, rank, rank], [row, row, bottom], color=PALE, linewidth=0.8)
        axes.plot(rank, row, shown[name].marker, color=shown[name].colour, markersize=5)
    for row, span in enumerate(groups):
        axes.plot(span, [len(names) - 0.3 + 0.4 * row] * 2, color=INK, linewidth=2.2)
    axes.set_yticks(range(len(names)), [shown[name].label for name in names])
    axes.set(xlim=(0.75, len(names) + 0.25), ylim=(bottom, -0.7))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.tick_params(labelbottom=True)
