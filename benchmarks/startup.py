"""How long the whole `sixway solve` command takes, from starting Python to the written report."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measure import REFERENCE, Row, command, known, paired
from sixway.base.files.csv_output import write_csv
from sixway.model.goods import Goods
from sixway.model.goods_table import goods_table

MOST_RUNS = 1.8
"""The target once the kernels are compiled, in pygmo runs. Loading them takes numba 0.4 s."""


def startup() -> Iterator[Row]:
    """The whole `sixway solve` command on 200 goods, report included: the median of several."""
    yield ["Rack", "Kernels", "Seconds", "pygmo runs", "Target"]
    goods, article = REFERENCE.goods, np.arange(len(REFERENCE.goods)) % 30
    articles = Goods(tuple(map(str, article)), goods.weight[article], goods.turnover[article])
    for name, batch, rack, tolerated in (
        ("the paper's", goods, "levels: 8", 2.1),
        ("with `lanes: y`, 30 articles", articles, "lanes: y", 2.4),
    ):
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            write_csv(goods_table(batch), folder / "goods.csv")
            (folder / "rack.yaml").write_text(rack)
            arguments = ("solve", "goods.csv", "--rack", "rack.yaml", "--out", "out")
            solve = partial(command, *arguments, folder=folder, cache=folder / "cache")
            seconds, cost = paired(solve, 1)
            yield [name, "not yet compiled", f"{seconds:.1f}", f"{cost:.1f}", ""]
            seconds, cost = paired(solve, 9)
            met = known(cost <= MOST_RUNS, no_worse=cost <= tolerated, reason=f"above {MOST_RUNS}")
            yield [name, "compiled", f"{seconds:.2f}", f"{cost:.2f}", met]
