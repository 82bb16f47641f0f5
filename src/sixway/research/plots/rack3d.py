"""Plans as boxes in the rack, seen from the front right in parallel projection.

The projection is drawn on plain axes. Matplotlib's 3D axes are always square, so a flat rack would
fill a third of them, and its layout cannot see their labels.
"""

import re
from collections.abc import Mapping
from typing import Any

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

from sixway.base.arrays import Floats
from sixway.model.areas import floor_areas
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.research.plots.fitting import wrap
from sixway.research.plots.style import (
    GREEN,
    GREY,
    INK,
    PALE,
    is_narrow,
    new_figure,
    room,
    say,
    scale,
    small,
    styled,
)
from sixway.solvers.problem import ProblemData

AZIMUTH, ELEVATION = np.radians(24), np.radians(23)
BOX = 0.8
"""The share of its cell's length, width and height that a good is drawn to fill."""
MOST_STEMS = 400
"""With more goods than this, the boxes get no lines down to the floor."""
MOST_VECTOR_GOODS = 2000
"""With more goods than this, the boxes are drawn as pixels, which keeps a PDF small."""
TALLEST = 9.0
"""The inches that a page has for a figure."""
CLAUSES = re.compile(r".+?(?:,  |$)")
LIFT: dict[str, Any] = {"facecolor": to_rgba(GREEN, 0.22), "edgecolor": GREEN, "linewidth": 0.5}

# The faces of a unit cube that the viewer sees (front, right, top), and the light on each.
_FACES = np.array(
    [
        [(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)],
        [(1, 0, 0), (1, 1, 0), (1, 1, 1), (1, 0, 1)],
        [(0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)],
    ]
)
_LIGHT = np.array([0.92, 0.76, 1.0])


@styled
def plans_in_3d(
    problem: ProblemData, plans: Mapping[str, ArrayLike], columns: int = 2, *, above: float = 0
) -> Figure:
    """A panel for each plan, and one colour bar for weight.

    The first line of a plan's key is its title; further lines go under it in smaller type.
    With `above`, the figure's first subfigure is left empty, and is that many inches high.
    """
    columns = 1 if is_narrow() else min(columns, len(plans))
    rows = -(-len(plans) // columns)
    across, up = _extent(problem.rack)
    heading = 0.16 * max(len(text.splitlines()) for text in plans)
    tallest = (TALLEST - above - 0.75) / rows - heading - 0.4 if is_narrow() else 5.0 / rows
    drawing = (room() / columns - 0.55) * up / across
    drawing = np.clip(drawing, 0.6, min(max(tallest, 1.0 if is_narrow() else 1.4), 4.0))
    height = rows * (drawing + heading + 0.4) + (0.75 if is_narrow() else 0.55)
    whole = new_figure(above + height)
    figure = (
        whole.subfigures(2, height_ratios=[above, height], squeeze=False)[1, 0] if above else whole
    )
    grid = figure.add_gridspec(
        rows + 1, columns, height_ratios=[drawing] * rows + [0.1], hspace=0.08, wspace=0.05
    )

    colours = weight_colours(problem.goods.weight)
    for index, (text, plan) in enumerate(plans.items()):
        axes = figure.add_subplot(grid[divmod(index, columns)])
        draw_plan(axes, problem.rack, plan, colours.to_rgba(problem.goods.weight))
        title, _, details = text.partition("\n")
        look: dict[str, Any] = {"size": small(), "va": "bottom", "linespacing": 1.3}
        below = axes.annotate(details, (0, 1), (0, 3), "axes fraction", "offset points", **look)
        lines = wrap(below, (room() / columns - 0.7) * scale(), CLAUSES) if details else 0
        axes.set_title(title, pad=(5 + 11 * lines) * scale())

    key = figure.add_subplot(grid[-1, :])
    key.set_axis_off()
    bar = key.inset_axes((0.0, 0, 0.55, 0.8) if is_narrow() else (0.18, 0, 0.4, 0.8))
    figure.colorbar(colours, bar, orientation="horizontal", label=say("Weight of a good (kg)"))
    place: dict[str, Any] = {
        "loc": "upper left",
        "bbox_to_anchor": (0.6, 0.8),
        "borderaxespad": 0,
        "borderpad": 0,
    }
    key.legend(handles=rack_legend(), ncols=1 if is_narrow() else 2, **place)
    return whole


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
    axes.set_aspect("equal", anchor="NW")
    axes.set_axis_off()
    axes.margins(0.005)
    axes.autoscale_view()


def number_goods(axes: Axes, rack: Rack, plan: ArrayLike) -> None:
    """Write each good's number on its box, unless that would cover an earlier number."""
    spots = project((_bases(rack, plan) + np.array([0, -BOX, BOX]) / 2) * _cell(rack))
    apart = (_extent(rack) / (40, 20)).max() * max(1, 5 / room())
    tag = {"boxstyle": "round,pad=0.1", "facecolor": "white", "edgecolor": "none"}
    for good, spot in enumerate(spots):
        if not (np.abs(spots[:good] - spot) < apart).all(axis=1).any():
            _label(
                axes,
                str(good + 1),
                spot,
                np.array([0, 6 if is_narrow() else 0.1]),
                size=small(),
                bbox=tag,
                zorder=5,
            )


def rack_legend() -> list[Patch]:
    """A legend's entries for what `draw_plan` shows beside the goods."""
    tint = 1 - 0.22 * (1 - np.array(to_rgba(GREEN)))  # as it looks on white, since EPS needs that
    lift = Patch(label=say("Lift"), facecolor=tuple(tint), edgecolor=GREEN, linewidth=0.5)
    return [lift, Patch(label=say("Aisle"), color=PALE)]


def project(points: ArrayLike) -> Floats:
    """Where points (x, y, z), in metres, fall on the page."""
    sin, cos = np.sin(AZIMUTH), np.cos(AZIMUTH)
    right = [cos, sin, 0]
    up = [-sin * np.sin(ELEVATION), cos * np.sin(ELEVATION), np.cos(ELEVATION)]
    spots: Floats = np.asarray(points, np.float64) @ np.transpose([right, up])
    return spots


def _cell(rack: Rack) -> Floats:
    return np.array([rack.cell.length, rack.cell.width, np.mean(rack.cell.height)])


def _size(rack: Rack) -> Floats:
    return _cell(rack) * (rack.columns, rack.rows, rack.levels)


def _extent(rack: Rack) -> Floats:
    """The width and the height of the rack's picture, in metres."""
    extent: Floats = np.ptp(project(_FACES * _size(rack)).reshape(-1, 2), axis=0)
    return extent


def _bases(rack: Rack, plan: ArrayLike) -> Floats:
    """The middle of the floor of each good's cell, in cells."""
    bases: Floats = np.column_stack(rack.coordinates(plan)) - np.array([0.5, 0.5, 1])
    return bases


def _draw_floor_and_walls(axes: Axes, rack: Rack) -> None:
    square, cell = _FACES[2] * (1, 1, 0), _cell(rack)
    for name, kinds, colour in (
        ("aisles", [Kind.AISLE, Kind.LIFT], PALE),
        ("walls", [Kind.WALL], GREY),
    ):
        if areas := floor_areas(Layout.of(rack), kinds):
            strips = [
                project((square * (columns, rows, 0) + (x - 1, y - 1, 0)) * cell)
                for x, y, columns, rows in areas
            ]
            axes.add_collection(
                PolyCollection(strips, facecolor=colour, linewidth=0, zorder=1, gid=name)
            )

    far_walls = np.array([(0, 0, 1), (0, rack.rows, 1), (rack.columns, rack.rows, 1)])
    levels = [project(far_walls * (1, 1, z) * cell) for z in range(rack.levels)]
    corner = project(np.array([(0, 1, 0), (0, 1, 1)]) * _size(rack))
    axes.add_collection(LineCollection([*levels, corner], color=GREY, linewidth=0.25, zorder=1))


def _draw_goods(axes: Axes, rack: Rack, plan: ArrayLike, colours: Floats) -> None:
    x, y, z = rack.coordinates(plan)
    # Bottom up, back to front, left to right: in a grid, no box then hides one that is nearer.
    order = np.lexsort((x, -y, z))
    bases = _bases(rack, plan)[order]
    faces = (bases[:, None, None] + BOX * (_FACES - (0.5, 0.5, 0))) * _cell(rack)
    shades = (colours[order, None, :3] * _LIGHT[:, None]).reshape(-1, 3)
    boxes = PolyCollection(
        list(project(faces).reshape(-1, 4, 2)),
        facecolors=shades,
        edgecolors=0.55 * shades,
        linewidth=min(0.2, 10 * _cell(rack).min() / _extent(rack).max()),  # or small boxes go dark
        zorder=2,
        gid="goods",
        rasterized=len(order) > MOST_VECTOR_GOODS,
    )
    axes.add_collection(boxes)
    if len(order) <= MOST_STEMS:
        # Without a line to the floor, a high box cannot be told from a far one.
        stems = project(np.stack([bases * (1, 1, 0), bases], axis=1) * _cell(rack))
        axes.add_collection(LineCollection(list(stems), color=GREY, linewidth=0.25, zorder=1.5))
        axes.plot(*stems[:, 0].T, ".", color=GREY, ms=2, mew=0, zorder=1.5)


def _draw_lifts_and_outline(axes: Axes, rack: Rack) -> None:
    shaft = _FACES * (1, 1, rack.levels)
    shafts = np.concatenate([shaft + np.array([x - 1, y - 1, 0]) for x, y in Layout.of(rack).lifts])
    lifts = list(project(shafts * _cell(rack)))
    axes.add_collection(PolyCollection(lifts, zorder=2.5, gid="lifts", **LIFT))
    outline = list(project(_FACES * _size(rack)))
    axes.add_collection(
        PolyCollection(outline, facecolor="none", edgecolor=INK, linewidth=0.5, zorder=4)
    )


def _draw_scales(axes: Axes, rack: Rack) -> None:
    """Draw scales in metres along the front, the right side and the left edge."""
    length, depth, height = edges = np.diag(_size(rack))
    spans = np.hypot(*project(edges).T)
    shares, origin = spans / spans.max(), np.zeros(3)
    _draw_scale(axes, "Length", origin, length, (-0.15, -1), shares[0])
    _draw_scale(axes, "Depth", length, length + depth, (1, -0.3), shares[1])
    _draw_scale(axes, "Height", origin, height, (-1, 0), shares[2])


def _draw_scale(
    axes: Axes, name: str, start: Floats, end: Floats, side: tuple[float, float], share: float
) -> None:
    """Ticks in metres on one side of an edge, which is `share` as long as the longest drawn."""
    length, away = float(np.sum(end - start)), np.array(side)
    middle = project((start + end) / 2)
    if share < (0.2 if name == "Height" else 0.35):  # no room for ticks
        _label(axes, f"{say(name)}\n{length:g} m", middle, 10 * away)
        return
    locator = MaxNLocator(int(2 + (3 if is_narrow() else 5) * share), steps=[1, 2, 5, 10])
    ticks = [tick for tick in locator.tick_values(0, length) if 0 <= tick <= length + 1e-9]
    if name == "Depth":  # its first label would cover the last label of the length
        ticks = ticks[1:]
    spots = project(start + np.outer(ticks, end - start) / length)
    axes.plot(*spots.T, ls="", marker=[(0, 0), side], ms=5, mew=0.5, color=INK, clip_on=False)
    for tick, spot in zip(ticks, spots, strict=True):
        _label(axes, f"{tick:g}", spot, 4 * away, size=small())

    # The name runs along the edge, beyond the widest label.
    right, up = project(end - start)
    angle = np.arctan2(up, right)
    widest = 4.5 * max(len(f"{tick:g}") for tick in ticks)
    gap = 12 + widest * abs(np.sin(angle)) + 7 * abs(np.cos(angle))
    normal = np.array([np.sin(angle), -np.cos(angle)])
    offset = gap * normal * np.sign(normal @ away)
    _label(
        axes,
        f"{say(name)} (m)",
        middle,
        offset,
        ha="center",
        va="center",
        rotation=np.degrees(angle),
    )


def _label(axes: Axes, text: str, spot: Floats, offset: Floats, **font: Any) -> None:
    """Write beside a spot, on the side to which `offset`, in points, leads."""
    right, up = offset / np.hypot(*offset)
    side: dict[str, Any] = {
        "ha": "left" if right > 0.5 else "right" if right < -0.5 else "center",
        "va": "top" if up < -0.5 else "center",
    }
    axes.annotate(
        text,
        tuple(spot),
        tuple(offset * scale()),
        "data",
        "offset points",
        annotation_clip=False,
        **(side | font),
    )
