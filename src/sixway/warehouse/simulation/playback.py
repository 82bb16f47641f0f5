"""The busiest quarter of an hour of a run with traffic, as the page's script needs it."""

from typing import Any

import numpy as np

from sixway.fleet.tracks import Tracks
from sixway.warehouse.simulation.replay import Replay

SECONDS = 900.0


def busiest_quarter(run: Replay, tracks: Tracks, since: float) -> dict[str, Any]:
    """Its `start`, the `moves` that reach their slots in it, and each shuttle's `legs`.

    A leg's times count from the start. A shuttle's last leg ends after the quarter, so that its
    first cell is known even if it stands still throughout.
    """
    times = np.sort(run.served.loc[run.served["ordered"] >= since, "at_slot"].to_numpy())
    counts = times.searchsorted(times + SECONDS) - np.arange(len(times))
    start, moves = since, 0
    if len(times):
        first, moves = int(counts.argmax()), int(counts.max())
        middle = (times[first] + times[first + moves - 1]) / 2
        start = max(tracks.began, middle - SECONDS / 2)

    shown = []
    for legs in tracks.legs:
        first, last = legs[:, 3].searchsorted([start, start + SECONDS]).clip(max=len(legs) - 1)
        shown.append((legs[first : last + 1] - (0, 0, start, start, 0)).round(2).tolist())
    return {"start": start, "moves": moves, "legs": shown}
