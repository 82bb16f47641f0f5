"""Each week's busiest day, with and without traffic and under each dispatch rule."""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.files.csv_output import write_csv
from sixway.fleet.dispatch import DISPATCHERS
from sixway.research.operation.config import Operation
from sixway.warehouse.daily.policies import POLICIES, Planning
from sixway.warehouse.simulation.booking import between, book
from sixway.warehouse.simulation.replay import Replay
from sixway.warehouse.simulation.sizing import at_once, throughput
from sixway.warehouse.simulation.workload import DAY, Workload


def write_busy_days(workload: Workload, settings: Operation, path: Path) -> None:
    """Write a row for each policy, week and way to run the fleet. A day starts with no queue."""
    rows, starts = [], busiest_days(workload, settings.warm_up)
    for policy in ("nearest", "forecast"):
        booking = book(workload, POLICIES[policy](Planning()), settings.seed)
        days = [between(booking, start, start + DAY) for start in starts]
        for (week, day), dispatch, traffic in product(
            enumerate(days, 1), DISPATCHERS, (False, True)
        ):
            run, rushed = (
                Replay.of(own, workload.rack, settings.shuttles, dispatch=dispatch, traffic=traffic)
                for own in (day, at_once(day))
            )
            label = {"variant": policy, "part": "week", "week": week}
            measures = run.measures(starts[week - 1]) | {"capacity": throughput(rushed)}
            rows.append(label | {"dispatch": dispatch, "traffic": traffic} | measures)
    write_csv(pd.DataFrame(rows), path)


def busiest_days(workload: Workload, warm_up: float) -> list[float]:
    """The start of the day with the most ordered units, in each week after the warm-up."""
    since = workload.after(warm_up)
    orders = [order for order in workload.orders if order.time >= since]
    days = np.array([(order.time - since) // DAY for order in orders], int)
    units = pd.Series([order.quantity for order in orders]).groupby(days).sum()
    return [since + day * DAY for day in units.groupby(units.index // 7).idxmax()]
