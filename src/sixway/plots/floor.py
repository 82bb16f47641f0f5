"""The rack from above: its layout (Figure 1) and its cell numbers (Figure 3)."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from sixway.arrays import Ints
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.plots.grids import legend_of, paint, write
from sixway.plots.style import (
    GREY,
    INK,
    LIGHT_BLUE,
    LIGHT_GREEN,
    PALE,
    RED,
    journal_style,
    new_figure,
)
from sixway.solvers.problem import ProblemData

MOST_ASPECT_RATIO = 6
"""A rack whose sides differ by a larger factor is drawn wider than it is."""
MOST_ROWS = 25
MOST_CHARACTERS = 90
"""How many characters fit across the page."""

LOOKS = [
    ("Slot", LIGHT_BLUE),
    ("Aisle", "#c6c6c6"),
    ("Lift", LIGHT_GREEN),
    ("Wall", INK),
    ("No route", PALE),
    ("Blocked", GREY),
]
"""The name and colour of each Kind, and then of a blocked slot."""
BLOCKED = len(Kind)


@journal_style()
def rack_from_above(problem: ProblemData) -> Figure:
    """Level 1 to scale, and the shuttle's route to the slot that takes longest to reach."""
    rack, cell = problem.rack, problem.rack.cell
    kinds = _kinds(rack, np.arange(1, rack.columns + 1), np.arange(1, rack.rows + 1))
    shape = np.clip(
        rack.rows * cell.width / (rack.columns * cell.length),
        1 / MOST_ASPECT_RATIO,
        MOST_ASPECT_RATIO,
    )
    figure = new_figure(min(5.0 * shape, 4.6) + 1.3, 6.0)
    axes = figure.add_subplot()
    paint(axes, kinds, LOOKS)
    axes.set_box_aspect(shape)
    axes.set(xlabel="Column $x$", ylabel="Row $y$")
    top = axes.secondary_xaxis(
        "top",
        functions=(
            lambda x: np.subtract(x, 0.5) * cell.length,
            lambda m: np.divide(m, cell.length) + 0.5,
        ),
    )
    right = axes.secondary_yaxis(
        "right",
        functions=(
            lambda y: np.subtract(y, 0.5) * cell.width,
            lambda m: np.divide(m, cell.width) + 0.5,
        ),
    )
    top.set_xlabel("Length (m)")
    right.set_ylabel("Depth (m)")
    for numbers, metres, count, share in (
        (axes.xaxis, top.xaxis, rack.columns, min(1, 1 / shape)),
        (axes.yaxis, right.yaxis, rack.rows, min(1, shape)),
    ):
        numbers.set_ticks(_ticks(count, int(22 * share)))
        metres.set_major_locator(
            MaxNLocator(max(1, int(6 * share)), steps=[1, 2, 5, 10], min_n_ticks=1)
        )

    # In a large rack, a lift's one cell would be too small to see.
    x, y = problem.layout.lifts.T
    axes.scatter(x, y, 25, LIGHT_GREEN, marker="s", clip_on=False)
    _draw_route(axes, problem)
    handles = [*legend_of(kinds, LOOKS), *axes.lines]
    figure.legend(handles=handles, loc="outside lower center", ncols=min(len(handles), 4))
    return figure


@journal_style()
def cell_numbers(rack: Rack) -> Figure:
    """The cell numbers of level 1 (eq. 18). Of a large rack, only the four corners are shown."""
    digits = len(str(rack.columns * rack.rows))
    x, y = _ends(rack.columns, MOST_CHARACTERS // (max(digits, 3) + 1)), _ends(rack.rows, MOST_ROWS)
    left_out = (x == 0) | (y == 0)[:, None]
    kinds = np.ma.masked_array(_kinds(rack, x.clip(1), y.clip(1)), left_out)
    numbers = rack.cell_number(x, y[:, None], 1).astype(str)
    numbers[:, x == 0], numbers[y == 0] = "⋯", "⋮"

    width = np.clip(0.075 * (max(digits, 3) + 1) * len(x) + 0.6, 3.6, 7.0)
    figure = new_figure(0.23 * len(y) + 0.9, width)
    axes = figure.add_subplot()
    paint(axes, kinds, LOOKS)
    write(axes, numbers)
    axes.set_xticks(np.arange(len(x)) + 1, [str(column or "") for column in x])
    axes.set_yticks(np.arange(len(y)) + 1, [str(row or "") for row in y])
    axes.set(xlabel="Column $x$", ylabel="Row $y$")
    axes.tick_params(length=0)
    figure.legend(handles=legend_of(kinds, LOOKS), loc="outside lower center", ncols=len(LOOKS))
    return figure


def _kinds(rack: Rack, x: Ints, y: Ints) -> Ints:
    """The Kind of the cells of level 1 in the columns `x`, a row for each of `y`."""
    layout, cells = Layout.of(rack), rack.cell_number(x, y[:, None], 1)
    kind, lifts = layout.kind[cells], rack.cell_number(layout.lifts[:, 0], layout.lifts[:, 1], 1)
    blocked = (kind == Kind.SLOT) & np.isin(cells, rack.blocked_slots)
    return np.select([np.isin(cells, lifts), blocked], [Kind.LIFT, BLOCKED], kind)


def _draw_route(axes: Axes, problem: ProblemData) -> None:
    rack, slots = problem.rack, problem.tables.slots
    slots = slots[slots <= rack.columns * rack.rows]
    if not len(slots):
        return
    times = problem.tables.time[slots]
    x, y = np.transpose(problem.layout.route(slots[times.argmax()]))
    label = f"Slowest route on level 1: {times.max():.1f} s"
    axes.plot(x, y, "-o", color=RED, markevery=[len(x) - 1], ms=5, label=label, clip_on=False)


def _ticks(count: int, room: int) -> list[int]:
    """Every number up to `count` if there is room; else 1 and round numbers."""
    if count <= room:
        return list(range(1, count + 1))
    locator = MaxNLocator(max(1, room // 3), integer=True, steps=[1, 2, 5, 10])
    return [1, *(int(n) for n in locator.tick_values(0, count) if 1 < n <= count and room > 2)]


def _ends(count: int, room: int) -> Ints:
    """The numbers up to `count`; if there is no room for all, a 0 stands for the middle ones."""
    if count <= room:
        return np.arange(1, count + 1)
    last = room // 3
    return np.concatenate([np.arange(1, room - last), [0], np.arange(count - last, count) + 1])
