"""How each algorithm and each objective appears, the same in every picture."""

from collections.abc import Iterable
from itertools import cycle
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from sixway.model.weights import NAMES
from sixway.research.analysis.wording import label
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.style import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, say
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.settings import INSTANCE, PAPER, RANKED

_LOOKS = {
    "de-nsga3": (RED, "o"),
    "pygmo-nsga3": (ORANGE, "^"),
    "pymoo-nsga3": (BLUE, "v"),
    "nsga2": ("#6a3d9a", "<"),
    "moead": ("#8c510a", ">"),
    "local-search": (SKY, "d"),
    "random-search": (GREY, "P"),
    "rule-of-thumb": (INK, "X"),
    "certified": (GREEN, "s"),
}
COLOURS, MARKERS = ({name: _LOOKS.get(name, (INK, "h"))[k] for name in RANKED} for k in (0, 1))
OWN_COLOURS = (PURPLE, "#882255", "#999933", "#332288", "#44aa99", "#aa4499", "#117733")
TITLES = {f: name.capitalize() for f, name in NAMES.items()}
MEASURES = {"hypervolume": "Hypervolume (higher is better)", "score": "Score (lower is better)"}
# f3 and f4 have no unit here: they count goods or seconds, as the reading has it.
SYMBOLS = {"f1": "$f_1$ (s)", "f2": "$f_2$ (kg·level)", "f3": "$f_3$", "f4": "$f_4$"}


def title_of(objective: str) -> str:
    """One of the user's goes by its own name."""
    return say(TITLES[objective]) if objective in TITLES else objective


def symbol_of(objective: str) -> str:
    """With its unit. One of the user's has none."""
    return say(SYMBOLS[objective]) if objective in SYMBOLS else ""


def axis_of(objective: str) -> str:
    """The title with the symbol and the unit, if it has them."""
    return f"{title_of(objective)} {symbol_of(objective)}".strip()


def name_of(algorithm: str) -> str:
    """One of the user's goes by its own name."""
    return say(label(algorithm)) if algorithm in ALL_SOLVERS else algorithm


def instance_title(folder: str) -> str:
    """The title of a panel for the results in this folder."""
    return say("The default goods") if folder == PAPER else folder.removeprefix(INSTANCE)


class Look(NamedTuple):
    """How an algorithm is drawn."""

    colour: str
    marker: str
    label: str


def looks(algorithms: Iterable[str]) -> dict[str, Look]:
    """The look of each algorithm but the GAs. The user's own come first, sorted by name."""
    present = set(algorithms)
    others = zip(sorted(present - {*ALL_SOLVERS}), cycle(OWN_COLOURS), cycle("D*phH"))
    ours = [(name, COLOURS[name], MARKERS[name]) for name in RANKED if name in present]
    return {name: Look(colour, marker, name_of(name)) for name, colour, marker in [*others, *ours]}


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
    legend_below(figure, [*handles, *others], 3)
