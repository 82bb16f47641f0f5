"""The paper's claims, each with its criterion. docs/reproduction-method.md gives the reasons."""

from collections.abc import Sequence
from math import isnan, nan

import pandas as pd
from scipy import stats

from sixway.model.rounding import ROUNDING
from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.statistics import Finding
from sixway.research.analysis.wording import AISLES, LABELS, listed, number, percent
from sixway.research.paper import comparisons, ingredients
from sixway.research.paper.ablations import ablations_of
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.published import RANDOM_PLAN, SAME_SCALE, TABLE_5
from sixway.research.paper.ratios import PUBLISHED_RATIOS, differences, gains
from sixway.research.paper.scope import DE, GAS
from sixway.research.paper.verdicts import Judgement, shows

CLOSE = 0.5
"""A plan is close to a GA's optimum if its gain is at least this, and else neglects it."""
CORRELATED = 0.1
"""Two objectives go together if their rank correlation is at least this."""
AGREEING = 0.1
"""A ratio agrees with the published one if they differ by at most this."""

NEGLECTED = {"ga-f1": "f2", "ga-f2": "f3", "ga-f3": "f1", "ga-f4": "f1"}
NEAR_OPTIMAL = ("f1", "f2", "f4")
PUBLISHED_BEST_F1 = float(PUBLISHED_RATIOS["f1"]["ga-f1"])


def judge(whole: Outcome, others: Sequence[Outcome]) -> list[Judgement]:
    """Every claim under one set of parameters: those of `judge_reading` come first."""
    fresh = [outcome.on_fresh_seeds for outcome in others]
    return [*judge_reading(whole), *judge_ingredients(whole.on_fresh_seeds, fresh)]


def judge_ingredients(whole: Outcome, others: Sequence[Outcome]) -> list[Judgement]:
    """The claims that ablations decide."""
    ablations = ablations_of(whole, others)
    return [
        ingredients.start_helps(whole, ablations),
        ingredients.adaptation_helps(whole, ablations),
    ]


def judge_reading(outcome: Outcome) -> list[Judgement]:
    """The claims that one scenario's results decide."""
    claims = (
        each_ga_is_best,
        each_ga_neglects,
        compromise_is_close,
        compromise_beats_gas,
        balances_go_together,
        ratios_agree,
        best_f1_is_reachable,
        f4_is_on_scale,
    )
    return [claim(outcome) for claim in claims]


def each_ga_is_best(outcome: Outcome) -> Judgement:
    table = outcome.table5
    best = {f: bool(table[f][f"ga-{f}"] <= table[f].min() * (1 + ROUNDING)) for f in OBJECTIVES}
    beaten = [f"{LABELS[str(table[f].idxmin())]} is better on {f}" for f in best if not best[f]]
    return Judgement(
        "Each GA is best on its own objective (Table 5)",
        "For each objective, none of the paper's five algorithms has a lower mean than its GA.",
        list(best.values()),
        "; ".join([f"True of {sum(best.values())} of the {len(best)} GAs", *beaten]) + ".",
    )


def each_ga_neglects(outcome: Outcome) -> Judgement:
    gain = gains(outcome.table5, outcome.random)
    left = {ga: float(gain[f][ga]) for ga, f in NEGLECTED.items()}
    published = [gains(TABLE_5, RANDOM_PLAN)[f][ga] for ga, f in NEGLECTED.items()]
    shown = [f"{percent(left[ga])} on {f} for the {LABELS[ga]}" for ga, f in NEGLECTED.items()]
    return Judgement(
        "Each GA neglects another objective (§5.2)",
        f"Each GA gains less than {percent(CLOSE)} on the objective that §5.2 says it neglects.",
        [None if isnan(share) else share < CLOSE for share in left.values()],
        f"The gain is {listed(shown)}; the published ones are {listed(map(percent, published))}.",
    )


def closeness(table5: pd.DataFrame, random: "pd.Series[float]") -> list[bool | None]:
    """Whether the compromise is close to the GA's optimum, on each objective that §5.2 names."""
    shares = [float(gains(table5, random)[f][DE]) for f in NEAR_OPTIMAL]
    return [None if isnan(share) else share >= CLOSE for share in shares]


def are_close(compromises: pd.DataFrame, outcome: Outcome) -> list[bool]:
    """For each row of f1 to f4, whether claim 3 would hold with it as DE-NSGA-III's."""
    table5, verdicts = outcome.table5.copy(), []
    for values in compromises[list(OBJECTIVES)].to_numpy():
        table5.loc[DE] = values
        verdicts.append(False not in closeness(table5, outcome.random))
    return verdicts


def compromise_is_close(outcome: Outcome) -> Judgement:
    ours, published = (
        [float(gain[f][DE]) for f in NEAR_OPTIMAL]
        for gain in (gains(outcome.table5, outcome.random), gains(TABLE_5, RANDOM_PLAN))
    )
    shown = [f"{percent(share)} on {f}" for share, f in zip(ours, NEAR_OPTIMAL, strict=True)]
    return Judgement(
        "The compromise is close to the GAs' optima on f1, f2 and f4 (§5.2)",
        f"On each of f1, f2 and f4 the compromise gains at least {percent(CLOSE)}: it is no nearer "
        "to a random plan than to the GA.",
        closeness(outcome.table5, outcome.random),
        f"It gains {listed(shown)}; the published one {listed(map(percent, published))}.",
    )


def compromise_beats_gas(outcome: Outcome) -> Judgement:
    tests = comparisons.gas_against_de(outcome)
    score = outcome.runs.groupby("algorithm")["score"].mean()
    return Judgement(
        "Overall, the compromise is better than the GAs' plans (§5.2)",
        "The compromise's score is significantly lower than each GA's. The score is ours: the "
        "paper names no overall measure.",
        [shows(tests[ga], Finding.WORSE) for ga in GAS],
        f"It scores {number(score[DE])}, the four GAs {listed(number(score[ga]) for ga in GAS)}; "
        "lower is better.",
    )


def balances_go_together(outcome: Outcome) -> Judgement:
    f3, f4 = (outcome.random_plans[f] for f in ("f3", "f4"))
    both_vary = f3.nunique() > 1 and f4.nunique() > 1
    rho = float(stats.spearmanr(f3, f4).statistic) if both_vary else nan
    test = comparisons.aisle_balance_against_random(outcome)["ga-f4"]
    return Judgement(
        "Level balance and aisle balance go together (§5.2)",
        f"Over {len(f3):,} random plans, Spearman's ρ of f3 and f4 is at least {CORRELATED}; and "
        "the GA on f4 has a significantly lower f3 than those plans.",
        [rho >= CORRELATED, shows(test, Finding.BETTER)] if both_vary else [None, None],
        f"Over random plans ρ = {number(rho)}. The GA on f4 has an f3 of "
        f"{number(outcome.table5['f3']['ga-f4'])}, a random plan {number(outcome.random['f3'])}.",
    )


def ratios_agree(outcome: Outcome) -> Judgement:
    cells = differences(outcome.table5, outcome.random).to_numpy().ravel().tolist()
    parts = [difference <= AGREEING for difference in cells if not isnan(difference)]
    return Judgement(
        "Table 5 comes out again, allowing for other goods",
        f"Each ratio to a random plan differs from the published one by at most {AGREEING}, or by "
        f"{percent(AGREEING)} of the larger if that exceeds 1. f3 does not depend on the goods, so "
        "both of its values are divided by the paper's random plan.",
        parts,
        f"{sum(parts)} of {len(parts)} ratios agree.",
    )


def best_f1_is_reachable(outcome: Outcome) -> Judgement:
    return Judgement(
        "Table 5's best f1 is possible under the printed model",
        "The published best f1, as a ratio to a random plan, is not below the floor.",
        [outcome.f1_floor <= PUBLISHED_BEST_F1],
        f"It is {number(PUBLISHED_BEST_F1)} of a near-random plan's f1; the floor is "
        f"{number(outcome.f1_floor)}.",
    )


def f4_is_on_scale(outcome: Outcome) -> Judgement:
    ours, published = float(outcome.random["f4"]), float(RANDOM_PLAN["f4"])
    return Judgement(
        "Table 5's f4 is on the scale of eq. 12",
        f"A random plan's f4 is within a factor of {SAME_SCALE:g} of the published near-random "
        "plan's.",
        [1 / SAME_SCALE <= ours / published <= SAME_SCALE],
        f"With {AISLES[outcome.scenario.reading.aisle_per]}, a random plan has {number(ours)}; the "
        f"published near-random plan {number(published)}.",
    )
