"""The one style of every figure, under the settings in use.

Figures are laid out for text of 8 points. With larger text, their inches are multiplied to match.
"""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from string import ascii_lowercase
from typing import Any, ParamSpec

import matplotlib.style
from cycler import cycler
from matplotlib.figure import Figure
from matplotlib.text import Text

from sixway.research.paper.chinese import translated
from sixway.research.paper.figure_settings import LEAST_SIZE, PAGE_WIDTH, FigureSettings
from sixway.research.plots import fonts
from sixway.research.plots.fitting import wrap_labels
from sixway.research.plots.formats import write_figure

P = ParamSpec("P")

NARROW = 5.5
"""In fewer inches than this, panels stand below each other."""

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED = "#0072b2", "#e69f00", "#009e73", "#d55e00"
PURPLE, SKY = "#cc79a7", "#56b4e9"
PALETTE = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
LIGHT_BLUE, LIGHT_ORANGE, LIGHT_GREEN = "#cfe6f5", "#f9d894", "#7fceb9"  # behind text
INK, GREY, PALE = "#222222", "#808080", "#dddddd"

_SETTINGS: dict[str, Any] = {
    "text.color": INK,
    "text.hinting": "no_hinting",  # or a text's width would depend on the dpi
    "axes.edgecolor": INK,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "figure.constrained_layout.use": True,
    "grid.color": PALE,
    "grid.linewidth": 0.5,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "patch.linewidth": 0.6,
    **{
        f"{axis}tick.{key}": value
        for axis in "xy"
        for key, value in {"color": INK, "major.width": 0.6}.items()
    },
}

_in_use = FigureSettings()


def use_settings(settings: FigureSettings | str) -> None:
    """Draw all further figures with these settings, which may be given as JSON."""
    global _in_use
    if isinstance(settings, str):
        settings = FigureSettings.parse(json.loads(settings), "figure")
    fonts.families(settings)  # a font that is lacking is named before anything is drawn
    _in_use = settings


@contextmanager
def journal_style() -> Iterator[None]:
    """Draw in the style, whatever the user's matplotlibrc says; also works as a decorator."""
    size, families = _in_use.font_size, fonts.families(_in_use)
    own: dict[str, Any] = {
        "font.family": families,
        **dict.fromkeys(["font.size", "figure.labelsize"], size),
        **dict.fromkeys(["axes.titlesize", "figure.titlesize"], size * 9 / 8),
        **dict.fromkeys(["xtick.labelsize", "ytick.labelsize"], small()),
        "savefig.dpi": _in_use.dpi,
    }
    if _in_use.font:
        own["mathtext.fontset"], own["mathtext.fallback"] = "custom", "stixsans"
        for key in ("rm", "sf", "cal", "it", "bf"):
            own[f"mathtext.{key}"] = families[0] + {"it": ":italic", "bf": ":bold"}.get(key, "")
    with matplotlib.style.context(["default", _SETTINGS, own]):
        yield


def styled(draw: Callable[P, Figure]) -> Callable[P, Figure]:
    """Have a function draw in the style, and then see that each text has a font and has room."""

    @wraps(draw)
    def drawn(*arguments: P.args, **keywords: P.kwargs) -> Figure:
        with journal_style():
            figure, usual = draw(*arguments, **keywords), fonts.families(_in_use)
            for text in figure.findobj(Text):
                text.set_fontfamily(fonts.families_for(text.get_text(), usual))
            wrap_labels(figure)
        return figure

    return drawn


def say(text: str, **fields: object) -> str:
    """A text in the language in use, with any fields filled in."""
    return translated(text, _in_use.language, **fields)


def room(usual: float = PAGE_WIDTH) -> float:
    """The inches across that a figure has, if by itself it would take the `usual` ones."""
    return _in_use.room if _in_use.width else min(usual, _in_use.room)


def is_narrow() -> bool:
    return room() < NARROW


def small() -> float:
    """The points of the smallest text."""
    return max(LEAST_SIZE, _in_use.font_size * 7 / 8)


def scale() -> float:
    """The factor for a distance, in inches or points, that is there to make room for text."""
    return _in_use.scale


def new_figure(height: float, width: float = PAGE_WIDTH) -> Figure:
    """An empty figure, in inches, that pyplot does not keep. Call it inside `journal_style`."""
    return Figure(figsize=(_in_use.width or room(width) * scale(), height * scale()))


def panel_title(index: int, text: str) -> str:
    """A panel's title after its letter: (a) for the index 0."""
    return f"({ascii_lowercase[index]}) {text}"


def figure_files(png: str | Path, pdf: str | Path) -> list[Path]:
    """The files that the settings in use ask for. Further formats go beside the PNG."""
    others = (
        pdf if own == "pdf" else Path(png).with_suffix(f".{own}") for own in _in_use.beside_png
    )
    return [Path(png), *map(Path, others)]


@journal_style()
def save_figure(figure: Figure, *paths: str | Path) -> None:
    """Write a figure to each path, in the format that its name ends with."""
    write_figure(figure, [*map(Path, paths)], _in_use.dpi)
