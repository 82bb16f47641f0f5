"""A chromosome and the cells that it decodes to (Figure 4)."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure

from sixway.base.arrays import Cells, Ints
from sixway.model.rack import Rack
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.grids import legend_of, paint, write
from sixway.research.plots.rack3d import draw_plan, number_goods, rack_legend
from sixway.research.plots.style import (
    LIGHT_BLUE,
    LIGHT_ORANGE,
    new_figure,
    panel_title,
    room,
    say,
    styled,
)
from sixway.solvers.evolution.parameters import Tie
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.problem import ProblemData

TABLE_2 = (42, 1926, 1080, 178, 2101, 965, 872, 528, 1682, 1258)
"""The paper's example of a chromosome."""

LOOKS = [("Kept", LIGHT_BLUE), ("Moved by the repair", LIGHT_ORANGE)]


@styled
def decoded_chromosome(problem: ProblemData, on_tie: Tie = "higher") -> Figure:
    """Table 2's genes in the problem's rack, and the plan that the repair makes of them.

    A rack with fewer than ten slots takes as many genes as it has slots.
    """
    rack, genes = problem.rack, np.array(TABLE_2[: len(problem.tables.slots)], np.int32)
    plan = genes.copy()
    repair(plan[None], Slots.of(problem.tables, on_tie))
    moved = (plan != genes).astype(np.int64)

    rows = _decoded(rack, genes) | {say("Cell is"): [say(_what_is(rack, gene)) for gene in genes]}
    tables = rows, _decoded(rack, plan)
    longest = max(len(text) for table in tables for row in table.values() for text in row)
    # Brackets, commas and spaces are narrower than digits.
    is_upright = 0.65 + len(genes) * 0.055 * max(longest, 9) > room()
    heights = [0.16 * len(genes)] * 2 + [0.5 * min(room(), 6)] if is_upright else [0.72, 0.48, 3.4]
    figure = new_figure(sum(heights) + 1.5)
    printed, repaired, space = figure.subplots(
        3, height_ratios=heights, gridspec_kw={"hspace": 0.06}
    )
    for axes, table in zip((printed, repaired), tables, strict=True):
        _draw_table(axes, table, moved, is_upright)
    draw_plan(space, rack, plan, to_rgba_array([colour for _, colour in LOOKS])[moved])
    number_goods(space, rack, plan)

    printed.set_title(panel_title(0, say("The chromosome of the paper's Table 2")))
    repaired.set_title(panel_title(1, say("After the repair")))
    space.set_title(panel_title(2, say("The repaired plan, each good by its number")))
    handles = [*legend_of(moved, LOOKS), *rack_legend()]
    legend_below(figure, handles, len(handles))
    return figure


def _decoded(rack: Rack, genes: Cells) -> dict[str, list[str]]:
    places = [
        "({}, {}, {})".format(*rack.coordinates(gene)) if gene <= rack.cells else "–"
        for gene in genes
    ]
    return {say("Gene"): [str(gene) for gene in genes], "($x$, $y$, $z$)": places}


def _what_is(rack: Rack, cell: int) -> str:
    if cell > rack.cells:
        return "outside"
    if cell in rack.blocked_slots:
        return "blocked"
    return "an aisle" if rack.is_aisle(cell) else "a slot"


def _draw_table(axes: Axes, rows: dict[str, list[str]], moved: Ints, is_upright: bool) -> None:
    """A column for each good, or a row if the table is upright."""
    texts, kinds = np.array(list(rows.values())), np.tile(moved, (len(rows), 1))
    headings = [[say("Good {number}", number=n + 1) for n in range(len(moved))], list(rows)]
    if is_upright:
        texts, kinds, headings = texts.T, kinds.T, headings[::-1]
    paint(axes, kinds, LOOKS)
    write(axes, texts)
    for axis, labels in zip((axes.xaxis, axes.yaxis), headings, strict=True):
        axis.set_ticks(range(1, len(labels) + 1), labels)
    axes.invert_yaxis()
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
