"""What the dispatch rule `quickest` gains in throughput, and what it costs."""

import time
from collections.abc import Iterator
from typing import Any

import pandas as pd

import sixway
from benchmarks.measure import ROOT, Row
from benchmarks.real_orders import wepa_tables
from sixway.research.operation.config import Operation

LINES, TARGET = 20_000, 0.2
PAIRED_LIFTS = "\n".join(["...+......+......+..."] * 9 + ["LL+++++++++++++++++LL"])


def dispatch() -> Iterator[Row]:
    """Moves an hour under the policy `forecast`, with all orders waiting."""
    yield ["Case", "Shuttles", "oldest", "quickest", "Gain", "Processor time", "Target"]
    orders, opening = wepa_tables()
    real = {"orders": pd.read_csv(orders, nrows=LINES), "rack": ROOT / Operation().rack}
    yield _compare("WEPAStacks", 24, **real, opening=opening, traffic=False)
    yield _compare("The same, with traffic", 24, **real, opening=opening, traffic=True)
    speeds = sixway.Rack().model_dump(include={"shuttle", "lift"})  # sizing wants them stated
    rack = sixway.Rack(map=PAIRED_LIFTS, levels=5, lanes="x", **speeds)
    paired = {"orders": ROOT / "examples/orders.csv", "rack": rack}
    yield _compare("Four lifts in two pairs", 16, **paired, traffic=False)
    yield _compare("The same, with traffic", 16, **paired, traffic=True)


def _compare(case: str, shuttles: int, **given: Any) -> Row:
    def run(rule: str) -> tuple[float, float]:
        started = time.process_time()
        done = sixway.simulate(**given, policies="forecast", shuttles=[shuttles], dispatch=rule)
        return done.measures["throughput"].item(), time.process_time() - started

    (old, old_seconds), (new, new_seconds) = run("oldest"), run("quickest")
    figures = [
        f"{old:.0f}",
        f"{new:.0f}",
        f"{new / old - 1:.0%}",
        f"{new_seconds / old_seconds:.1f}",
    ]
    return [case, str(shuttles), *figures, new / old - 1 >= TARGET]
