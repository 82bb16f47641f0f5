"""Grids of coloured cells with text in them. Columns and rows count from 1."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, NoNorm
from matplotlib.patches import Patch
from numpy.typing import ArrayLike, NDArray

from sixway.research.plots.style import say, small

Kinds = NDArray[np.integer[Any]]
Looks = Sequence[tuple[str, str]]
"""The name and the colour of each kind of cell."""

MOST_RULED = 80
"""A grid with more rows or columns than this has no lines between its cells."""


def cell_width(characters: int) -> float:
    """The inches across that a cell needs for so many digits."""
    return 0.062 * characters + 0.06


def paint(axes: Axes, kinds: Kinds, looks: Looks) -> None:
    """Colour each cell by its kind, an index into `looks`. A masked cell stays white."""
    rows, columns = kinds.shape
    axes.imshow(
        kinds,
        ListedColormap([colour for _, colour in looks]),
        NoNorm(),
        aspect="auto",
        interpolation="nearest",  # with "none", PDF viewers blur the cells
        interpolation_stage="data",
        origin="lower",
        extent=(0.5, columns + 0.5, 0.5, rows + 0.5),
    )
    axes.spines[:].set_visible(True)
    if max(rows, columns) <= MOST_RULED:
        axes.hlines(np.arange(1.5, rows), 0.5, columns + 0.5, "white", linewidth=0.7, zorder=1)
        axes.vlines(np.arange(1.5, columns), 0.5, rows + 0.5, "white", linewidth=0.7, zorder=1)


def write(axes: Axes, texts: ArrayLike) -> None:
    """Write a text in each cell."""
    for (row, column), text in np.ndenumerate(np.asarray(texts, dtype=str)):
        place = {"ha": "center", "va": "center_baseline", "in_layout": False}
        axes.text(column + 1, row + 1, text, place, size=small())


def legend_of(kinds: Kinds, looks: Looks) -> list[Patch]:
    """A legend's entries for the kinds that occur."""
    return [
        Patch(label=say(name), color=colour)
        for kind, (name, colour) in enumerate(looks)
        if np.any(kinds == kind)
    ]
