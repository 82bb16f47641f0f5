"""The certified solver in racks with lanes. Each seed draws other goods and other stock."""

import time
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from statistics import median
from typing import NamedTuple

import numpy as np

from benchmarks.measure import ROOT, SEEDS, Row, in_a_new_process, known, peak_megabytes, pygmo_run
from benchmarks.scip import solve_with_scip
from sixway.model.goods import Goods, Stock
from sixway.model.layout import Layout
from sixway.model.rack import Rack
from sixway.reading.inputs.rack import read_rack
from sixway.solvers.algorithms import run
from sixway.solvers.baselines import random_criteria
from sixway.solvers.certified.solver import best_plan
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result

HALL = """
##......##......###..
#.......##.......#...
.....................
...#......#.......#..
.....................
+++++++++++++++++++++
..+.......+.......+..
..+..#....+....#..+..
..+.......+.......+..
..+.......+.......+..
++L+++++++L+++++++L++
"""
RACKS = {
    "x, 6 deep": Rack(columns=39, rows=10, levels=7, aisle_columns=(7, 20, 33), lanes="x"),
    "x, 2 and 5 deep": Rack(lanes="x"),
    "y, 16 deep": Rack(lanes="y"),
    "y, 1 to 5 deep": Rack(map=HALL, levels=12, lanes="y"),
}
SCIP_SECONDS = 60
WEAK_BOUND = ("200 units, days 2 to 5", "y, 16 deep")
"""One plan of this case opens only eight lanes, where the bound is known to be weak."""


class Figures(NamedTuple):
    """Of one plan. `missed` is score less bound, as a share of the most that can be gained."""

    gap: float
    missed: float
    seconds: float
    megabytes: float


def delivery(units: int, articles: range, seed: int, day: int = 0) -> Goods:
    """Uneven quantities of some of a seed's 100 articles, of which few are fast."""
    catalogue = np.random.default_rng(seed)
    weight, turnover = catalogue.uniform(80, 1000, 100).round(), catalogue.random(100) ** 2
    rng = np.random.default_rng([seed, day])
    shares = rng.dirichlet(np.full(len(articles), 3.0))
    article = np.repeat(articles, 1 + rng.multinomial(units - len(articles), shares))
    return Goods(tuple(f"A{a}" for a in article), weight[article], turnover[article])


def stock_of(rack: Rack, share: float, seed: int) -> Stock:
    """40 articles in random lanes, which a third of them leave with room."""
    layout, rng = Layout.of(rack), np.random.default_rng([seed, 99])
    kinds = delivery(40, range(40), seed)
    slots: list[int] = []
    article: list[int] = []
    for number, lane in enumerate(rng.permutation(len(layout.mouth))):
        if len(slots) >= share * len(layout.in_lanes):
            break
        cells = layout.lane_cells(lane)
        held = cells[rng.integers(len(cells)) if number < 40 and number % 3 == 0 else 0 :]
        slots += held.tolist()
        article += [number % 40] * len(held)
    ids = tuple(kinds.ids[a] for a in article)
    return Stock(np.array(slots, np.int32), kinds.weight[article], kinds.turnover[article], ids)


def five_days(rack: Rack, seed: int) -> Iterator[Result]:
    """Each day 200 units of 30 articles, three of them new, on top of the earlier days' plans."""
    stock = Stock(ids=())
    for day in range(5):
        goods = delivery(200, range(3 * day, 3 * day + 30), seed, day)
        yield (result := run(ProblemData(goods, rack, stock), "certified", seed))
        stock = Stock(
            np.append(stock.slots, result.cells),
            np.append(stock.weight, goods.weight),
            np.append(stock.turnover, goods.turnover),
            (*(stock.ids or ()), *goods.ids),
        )


def trucks(rack: Rack, seed: int) -> Iterator[Result]:
    """33 units of six articles, four of them in stock, into a rack that is 30% and 85% full."""
    for share in (0.3, 0.85):
        goods = delivery(33, range(36, 42), seed)
        yield run(ProblemData(goods, rack, stock_of(rack, share, seed)), "certified", seed)


def bulk(rack: Rack, seed: int) -> Iterator[Result]:
    """5,000 units of 100 articles."""
    yield run(ProblemData(delivery(5000, range(100), seed), rack), "certified", seed)


def lanes() -> Iterator[Row]:
    """Racks with lanes: the worst gaps, and the median time of the slowest day or fill."""
    yield ["Case", "Lanes", "Gap", "Of the possible gain", "pygmo runs", "MB", "Target"]

    def row(case: str, rack: str, steps: list[list[Figures]], gap: float, runs: float) -> Row:
        worst = Figures(*np.max(steps, axis=(0, 1)))
        cost = max(median(each.seconds for each in step) for step in steps) / pygmo_run()
        is_quick = bool(cost <= runs and worst.megabytes <= 1000)
        tolerated = 0.006 if (case, rack) == WEAK_BOUND else gap
        wide = f"the gap is above {gap:.1%}"
        met = is_quick and known(
            bool(worst.gap <= gap), no_worse=bool(worst.gap <= tolerated), reason=wide
        )
        figures = f"{worst.gap:.3%} {worst.missed:.2%} {cost:.2f} {worst.megabytes:.0f}".split()
        return [case, rack, *figures, met]

    in_a_new_process(_measure, trucks, Rack(lanes="y"))  # compiles, outside the figures for memory
    for name, rack in RACKS.items():
        first, *later = in_a_new_process(_measure, five_days, rack)
        yield row("200 units, empty rack", name, [first], 0.005, 2)
        yield row("200 units, days 2 to 5", name, later, 0.005, 2)
    for name, rack in RACKS.items():
        for full, step in zip((30, 85), in_a_new_process(_measure, trucks, rack), strict=True):
            yield row(f"33 units, {full}% full", name, [step], 0.005, 1)
    wepa = read_rack(ROOT / "config/wepa-rack.yaml")
    yield row("5,000 units", "x, 6 deep", in_a_new_process(_measure, bulk, wepa), 0.01, 30)


def scip() -> Iterator[Row]:
    """Plan and bound for 200 units in an empty rack, beside SCIP sent to prove the same gap."""
    yield ["Lanes", "Gap", "Seconds", "SCIP's gap", "SCIP's seconds", "Speed, SCIP = 1", "Target"]
    for name, rack in RACKS.items() if find_spec("pyscipopt") else ():
        problem = ProblemData(delivery(200, range(30), seed=1), rack)
        best_plan(ProblemData(delivery(5, range(2), seed=1), rack))
        started = time.perf_counter()
        plan, certificate = best_plan(problem)
        seconds, score = time.perf_counter() - started, float(problem.score(plan))
        gap = 1 - certificate.lower_bound / score
        theirs = solve_with_scip(problem, gap, SCIP_SECONDS)
        # Neither may find a plan below the other's bound, or they solve different models.
        agree = certificate.lower_bound <= theirs.score * (1 + 1e-5) and theirs.bound <= score
        their_gap = f"{1 - theirs.bound / theirs.score:.3%}" if theirs.score < np.inf else "no plan"
        speed = f"{'over ' * (theirs.seconds >= SCIP_SECONDS)}{theirs.seconds / seconds:.0f}"
        ours = f"{gap:.3%}", f"{seconds:.2f}"
        yield [name, *ours, their_gap, f"{theirs.seconds:.1f}", speed, "" if agree else False]


def _measure(case: Callable[[Rack, int], Iterator[Result]], rack: Rack) -> list[list[Figures]]:
    """By step of the case, then by seed."""
    by_seed = [[_figures(result) for result in case(rack, seed)] for seed in SEEDS]
    return [list(step) for step in zip(*by_seed, strict=True)]


def _figures(result: Result) -> Figures:
    problem, bound, random = result.problem, result.lower_bound, random_criteria(result.problem)
    assert not problem.rules.departures(problem.check(result.cells))
    assert bound is not None
    gain = np.nan if random is None else problem.scales.score(random) - bound
    missed = float((result.score - bound) / gain)
    return Figures(1 - bound / result.score, missed, result.seconds, peak_megabytes())
