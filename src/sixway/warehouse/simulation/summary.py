"""A simulation's measures in words, for the terminal and the page."""

from collections.abc import Callable
from math import inf, isnan

import pandas as pd
from rich import box
from rich.console import Console
from rich.table import Column, Table

from sixway.model.layout import Layout
from sixway.warehouse.simulation.outcome import Simulation
from sixway.warehouse.simulation.replay import BY_TIME_OF_DAY
from sixway.warehouse.simulation.sizing import BUSY, busy_aisle, busy_lifts


def duration(seconds: float) -> str:
    """In the unit that a person would choose."""
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.1f} min" if seconds < 7200 else f"{seconds / 3600:,.1f} h"


_count, _share = "{:,.0f}".format, "{:.0%}".format
MEASURES: dict[str, tuple[str, Callable[[float], str]]] = {
    "moves": ("Moves", _count),
    "travel": ("Travel time a move", "{:.2f} s".format),
    "mean_time": ("Order to done, mean", duration),
    "p95_time": ("95% are done within", duration),
    "traffic_wait": ("Lost in traffic, a move", "{:.1f} s".format),
    "busiest_hour": ("Busiest hour, moves", _count),
    "shuttle_use": ("Use of shuttles", _share),
    "lift_use": ("Use of lifts", _share),
    "relocations": ("Relocations", _count),
    "retrieval_time": ("Shuttle time a retrieval", "{:.1f} s".format),
    "lane_fill": ("Fill of the open lanes", _share),
    "waited_for_room": ("Waited for room", _count),
    "waited_for_stock": ("Waited for stock", _count),
    "unserved": ("Waiting at the end", _count),
}
FLEET_HEADINGS = ("Shuttles", "Order to done", "Busiest lift", "Moves an hour", "Limited by")
NO_TIMES_OF_DAY = (
    "The orders have days but no times of day, so waits, queues, the busiest hour and the use of "
    "shuttles and lifts are not measured. Travel and throughput do not need times. The logs take "
    "each day's orders as coming at once."
)


def with_the_largest_fleet(simulation: Simulation) -> pd.DataFrame:
    """The measures, with one row for each policy."""
    return simulation.measures.drop_duplicates("policy", keep="last")


def measures_in_words(simulation: Simulation) -> dict[str, list[str]]:
    """By a measure's heading, its value under each policy. What is not measured is left out."""
    measures = with_the_largest_fleet(simulation)
    unknown: tuple[str, ...] = () if simulation.workload.has_times_of_day else BY_TIME_OF_DAY
    unknown += () if simulation.traffic else ("traffic_wait",)
    return {
        heading: [_written(value, write) for value in measures[name]]
        for name, (heading, write) in MEASURES.items()
        if name not in unknown
    }


def fleets_in_words(simulation: Simulation) -> dict[str, list[list[str]]]:
    """By policy, a row of FLEET_HEADINGS for each fleet. It is empty unless fleets were sized."""
    measures = simulation.measures.groupby("policy")
    return {
        name: [
            [
                str(fleet.shuttles),
                _written(own["mean_time"], duration),
                _written(own["busiest_lift_use"], _share),
                _written(own["throughput"], "{:,.1f}".format),
                fleet.limit,
            ]
            for fleet, (_, own) in zip(fleets, measures.get_group(name).iterrows(), strict=True)
        ]
        for name, fleets in simulation.fleets.items()
    }


def fleet_note(simulation: Simulation) -> str:
    """What the columns of FLEET_HEADINGS stand for."""
    timed = simulation.workload.has_times_of_day
    others = "are for the orders as they came" if timed else "need times of day"
    return f"The last two columns hold when all orders wait from the start. The others {others}."


def answers(simulation: Simulation) -> list[str]:
    """For each policy, a sentence on the fleet that the rate needs."""
    said = []
    for name, needed in simulation.shuttles_needed.items():
        rate, largest = f"{simulation.rate:,g} moves an hour", simulation.fleets[name][-1]
        answer = f"none of these fleets sustains {rate}."
        if needed:
            answer = f"the smallest of these fleets that sustains {rate} has {_shuttles(needed)}."
        elif reason := simulation.why_no_fleet.get(name):
            answer = (
                f"no fleet is named for {rate}, because {reason}. "
                "The real warehouse may move less than these figures say."
            )
        elif largest.measures["moves"]:
            answer += f" The largest is limited by {largest.limit}."
        said.append(f"With {name}, {answer}")
    return said


def delays(simulation: Simulation) -> dict[str, str]:
    """By policy, where its shuttles wait for each other. That needs traffic and times of day."""
    said = {}
    for name, run in simulation.replays.items():
        if run.tracks and simulation.workload.has_times_of_day:
            by_level = run.tracks.lost(simulation.since).sum(axis=(1, 2))
            column, row, share = run.tracks.worst_place(simulation.since)
            said[name] = "loses no time in traffic."
            if total := by_level.sum():
                said[name] = (
                    f"loses {duration(total)} in traffic. Of that, {share:.0%} is lost at column "
                    f"{column} and row {row}, and {by_level.max() / total:.0%} on level "
                    f"{by_level.argmax() + 1}."
                )
    return said


def _written(value: float, write: Callable[[float], str]) -> str:
    return "-" if isnan(value) else write(value)


def _shuttles(count: int) -> str:
    return f"{count} shuttle{'s' * (count > 1)}"


def setting(simulation: Simulation) -> str:
    """What was run, in a sentence."""
    workload = simulation.workload
    units = sum(order.quantity for order in workload.orders)
    expires = any(tag.expiry for tag in workload.stock.tags or ())
    today = f" Today is taken to be {workload.today or 'the day of each order'}." * expires
    after = f", measured from day {simulation.warm_up:g} on" if simulation.warm_up else ""
    return (
        f"Orders for {units:,} unit{'s' * (units > 1)} over {workload.days:,.1f} days{after}, "
        f"with {_shuttles(simulation.shuttles)}{'' if simulation.traffic else ' and no traffic'}."
        f"{today}"
    )


def cautions(simulation: Simulation) -> list[str]:
    """What a reader should know before comparing the policies."""
    measures, found = with_the_largest_fleet(simulation), []
    unserved, workload = max(simulation.unserved.values(), key=len), simulation.workload
    if obstacle := simulation.obstacle_to_traffic:
        found.append(
            f"Shuttles pass through each other here, as with --no-traffic, because {obstacle}. "
            "The times and the throughput are therefore too good."
        )
    too_small = "The rack is too small."
    if workload.rack.lanes and not workload.mixed_lanes:
        too_small = (
            "The rack is too small, or its lanes too deep for these lots: try --mixed-lanes."
        )
    no_stock = "Does --opening or --stock hold what was there at the start?"
    if any(tag.held or tag.expiry for tag in workload.stock.tags or ()):
        no_stock += " Stock that is on hold or has expired does not count."
    for inbound, what, advice in (
        (True, "never found room", too_small),
        (False, "never got stock", no_stock),
    ):
        if len(own := unserved[unserved["inbound"] == inbound]):
            first = own["id"].iloc[0]
            found.append(f"Up to {len(own):,} of the units {what}, such as {first}. {advice}")
    if buried := max(run.buried for run in simulation.replays.values()):
        found.append(
            f"Up to {buried:,} times, the rack was too full to dig out a unit, so its order waited."
        )
    if not workload.has_times_of_day:
        return [NO_TIMES_OF_DAY, *found]
    found += _bottlenecks(simulation)
    times = dict(zip(measures["policy"], measures["mean_time"], strict=True))
    if times.get("certified", 0) > times.get("nearest", inf) and any(
        simulation.planning.weights[1:]
    ):
        found.append(
            "Orders take longer with certified than with nearest. Its weights also count load "
            "height and balance; for short waits alone, try --weights 1,0,0,0."
        )
    return found


def _bottlenecks(simulation: Simulation) -> list[str]:
    """What the queues wait for. One lift can hold up the whole rack, while the others idle."""
    found, places = [], Layout.of(simulation.workload.rack).lifts
    for name, run in simulation.replays.items():
        if busy := busy_lifts(run, simulation.since):
            (column, row), use = places[busy[0] - 1], run.lift_uses(simulation.since).max()
            can_share = run.dispatch == "oldest" and len(busy) < len(places)
            advice = " Other lifts have time: try --dispatch quickest." if can_share else ""
            found.append(
                f"With {name}, lift {busy[0]} at column {column} and row {row} is the limit. "
                f"It is {use:.0%} busy, so more shuttles will hardly shorten the queue.{advice}"
            )
        elif aisle := busy_aisle(run, simulation.since):
            found.append(
                f"With {name}, shuttles wait for each other for more than {1 - BUSY:.0%} of their "
                f"work, most of all for {aisle}. More shuttles will make that worse."
            )
    if not found and with_the_largest_fleet(simulation)["shuttle_use"].min() > BUSY:
        return ["The shuttles hardly keep up, so queues decide the times: try more of them."]
    return found


def print_summary(simulation: Simulation) -> None:
    """Print the policies side by side, and any fleets that were sized."""
    columns = [Column(name, justify="right") for name in simulation.replays]
    table = Table("", *columns, box=box.SIMPLE_HEAD, pad_edge=False)
    for heading, values in measures_in_words(simulation).items():
        table.add_row(heading, *values)
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    lost = (f"The fleet with {name} {where}" for name, where in delays(simulation).items())
    for part in (setting(simulation), table, *lost, *cautions(simulation)):
        console.print(part)
    if simulation.fleets:
        columns = [Column(heading, justify="right") for heading in FLEET_HEADINGS]
        table = Table("", *columns, box=box.SIMPLE_HEAD, pad_edge=False)
        for name, rows in fleets_in_words(simulation).items():
            for place, row in enumerate(rows):
                table.add_row("" if place else name, *row)
        for part in (table, fleet_note(simulation), *answers(simulation)):
            console.print(part)
