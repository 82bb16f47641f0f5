"""The model with lanes as a mixed-integer conic programme for SCIP: what a researcher would try.

It covers an empty rack and articles whose units are alike. Each article picks one split into full
loads and a remainder, and lanes for those loads, which is the tightest compact formulation we know.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from sixway.solvers.problem import ProblemData

Shape = tuple[int, bool]
"""A load's units, and whether they fill their lane."""


class Outcome(NamedTuple):
    """Where SCIP stood when it stopped. The score is infinite if it had no plan."""

    seconds: float
    score: float
    bound: float


def solve_with_scip(problem: ProblemData, gap: float, seconds: float) -> Outcome:
    """Minimise the score with equal weights, until `gap` is proven or the time is up."""
    from pyscipopt import Model, quicksum

    tables, usable = problem.tables, problem.rules.usable
    c1, c2, c3, c4 = problem.scales.coefficients(1.0)
    model, cost = Model(), []
    in_lane, on_level, in_aisle = (defaultdict[int, list[Any]](list) for _ in range(3))
    for goods in (np.flatnonzero(usable.part == part) for part in range(len(usable.part_lanes))):
        a, b = c1 * tables.turnover[goods[0]], c2 * tables.weight[goods[0]]
        splits = [(model.addVar(vtype="B"), s) for s in _splits(len(goods), set(usable.size))]
        model.addCons(quicksum(chosen for chosen, _ in splits) == 1)
        for count, is_full in sorted({shape for _, split in splits for shape in split}):
            loads = []
            for lane in np.flatnonzero(usable.size == count if is_full else usable.size > count):
                cells = usable.cell[usable.start[lane] : usable.start[lane] + count]
                time, level = tables.time[cells].sum(), tables.level[cells[0]]
                loads.append(load := model.addVar(vtype="B"))
                cost.append((a * time + b * count * (level + 1)) * load)
                in_lane[lane].append(load)
                on_level[level].append(count * load)
                in_aisle[tables.aisle[cells[0]]].append(time * load)
            wanted = quicksum(split[count, is_full] * chosen for chosen, split in splits)
            model.addCons(quicksum(loads) == wanted)
    for loads in in_lane.values():
        model.addCons(quicksum(loads) <= 1)

    for c, terms, size, least in (
        (c3, on_level, len(tables.stock_by_level), problem.scales.minimum[2]),
        (c4, in_aisle, len(tables.stock_by_aisle), 0),
    ):
        mean, spread = model.addVar(lb=None), model.addVar(lb=least)
        deviations = [model.addVar(lb=None) for _ in range(size)]
        for k, deviation in enumerate(deviations):
            model.addCons(deviation == quicksum(terms[k]) - mean)
        model.addCons(quicksum(d * d for d in deviations) <= size * spread * spread)
        cost.append(c * spread)

    model.setObjective(quicksum(cost))
    model.hideOutput()
    model.setParam("nlp/disable", True)  # its heuristics that call Ipopt crash on this model
    # SCIP divides the gap by the bound, and Sixway by the score.
    model.setParams({"limits/time": seconds, "limits/gap": gap / (1 - gap)})
    model.optimize()
    score = model.getObjVal() if model.getNSols() else np.inf
    return Outcome(model.getSolvingTime(), score, model.getDualbound())


def _splits(units: int, depths: set[int]) -> Iterator[Counter[Shape]]:
    def in_full_loads(units: int, depths: list[int]) -> Iterator[list[Shape]]:
        if not units:
            yield []
        for k, depth in enumerate(depths):
            if depth <= units:
                yield from (
                    [(depth, True), *rest] for rest in in_full_loads(units - depth, depths[k:])
                )

    for rest in range(min(units + 1, max(depths))):
        for loads in in_full_loads(units - rest, sorted(depths)):
            yield Counter(loads + [(rest, False)] * (rest > 0))
