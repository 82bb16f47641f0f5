"""What traffic costs in processor time."""

import time
from collections.abc import Iterator
from typing import Any

import pandas as pd

import sixway
from benchmarks.measure import ROOT, Row
from benchmarks.real_orders import wepa_tables
from sixway.research.operation.config import Operation

LINES, TARGET, GROWTH = (20_000, 80_000), 10, 1.25


def traffic() -> Iterator[Row]:
    """The processor time of `simulate` on WEPAStacks with 24 shuttles, with and without traffic."""
    yield ["Lines", "Without, s", "With, s", "Ratio", "A line, against the shortest run", "Target"]
    orders, opening = wepa_tables()
    given = {"rack": ROOT / Operation().rack, "opening": opening}
    _seconds(pd.read_csv(orders, nrows=LINES[0]), **given, traffic=True)  # works out the routes
    each = []
    for lines in LINES:
        table = pd.read_csv(orders, nrows=lines)
        without, with_it = (_seconds(table, **given, traffic=on) for on in (False, True))
        each.append(with_it / lines)
        ratio, growth = with_it / without, each[-1] / each[0]
        figures = [f"{without:.1f}", f"{with_it:.1f}", f"{ratio:.1f}", f"{growth:.2f}"]
        yield [f"{lines:,}", *figures, ratio <= TARGET and growth <= GROWTH]


def _seconds(orders: pd.DataFrame, **given: Any) -> float:
    started = time.process_time()
    sixway.simulate(orders, **given, policies="forecast", shuttles=24)
    return time.process_time() - started
