"""The policies on real orders: week by week, and as the fleet grows."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator, PercentFormatter, ScalarFormatter

from sixway.research.operation.config import VARIANTS
from sixway.research.operation.weeks import Weeks, mean_of_seeds
from sixway.research.plots import style
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.style import is_narrow, new_figure, panel_title, say, styled

BASELINE = "nearest"
COLOURS = {
    "random": style.GREY,
    "nearest": style.RED,
    "abc": style.GREEN,
    "no-reserve": style.ORANGE,
    "forecast": style.BLUE,
    "travel": style.SKY,
    "levels": style.INK,
    "aisles": style.INK,
    "default": style.PURPLE,
}
CHANGES = {"travel": "Mean travel time", "mean_time": "Order to done", "capacity": "Throughput"}


@styled
def policies(replays: pd.DataFrame) -> Figure:
    """Each policy against `nearest`: a dot a week, and the mean with its 95% interval."""
    weeks = Weeks(replays)
    shown = [name for name in replays["variant"].unique() if name != BASELINE]
    rows = len(CHANGES) if is_narrow() else 1
    figure = new_figure(0.4 + rows * (0.5 + (0.27 if is_narrow() else 0.36) * len(shown)))
    grid = figure.subplots(rows, len(CHANGES) // rows, sharey=True)
    for index, (axes, (measure, title)) in enumerate(zip(grid, CHANGES.items(), strict=True)):
        axes.axvline(0, color=COLOURS[BASELINE], linewidth=0.8)
        for row, name in enumerate(shown):
            weekly = weeks.of(measure, name) / weeks.of(measure, BASELINE) - 1
            axes.plot(weekly, [row + 0.22] * len(weekly), ".", color=COLOURS[name], ms=3, alpha=0.6)
            value, margin = weeks.change(measure, name, BASELINE)
            axes.errorbar(value, row - 0.05, xerr=margin, fmt="o", color=COLOURS[name], ms=4)
        axes.set_title(panel_title(index, say(title)))
        axes.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        axes.locator_params(axis="x", nbins=3 if is_narrow() else 4)
        axes.grid(axis="x")
    labels = [say(VARIANTS[name].label) for name in shown]
    if is_narrow():
        labels = [label.replace(", ", ",\n", 1) for label in labels]
    grid[0].set_yticks(range(len(shown)), labels)
    grid[0].set_ylim(len(shown) - 0.5, -0.5)
    figure.supxlabel(say("Change against {policy}", policy=BASELINE))
    return figure


@styled
def fleets(replays: pd.DataFrame) -> Figure:
    """Waiting, throughput and the lifts' use, by the number of shuttles."""
    runs = mean_of_seeds(replays[replays["part"] == "fleet"])
    figure = new_figure(6.2 if is_narrow() else 2.8)
    waiting, capacity, lifts = figure.subplots(*((3, 1) if is_narrow() else (1, 3)), sharex=True)
    for name, own in runs.groupby("variant", sort=False):
        look: dict[str, Any] = {
            "color": COLOURS[str(name)],
            "marker": "o",
            "markersize": 2.5,
            "linewidth": 1.1,
        }
        label = say(VARIANTS[str(name)].label)
        waiting.plot(own["shuttles"], own["mean_time"] / 60, label=label, **look)
        capacity.plot(own["shuttles"], own["capacity"], **look)
        lifts.plot(own["shuttles"], own["lift_use_at_capacity"], **look)
    _label_panel(waiting, 0, "Order to done", "Minutes, mean", yscale="log")
    _label_panel(capacity, 1, "Throughput", "Moves an hour", ylim=(0, None))
    _label_panel(lifts, 2, "Use of the lifts in (b)", "", ylim=(0, 1))
    waiting.set_xticks(runs["shuttles"].unique())
    waiting.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    waiting.yaxis.set_major_formatter(ScalarFormatter())
    waiting.yaxis.set_minor_locator(NullLocator())
    lifts.yaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure, waiting.get_legend_handles_labels()[0], 4)
    return figure


def _label_panel(axes: Axes, index: int, title: str, unit: str, **scale: object) -> None:
    axes.set(title=panel_title(index, say(title)), ylabel=say(unit), **scale)
    axes.set_xlabel(say("Shuttles"))
    axes.tick_params(labelbottom=True)
    axes.grid()
