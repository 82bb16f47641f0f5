import re
from statistics import pstdev

import numpy as np
import pandas as pd
import pytest

from sixway.model.goods import Goods
from sixway.model.reading import Reading
from sixway.research.plots.median_plans import (
    certified_extremes,
    compromise_plan,
    extreme_plans,
    ga_plans,
)
from sixway.solvers.problem import ProblemData
from tests.research.plots.reading import texts

GOOD = Goods(("a",), np.array([10.0]), np.array([1.0]))
# Each plan has its one good on a level of its own, so f2 tells which is drawn.
MEDIANS = pd.DataFrame(
    [(f"ga-f{k}", 10 + k, "chosen", 23 + 357 * (k - 1)) for k in (4, 3, 2, 1)]
    + [("de-nsga3", 9, f"f{k}", 23 + 357 * (k + 3)) for k in (1, 2, 3, 4)]
    + [("de-nsga3", 9, "chosen", 23)],
    columns=["algorithm", "seed", "plan", "slot"],
)


def stated(axes):
    """The seed, and each objective's value and unit."""
    values = re.findall(r"\$f_(\d)\$ = ([\d,.]+) ([\w·]+)", " ".join(texts(axes)))
    seed = int(axes.get_title("left").split("seed ")[1])
    return seed, [(float(value.replace(",", "")), unit) for _, value, unit in sorted(values)]


def test_the_compromise_states_its_seed_and_objectives(reference):
    time = reference["travel_time"]["23"]
    seed, values = stated(compromise_plan(ProblemData(GOOD), MEDIANS).axes[0])
    assert seed == 9
    assert values == [
        (round(time, 2), "s"),
        (10, "kg·level"),
        (round(pstdev([1] + [0] * 7), 2), "goods"),
        (round(pstdev([time, 0, 0, 0]), 2), "s"),
    ]


def test_f3_is_in_seconds_if_it_sums_times():
    problem = ProblemData(GOOD, reading=Reading(level_load="time"))
    assert stated(compromise_plan(problem, MEDIANS).axes[0])[1][2][1] == "s"


@pytest.mark.parametrize(
    ("draw", "expected"),
    [
        (ga_plans, [(11, 10), (12, 20), (13, 30), (14, 40)]),
        (extreme_plans, [(9, 50), (9, 60), (9, 70), (9, 80)]),
    ],
)
def test_the_panels_go_from_f1_to_f4(draw, expected):
    panels = map(stated, draw(ProblemData(GOOD), MEDIANS).axes[:4])
    assert [(seed, values[1][0]) for seed, values in panels] == expected


def test_the_certified_extremes_stand_under_the_ranges_of_both_fronts():
    certified = pd.DataFrame(
        [("certified", 1, f"f{k}", 23 + 357 * (k - 1)) for k in (1, 2, 3, 4)],
        columns=MEDIANS.columns,
    )
    figure = certified_extremes(ProblemData(GOOD), MEDIANS, certified)
    strip, panels = (
        figure.subfigs[0].axes,
        [a for a in figure.axes if "Best" in a.get_title("left")],
    )
    own, best = (line.get_xdata().tolist() for line in strip[1].lines[::2])
    assert (own, best) == ([50, 60, 70, 80], [10, 20, 30, 40])
    f2 = [re.search(r"f_2\$ = (\d+)", " ".join(texts(axes)))[1] for axes in panels]
    assert f2 == ["10", "20", "30", "40"]
