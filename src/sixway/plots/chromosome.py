"""A chromosome and the cells that it decodes to (Figure 4)."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure

from sixway.arrays import Cells, Ints
from sixway.model.rack import Rack
from sixway.plots.grids import legend_of, paint, write
from sixway.plots.rack3d import draw_plan, number_goods, rack_legend
from sixway.plots.style import LIGHT_BLUE, LIGHT_ORANGE, journal_style, new_figure, panel_title
from sixway.solvers.evolution.parameters import Tie
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.problem import ProblemData

TABLE_2 = (42, 1926, 1080, 178, 2101, 965, 872, 528, 1682, 1258)
"""The paper's example of a chromosome."""

LOOKS = [("Kept", LIGHT_BLUE), ("Moved by the repair", LIGHT_ORANGE)]


@journal_style()
def decoded_chromosome(problem: ProblemData, on_tie: Tie = "higher") -> Figure:
    """Table 2's genes in the problem's rack, and the plan that the repair makes of them.

    A rack with fewer than ten slots takes as many genes as it has slots.
    """
    rack, genes = problem.rack, np.array(TABLE_2[: len(problem.tables.slots)], np.int32)
    plan = genes.copy()
    repair(plan[None], Slots.of(problem.tables, on_tie))
    moved = (plan != genes).astype(np.int64)

    figure = new_figure(6.1)
    printed, repaired, space = figure.subplots(
        3, height_ratios=[3, 2, 14], gridspec_kw={"hspace": 0.06}
    )
    rows = _decoded(rack, genes) | {"Cell is": [_what_is(rack, gene) for gene in genes]}
    for axes, table in ((printed, rows), (repaired, _decoded(rack, plan))):
        _draw_table(axes, table, moved)
    draw_plan(space, rack, plan, to_rgba_array([colour for _, colour in LOOKS])[moved])
    number_goods(space, rack, plan)

    printed.set_title(panel_title(0, "The chromosome of the paper's Table 2"))
    repaired.set_title(panel_title(1, "After the repair"))
    space.set_title(panel_title(2, "The repaired plan, each good by its number"))
    handles = [*legend_of(moved, LOOKS), *rack_legend()]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))
    return figure


def _decoded(rack: Rack, genes: Cells) -> dict[str, list[str]]:
    places = [
        "({}, {}, {})".format(*rack.coordinates(gene)) if gene <= rack.cells else "–"
        for gene in genes
    ]
    return {"Gene": [str(gene) for gene in genes], "($x$, $y$, $z$)": places}


def _what_is(rack: Rack, cell: int) -> str:
    if cell > rack.cells:
        return "outside"
    if cell in rack.blocked_slots:
        return "blocked"
    return "an aisle" if rack.is_aisle(cell) else "a slot"


def _draw_table(axes: Axes, rows: dict[str, list[str]], moved: Ints) -> None:
    texts = list(rows.values())
    longest = max(len(text) for row in texts for text in row)
    paint(axes, np.tile(moved, (len(rows), 1)), LOOKS)
    write(axes, texts, size=min(7, 77 / longest))
    goods = range(1, len(moved) + 1)
    axes.set_xticks(goods, [f"Good {good}" for good in goods])
    axes.set_yticks(range(1, len(rows) + 1), rows)
    axes.invert_yaxis()
    axes.tick_params(length=0, labeltop=True, labelbottom=False)
