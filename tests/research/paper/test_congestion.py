import numpy as np
import pytest
from scipy import stats

from sixway.research.paper.congestion import balance_prevents_congestion, effects
from sixway.research.paper.timings import designed_plan
from tests.research.paper.made_up import congestion, timings


def test_an_effect_is_the_coefficient_and_robust_interval_of_the_whole_regression():
    table = timings()
    plans = table.query("algorithm == 'designed' and handling and shuttles == 8")
    x, y = (
        plans[["f4", "f3", "f2", "f1", "travel"]].assign(one=1).to_numpy(),
        plans.serve.to_numpy(),
    )
    solve = np.linalg.inv(x.T @ x) @ x.T
    residual = (y - x @ solve @ y) / (1 - np.diag(x @ solve))
    error = np.sqrt((solve @ np.diag(residual**2) @ solve.T)[0, 0])
    unit = np.ptp(x[:, 0]) / y.mean()

    row = effects(plans, ["shuttles"]).query("task == 'serve'").iloc[1]
    assert row.effect == pytest.approx((solve @ y)[0] * unit) == pytest.approx(unit, rel=0.02)
    assert row.margin == pytest.approx(stats.t.ppf(0.975, 34) * error * unit)


@pytest.mark.parametrize(
    ("table", "verdict"),
    [
        (congestion((1, 1), 1), "holds"),
        (congestion((-1, 1), 1), "holds in part"),
        (congestion((0, 0), 0), "does not hold"),
        (congestion((-1, -1), -1), "does not hold"),
        (congestion((1, 1), 0).assign(f4=0.0), "holds where tested"),
        (congestion().assign(put_away=np.nan, serve=np.nan), "undecided"),
    ],
    ids=["slows", "one kind", "only goes with travel", "hastens", "one lift", "no room"],
)
def test_balance_prevents_congestion_if_f3_and_f4_themselves_cost_time(table, verdict):
    assert balance_prevents_congestion(table).verdict == verdict


def test_designed_plans_are_feasible_and_vary_f3_and_f4_apart(reference_problem):
    rng, problem = np.random.default_rng(1), reference_problem
    plans = [problem.check(designed_plan(problem.tables, rng)) for _ in range(120)]
    f3, f4 = problem.evaluate(plans).T[2:]
    assert abs(stats.spearmanr(f3, f4).statistic) < 0.25
    assert f3.max() > 8 * problem.scales.random[2]
    assert f4.min() < problem.scales.random[3] / 4 < problem.scales.random[3] < f4.max()
