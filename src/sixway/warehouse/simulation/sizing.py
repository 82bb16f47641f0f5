"""How many shuttles a warehouse needs: what each fleet can move, and what holds it back."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf, nan
from typing import NamedTuple

import numpy as np

from sixway.base.progress import Progress
from sixway.warehouse.simulation.booking import Booking, between
from sixway.warehouse.simulation.replay import Replay
from sixway.warehouse.simulation.workload import HOUR

BUSY = 0.85
"""Above this use, queues rather than slots decide the times."""


class Fleet(NamedTuple):
    """One policy with one number of shuttles."""

    shuttles: int
    measures: dict[str, float]
    """A Replay's measures, with the `throughput`."""
    limit: str
    """What keeps the throughput from being higher, in a few words."""


def try_fleets(
    booking: Booking, largest: Replay, sizes: Sequence[int], since: float, progress: Progress
) -> Iterator[Fleet]:
    """Run each fleet on the orders as they came, and on those from `since` on all at once."""
    replay = partial(
        Replay.of, rack=largest.rack, dispatch=largest.dispatch, traffic=bool(largest.tracks)
    )
    backlog = at_once(between(booking, since, inf))
    for done, shuttles in enumerate(sizes):
        progress(done / len(sizes))
        run = largest if shuttles == largest.shuttles else replay(booking, shuttles=shuttles)
        rushed = replay(backlog, shuttles=shuttles)
        measures = run.measures(since) | {"throughput": throughput(rushed)}
        yield Fleet(shuttles, measures, _limit(rushed))


def at_once(booking: Booking) -> Booking:
    """The same moves, if all their orders waited from time 0."""
    moves = [move._replace(ordered=0.0, booked=0.0) for move in booking.moves]
    return Booking(moves, booking.fill, [])


def throughput(rushed: Replay) -> float:
    """The moves an hour in the run of a booking that came `at_once`. NaN if nothing moved."""
    moves = len(rushed.served)
    return moves * HOUR / float(rushed.log["done"].max()) if moves else nan


def busy_lifts(run: Replay, since: float) -> list[int]:
    """The lifts that hold up a run, counted from 1, the busiest first."""
    uses = run.lift_uses(since)
    return [int(lift) + 1 for lift in np.argsort(-uses, kind="stable") if uses[lift] > BUSY]


def busy_aisle(run: Replay, since: float) -> str:
    """The place that holds up a run in which shuttles wait long for each other, or else ""."""
    if not run.tracks:
        return ""
    jobs = run.log[run.log["start"] >= since]
    if run.tracks.lost(since).sum() <= (1 - BUSY) * (jobs["free"] - jobs["start"]).sum():
        return ""
    return "the aisle at column {} and row {}".format(*run.tracks.worst_place(since))


def _limit(rushed: Replay) -> str:
    """What holds up a run whose orders all wait from the start."""
    if rushed.served.empty:
        return "-"
    # The lifts come first, since a shuttle that waits for one counts as busy.
    if lifts := busy_lifts(rushed, 0.0):
        return f"lift {lifts[0]}" if len(lifts) == 1 else f"{len(lifts)} lifts"
    if aisle := busy_aisle(rushed, 0.0):
        return aisle
    if not (last_start := rushed.log["start"].max()):
        return "too few orders"  # each had a shuttle at once
    if rushed.measures(0.0, last_start)["shuttle_use"] > BUSY:
        return "its shuttles"
    if rushed.rack.lift.carries == "pallets":
        return _limit_of_levels(rushed)
    # Until the last job starts, a shuttle stands idle only if all that wait are in held lanes.
    return "the lanes"


def _limit_of_levels(rushed: Replay) -> str:
    """Shuttles that stay on their levels cannot help each other, so one level can be the limit."""
    log = rushed.log.assign(level=rushed.rack.coordinates(rushed.log["slot"])[2])
    levels = log.assign(work=log["free"] - log["start"]).groupby("level")
    use = levels["work"].sum() / levels["shuttle"].nunique() / rushed.end
    return f"the shuttles of level {use.idxmax()}" if use.max() > BUSY else "the lanes and buffers"
