"""Plans as boxes in the rack, seen from the front right in parallel projection.

The projection is drawn on plain axes. Matplotlib's 3D axes are always square, so a flat rack would
fill a third of them, and its layout cannot see their labels.
"""

from collections.abc import Mapping

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Normalize, to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from sixway.arrays import Floats
from sixway.model.problem import Problem
from sixway.model.rack import Rack
from sixway.plots.style import GREEN, GREY, INK, PALE, WIDTH, journal_style, new_figure

AZIMUTH, ELEVATION = np.radians(24), np.radians(20)
BOX = 0.8
"""The share of its cell's length, width and height that a good is drawn to fill."""
MOST_VECTOR_GOODS = 2000
LIFT = {"facecolor": to_rgba(GREEN, 0.22), "edgecolor": GREEN, "linewidth": 0.5}

# The faces of a unit cube that the viewer sees (front, right, top), and the light on each.
_FACES = np.array(
    [
        [(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)],
        [(1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1)],
        [(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)],
    ]
)
_LIGHT = np.array([0.92, 0.76, 1.0])


@journal_style()
def plans_in_3d(problem: Problem, plans: Mapping[str, ArrayLike], columns: int = 2) -> Figure:
    """A panel for each plan, under its key as the title, and one colour bar for weight."""
    columns = min(columns, len(plans))
    rows = -(-len(plans) // columns)
    across, up = np.ptp(project(_FACES * _size(problem.rack)).reshape(-1, 2), axis=0)
    drawing = min((WIDTH / columns - 0.55) * up / across, 5.0 / rows, 4.0)
    title = 0.16 * max(len(text.splitlines()) for text in plans)
    figure = new_figure(rows * (drawing + title + 0.45) + 0.55)
    grid = figure.add_gridspec(rows + 1, columns, height_ratios=[drawing] * rows + [0.1])

    colours = weight_colours(problem.goods.weight)
    for index, (text, plan) in enumerate(plans.items()):
        axes = figure.add_subplot(grid[divmod(index, columns)])
        draw_plan(axes, problem.rack, plan, colours.to_rgba(problem.goods.weight))
        axes.set_title(text, fontsize=8, linespacing=1.4)

    key = figure.add_subplot(grid[-1, :])
    key.set_axis_off()
    bar = key.inset_axes((0.18, 0, 0.4, 1))
    figure.colorbar(colours, bar, orientation="horizontal", label="Weight of a good (kg)")
    handles = [Patch(label="Lift", **LIFT), Patch(label="Aisle", color=PALE)]  # type: ignore[arg-type]
    key.legend(handles=handles, ncols=2, loc="center left", bbox_to_anchor=(0.62, 0.5))
    return figure


def weight_colours(weight: Floats) -> ScalarMappable:
    """Blue for the lightest good, red for the heaviest; the middle colour if all weigh the same."""
    low, high = weight.min(), weight.max()
    margin = 0 if low < high else 0.1 * high or 1
    return ScalarMappable(Normalize(low - margin, high + margin), colormaps["RdYlBu_r"])


def draw_plan(axes: Axes, rack: Rack, plan: ArrayLike, colours: Floats) -> None:
    """Draw the rack to scale, with a box of the given RGBA colour in each cell of the plan."""
    _draw_floor_and_walls(axes, rack)
    _draw_goods(axes, rack, plan, colours)
    _draw_lifts_and_outline(axes, rack)
    _draw_scales(axes, rack)
    axes.set_aspect("equal", anchor="N")
    axes.set_axis_off()
    axes.margins(0.005)
    axes.autoscale_view()


def project(points: ArrayLike) -> Floats:
    """Where points (x, y, z), in metres, fall on the page."""
    sin, cos = np.sin(AZIMUTH), np.cos(AZIMUTH)
    right = [cos, sin, 0]
    up = [-sin * np.sin(ELEVATION), cos * np.sin(ELEVATION), np.cos(ELEVATION)]
    return np.asarray(points, np.float64) @ np.transpose([right, up])


def _cell(rack: Rack) -> Floats:
    return np.array([rack.cell.length, rack.cell.width, rack.cell.height])


def _size(rack: Rack) -> Floats:
    return _cell(rack) * (rack.columns, rack.rows, rack.levels)


def _draw_floor_and_walls(axes: Axes, rack: Rack) -> None:
    square, cell = _FACES[2] * (1, 1, 0), _cell(rack)
    aisles = [square * (1, rack.rows, 0) + (x - 1, 0, 0) for x in rack.aisle_columns]
    aisles += [square * (rack.columns, 1, 0) + (0, y - 1, 0) for y in rack.aisle_rows]
    strips = [project(aisle * cell) for aisle in aisles]
    axes.add_collection(PolyCollection(strips, facecolor=PALE, linewidth=0, zorder=1, gid="aisles"))

    far_walls = np.array([(0, 0, 1), (0, rack.rows, 1), (rack.columns, rack.rows, 1)])
    levels = [project(far_walls * (1, 1, z) * cell) for z in range(rack.levels)]
    corner = project(np.array([(0, 1, 0), (0, 1, 1)]) * _size(rack))
    axes.add_collection(LineCollection([*levels, corner], color=GREY, linewidth=0.25, zorder=1))


def _draw_goods(axes: Axes, rack: Rack, plan: ArrayLike, colours: Floats) -> None:
    x, y, z = rack.coordinates(plan)
    # Bottom up, back to front, left to right: in a grid, no box then hides one that is nearer.
    order = np.lexsort((x, -y, z))
    corners = np.column_stack([x, y, z])[order] - 1 + np.array([1, 1, 0]) * (1 - BOX) / 2
    faces = (corners[:, None, None] + BOX * _FACES) * _cell(rack)
    shades = (colours[order, None, :3] * _LIGHT[:, None]).reshape(-1, 3)
    boxes = PolyCollection(
        list(project(faces).reshape(-1, 4, 2)),
        facecolors=shades,
        edgecolors=0.55 * shades,
        linewidth=0.2,
        zorder=2,
        gid="goods",
        rasterized=len(order) > MOST_VECTOR_GOODS,
    )
    axes.add_collection(boxes)


def _draw_lifts_and_outline(axes: Axes, rack: Rack) -> None:
    shafts = np.concatenate([_FACES * (1, 1, rack.levels) + (x - 1, 0, 0) for x in rack.lifts])
    lifts = list(project(shafts * _cell(rack)))
    axes.add_collection(PolyCollection(lifts, zorder=3, gid="lifts", **LIFT))  # type: ignore[arg-type]
    outline = list(project(_FACES * _size(rack)))
    axes.add_collection(
        PolyCollection(outline, facecolor="none", edgecolor=INK, linewidth=0.5, zorder=4)
    )


def _draw_scales(axes: Axes, rack: Rack) -> None:
    """Ticks in metres along the front, the right side and the left edge."""
    size = _size(rack)
    spans = np.hypot(*project(np.diag(size)).T)
    # Each scale's start, and the direction on the page in which its ticks point.
    scales = {
        "x": ((0, 0, 0), (-0.15, -1)),
        "y": ((size[0], 0, 0), (0.7, -0.7)),
        "z": ((0, 0, 0), (-1, 0)),
    }
    for along, span, (name, (start, outwards)) in zip(
        np.eye(3), spans, scales.items(), strict=True
    ):
        length, share, away = along @ size, span / spans.max(), np.array(outwards)
        ticks = MaxNLocator(max(3, int(6 * share)), steps=[1, 2, 5, 10]).tick_values(0, length)
        ticks = np.array([tick for tick in ticks if 0 <= tick <= length * (1 + 1e-9)])
        # A short edge has room for its end alone, and where y begins, x's last label stands.
        ticks = np.array([length]) if share < 0.2 else ticks[int(name == "y") :]
        spots = project(start + ticks[:, None] * along)
        mark = [(0, 0), outwards]
        axes.plot(*spots.T, ls="", marker=mark, ms=5, mew=0.5, color=INK, clip_on=False)
        for tick, spot in zip(ticks, spots, strict=True):
            _label(axes, f"{tick:g}", spot, 4 * away, fontsize=7)
        widest = max(len(f"{tick:g}") for tick in ticks)
        gap = 14 if name == "x" else 8 + 4.5 * widest
        middle = project(start + length / 2 * along)
        _label(axes, f"${name}$ (m)", middle, gap * away, rotation=90 * (name == "z"))


def _label(axes: Axes, text: str, spot: Floats, offset: Floats, **font: float) -> None:
    """Write beside a spot, on the side to which `offset`, in points, leads."""
    right, up = offset / np.hypot(*offset)
    axes.annotate(
        text,
        tuple(spot),
        tuple(offset),
        textcoords="offset points",
        ha="left" if right > 0.5 else "right" if right < -0.5 else "center",
        va="top" if up < -0.5 else "center",
        annotation_clip=False,
        **font,  # type: ignore[arg-type]
    )
