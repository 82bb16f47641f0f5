"""report.html: a simulation on one page that works offline."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats, Ints
from sixway.fleet.tracks import Tracks
from sixway.inventory.moves import IN, OPENING, OUT
from sixway.model.layout import Kind, Layout
from sixway.warehouse.daily.policies import DEFAULT_POLICY
from sixway.warehouse.results.document import write_document
from sixway.warehouse.simulation import summary
from sixway.warehouse.simulation.outcome import Simulation
from sixway.warehouse.simulation.replay import Replay
from sixway.warehouse.simulation.workload import DAY, Workload

SECONDS = 900.0
STEPS = 500
"""The points of a curve over time."""


def write_page(simulation: Simulation, path: Path) -> None:
    """Write the page, with its styles, scripts and data inside."""
    workload, replays = simulation.workload, simulation.replays
    layout, first = Layout.of(workload.rack), workload.first
    last = max(np.max(run.log["done"].to_numpy(), initial=first) for run in replays.values())
    edges = np.linspace(first, max(last, workload.orders[-1].time) + 1, STEPS + 1)

    def on_the_axis(seconds: Any) -> Any:
        return np.round(seconds * 1000 if workload.dated else (seconds - first) / DAY, 6).tolist()

    timed, delays = workload.has_times_of_day, summary.delays(simulation)
    data: dict[str, Any] = {
        "dated": workload.dated,
        "time": on_the_axis(edges[:-1]),
        "since": on_the_axis(np.float64(simulation.since)),
        "lifts": layout.lifts.tolist(),
        "policies": [
            {"name": name}
            | _stock(run, edges)
            | (_queue(run, edges, simulation) if timed else {})
            | _moves_by_place(run, simulation.since)
            | (_traffic(run, simulation) if timed else {})
            for name, run in replays.items()
        ],
    }
    if delays:
        data["rack"] = _rack_for_playback(layout)
    write_document(
        path,
        "simulation.html",
        data=data,
        scripts=["playback.js"] * bool(delays) + ["simulation.js"],
        styles=["simulation.css"],
        assets=Path(__file__).with_name("assets"),
        questions=simulation.questions,
        simulation=simulation,
        rack=workload.rack,
        setting=summary.setting(simulation),
        cautions=summary.cautions(simulation),
        table=summary.measures_in_words(simulation),
        fleets=summary.fleets_in_words(simulation),
        fleet_headings=summary.FLEET_HEADINGS,
        fleet_note=summary.fleet_note(simulation),
        answers=summary.answers(simulation),
        delays=delays,
        timed=timed,
        headlines=_headlines(simulation),
    )


def _headlines(simulation: Simulation) -> list[dict[str, Any]]:
    """Three measures of `forecast`, or else the first policy, with their changes against others."""
    measures, cards = summary.with_the_largest_fleet(simulation).set_index("policy"), []
    measures = measures.loc[sorted(measures.index, key=lambda name: name != DEFAULT_POLICY)]
    for name in ("travel", "mean_time", "p95_time"):
        (heading, write), values = summary.MEASURES[name], measures[name].dropna()
        if len(values):
            own, others = values.iloc[0], values.iloc[1:]
            against = [(policy, write(v), own / v - 1) for policy, v in others.items() if v]
            cards.append(
                {"heading": heading, "policy": values.index[0], "value": write(own)}
                | {"against": against}
            )
    return cards


def _queue(run: Replay, edges: Floats, simulation: Simulation) -> dict[str, Any]:
    """The most orders under way within each step, and the first peak after the warm-up."""
    ordered = np.append(run.served["ordered"], run.unserved["time"].astype(float))
    done, since = run.served["done"].to_numpy(), simulation.since
    times = np.append(since, np.sort(ordered[ordered > since]))
    lengths = _count_at(times, ordered, done)
    return {
        "queue": _peaks(ordered, done, edges),
        "longest": int(lengths.max()),
        "longest_at": _in_words(times[lengths.argmax()], simulation.workload),
    }


def _in_words(seconds: float, workload: Workload) -> str:
    moment = pd.Timestamp(seconds - workload.first * (not workload.dated), unit="s")
    day = f"{moment:%Y-%m-%d}" if workload.dated else f"day {moment.timestamp() // DAY:.0f}"
    return f"{moment:%H:%M} on {day}"


def _count_at(times: Floats, rises: Floats, falls: Floats) -> Ints:
    return np.sort(rises).searchsorted(times, "right") - np.sort(falls).searchsorted(times, "right")


def _stock(run: Replay, edges: Floats) -> dict[str, Any]:
    """The most units in the rack within each step."""
    log = run.log
    stored, taken = (
        log.loc[log["direction"].isin(own), "at_slot"] for own in ((OPENING, IN), (OUT,))
    )
    return {"stock": _peaks(stored.to_numpy(), taken.to_numpy(), edges)}


def _peaks(rises: Floats, falls: Floats, edges: Floats) -> list[int]:
    """Between each two `edges`, the peak of a count that rises and falls at these times."""
    times = np.append(edges[:-1], rises)
    peaks = np.zeros(len(edges) - 1, np.int64)
    np.maximum.at(peaks, edges.searchsorted(times, "right") - 1, _count_at(times, rises, falls))
    return list(peaks.tolist())


def _moves_by_place(run: Replay, since: float) -> dict[str, Any]:
    """The moves after the warm-up: by cell seen from above, by level and by lift."""
    rack, layout = run.rack, Layout.of(run.rack)
    slots, lifts = run.served.loc[run.served["ordered"] >= since, ["slot", "lift"]].to_numpy(int).T
    counts = np.bincount(slots, minlength=rack.cells + 1)[1:].reshape(rack.levels, rack.rows, -1)
    is_slot = (layout.kind[1:] == Kind.SLOT).reshape(counts.shape).any(axis=0)
    floor = counts.sum(axis=0)
    row, column = divmod(int(floor.argmax()), rack.columns)
    return {
        "floor": np.where(is_slot, floor, np.array(None)).tolist(),
        "busiest": [column + 1, row + 1, int(floor.max())],
        "levels": counts.sum(axis=(1, 2)).tolist(),
        "lifts": np.bincount(lifts - 1, minlength=len(layout.lifts)).tolist(),
    }


def _traffic(run: Replay, simulation: Simulation) -> dict[str, Any]:
    """With traffic: the minutes lost at each cell seen from above, and the busiest quarter hour."""
    if not run.tracks:
        return {}
    minutes = run.tracks.lost(simulation.since).sum(axis=0) / 60
    is_road = np.isin(Layout.of(run.rack).kind[1:], (Kind.AISLE, Kind.LIFT))
    shown = is_road.reshape(-1, *minutes.shape).any(axis=0) | (minutes > 0)
    quarter = busiest_quarter(run, run.tracks, simulation.since)
    return {
        "lost": np.where(shown, minutes.round(2), np.array(None)).tolist(),
        "quarter": quarter | {"when": _in_words(quarter["start"], simulation.workload)},
    }


def _rack_for_playback(layout: Layout) -> dict[str, Any]:
    rack = layout.rack
    return {
        "columns": rack.columns,
        "rows": rack.rows,
        "cell": [rack.cell.length, rack.cell.width],
        "speeds": [rack.shuttle.empty.speed, rack.shuttle.speed],
        "acceleration": rack.shuttle.acceleration,
        "kinds": [kind.name.lower() for kind in Kind],
        "floors": [level.kind.tolist() for level in layout.floors],
        "floorOf": layout.floor_of,
    }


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
