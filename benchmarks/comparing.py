"""What the author of an algorithm meets: the baseline, single calls, and a bound with an array."""

from collections.abc import Iterator
from functools import partial
from timeit import timeit

import numpy as np

import sixway
from benchmarks.measure import SEEDS, Row, paired
from sixway.model.plans import random_plans

PLANS = 2000


def comparing() -> Iterator[Row]:
    """`sixway.benchmark` on the instance `paper`: the median of five seeds, but the worst gap."""
    yield ["What", "Measured", "Target", ""]
    runs = sixway.benchmark({"own": "local-search"}, seeds=SEEDS).median(numeric_only=True)
    speed = 1 / paired(partial(_seconds, "local-search", "paper"), 9)[1]
    yield [
        "`local-search`: hypervolume",
        f"{runs.hypervolume:.3f}",
        "0.9",
        bool(runs.hypervolume >= 0.9),
    ]
    yield ["`local-search`: score", f"{runs.score:.3f}", "2.65", bool(runs.score <= 2.65)]
    yield ["`local-search`: speed, pygmo = 1", f"{speed:.1f}", "5", speed >= 5]

    ratios: list[float] = []
    sixway.benchmark({"calls": partial(_time_calls, ratios)}, seeds=41)
    ratio = float(np.median(ratios))
    yield ["A plan in a call of its own, against one in a batch", f"{ratio:.1f}", "5", ratio <= 5]

    plain = sixway.Problem.named("paper")
    # The work of lifting and of driving a good, each time that it is moved.
    work = 9.81 * 0.6 * plain.coordinates[:, 2] + 0.3 * plain.travel
    own = {"energy": np.outer(plain.turnover * (plain.weight + 20), work)}
    problem = sixway.Problem(plain, objectives={f: f for f in plain.objectives} | own)
    runs = sixway.benchmark({"own": "certified"}, {"energy": problem}, seeds=SEEDS)
    gap = float(runs.gap.max())
    cost = paired(iter(runs.seconds).__next__, len(runs))[1]
    yield ["`certified` with an array: gap", f"{gap:.3%}", "0.1%", gap <= 0.001]
    yield ["`certified` with an array: pygmo runs", f"{cost:.1f}", "5", cost <= 5]


def _seconds(algorithm: str, instance: str) -> float:
    return float(sixway.benchmark({"own": algorithm}, instance, seeds=1).seconds[0])


def _time_calls(ratios: list[float], problem: sixway.Problem, seed: int) -> np.ndarray:
    """An algorithm that only times its calls, so that they are counted and noted as in any run."""
    plans = random_plans(problem.tables, PLANS, np.random.default_rng(seed)).astype(np.int64)
    rows = list(plans)
    single = timeit(lambda: [problem.evaluate(plan) for plan in rows], number=1)
    ratios.append(single / timeit(lambda: problem.evaluate(plans), number=1))
    return plans[0]
