"""How the first population comes about (Figure 5)."""

from enum import IntEnum

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from sixway.base.arrays import Ints
from sixway.research.plots.fitting import legend_below
from sixway.research.plots.grids import cell_width, legend_of, paint, write
from sixway.research.plots.style import (
    LIGHT_BLUE,
    ORANGE,
    SKY,
    is_narrow,
    new_figure,
    panel_title,
    room,
    say,
    styled,
)
from sixway.solvers.evolution.parameters import DeParameters
from sixway.solvers.evolution.start import Start, first_population
from sixway.solvers.problem import ProblemData


class Origin(IntEnum):
    """The step that last changed a gene."""

    RANDOM = 0
    OPPOSED = 1
    REPAIRED = 2
    PERTURBED = 3


LOOKS = [
    ("Random", "#f0f0f0"),
    ("Opposite, $A - x$", LIGHT_BLUE),
    ("Opposite, then repaired", SKY),
    ("Drawn again", ORANGE),
]
"""The name and colour of each Origin."""


@styled
def population_steps(
    problem: ProblemData, size: int, parameters: DeParameters, seed: int
) -> Figure:
    """The start of the run with this seed: some genes after each step, and the origin of all."""
    start = first_population(problem.tables, size, parameters, np.random.default_rng(seed))
    cells, goods = problem.rack.cells, len(problem.goods)
    origins = _origins(start, cells)
    rows = _examples(start)
    columns = 1 if is_narrow() else 3
    genes = min(goods, int((room() - 0.7) / columns / cell_width(max(len(str(cells)), 4))))

    heights = [0.14 * len(rows)] * 3 + [1.5] if is_narrow() else [1.6, 2.4]
    figure = new_figure(sum(heights) + 0.55 * len(heights) + 0.3)
    grid = figure.add_gridspec(len(heights), columns, height_ratios=heights)
    steps = [
        say("Random"),
        say("After opposition, $A$ = {cells}", cells=cells),
        say("After perturbation"),
    ]
    for index, (step, plans, origin) in enumerate(zip(steps, start, origins, strict=True)):
        axes, is_first = figure.add_subplot(grid[index], xlabel=say("Gene")), index % columns == 0
        axes.set_title(panel_title(index, step))
        paint(axes, origin[rows, :genes], LOOKS)
        write(axes, plans[rows, :genes])
        axes.set_xticks(range(1, genes + 1))
        axes.set_yticks(range(1, len(rows) + 1), (rows + 1).astype(str))
        axes.tick_params(length=0, labelleft=is_first)
        axes.set_ylabel(say("Individual") * is_first)
        axes.invert_yaxis()

    whole = figure.add_subplot(grid[-1, :], xlabel=say("Gene"), ylabel=say("Individual"))
    whole.set_title(panel_title(3, say("The whole first population, seed {seed}", seed=seed)))
    paint(whole, origins[-1], LOOKS)
    whole.invert_yaxis()
    for axis in (whole.xaxis, whole.yaxis):
        axis.set_major_locator(
            MaxNLocator(5 if is_narrow() else 10, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
        )
    handles = legend_of(np.stack(origins), LOOKS)
    legend_below(figure, handles, len(handles))
    return figure


def _origins(start: Start, cells: int) -> list[NDArray[np.int8]]:
    """Each gene's Origin after each step."""
    random = np.full(start.random.shape, Origin.RANDOM, np.int8)
    opposed = random.copy()
    changed = (start.opposed != start.random).any(axis=1, keepdims=True)
    opposed[changed[:, 0]] = Origin.REPAIRED
    opposed[changed & (start.opposed == cells - start.random)] = Origin.OPPOSED
    perturbed = opposed.copy()
    perturbed[start.perturbed != start.opposed] = Origin.PERTURBED
    return [random, opposed, perturbed]


def _examples(start: Start) -> Ints:
    """The first two individuals that both steps changed, that either did, and that neither did."""
    opposed = (start.opposed != start.random).any(axis=1)
    perturbed = (start.perturbed != start.opposed).any(axis=1)
    fate = 2 * opposed + perturbed
    return np.sort(np.concatenate([np.flatnonzero(fate == each)[:2] for each in range(4)]))
