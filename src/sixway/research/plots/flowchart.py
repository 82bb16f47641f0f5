"""The flow chart of evolution/de_nsga3.py (Figure 6)."""

from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch, Polygon
from matplotlib.path import Path

from sixway.research.plots.fitting import wrap
from sixway.research.plots.style import (
    INK,
    LIGHT_BLUE,
    LIGHT_ORANGE,
    PALE,
    new_figure,
    room,
    say,
    scale,
    small,
    styled,
)
from sixway.solvers.evolution.parameters import Budget, DeParameters

# In inches. The arrows that go round the boxes run BYPASS from the figure's edges.
USUAL_WIDTH, BYPASS, MARGIN, GAP = 4.8, 0.1, 0.35, 0.17
LINE, PADDING, HALF_DIAMOND = 0.125, 0.11, 0.9

Step = tuple[str, str]
"""What is done, and how."""


@styled
def flow_chart(budget: Budget, parameters: DeParameters) -> Figure:
    """Adaptive DE-NSGA-III with these settings."""
    start, generation = _start(budget, parameters), _generation(parameters)
    steps = [
        ((say("Input"), say("the goods, the rack and a seed")), PALE),
        *((step, LIGHT_BLUE) for step in start),
        (("", ""), "white"),
        *((step, LIGHT_ORANGE) for step in generation),
        ((say("Output"), say("the Pareto front; its lowest score is the best compromise")), PALE),
    ]
    figure, edge = new_figure(1, USUAL_WIDTH), room(USUAL_WIDTH) / 2
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    side, loop = edge - min(MARGIN, edge / 7), edge - BYPASS

    # y runs downwards, so each box has a top and a larger bottom.
    spans, top = [], 0.0
    for step, colour in steps:
        spans.append((top, top + _box(axes, top, side, step, colour)))
        top = spans[-1][1] + GAP
    axes.set(xlim=(-edge, edge), ylim=(top - GAP + 0.05, -0.05))
    figure.set_figheight((top - GAP + 0.1) * scale())
    for (_, bottom), (top, _) in pairwise(spans[:-1]):
        _arrow(axes, (0, bottom), (0, top))

    top, bottom = spans[len(start) + 1]
    y, last, out = (sum(span) / 2 for span in (spans[len(start) + 1], *spans[-2:]))
    corners = [(-HALF_DIAMOND, y), (0, top), (HALF_DIAMOND, y), (0, bottom)]
    axes.add_patch(Polygon(corners, facecolor="white", edgecolor=INK))
    axes.text(0, y, f"$t < T$ = {budget.generations:,}?", ha="center", va="center")
    axes.text(0.08, bottom + GAP / 2, say("yes"), va="center", size=small())
    axes.text(HALF_DIAMOND + 0.08, y - 0.04, say("no"), va="bottom", size=small())
    _arrow(axes, (-side, last), (-loop, last), (-loop, y), (-HALF_DIAMOND, y))
    _arrow(axes, (HALF_DIAMOND, y), (loop, y), (loop, out), (side, out))
    return figure


def _start(budget: Budget, de: DeParameters) -> list[Step]:
    share, genes = _percent(de.perturbed_share), _percent(de.perturbed_genes)
    return [
        (
            say("Random start (eq. 19)"),
            say("draw $N$ = {size} plans", size=f"{budget.population:,}"),
        ),
        (
            say("Opposition (eq. 20)"),
            say(
                "replace {share} of the plans by $A - x$, and repair them",
                share=_percent(de.opposed_share),
            ),
        ),
        (
            say("Perturbation"),
            say(
                "in {share} of the plans, draw {genes} of the genes again", share=share, genes=genes
            ),
        ),
        (
            say("First evaluation"),
            say("$f_1$ to $f_4$, ranks, and distances $d_i$ to the reference points; $t = 0$"),
        ),
    ]


def _generation(de: DeParameters) -> list[Step]:
    factor = say("$F$ falls with $t$ and {changes} with $d_i$", changes=say(de.f_with_distance))
    limits = rf"; $F_\mathrm{{min}}$ = {de.f_min:g}, $F_\mathrm{{max}}$ = {de.f_max:g}"
    if de.fixed_f is not None:
        factor, limits = f"$F$ = {de.fixed_f:g}", ""
    rate = say(
        "$CR$ rises with $t$ from {low} to {high}", low=f"{de.cr_min:g}", high=f"{de.cr_max:g}"
    )
    if de.fixed_cr is not None:
        rate = f"$CR$ = {de.fixed_cr:g}"
    survival = {
        "against-parent": say("trial against parent: the better rank wins, then the smaller $d_i$"),
        "niching": say("whole fronts while they fit, then from the least crowded niches"),
    }
    return [
        (say("Next generation (eq. 22–24, 26)"), rf"$t \leftarrow t + 1$; {factor}; {rate}"),
        (say("Mutation (eq. 21)"), r"$v_i = x_{r1} + F\,(x_{r2} - x_{r3})$" + limits),
        (
            say("Crossover (eq. 25)"),
            say("a trial takes each gene from $v_i$ with chance $CR$, and one for certain"),
        ),
        (
            say("Repair"),
            say("reflect genes into range; give each without a slot the nearest free one"),
        ),
        (
            say("Evaluation and sorting"),
            say("$f_1$ to $f_4$ of the trials; non-dominated ranks of parents and trials"),
        ),
        (
            say("Reference points"),
            say("normalise; find each plan's nearest reference point and its distance $d_i$"),
        ),
        (say("Selection"), survival[de.selection]),
    ]


def _percent(share: float) -> str:
    return f"{100 * share:.3g}%"


def _box(axes: Axes, top: float, side: float, step: Step, colour: str) -> float:
    """Draw a step, and return its height. One without words leaves room for the diamond."""
    what, how = step
    if not what:
        return 2 * LINE + PADDING
    below = top + LINE + PADDING / 2
    text = axes.text(0, below, how, ha="center", va="top", size=small(), linespacing=1.25)
    height = LINE * (1 + wrap(text, 2 * (side - 0.1) * scale())) + PADDING
    # Few Chinese fonts have a bold face.
    axes.text(0, below - 0.03, what, ha="center", weight="normal" if what > "~" else "bold")
    shape = f"round,pad=0,rounding_size={0.18 if colour == PALE else 0.02}"
    axes.add_patch(FancyBboxPatch((-side, top), 2 * side, height, shape, fc=colour, ec=INK))
    return height


def _arrow(axes: Axes, *points: tuple[float, float]) -> None:
    axes.add_patch(
        FancyArrowPatch(path=Path(points), arrowstyle="-|>", mutation_scale=8, color=INK)
    )
