"""Making text fit by breaking its lines, and never by shrinking it."""

import re
from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text

_NO_START = "，。；：、）"
_WORD = re.compile(rf"（?(?:[一-鿿]|(?:\$.*?\$|[^ （一-鿿])+)[{_NO_START}]* *| +|（")
"""Where a line may break: after a space outside a formula, and after any Chinese character."""
MARGIN = 0.06
"""The inches that stay free beside a text."""


def wrap(text: Text, inches: float, parts: re.Pattern[str] = _WORD) -> int:
    """Break a figure's text between its `parts` so that it is no wider, and return its lines."""
    lines: list[str] = []
    for given in text.get_text().split("\n"):
        lines.append("")
        for part in [given] if _width(text, given) <= inches else parts.findall(given):
            if lines[-1] and _width(text, (lines[-1] + part).rstrip()) > inches:
                lines.append("")
            lines[-1] += part
    text.set_text("\n".join(line.rstrip() for line in lines))
    return len(lines)


def wrap_labels(figure: Figure) -> None:
    """Break each title and axis label that would run into the next panel or off the page."""
    if not isinstance(engine := figure.get_layout_engine(), ConstrainedLayoutEngine):
        return
    engine.execute(figure)
    page, margin = figure.bbox, MARGIN * figure.dpi
    boxes = [axes.get_tightbbox(for_layout_only=True) or axes.bbox for axes in figure.axes]
    for axes in figure.axes:
        box = axes.bbox
        beside = [own for own in boxes if own.y0 < box.y1 and box.y0 < own.y1]
        left = max([page.x0, *(own.x1 for own in beside if own.x1 < box.x0)]) + margin
        right = min([page.x1, *(own.x0 for own in beside if own.x0 > box.x1)]) - margin
        middle = (box.x0 + box.x1) / 2
        for text in axes.get_children():
            if isinstance(text, Text) and text.get_text() == axes.get_title("left") != "":
                wrap(text, (right - box.x0) / figure.dpi)
        wrap(axes.xaxis.label, 2 * min(middle - left, right - middle) / figure.dpi)
        wrap(axes.yaxis.label, box.height / figure.dpi)


def legend_below(figure: Figure, handles: Sequence[Artist], columns: int) -> None:
    """Put a legend under the figure, which grows if the legend needs fewer columns to fit."""
    heights = []
    for ncols in range(min(columns, len(handles)) or 1, 0, -1):
        legend = figure.legend(handles=handles, loc="outside lower center", ncols=ncols)
        box = legend.get_window_extent(_renderer(figure))
        heights.append(box.height / figure.dpi)
        if box.width <= figure.bbox.width - 2 * MARGIN * figure.dpi or ncols == 1:
            break
        legend.remove()
    figure.set_figheight(figure.get_figheight() + heights[-1] - heights[0])


def _width(text: Text, line: str) -> float:
    if not line:
        return 0.0
    figure, is_math = text.get_figure(), line.count("$") >= 2 and text.get_parse_math()
    assert figure is not None
    font = text.get_fontproperties()
    return float(
        _renderer(figure.figure).get_text_width_height_descent(line, font, is_math)[0] / figure.dpi
    )


def _renderer(figure: Any) -> Any:
    """One that can measure text. A new figure has none."""
    if not isinstance(figure.canvas, FigureCanvasAgg):
        FigureCanvasAgg(figure)
    return figure.canvas.get_renderer()
