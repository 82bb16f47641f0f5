"""Whether any setting gives DE-NSGA-III a front that is both good and wide."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from sixway.research.paper.survey import WIDE, means_by_setting
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.study.looks import looks
from sixway.research.plots.style import GREY, INK, PURPLE, SKY, is_narrow, new_figure, say, styled
from sixway.research.study.reference import EXTENTS

SELECTIONS = {"against-parent": (SKY, "Against the parent"), "niching": (PURPLE, "Niching")}


@styled
def width_against_quality(survey: pd.DataFrame, runs: pd.DataFrame) -> Figure:
    """A dot for each setting of survey.csv, and a mark for each algorithm of measures.csv."""
    figure = new_figure(3.6)
    axes, settings = figure.subplots(), means_by_setting(survey[~survey["repeat"]])
    for selection, (colour, name) in SELECTIONS.items():
        for times in settings["budget"].unique():
            own = settings[(settings["selection"] == selection) & (settings["budget"] == times)]
            label = say(name)
            if times != 1:
                label = say("{selection}, {times} times the budget", selection=label, times=times)
            face = "white" if times == 1 else colour
            axes.scatter(own["narrowest"], own["igd_plus"], 14, face, ec=colour, label=label)
    means = runs.groupby("algorithm")[[*EXTENTS, "igd_plus"]].mean()
    for name, look in looks(runs["algorithm"]).items():
        spot = means[EXTENTS].min(axis=1)[name], means["igd_plus"][name]
        axes.scatter(*spot, 55, look.colour, marker=look.marker, ec=INK, lw=0.5, label=look.label)
    axes.axvline(WIDE, color=GREY, ls="--", lw=0.8, label=say("Wide from here on"))
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.set(xlabel=say("The narrowest of the four extents"), ylabel=say("IGD+ (lower is better)"))
    if is_narrow():
        legend_below(figure, axes.get_legend_handles_labels()[0], 4)
    else:
        figure.legend(loc="outside right upper")
    return figure
