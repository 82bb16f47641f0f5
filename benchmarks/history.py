"""Reading a long order history: its cost, its memory, and how both grow with the lines."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

import sixway
from benchmarks.measure import Row, in_a_new_process, paired, peak_megabytes

ARTICLES = 20_000
SIZES = (100_000, 1_000_000)
FORMS = {
    "ISO dates, commas": ("%Y-%m-%d %H:%M:%S", ","),
    "12-hour times, semicolons": ("%m/%d/%Y %I:%M:%S %p", ";"),
}


def history() -> Iterator[Row]:
    """Turnover from a year's movements of 20,000 articles, in eight columns."""
    yield ["File", "Lines", "Seconds", "pygmo runs", "MB", "Cost of ten times the lines", "Target"]
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "history.csv")
        for form, (dates, separator) in FORMS.items():
            before = None
            for lines in SIZES:
                expected = in_a_new_process(_write, path, lines, dates, separator)
                seconds, megabytes, turnover = in_a_new_process(_read, path)
                if turnover != expected:
                    raise AssertionError(f"the turnover is {turnover}, not {expected}")
                seconds, cost = paired(lambda: in_a_new_process(_read, path)[0])
                growth = before and seconds / before
                figures = f"{lines:,} {seconds:.1f} {cost:.1f} {megabytes:.0f}".split()
                met = growth is not None and cost <= 6 and megabytes <= 700 and growth <= 10
                yield [form, *figures, *([f"{growth:.1f}", met] if growth else ["", ""])]
                before = seconds


def _write(path: Path, lines: int, dates: str, separator: str) -> int:
    """Write a history; return the first article's outbound lines."""
    rng = np.random.default_rng(1)
    article = (ARTICLES * rng.random(lines) ** 3).astype(int)
    seconds, outbound = np.sort(rng.integers(365 * 86_400, size=lines)), rng.random(lines) < 0.8
    table = {
        "Document": [f"SO-{number // 4}" for number in range(lines)],
        "Posting date": pd.to_datetime(seconds, unit="s", origin="2025-01-01").strftime(dates),
        "Item no.": [f"K{number}" for number in article],
        "Description": [f"Made-up article {number}, in a case of 12" for number in article],
        "Direction": np.where(outbound, "out", "in"),
        "Quantity": rng.integers(1, 50, lines),
        "Customer": rng.integers(10_000, 99_999, lines),
        "Price": rng.integers(100, 99_999, lines) / 100,
    }
    pd.DataFrame(table).to_csv(path, sep=separator, index=False)
    return int(np.sum(outbound & (article == 0)))


def _read(path: Path) -> tuple[float, float, float]:
    goods = pd.DataFrame({"id": [f"K{number}" for number in range(200)], "weight": 1})
    inspect = sixway.inspect  # imported here, and not while the clock runs
    started = time.perf_counter()
    turnover = inspect(goods, orders=path).goods.turnover[0]
    return time.perf_counter() - started, peak_megabytes(), turnover
