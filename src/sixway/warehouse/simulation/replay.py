"""A policy's run as tables: its log of moves, and the measures taken from that."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats
from sixway.base.progress import Progress, silent
from sixway.fleet.dispatch import Dispatch
from sixway.fleet.timing import time_moves
from sixway.fleet.tracks import Tracks
from sixway.inventory.moves import IN, LIFT_OUT, OUT, SET_DOWN, Move
from sixway.model.layout import Layout
from sixway.model.rack import Rack
from sixway.warehouse.simulation.booking import Booking
from sixway.warehouse.simulation.workload import HOUR, Order

TEXTS = ("id", "lot", "direction", "code")
LOG_COLUMNS = ["id", "lot", "direction", "slot", "ordered", "start", "at_slot", "done", "shuttle"]
BY_TIME_OF_DAY = (
    *("mean_time", "p95_time", "busiest_hour", "traffic_wait", "retrieval_time"),
    *("shuttle_use", "lift_use", "busiest_lift_use"),
)
"""The measures that depend on when in the day the orders came, since queues count in them."""


@dataclass(frozen=True, eq=False)
class Replay:
    """One policy's run with one fleet."""

    rack: Rack
    shuttles: int
    log: pd.DataFrame
    """LOG_COLUMNS, `code`, `booked`, `free`, `lift`, the slot's `travel` time T, and `fill`."""
    rides: pd.DataFrame
    unserved: pd.DataFrame
    """The units that still wait at the end: time, inbound, id and lot."""
    buried: int = 0
    """How often an order began to wait for stock that could not be dug out."""
    dispatch: Dispatch = "oldest"
    tracks: Tracks | None = None
    """None unless the run had traffic."""

    @classmethod
    def of(
        cls,
        booking: Booking,
        rack: Rack,
        shuttles: int,
        progress: Progress = silent,
        dispatch: Dispatch = "oldest",
        traffic: bool = False,
    ) -> Self:
        """Have a fleet carry out a booking."""
        timing = time_moves(booking.moves, rack, shuttles, progress, dispatch, traffic)
        log = pd.DataFrame(booking.moves, columns=Move._fields)
        log = log.astype(dict.fromkeys(TEXTS, "category"))
        log = log.astype({"slot": "int32", "ordered": float, "booked": float})
        log = log.assign(
            **{name: getattr(timing, name) for name in (*LOG_COLUMNS[5:], "free", "lift")},
            travel=Layout.of(rack).travel_times()[log["slot"].to_numpy()],
            fill=booking.fill,
        )
        unserved = pd.DataFrame(booking.unserved, columns=Order._fields).drop(columns="quantity")
        unserved = unserved.astype({"inbound": bool})
        return cls(
            rack, shuttles, log, timing.rides, unserved, booking.buried, dispatch, timing.tracks
        )

    @property
    def moves(self) -> pd.DataFrame:
        """The log as users get it. The slots' codes come last, if the rack has any."""
        return self.log[LOG_COLUMNS + ["code"] * bool(self.rack.slot_code)]

    @cached_property
    def served(self) -> pd.DataFrame:
        """The log's inbound and outbound moves."""
        return self.log[self.log["direction"].isin((IN, OUT))]

    @cached_property
    def end(self) -> float:
        """When the last shuttle is free, and the last lift has delivered."""
        return float(np.max(self.log[["free", "done"]].to_numpy(), initial=-np.inf))

    def measures(self, since: float, until: float = np.inf) -> dict[str, float]:
        """The measures of the orders from `since` on and before `until`. NaN where none moved."""

        def within(table: pd.DataFrame, time: str) -> pd.DataFrame:
            return table[table[time].between(since, until, inclusive="left")]

        moves, unserved = within(self.served, "ordered"), within(self.unserved, "time")
        times = moves["done"] - moves["ordered"]
        late = moves.loc[moves["booked"] > moves["ordered"], "direction"]
        done = np.sort(moves["done"].to_numpy())
        end = min(until, self.end)
        lifts = len(Layout.of(self.rack).lifts)
        jobs = within(self.log, "ordered")
        retrieving = jobs[jobs["direction"].isin((OUT, LIFT_OUT, SET_DOWN))]
        retrievals = jobs["direction"].eq(OUT).sum() or np.nan
        lost = self.tracks.lost(since, until).sum() if self.tracks else np.nan
        return {
            "moves": len(moves),
            "travel": moves["travel"].mean(),
            "mean_time": times.mean(),
            "p95_time": times.quantile(0.95),
            "busiest_hour": int(
                np.max(done.searchsorted(done + HOUR) - np.arange(len(done)), initial=0)
            ),
            "shuttle_use": _use(self.log[["start", "free"]].to_numpy(), since, end) / self.shuttles,
            "lift_use": _use(self.rides[["start", "end"]].to_numpy(), since, end) / lifts,
            "relocations": int(jobs["direction"].eq(LIFT_OUT).sum()),
            "lane_fill": moves["fill"].mean(),
            "waited_for_room": int(late.eq(IN).sum() + unserved["inbound"].sum()),
            "waited_for_stock": int(late.eq(OUT).sum() + (~unserved["inbound"]).sum()),
            "unserved": len(unserved),
            "retrieval_time": (retrieving["free"] - retrieving["start"]).sum() / retrievals,
            "traffic_wait": lost / (len(moves) or np.nan),
            "shuttles": self.shuttles,
            "throughput": np.nan,  # it takes a run of its own, which only sizing makes
            "busiest_lift_use": self.lift_uses(since, until).max(),
        }

    def kept_at_the_door(self, since: float) -> int:
        """The units that had to wait for room, and got it from `since` on."""
        stored = self.log[self.log["direction"].eq(IN) & (self.log["booked"] >= since)]
        return int((stored["booked"] > stored["ordered"]).sum())

    def lift_uses(self, since: float, until: float = np.inf) -> Floats:
        """The share of the time from `since` to `until` in which each lift works."""
        spells, lift = self.rides[["start", "end"]].to_numpy(), self.rides["lift"].to_numpy()
        end, lifts = min(until, self.end), len(Layout.of(self.rack).lifts)
        return np.array([_use(spells[lift == own + 1], since, end) for own in range(lifts)])


def _use(spells: Floats, since: float, end: float) -> float:
    """The mean number of `spells` under way from `since` to `end`. Each is a row (start, end)."""
    if not end > since:
        return np.nan
    return float(np.diff(spells.clip(since, end)).sum() / (end - since))
