"""A warehouse over time: lanes of two depths, ten times the size, and a million calls."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import sixway
from benchmarks import made_up
from benchmarks.measure import Row, command, in_a_new_process, peak_megabytes
from benchmarks.put_away import SEEDS
from sixway.inventory.ranking import ByForecast, Ranking
from sixway.research.operation.long_tails import rack_of

CALLS = 1_000_000


def depths() -> Iterator[Row]:
    """`forecast` in lanes that are 2 and 8 deep, against itself without regard to depth."""
    yield ["What", "Without", "With", "Change", "Limit", "Target"]
    figures = []
    for seed in SEEDS:
        orders, opening = made_up.reordered(seed, small=150)
        policies = {"without": ByForecast(ranking=Ranking(depth=0)), "with": "forecast"}
        run = sixway.simulate(
            orders,
            made_up.TWO_DEPTHS,
            opening=opening,
            policies=policies,
            warm_up=30,
            traffic=False,
        )
        figures.append(run.measures[["lane_fill", "travel"]].to_numpy().T)
    (empty, full), (before, after) = np.mean(figures, axis=0).tolist()
    gain, cost = full - empty, after / before - 1
    yield ["Fill of open lanes", f"{empty:.1%}", f"{full:.1%}", f"{gain:+.1%}", "+9%", gain >= 0.09]
    yield ["Travel, s", f"{before:.2f}", f"{after:.2f}", f"{cost:+.1%}", "+1%", cost <= 0.01]


def size() -> Iterator[Row]:
    """What ten times the size costs `put-away --mixed-lanes`, and what a Warehouse grows by."""
    yield ["What", "Measured", "At most", "Target"]
    with tempfile.TemporaryDirectory() as scratch:
        small, large = (_day(Path(scratch, str(copies)), copies) for copies in (1, 10))
        seconds = [min(run() for _ in range(tries)) for run, tries in ((small, 3), (large, 2))]
    ratio, grown = seconds[1] / seconds[0], in_a_new_process(_growth)
    yield ["Seconds for 3,000 units in 22,464 slots", f"{seconds[0]:.1f}", "", ""]
    yield ["Ten times the units, rack and history", f"{ratio:.1f}", "12", ratio <= 12]
    yield ["MB more after a million calls", f"{grown:.1f}", "20", grown <= 20]


def _day(folder: Path, copies: int) -> "partial[float]":
    """The command for single pallets of a long tail, into a rack whose every lane is in use."""
    rack, rng = rack_of(aisles=6, rows=39 * copies, levels=8, depth=6), np.random.default_rng(1)
    articles, cells = 5000 * copies, np.arange(1, rack.cells + 1)
    demand = 1 / np.arange(10, articles + 10)
    slots = cells[np.isin((cells - 1) % 13, (0, 1, 2, 10, 11, 12)) & ~rack.is_aisle(cells)]
    tables = {
        "stock": {"slot": slots, "id": rng.integers(articles, size=len(slots))},
        "history": {"id": rng.choice(articles, 40_000 * copies, p=demand / demand.sum())},
        "delivery": {"id": rng.integers(articles, size=3000 * copies)},
    }
    folder.mkdir()
    (folder / "rack.yaml").write_text(rack.model_dump_json())
    for name, columns in tables.items():
        table = pd.DataFrame(columns)
        table.assign(id="A" + table["id"].astype(str)).to_csv(folder / f"{name}.csv", index=False)
    flags = "--rack rack.yaml --stock stock.csv --orders history.csv --mixed-lanes --out out"
    return partial(command, "put-away", "delivery.csv", *flags.split(), folder=folder)


def _growth() -> float:
    """Each receipt is a new lot, at a time of its own. The first 2% of the calls are a warm-up."""
    warehouse, rng = sixway.Warehouse(made_up.RACK), np.random.default_rng(1)
    for article in range(200):
        warehouse.receive(f"A{article}", "first", 2)
    time = before = 0.0
    for pair in range(CALLS // 2 + CALLS // 100):
        if pair == CALLS // 100:
            before = peak_megabytes()
        id, time = f"A{rng.integers(200)}", time + rng.exponential(60)
        warehouse.receive(id, f"L{pair}", time=time)
        warehouse.retrieve(id, time=(time := time + rng.exponential(60)))
    return peak_megabytes() - before
