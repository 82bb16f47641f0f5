"""Made-up orders with a long tail: a few articles with many pallets, and very many with one."""

import heapq

import numpy as np
import pandas as pd

from sixway.inventory.lanes import Lanes
from sixway.model.rack import Rack
from sixway.warehouse.simulation.workload import DAY

TURNS = 7
"""How many times the stock turns over in the `DAYS` days."""
DAYS = 28


def rack_of(aisles: int, rows: int, levels: int, depth: int) -> Rack:
    """A pallet rack with lanes of one depth on both sides of each aisle."""
    width = 2 * depth + 1
    keys = {
        "columns": aisles * width,
        "rows": rows + 1,
        "levels": levels,
        "aisle_columns": [depth + 1 + width * aisle for aisle in range(aisles)],
        "lanes": "x",
        "cell": {"length": 1.4, "width": 1.1, "height": 1.8},
        "shuttle": {"speed": 1.5, "acceleration": 0.5},
        "lift": {"speed": 1.0, "acceleration": 0.5},
    }
    return Rack.model_validate(keys)


def long_tail(
    rack: Rack, fill: float, seed: int, skew: float = 1.0
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Orders and opening stock that keep about this share of the rack's slots in use.

    An article's demand falls with its rank to the power `skew`. Its deliveries grow with the square
    root of its demand, give or take a third, and each is a lot. It is reordered when it runs low.
    """
    rng, units = np.random.default_rng(seed), round(fill * Lanes.of(rack).size.sum())
    scatter = rng.lognormal(0, 1 / 3, units)
    # Find the largest number of articles whose mean stock fits in `units`.
    for articles in range(units, 0, -1):
        demand = np.arange(1.0, articles + 1) ** -skew
        size = np.maximum(1, np.round(1.3 * np.sqrt(demand / demand[-1]) * scatter[:articles]))
        if np.sum(size // 4 + (size + 1) / 2) <= units:
            break
    delivery, low = size.astype(int), (size // 4).astype(int)
    stock, ids = low + rng.integers(1, delivery + 1), [f"A{n}" for n in rng.permutation(articles)]
    opening = pd.DataFrame({"id": ids, "quantity": stock.copy()}).sort_values("id")

    times = np.sort(rng.uniform(0, DAYS * DAY, TURNS * units))
    wanted = rng.choice(articles, len(times), p=demand / demand.sum())
    lines: list[tuple[float, str, str, int, str]] = []
    due: list[tuple[float, int]] = []
    for time, article in zip(times.tolist(), wanted.tolist(), strict=True):
        while due and due[0][0] <= time:
            arrival, own = heapq.heappop(due)
            lines.append((arrival, "in", ids[own], delivery[own], f"L{len(lines)}"))
            stock[own] += delivery[own]
        if stock[article]:
            lines.append((time, "out", ids[article], 1, ""))
            stock[article] -= 1
            if stock[article] == low[article]:
                heapq.heappush(due, (time + rng.uniform(0.02, 0.1) * DAY, article))
    return pd.DataFrame(lines, columns=["time", "direction", "id", "quantity", "lot"]), opening
