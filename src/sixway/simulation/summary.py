"""A simulation's measures in words, for the terminal and the page."""

from collections.abc import Callable
from math import inf, isnan

from rich import box
from rich.console import Console
from rich.table import Column, Table

from sixway.simulation.outcome import Simulation

BUSY = 0.85
"""Above this use, queues rather than slots decide the times."""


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


def measures_in_words(simulation: Simulation) -> dict[str, list[str]]:
    """By a measure's heading, its value under each policy."""
    return {
        heading: ["-" if isnan(value) else write(value) for value in simulation.measures[name]]
        for name, (heading, write) in MEASURES.items()
    }


def setting(simulation: Simulation) -> str:
    """What was run, in a sentence."""
    workload, shuttles = simulation.workload, simulation.shuttles
    units = sum(order.quantity for order in workload.orders)
    after = f", measured from day {simulation.warm_up:g} on" if simulation.warm_up else ""
    return (
        f"Orders for {units:,} unit{'s' * (units > 1)} over {workload.days:,.1f} days{after}, "
        f"with {shuttles} shuttle{'s' * (shuttles > 1)}."
    )


def cautions(simulation: Simulation) -> list[str]:
    """What a reader should know before comparing the policies."""
    measures, found = simulation.measures, []
    unserved, workload = max(simulation.unserved.values(), key=len), simulation.workload
    too_small = "The rack is too small."
    if workload.rack.lanes and not workload.mixed_lanes:
        too_small = (
            "The rack is too small, or its lanes too deep for these lots: try --mixed-lanes."
        )
    for inbound, what, advice in (
        (True, "never found room", too_small),
        (False, "never got stock", "Does --opening or --stock hold what was there at the start?"),
    ):
        if len(own := unserved[unserved["inbound"] == inbound]):
            first = own["id"].iloc[0]
            found.append(f"Up to {len(own):,} of the units {what}, such as {first}. {advice}")
    if buried := max(run.buried for run in simulation.replays.values()):
        found.append(
            f"Up to {buried:,} times, the rack was too full to dig out a unit, so its order waited."
        )
    if measures["lift_use"].min() > BUSY:
        found.append("The lifts are the limit: more shuttles will not shorten the queue.")
    elif measures["shuttle_use"].min() > BUSY:
        found.append("The shuttles hardly keep up, so queues decide the times: try more of them.")
    times = dict(zip(measures["policy"], measures["mean_time"], strict=True))
    if times.get("certified", 0) > times.get("nearest", inf) and any(
        simulation.planning.weights[1:]
    ):
        found.append(
            "Orders take longer with certified than with nearest. Its weights also count load "
            "height and balance; for short waits alone, try --weights 1,0,0,0."
        )
    return found


def print_summary(simulation: Simulation) -> None:
    """Print the policies side by side."""
    columns = [Column(name, justify="right") for name in simulation.replays]
    table = Table("", *columns, box=box.SIMPLE_HEAD, pad_edge=False)
    for heading, values in measures_in_words(simulation).items():
        table.add_row(heading, *values)
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    for part in (setting(simulation), table, *cautions(simulation)):
        console.print(part)
