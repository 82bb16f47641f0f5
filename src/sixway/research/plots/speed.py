"""Speed against time (Figure 2)."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sixway.model.kinematics import move_time, ramp_distance
from sixway.model.rack import Lift, Rack, Shuttle
from sixway.research.plots.fitting import wrap
from sixway.research.plots.style import (
    BLUE,
    GREY,
    RED,
    is_narrow,
    new_figure,
    panel_title,
    room,
    say,
    scale,
    small,
    styled,
)


@styled
def speed_profiles(rack: Rack) -> Figure:
    """For each drive, a move that reaches top speed and one that does not.

    The long move spans the rack's depth or height, unless that is too short to reach top speed.
    """
    figure = new_figure(4.8 if is_narrow() else 2.9)
    shape = (2, 1) if is_narrow() else (1, 2)
    drives: list[tuple[str, Shuttle | Lift, float]] = [
        ("Shuttle", rack.shuttle, (rack.rows - 1) * rack.cell.width),
        ("Lift", rack.lift, rack.elevations[-1]),
    ]
    for index, (name, drive, span) in enumerate(drives):
        axes, ramp = figure.add_subplot(*shape, index + 1), ramp_distance(drive)
        _draw_move(axes, drive, span if span > ramp else 2 * ramp, BLUE, "-")
        _draw_move(axes, drive, ramp / 2, RED, "--")
        label = say("Top speed, reached by moves from {metres} m", metres=f"{ramp:.4g}")
        axes.axhline(drive.speed, color=GREY, linewidth=0.7, linestyle=":", label=label, zorder=1)
        axes.set_title(
            panel_title(
                index, f"{say(name)}: $v$ = {drive.speed:g} m/s, $a$ = {drive.acceleration:g} m/s²"
            )
        )
        axes.set(
            xlabel=say("Time (s)"),
            ylabel=say("Speed (m/s)"),
            xlim=0,
            ylim=(0, (1.6 if is_narrow() else 1.45) * drive.speed),
        )
        axes.locator_params(nbins=6, steps=[1, 2, 5, 10])
        legend = axes.legend(loc="upper left", fontsize=small(), borderaxespad=0.3)
        wrap(legend.get_texts()[-1], (room() / shape[1] - 0.95) * scale())
    return figure


def _draw_move(axes: Axes, drive: Shuttle | Lift, distance: float, colour: str, dash: str) -> None:
    duration = float(move_time(distance, drive))
    rise = min(drive.speed / drive.acceleration, duration / 2)
    time = [0, rise, duration - rise, duration]
    speed = drive.acceleration * rise * np.array([0, 1, 1, 0])
    label = say("{metres} m in {seconds} s", metres=f"{distance:.4g}", seconds=f"{duration:,.2f}")
    axes.plot(time, speed, dash, color=colour, label=label)
    axes.fill_between(time, speed, color=colour, alpha=0.1, linewidth=0)
