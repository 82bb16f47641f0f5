"""Made-up results. By default they are the published ones, and every claim holds."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from sixway.research.paper.multiverse.design import Design
from sixway.research.paper.multiverse.shares import Findings
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.published import RANDOM_PLAN, TABLE_5
from sixway.research.paper.scope import SETUPS
from sixway.research.study.reference import CHOICES, EXTENTS
from sixway.research.study.settings import Scenario
from sixway.solvers.evolution.parameters import DeParameters, GaParameters

QUALITY = {  # hypervolume and score
    "de-nsga3": (0.5, 3.0),
    **dict.fromkeys(["ga-f1", "ga-f2", "ga-f3", "ga-f4"], (0.1, 4.0)),
    "pygmo-nsga3": (0.6, 2.8),
    "pymoo-nsga3": (0.7, 2.7),
    "random-search": (0.05, 4.5),
    "rule-of-thumb": (0.3, 3.5),
    "certified": (1.2, 2.0),
}
ABLATIONS = {
    "a": {"opposed_share": 0},
    "b": {"perturbed_share": 0},
    "c": {"fixed_f": 0.6},
    "d": {"fixed_cr": 0.5},
    "ab": {"opposed_share": 0, "perturbed_share": 0},
    "cd": {"fixed_f": 0.6, "fixed_cr": 0.5},
    "all": {"opposed_share": 0, "perturbed_share": 0, "fixed_f": 0.6, "fixed_cr": 0.5},
}


def outcome(name="paper", *, values=None, quality=None, without=(), settings=None, **fields):
    """`values` changes cells of Table 5 and `quality` rows of QUALITY; `fields` are Outcome's."""
    scenario = Scenario(**settings or {})
    table = TABLE_5.copy()
    for cell, value in (values or {}).items():
        table.loc[cell] = value
    noise = np.linspace(-0.01, 0.01, scenario.seeds) * (scenario.seeds > 1)
    runs = [
        pd.DataFrame(
            {
                "algorithm": algorithm,
                **table.loc[algorithm if algorithm in table.index else "de-nsga3"],
                "hypervolume": volume + noise,
                "score": score + noise,
                "lower_bound": 1.98 if algorithm == "certified" else np.nan,
                "seconds": 1.0,
                "plans": 100,
                "first_score": 5.0,
                "gap": 1 - 1.98 / score,
                "igd_plus": 0.3 + noise,
                **dict.fromkeys(EXTENTS + CHOICES, 0.5),
            }
        )
        for algorithm, (volume, score) in (QUALITY | (quality or {})).items()
        if algorithm not in without
    ]
    default = Outcome(
        name=name,
        scenario=scenario,
        goods=200,
        runs=pd.concat(runs, ignore_index=True),
        minimum=pd.Series([450.0, 6000.0, 0.0, 0.0], TABLE_5.columns),
        random=RANDOM_PLAN,
        random_plans=random_plans(together=True),
        shortest_time=3.0,
        mean_time=10.0,
        aisles=17,
        timings=timings(),
        congestion=congestion(),
        schedule=pd.DataFrame({"f": [0.8, 0.4], "cr": [0.1, 0.9]}),
        sensitivity=grid({0.01: TABLE_5.loc["de-nsga3"], 0.9: RANDOM_PLAN}),
        survey=survey([(TABLE_5.loc["de-nsga3"], 0.5), (RANDOM_PLAN, 0.1)]),
    )
    return replace(default, **fields)


def timings(per_f4=1.0):
    """Times of 1,000 s and twice the travel; f4 adds to them only with many shuttles."""
    rng, columns = np.random.default_rng(1), ["travel", "f1", "f2", "f3", "f4"]
    plans = pd.DataFrame(rng.uniform(0, 100, (40, 5)), columns=columns)
    plans["f4"] += plans["travel"]  # which must not be taken for its effect
    tables = []
    for algorithm, handling in [("de-nsga3", True), ("designed", True), ("designed", False)]:
        for shuttles in (1, 8):
            time = (
                1000 + 2 * plans.travel + (shuttles > 1) * per_f4 * plans.f4 + rng.normal(size=40)
            )
            label = {"algorithm": algorithm, "shuttles": shuttles, "handling": handling}
            tables.append(plans.assign(**label, seed=range(1, 41), put_away=time, serve=time))
    return pd.concat(tables, ignore_index=True)


def congestion(per_f3=(0, 1), per_f4=1.0):
    """The same plans in each setup. `per_f3` is for lifts that carry shuttles, and pallets."""
    plans = timings(per_f4).query("algorithm == 'designed' and handling and shuttles == 8")
    tables = []
    for carries, setup in product(("shuttles", "pallets"), SETUPS):
        time = plans.serve + per_f3[carries == "pallets"] * plans.f3
        tables.append(plans.assign(carries=carries, setup=setup, put_away=time, serve=time))
    return pd.concat(tables, ignore_index=True)


def grid(values):
    rows = [
        {
            "f_max": f_max,
            "cr": np.nan,
            "seed": 1,
            **row,
            "score": 3 + f_max,
            "hypervolume": 1 - f_max,
        }
        for f_max, row in values.items()
    ]
    return pd.DataFrame(rows)


def survey(settings):
    """A setting for each pair of f1 to f4 and an extent. The first is repeated."""
    rows = [
        {"budget": 1, "population": 120, "selection": "niching", "f_max": 0.01 * (k + 1)}
        | {"cr": np.nan, "seed": 1, **values, "score": 3.0, "hypervolume": 0.5, "igd_plus": 0.3}
        | dict.fromkeys(EXTENTS + CHOICES, extent)
        for k, (values, extent) in enumerate(settings)
    ]
    return pd.DataFrame([*(row | {"repeat": False} for row in rows), rows[0] | {"repeat": True}])


def random_plans(*, together):
    f3 = np.linspace(6, 9, 1000)
    return pd.DataFrame({"f3": f3, "f4": f3 if together else np.abs(f3 - 7.5)})


def ablation(name, volume, de=None, seeds=30, base="paper"):
    settings = {"kind": "ablation", "base": base, "de": de or ABLATIONS[name], "seeds": seeds}
    return outcome(name, quality={"de-nsga3": (volume, 3.0)}, settings=settings)


def harmful_ablations():
    return [ablation(name, 0.3 if name == "all" else 0.4) for name in ABLATIONS]


def multiverse(**columns):
    """All 96 combinations with the readings `a` and `b`. By default every claim holds in each.

    `columns` replace those of the table, as in `DataFrame.assign`.
    """
    readings = {"a": {"weights": [1, 2, 3, 4]}, "b": {"de": {"selection": "niching"}}}
    descriptions = {"a": "The first", "b": "A | B"}
    design = Design(
        population=[60], base={}, readings=readings, descriptions=descriptions, chosen=range(96)
    )
    table = pd.DataFrame(product(*design.factors.values()), columns=[*design.factors]).assign(
        margin=0.1,
        distance=np.linspace(0.1, 0.5, 96),
        **{f"claim_{number}": "holds" for number in range(1, 9)},
        **{f"{name}_{f}": value for (name, f), value in TABLE_5.stack().items()},
        random_f4=2.76,
        f1_floor=0.3,
        best_f1_ratio=0.31,
    )
    tuned = {"de": DeParameters().model_dump(), "ga": GaParameters().model_dump()}
    tunings = pd.json_normalize([dict(own) | tuned for own in design.budgets])
    return Findings(design, table.assign(**columns), tunings)
