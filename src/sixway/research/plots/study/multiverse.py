"""The main claim in each combination of the multiverse, and over the budget."""

import numpy as np
import pandas as pd
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import NullLocator, PercentFormatter

from sixway.research.paper.multiverse.settings import WITH
from sixway.research.paper.multiverse.shares import Share
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.style import (
    BLUE,
    GREY,
    INK,
    PALETTE,
    RED,
    is_narrow,
    new_figure,
    panel_title,
    say,
    styled,
)

LEVELS = {
    "generations": "{level} generations",
    "population": "Population {level}",
    "goods_seed": "Goods {level}",
}


@styled
def specification_curve(table: pd.DataFrame) -> Figure:
    """The combinations of multiverse.csv by rising margin, each above the levels that it takes."""
    table = table.sort_values("margin", kind="stable")
    groups = [
        {say(text, level=own): table[factor] == own for own in sorted(set(table[factor]))}
        for factor, text in LEVELS.items()
    ]
    readings = table.filter(like=WITH).columns
    groups.append({own.removeprefix(WITH): table[own] == 1 for own in readings})
    rows = [row for group in groups for row in group.items()]
    figure = new_figure(2.6 + 0.14 * len(rows))
    curve, marks = figure.subplots(2, sharex=True, height_ratios=[1.8, 0.14 * len(rows)])

    margin, edges = table["margin"].fillna(0).to_numpy(), np.arange(len(table) + 1)
    curve.stairs(margin.clip(max=0), edges, fill=True, color=RED)
    curve.stairs(margin.clip(min=0), edges, fill=True, color=BLUE)
    curve.set(ylabel=say("Margin"))
    curve.yaxis.set_major_formatter(PercentFormatter(1, 0))

    marks.imshow(
        np.array([taken for _, taken in rows]) * np.where(margin > 0, 2, 1),
        ListedColormap(["white", RED, BLUE]),
        vmin=0,
        vmax=2,
        aspect="auto",
        interpolation="nearest",
        extent=(0, len(table), len(rows), 0),
    )
    marks.hlines(range(len(rows)), 0, len(table), "white", lw=2)
    marks.hlines(np.cumsum([*map(len, groups)]), 0, len(table), INK, lw=0.6)
    marks.set_yticks(np.arange(len(rows)) + 0.5, [name for name, _ in rows])
    marks.tick_params("y", length=0)
    marks.set(xlabel=say("Combinations, by rising margin"))
    sides = {RED: "A GA is ahead", BLUE: "The compromise is ahead"}
    legend_below(figure, [Patch(color=own, label=say(text)) for own, text in sides.items()], 2)
    return figure


@styled
def margin_over_budget(table: pd.DataFrame) -> Figure:
    """For each population: the margins over the generations, and how often they are above 0."""
    figure = new_figure(5.2 if is_narrow() else 3.0)
    margins, shares = figure.subplots(*((2, 1) if is_narrow() else (1, 2)))
    populations = table.groupby("population")
    for k, (population, own) in enumerate(populations):
        colour, shift = PALETTE[(k + 2) % len(PALETTE)], 1.12 ** (k - (len(populations) - 1) / 2)
        by_budget = own.groupby("generations")["margin"]
        median, label = by_budget.median(), say(LEVELS["population"], level=population)
        margins.scatter(own["generations"] * shift, own["margin"], 5, colour, lw=0, alpha=0.5)
        margins.plot(median.index * shift, median, c=colour, label=label)
        ahead = pd.DataFrame([Share.of(group.dropna() > 0) for _, group in by_budget])
        errors = np.abs(ahead[["low", "high"]].sub(ahead["value"], axis=0)).T
        shares.errorbar(median.index * shift, ahead["value"], errors, fmt="o-", c=colour, ms=3)
    margins.axhline(0, color=GREY, lw=0.6, zorder=0)
    shares.set(ylim=(0, 1.02))
    titles = "Margin over the best GA", "Combinations with the compromise ahead"
    for index, (axes, title) in enumerate(zip((margins, shares), titles, strict=True)):
        axes.set(xscale="symlog", xlabel=say("Generations"))
        axes.set_title(panel_title(index, say(title)))
        axes.set_xticks(ticks := sorted(set(table["generations"])), [*map(str, ticks)])
        axes.set_xlim(ticks[0] / 1.4, ticks[-1] * 1.4 + 1)
        axes.xaxis.set_minor_locator(NullLocator())
        axes.yaxis.set_major_formatter(PercentFormatter(1, 0))
    legend_below(figure, margins.get_legend_handles_labels()[0], 4)
    return figure
