"""How each algorithm and each objective appears, the same in every picture."""

from collections.abc import Iterable
from itertools import cycle

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from sixway.model.weights import NAMES
from sixway.plots.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY
from sixway.study.reproduction.scope import RANKED
from sixway.study.reproduction.wording import LABELS

COLOURS = dict(zip(RANKED, cycle([RED, ORANGE, BLUE, GREY, INK, GREEN, PURPLE, SKY])))
MARKERS = dict(zip(RANKED, cycle("o^vPXsD*")))
TITLES = {f: name.capitalize() for f, name in NAMES.items()}
# f3 and f4 have no unit here: they count goods or seconds, as the reading has it.
SYMBOLS = {"f1": "$f_1$ (s)", "f2": "$f_2$ (kg·level)", "f3": "$f_3$", "f4": "$f_4$"}


def in_order(algorithms: Iterable[str]) -> list[str]:
    """Those of the compared algorithms that are among these, once each."""
    present = set(algorithms)
    return [name for name in RANKED if name in present]


def add_legend(figure: Figure, algorithms: Iterable[str], *others: Line2D, lines: bool) -> None:
    """Name the algorithms under the figure, by their lines or their markers."""
    handles = [
        Line2D(
            [],
            [],
            color=COLOURS[name],
            linestyle="-" if lines else "",
            marker="" if lines else MARKERS[name],
            markersize=4,
            label=LABELS[name],
        )
        for name in in_order(algorithms)
    ]
    figure.legend(handles=[*handles, *others], loc="outside lower center", ncols=3)
