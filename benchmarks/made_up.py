"""Made-up orders in which a forecast has little to find, or is misled."""

import heapq

import numpy as np
import pandas as pd

from sixway import Rack
from sixway.research.operation.long_tails import rack_of

DAY, DAYS, SEASON_CHANGES = 86_400, 60, 30


RACK = rack_of(aisles=3, rows=25, levels=5, depth=4)
"""3,000 slots."""
TWO_DEPTHS = Rack.model_validate(
    RACK.model_dump(include={"cell", "shuttle", "lift", "lanes", "levels"})
    | {"map": "\n".join(["..+........#" * 3] * 25 + ["++L+++++++++" * 3])}
)
"""Lanes that are 2 deep on one side of each aisle, and 8 deep on the other."""


def reordered(
    seed: int,
    *,
    skew: float = 0,
    spread: float = 0,
    lots: bool = True,
    seasons: bool = False,
    small: int = 0,
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Orders and opening stock of 80 articles, each of which is reordered when it runs low.

    Demand falls with an article's rank to the power `skew`, and deliveries with its square root.
    `spread` is the log-normal scatter of their sizes. With `seasons`, the fastest and the slowest
    articles change places from one day to the next, while their deliveries stay as they were.
    Another `small` articles come in lots of one to three, and each is wanted a tenth as often.
    """
    rng, articles, issues = np.random.default_rng(seed), 80, 20_000
    share = np.arange(1.0, articles + 1) ** -skew
    share /= share.sum()
    usual = np.round(2400 * share**0.5 / np.sum(share**0.5)).astype(int)
    if small:
        usual, articles = np.append(usual, rng.integers(1, 4, small)), articles + small
        share = np.append(share, np.full(small, share.mean() / 10))
        share /= share.sum()
    low = usual // 5
    stock = low + rng.integers(1, usual + 1)
    opening = pd.DataFrame({"id": [f"A{n}" for n in range(articles)], "quantity": stock.copy()})

    times = np.sort(rng.uniform(0, DAYS * DAY, issues))
    wanted = rng.choice(articles, issues, p=share)
    if seasons:
        wanted = np.where(times < SEASON_CHANGES * DAY, wanted, articles - 1 - wanted)
    lines, due, on_order = [], [], np.zeros(articles, int)
    for time, article in zip(times.tolist(), wanted.tolist(), strict=True):
        while due and due[0][0] <= time:
            arrival, own = heapq.heappop(due)
            lines.append((arrival, "in", f"A{own}", on_order[own], f"L{len(lines)}" * lots))
            stock[own], on_order[own] = stock[own] + on_order[own], 0
        if stock[article]:
            lines.append((time, "out", f"A{article}", 1, ""))
            stock[article] -= 1
        if stock[article] <= low[article] and not on_order[article]:
            on_order[article] = max(1, usual[article] * rng.lognormal(-(spread**2) / 2, spread))
            heapq.heappush(due, (time + rng.uniform(0.05, 0.25) * DAY, article))
    return pd.DataFrame(lines, columns=["time", "direction", "id", "quantity", "lot"]), opening
