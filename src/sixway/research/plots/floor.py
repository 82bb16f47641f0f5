"""The rack from above: its layout (Figure 1) and its cell numbers (Figure 3)."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from sixway.base.arrays import Ints
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.grids import cell_width, legend_of, paint, write
from sixway.research.plots.style import (
    GREY,
    INK,
    LIGHT_BLUE,
    LIGHT_GREEN,
    PALE,
    RED,
    new_figure,
    room,
    say,
    styled,
)
from sixway.solvers.problem import ProblemData

MOST_ASPECT_RATIO = 6
"""A rack whose sides differ by a larger factor is drawn wider than it is."""
MOST_ROWS = 25
MOST_CHARACTERS = 90
"""How many characters of a row of cell numbers are shown."""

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


@styled
def rack_from_above(problem: ProblemData) -> Figure:
    """Level 1 to scale, and the shuttle's route to the slot that takes longest to reach."""
    rack, cell = problem.rack, problem.rack.cell
    kinds = _kinds(rack, np.arange(1, rack.columns + 1), np.arange(1, rack.rows + 1))
    shape = np.clip(
        rack.rows * cell.width / (rack.columns * cell.length),
        1 / MOST_ASPECT_RATIO,
        MOST_ASPECT_RATIO,
    )
    size = (room(6.0) - 1) / 5
    figure = new_figure(size * min(5.0 * shape, 4.6) + 1.3, 6.0)
    axes = figure.add_subplot()
    paint(axes, kinds, LOOKS)
    axes.set_box_aspect(shape)
    axes.set(xlabel=say("Column $x$"), ylabel=say("Row $y$"))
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
    top.set_xlabel(say("Length") + " (m)")
    right.set_ylabel(say("Depth") + " (m)")
    for numbers, metres, count, share in (
        (axes.xaxis, top.xaxis, rack.columns, min(1, 1 / shape)),
        (axes.yaxis, right.yaxis, rack.rows, min(1, shape)),
    ):
        numbers.set_ticks(_ticks(count, int(22 * share * size)))
        metres.set_major_locator(
            MaxNLocator(max(1, int(6 * share * max(size, 0.7))), steps=[1, 2, 5, 10], min_n_ticks=1)
        )

    # In a large rack, a lift's one cell would be too small to see.
    x, y = problem.layout.lifts.T
    axes.scatter(x, y, 25 * min(1, 2 * size**2), LIGHT_GREEN, marker="s", clip_on=False)
    _draw_route(axes, problem)
    handles = [*legend_of(kinds, LOOKS), *axes.lines]
    legend_below(figure, handles, 4)
    return figure


@styled
def cell_numbers(rack: Rack) -> Figure:
    """The cell numbers of level 1 (eq. 18). Of a large rack, only the four corners are shown.

    Where the columns do not fit side by side, they go on in a further block below.
    """
    digits = len(str(rack.columns * rack.rows))
    x, y = _ends(rack.columns, MOST_CHARACTERS // (max(digits, 3) + 1)), _ends(rack.rows, MOST_ROWS)
    left_out = (x == 0) | (y == 0)[:, None]
    kinds = np.ma.masked_array(_kinds(rack, x.clip(1), y.clip(1)), left_out)
    numbers = rack.cell_number(x, y[:, None], 1).astype(str)
    numbers[:, x == 0], numbers[y == 0] = "⋯", "⋮"

    width = np.clip(0.075 * (max(digits, 3) + 1) * len(x) + 0.6, 3.6, 7.0)
    across = int((room(width) - 0.55) / cell_width(max(digits, 3)))
    blocks = np.array_split(np.arange(len(x)), -(-len(x) // across))
    pitch = 0.23 if len(blocks) == 1 else 0.15
    figure = new_figure(len(blocks) * (pitch * len(y) + 0.45) + 0.45, width)
    for axes, block in zip(figure.subplots(len(blocks), squeeze=False)[:, 0], blocks, strict=True):
        paint(axes, kinds[:, block], LOOKS)
        write(axes, numbers[:, block])
        axes.set_xticks(np.arange(len(block)) + 1, [str(column or "") for column in x[block]])
        axes.set_yticks(np.arange(len(y)) + 1, [str(row or "") for row in y])
        axes.set(xlabel=say("Column $x$"), ylabel=say("Row $y$"))
        axes.tick_params(length=0)
    legend_below(figure, legend_of(kinds, LOOKS), len(LOOKS))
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
    label = say("Slowest route on level 1: {seconds} s", seconds=f"{times.max():.1f}")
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
