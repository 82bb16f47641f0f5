"""The orders put away once a day by a command, from files, as a user would do it.

Each morning the command gets the day's deliveries, the stock and the history so far. Then the day's
issues leave. A day whose deliveries do not fit beside the morning's stock is done in two halves.
"""

import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from typing import Any

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.csv_output import write_csv
from sixway.inventory.moves import OUT
from sixway.inventory.refusals import CannotServe
from sixway.model.layout import Layout
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.stock_output import stock_table
from sixway.research.operation.config import ROUTINES, Operation, Routine
from sixway.warehouse.daily.api import Warehouse
from sixway.warehouse.daily.outputs import write_folder
from sixway.warehouse.daily.put_away import put_away
from sixway.warehouse.simulation.workload import DAY, Order, Workload
from sixway.warehouse.solving import solve

NO_ROOM = "no room|too little room|cannot fit|more goods than slots|no plan that fits"
"""How the commands' messages say that a delivery does not fit."""


def write_routine(name: str, workload: Workload, settings: Operation, path: Path) -> None:
    """Write a row for each week after the warm-up: its moves, their mean travel, and the calls."""
    with tempfile.TemporaryDirectory() as folder:
        days = pd.DataFrame(run_days(ROUTINES[name], workload, Path(settings.rack), Path(folder)))
    days = days[days["day"] >= settings.warm_up]
    weeks = days.groupby(((days["day"] - settings.warm_up) // 7 + 1).astype(int).rename("week"))
    table = weeks.sum().drop(columns="day").reset_index().query("moves > 0")
    table = table.assign(travel=table["travel"] / table["moves"], variant=name, part="week")
    write_csv(table, path)


def run_days(
    routine: Routine, workload: Workload, rack: Path, folder: Path
) -> Iterator[dict[str, float]]:
    """For each day with orders: its moves, their total travel, and the calls of the command."""
    user, time = _User(routine, workload, rack, folder), Layout.of(workload.rack).travel_times()
    for day, orders in groupby(workload.orders, lambda order: order.time // DAY):
        calls, lines = user.calls, list(orders)
        slots = user.work(lines)
        yield {
            "day": day - workload.first // DAY,
            "moves": len(slots),
            "travel": float(time[slots].sum()),
            "calls": user.calls - calls,
            "unserved": sum(order.quantity for order in lines) - len(slots),
        }


class _User:
    """Someone who runs the command each day, and keeps the stock and the history in files."""

    def __init__(self, routine: Routine, workload: Workload, rack: Path, folder: Path) -> None:
        self.routine, self.rack, self.rack_file = routine, workload.rack, rack
        self.delivery, self.stock, self.history = (
            folder / f"{name}.csv" for name in ("delivery", "stock", "history")
        )
        self.out, self.calls, self.has_history = folder / "out", 0, False
        write_csv(stock_table(workload.stock, workload.rack), self.stock)

    def work(self, orders: Sequence[Order]) -> list[int]:
        """Carry out the orders, and return each move's slot. A line that never fits is left out."""
        inbound, stock, slots = [order for order in orders if order.inbound], [self.stock], []
        if inbound:
            if not (out := self._put_away(inbound)):
                half = len(orders) // 2
                return self.work(orders[:half]) + self.work(orders[half:]) if half else []
            slots = pd.read_csv(out / "plan.csv", usecols=["slot"])["slot"].tolist()
            stock = (
                [out / "stock.csv"] if (out / "stock.csv").exists() else [*stock, out / "plan.csv"]
            )

        floor, issued = Warehouse(self.rack, stock=stock, policy="nearest"), []
        for order in (order for order in orders if not order.inbound):
            before = len(slots)
            with suppress(CannotServe):
                for _ in range(order.quantity):
                    slots += [
                        move.slot for move in floor.retrieve(order.id) if move.direction == OUT
                    ]
            if len(slots) > before:
                issued.append(order._replace(quantity=len(slots) - before))
        write_csv(floor.stock, self.stock)
        self._record([*inbound, *issued])
        return slots

    def _put_away(self, inbound: list[Order]) -> Path | None:
        """Run the command. Returns its folder, or None if it refuses for want of room."""
        lines = pd.DataFrame(inbound)[["id", "lot", "quantity"]]
        write_csv(lines, self.delivery)
        # Before there is any history, `solve` has no turnovers, and `forecast` is `nearest`.
        policy = self.routine.policy if self.has_history else "nearest"
        tables: dict[str, Any] = {
            "items": None,
            "seed": 1,
            "options": ReadOptions(columns={"weight": ""} if policy == "solve" else {}),
            "stock": [self.stock],
            "orders": self.history if self.has_history else None,
        }
        out = self.out / policy
        self.calls += 1
        try:
            if policy == "solve":
                solve(
                    self.delivery,
                    self.rack_file,
                    **tables,
                    weights=(1, 0, 0, 0),
                    out=out,
                    report=False,
                )
            else:
                done = put_away(
                    self.delivery, self.rack_file, **tables, policy=policy, mixed_lanes=False
                )
                write_folder(done, out, report=False)
        except InputError as error:
            if not re.search(NO_ROOM, str(error)):
                raise
            return None
        return out

    def _record(self, orders: list[Order]) -> None:
        """Add lines to the history, with the times at which they were ordered."""
        kept = [order for order in orders if self.routine.receipts or not order.inbound]
        if not kept or not self.routine.history:
            return
        lines = pd.DataFrame(sorted(kept, key=lambda order: order.time))
        lines = lines.assign(direction=lines["inbound"].map({True: "in", False: "out"}))
        columns = ["time", "id", "quantity"]
        if self.routine.receipts:
            columns += ["direction", "lot"]
        write_csv(lines[columns], new := self.history.with_name("new.csv"))
        header, _, body = new.read_bytes().partition(b"\n")
        with self.history.open("ab") as file:
            file.write(body if file.tell() else header + b"\n" + body)
        self.has_history |= not lines["inbound"].all()
