"""How each algorithm and each objective appears, the same in every picture."""

from collections.abc import Iterable
from itertools import cycle
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from sixway.model.weights import NAMES
from sixway.plots.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY
from sixway.study.peers import ALL_SOLVERS
from sixway.study.settings import RANKED
from sixway.study.wording import label

COLOURS = dict(zip(RANKED, cycle([RED, ORANGE, BLUE, GREY, INK, GREEN])))
MARKERS = dict(zip(RANKED, cycle("o^vPXs")))
OWN_COLOURS = (PURPLE, SKY, "#882255", "#999933", "#332288")
TITLES = {f: name.capitalize() for f, name in NAMES.items()}
# f3 and f4 have no unit here: they count goods or seconds, as the reading has it.
SYMBOLS = {"f1": "$f_1$ (s)", "f2": "$f_2$ (kg·level)", "f3": "$f_3$", "f4": "$f_4$"}


class Look(NamedTuple):
    """How an algorithm is drawn."""

    colour: str
    marker: str
    label: str


def looks(algorithms: Iterable[str]) -> dict[str, Look]:
    """The look of each algorithm but the GAs. The user's own come first, sorted by name."""
    present = set(algorithms)
    others = zip(sorted(present - {*ALL_SOLVERS}), cycle(OWN_COLOURS), cycle("D*p<>"))
    ours = [(name, COLOURS[name], MARKERS[name]) for name in RANKED if name in present]
    return {name: Look(colour, marker, label(name)) for name, colour, marker in [*others, *ours]}


def add_legend(figure: Figure, shown: Iterable[Look], *others: Line2D, lines: bool) -> None:
    """Name the algorithms under the figure, by their lines or their markers."""
    handles = [
        Line2D(
            [],
            [],
            color=look.colour,
            linestyle="-" if lines else "",
            marker="" if lines else look.marker,
            markersize=4,
            label=look.label,
        )
        for look in shown
    ]
    figure.legend(handles=[*handles, *others], loc="outside lower center", ncols=3)
