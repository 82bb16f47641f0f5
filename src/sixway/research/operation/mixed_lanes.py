"""Each policy with mixed lanes, on orders that have more articles than the rack has lanes."""

from collections.abc import Iterator
from math import ceil
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.files.csv_output import write_csv
from sixway.inventory.moves import OUT
from sixway.research.operation import long_tails, wepastacks
from sixway.research.operation.config import CROWDS
from sixway.research.operation.replays import capacity
from sixway.warehouse.daily.policies import make_policy, policy_names
from sixway.warehouse.simulation.booking import between, book
from sixway.warehouse.simulation.inputs import read_workload
from sixway.warehouse.simulation.replay import Replay
from sixway.warehouse.simulation.workload import DAY, Workload

AISLES, ROWS, LEVELS, DEPTH = 2, 24, 5, 6
SHUTTLES = 8
SEEDS = (101, 102, 103)
"""The policies were designed with other seeds, in other racks."""


def write_crowd(name: str, wheel: Path, path: Path) -> None:
    """Write a row for each seed and policy."""
    crowd = CROWDS[name]
    runs = (
        (long_tail(crowd.fill, seed) for seed in SEEDS)
        if crowd.made_up
        else [(_cross_dock(wheel, crowd.fill), 0.0)]
    )
    rows = [
        {"crowd": name, "run": run, **row}
        for run, (workload, since) in enumerate(runs, 1)
        for row in measured(workload, since, policy_names(mixed_lanes=True))
    ]
    write_csv(pd.DataFrame(rows), path)


def long_tail(fill: float, seed: int) -> tuple[Workload, float]:
    """Made-up orders, and the middle of their time, by which the random start has worn off."""
    rack = long_tails.rack_of(AISLES, ROWS, LEVELS, DEPTH)
    orders, opening = long_tails.long_tail(rack, fill, seed)
    workload = read_workload(orders, rack, opening=opening, mixed_lanes=True, seed=seed)
    return workload, long_tails.DAYS / 2 * DAY


def measured(workload: Workload, since: float, policies: list[str]) -> Iterator[dict[str, object]]:
    """Each policy's measures from `since` on, with the relocations counted per retrieval."""
    rack, articles = workload.rack, len({order.id for order in workload.orders})
    sizes = {"articles": articles, "lanes": len(workload.lanes), "slots": workload.lanes.size.sum()}
    for policy in policies:
        booking = book(workload, make_policy(policy, mixed_lanes=True), seed=1)
        measures = Replay.of(booking, rack, SHUTTLES, traffic=False).measures(since)
        part = between(booking, since, np.inf)
        measures["relocations"] /= sum(move.direction == OUT for move in part.moves)
        yield {"policy": policy, **sizes, **measures, **capacity(part, rack, SHUTTLES)}


def _cross_dock(wheel: Path, fill: float) -> Workload:
    orders = wepastacks.cross_dock_orders(wheel).sort_values("time", kind="stable")
    peak = np.where(orders["direction"] == "in", 1, -1).cumsum().max()
    rows = ceil(peak / fill / (AISLES * 2 * DEPTH * LEVELS))
    return read_workload(orders, long_tails.rack_of(AISLES, rows, LEVELS, DEPTH), mixed_lanes=True)
