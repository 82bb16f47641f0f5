"""One policy on the real orders: its measures in all, by week, and by the size of the fleet."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.csv_output import write_csv
from sixway.inventory.moves import IN, OUT
from sixway.model.layout import Layout
from sixway.model.rack import Handling, Rack
from sixway.research.operation.config import VARIANTS, Operation
from sixway.warehouse.daily.policies import POLICIES, Planning
from sixway.warehouse.simulation.booking import Booking, between, book
from sixway.warehouse.simulation.inputs import read_workload
from sixway.warehouse.simulation.replay import Replay
from sixway.warehouse.simulation.sizing import at_once, throughput
from sixway.warehouse.simulation.workload import DAY, HOUR, Workload

WEEK = 7 * DAY
HANDLING_FACTORS = (0, 2)
"""The handling times are assumptions, so they are varied."""


def write_replays(name: str, workload: Workload, settings: Operation, path: Path) -> None:
    """Write a row for each run and seed, whose `part` is all, week, fleet or handling.

    Every seed starts from the same stock.
    """
    if settings.warm_up >= workload.days:
        raise InputError(
            "config: operation: warm_up must be shorter than the orders, "
            f"which span {workload.days:.3g} days"
        )
    variant, table = VARIANTS[name], []
    for seed in range(
        settings.seed, settings.seed + (settings.replays if variant.is_random else 1)
    ):
        policy = POLICIES[variant.policy](Planning(variant.weights, variant.reserve))
        booking = book(workload, policy, seed)
        rows = list(_whole_period(booking, workload, settings))
        if variant.swept:
            rows += _other_fleets(booking, workload, settings)
        table += [{"variant": name} | row | {"seed": seed} for row in rows]
    write_csv(pd.DataFrame(table), path)


def workload_of(settings: Operation) -> Workload:
    """The orders and the rack that the settings name."""
    orders, opening = settings.tables
    return read_workload(orders, settings.rack, opening=opening, seed=settings.seed)


def write_facts(workload: Workload, path: Path) -> None:
    """Write the sizes of the orders and of the rack."""
    orders = workload.orders
    change = np.array([order.quantity * (1 if order.inbound else -1) for order in orders])
    stock = len(workload.stock) + np.append(0, change.cumsum())
    facts = {
        "days": workload.days,
        "moves": np.abs(change).sum(),
        "articles": len({order.id for order in orders}),
        "lots": len({(order.id, order.lot) for order in orders if order.inbound}),
        "least_stock": stock.min(),
        "most_stock": stock.max(),
        "slots": workload.lanes.size.sum(),
        "lanes": len(workload.lanes),
        "lifts": len(workload.rack.lifts),
        "levels": workload.rack.levels,
    }
    write_csv(pd.DataFrame([facts | workload.rack.handling.model_dump()]), path)


Row = dict[str, object]


def _whole_period(booking: Booking, workload: Workload, settings: Operation) -> Iterator[Row]:
    rack, shuttles, since = workload.rack, settings.shuttles, workload.after(settings.warm_up)
    # A week before the measures start is enough to build up the queue.
    run = Replay.of(between(booking, since - WEEK, np.inf), rack, shuttles, traffic=False)
    yield {"part": "all", "shuttles": shuttles, **run.measures(since), **_spread(run, since)}
    for week, start in enumerate(np.arange(since, workload.orders[-1].time, WEEK).tolist(), 1):
        if (measures := run.measures(start, start + WEEK))["moves"]:
            most = capacity(between(booking, start, start + WEEK), rack, shuttles)
            yield {"part": "week", "shuttles": shuttles, "week": week, **measures, **most}


def _other_fleets(booking: Booking, workload: Workload, settings: Operation) -> Iterator[Row]:
    rack, since = workload.rack, workload.after(settings.warm_up)
    part = between(booking, since, since + settings.fleet_days * DAY)
    for shuttles in sorted(set(settings.fleets)):
        measures = Replay.of(part, rack, shuttles, traffic=False).measures(since)
        yield {"part": "fleet", "shuttles": shuttles, **measures, **capacity(part, rack, shuttles)}
    for factor in HANDLING_FACTORS:
        handling = Handling(**{key: factor * time for key, time in rack.handling})
        varied = rack.model_copy(update={"handling": handling})
        run = Replay.of(part, varied, settings.shuttles, traffic=False)
        yield {
            "part": "handling",
            "shuttles": run.shuttles,
            "factor": factor,
            **run.measures(since),
        }


def capacity(booking: Booking, rack: Rack, shuttles: int) -> dict[str, float]:
    """The moves an hour, and the use of the lifts, if all these orders waited from the start."""
    run = Replay.of(at_once(booking), rack, shuttles, traffic=False)
    return {"capacity": throughput(run), "lift_use_at_capacity": run.measures(0.0)["lift_use"]}


def _spread(run: Replay, since: float) -> dict[str, float]:
    """The share of the moves that use each hour's busiest lift, and the moves' mean level."""
    moves = run.log[run.log["direction"].isin((IN, OUT)) & (run.log["ordered"] >= since)]
    slots = moves["slot"].to_numpy()
    lift = Layout.of(run.rack).lift[slots]
    by_hour = pd.crosstab((moves["ordered"] // HOUR).to_numpy(), lift)
    return {
        "busiest_lift": by_hour.max(axis=1).sum() / len(moves),
        "mean_level": float(run.rack.coordinates(slots)[2].mean()),
    }
