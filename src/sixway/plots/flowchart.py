"""The flow chart of evolution/de_nsga3.py (Figure 6)."""

from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch, Polygon
from matplotlib.path import Path

from sixway.plots.style import INK, LIGHT_BLUE, LIGHT_ORANGE, PALE, journal_style, new_figure
from sixway.solvers.evolution.parameters import Budget, DeParameters

# In inches, from the middle of the top box: x to the right, y downwards. The arrows that
# go round the boxes run at LOOP_X on either side.
HALF_WIDTH, HALF_HEIGHT, ROW_PITCH, LOOP_X = 2.05, 0.18, 0.53, 2.3
HALF_DIAMOND = 0.9

Step = tuple[str, str]
"""What is done, and how."""


@journal_style()
def flow_chart(budget: Budget, parameters: DeParameters) -> Figure:
    """Adaptive DE-NSGA-III with these settings."""
    start, generation = _start(budget, parameters), _generation(parameters)
    test = len(start) + 1
    end = test + len(generation) + 1
    height = end * ROW_PITCH + 2 * HALF_HEIGHT + 0.1
    figure = new_figure(height, 2 * LOOP_X + 0.2)
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set(
        xlim=(-LOOP_X - 0.1, LOOP_X + 0.1), ylim=(height - HALF_HEIGHT - 0.05, -HALF_HEIGHT - 0.05)
    )
    axes.set_axis_off()

    _box(axes, 0, ("Input", "the goods, the rack and a seed"), PALE, HALF_HEIGHT)
    for first, steps, colour in ((1, start, LIGHT_BLUE), (test + 1, generation, LIGHT_ORANGE)):
        for row, step in enumerate(steps, first):
            _box(axes, row, step, colour)
    output = ("Output", "the Pareto front; its lowest score is the best compromise")
    _box(axes, end, output, PALE, HALF_HEIGHT)
    for upper, lower in pairwise(range(end)):
        _arrow(axes, (0, upper * ROW_PITCH + HALF_HEIGHT), (0, lower * ROW_PITCH - HALF_HEIGHT))

    y, last, out = test * ROW_PITCH, (end - 1) * ROW_PITCH, end * ROW_PITCH
    corners = [(-HALF_DIAMOND, y), (0, y - HALF_HEIGHT), (HALF_DIAMOND, y), (0, y + HALF_HEIGHT)]
    axes.add_patch(Polygon(corners, facecolor="white", edgecolor=INK))
    axes.text(0, y, f"$t < T$ = {budget.generations:,}?", ha="center", va="center")
    axes.text(0.08, y + ROW_PITCH / 2, "yes", va="center", size=7)
    axes.text(HALF_DIAMOND + 0.08, y - 0.04, "no", va="bottom", size=7)
    _arrow(axes, (-HALF_WIDTH, last), (-LOOP_X, last), (-LOOP_X, y), (-HALF_DIAMOND, y))
    _arrow(axes, (HALF_DIAMOND, y), (LOOP_X, y), (LOOP_X, out), (HALF_WIDTH, out))
    return figure


def _start(budget: Budget, de: DeParameters) -> list[Step]:
    share, genes = _percent(de.perturbed_share), _percent(de.perturbed_genes)
    return [
        ("Random start (eq. 19)", f"draw $N$ = {budget.population:,} plans"),
        (
            "Opposition (eq. 20)",
            f"replace {_percent(de.opposed_share)} of the plans by $A - x$, and repair them",
        ),
        ("Perturbation", f"in {share} of the plans, draw {genes} of the genes again"),
        (
            "First evaluation",
            "$f_1$ to $f_4$, ranks, and distances $d_i$ to the reference points; $t = 0$",
        ),
    ]


def _generation(de: DeParameters) -> list[Step]:
    factor = f"$F$ falls with $t$ and {de.f_with_distance} with $d_i$"
    limits = rf", with $F_\mathrm{{min}}$ = {de.f_min:g} and $F_\mathrm{{max}}$ = {de.f_max:g}"
    if de.fixed_f is not None:
        factor, limits = f"$F$ = {de.fixed_f:g}", ""
    rate = f"$CR$ rises with $t$ from {de.cr_min:g} to {de.cr_max:g}"
    if de.fixed_cr is not None:
        rate = f"$CR$ = {de.fixed_cr:g}"
    survival = {
        "against-parent": "trial against parent: the better rank wins, then the smaller $d_i$",
        "niching": "whole fronts while they fit, then from the least crowded niches",
    }
    return [
        ("Next generation (eq. 22–24, 26)", rf"$t \leftarrow t + 1$; {factor}; {rate}"),
        ("Mutation (eq. 21)", r"$v_i = x_{r1} + F\,(x_{r2} - x_{r3})$" + limits),
        (
            "Crossover (eq. 25)",
            "a trial takes each gene from $v_i$ with chance $CR$, and one for certain",
        ),
        ("Repair", "reflect genes into range; give each without a slot the nearest free one"),
        (
            "Evaluation and sorting",
            "$f_1$ to $f_4$ of the trials; non-dominated ranks of parents and trials",
        ),
        (
            "Reference points",
            "normalise; find each plan's nearest reference point and its distance $d_i$",
        ),
        ("Selection", survival[de.selection]),
    ]


def _percent(share: float) -> str:
    return f"{100 * share:.3g}%"


def _box(axes: Axes, row: int, step: Step, colour: str, rounding: float = 0.02) -> None:
    y, (what, how) = row * ROW_PITCH, step
    corner, size = (-HALF_WIDTH, y - HALF_HEIGHT), (2 * HALF_WIDTH, 2 * HALF_HEIGHT)
    shape = f"round,pad=0,rounding_size={rounding}"
    axes.add_patch(FancyBboxPatch(corner, *size, shape, facecolor=colour, edgecolor=INK))
    axes.text(0, y - 0.03, what, ha="center", weight="bold", size=7.5)
    axes.text(0, y + 0.115, how, ha="center", size=7)


def _arrow(axes: Axes, *points: tuple[float, float]) -> None:
    axes.add_patch(
        FancyArrowPatch(path=Path(points), arrowstyle="-|>", mutation_scale=8, color=INK)
    )
