"""The one style of every figure, and how a figure is saved."""

import io
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from string import ascii_lowercase
from typing import Any

import matplotlib.style
from cycler import cycler
from matplotlib.figure import Figure
from PIL import Image

from sixway.errors import InputError
from sixway.files.atomic import whole_file

WIDTH = 7.0
"""The width of the text on a journal's page, in inches."""
DPI = 250

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED = "#0072b2", "#e69f00", "#009e73", "#d55e00"
PURPLE, SKY = "#cc79a7", "#56b4e9"
PALETTE = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
LIGHT_BLUE, LIGHT_ORANGE, LIGHT_GREEN = "#cfe6f5", "#f9d894", "#7fceb9"  # behind text
INK, GREY, PALE = "#222222", "#808080", "#dddddd"

_SETTINGS: dict[str, Any] = {
    "font.family": "DejaVu Sans",  # it comes with matplotlib, so every machine draws the same
    "font.size": 8,
    "text.color": INK,
    "axes.edgecolor": INK,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 9,
    "figure.constrained_layout.use": True,
    "figure.labelsize": 8,
    "figure.titlesize": 9,
    "grid.color": PALE,
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "patch.linewidth": 0.6,
    "pdf.fonttype": 42,  # journals refuse the default, Type 3
    "savefig.dpi": DPI,
    **{
        f"{axis}tick.{key}": value
        for axis in "xy"
        for key, value in {"color": INK, "labelsize": 7, "major.width": 0.6}.items()
    },
}


@contextmanager
def journal_style() -> Iterator[None]:
    """Draw in the style, whatever the user's matplotlibrc says; also works as a decorator."""
    with matplotlib.style.context(["default", _SETTINGS]):
        yield


def new_figure(height: float, width: float = WIDTH) -> Figure:
    """An empty figure, in inches, that pyplot does not keep. Call it inside `journal_style`."""
    return Figure(figsize=(width, height))


def panel_title(index: int, text: str) -> str:
    """A panel's title after its letter: (a) for the index 0."""
    return f"({ascii_lowercase[index]}) {text}"


@journal_style()
def save_figure(figure: Figure, *paths: str | Path) -> None:
    """Write a figure to each path, as PNG or PDF. The same figure gives the same bytes."""
    with ExitStack() as files:
        for path in map(Path, paths):
            if path.suffix not in _WRITERS:
                raise InputError(f"{path}: a figure's name must end in .png or .pdf")
            _WRITERS[path.suffix](figure, files.enter_context(whole_file(path)))
            figure.set_layout_engine("none")  # laid out once, so that all formats agree


def _write_png(figure: Figure, path: Path) -> None:
    # A palette of 256 colours takes a third of the bytes.
    raw = io.BytesIO()
    figure.savefig(raw, format="tiff")
    with Image.open(raw) as picture:
        small = picture.convert("RGB").quantize(method=Image.Quantize.MEDIANCUT)
    small.save(path, dpi=(DPI, DPI))


def _write_pdf(figure: Figure, path: Path) -> None:
    figure.savefig(path, metadata={"CreationDate": None})


_WRITERS = {".png": _write_png, ".pdf": _write_pdf}
