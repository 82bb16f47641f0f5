"""Speed against time (Figure 2)."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from sixway.model.kinematics import move_time, ramp_distance
from sixway.model.rack import Lift, Rack, Shuttle
from sixway.plots.style import BLUE, GREY, RED, journal_style, new_figure, panel_title


@journal_style()
def speed_profiles(rack: Rack) -> Figure:
    """For each drive, a move that reaches top speed and one that does not.

    The long move spans the rack's depth or height, unless that is too short to reach top speed.
    """
    figure = new_figure(2.9)
    drives: list[tuple[str, Shuttle | Lift, float]] = [
        ("Shuttle", rack.shuttle, (rack.rows - 1) * rack.cell.width),
        ("Lift", rack.lift, rack.elevations[-1]),
    ]
    for index, (name, drive, span) in enumerate(drives):
        axes, ramp = figure.add_subplot(1, 2, index + 1), ramp_distance(drive)
        _draw_move(axes, drive, span if span > ramp else 2 * ramp, BLUE, "-")
        _draw_move(axes, drive, ramp / 2, RED, "--")
        label = f"Top speed, reached by moves from {ramp:.4g} m"
        axes.axhline(drive.speed, color=GREY, linewidth=0.7, linestyle=":", label=label, zorder=1)
        axes.set_title(
            panel_title(
                index, f"{name}: $v$ = {drive.speed:g} m/s, $a$ = {drive.acceleration:g} m/s²"
            )
        )
        axes.set(xlabel="Time (s)", ylabel="Speed (m/s)", xlim=0, ylim=(0, 1.45 * drive.speed))
        axes.locator_params(nbins=6, steps=[1, 2, 5, 10])
        axes.legend(loc="upper left", fontsize=7, borderaxespad=0.3)
    return figure


def _draw_move(axes: Axes, drive: Shuttle | Lift, distance: float, colour: str, dash: str) -> None:
    duration = float(move_time(distance, drive))
    rise = min(drive.speed / drive.acceleration, duration / 2)
    time = [0, rise, duration - rise, duration]
    speed = drive.acceleration * rise * np.array([0, 1, 1, 0])
    label = f"{distance:.4g} m in {duration:,.2f} s"
    axes.plot(time, speed, dash, color=colour, label=label)
    axes.fill_between(time, speed, color=colour, alpha=0.1, linewidth=0)
