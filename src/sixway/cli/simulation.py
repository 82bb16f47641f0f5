"""The command that replays orders."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import sixway
from sixway.cli.flags import Items, MixedLanes, Out, RackFile, Stock, parse_weights, reads_tables
from sixway.files.options import ReadOptions


@reads_tables
def simulate(
    orders: Annotated[
        Path, Argument(help="A table with time, direction, id, and optionally quantity and lot.")
    ],
    out: Out,
    rack: RackFile = None,
    stock: Stock = None,
    opening: Annotated[
        Path | None, Option(metavar="FILE", help="Stock without slots: id and quantity.")
    ] = None,
    items: Items = None,
    policy: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="forecast, certified, abc, nearest or random. Repeatable. Default: all.",
        ),
    ] = None,
    mixed_lanes: MixedLanes = False,
    shuttles: Annotated[int, Option(help="The size of the fleet.")] = 8,
    warm_up: Annotated[
        float, Option(metavar="DAYS", help="The start, which the measures leave out.")
    ] = 0.0,
    weights: Annotated[
        str, Option(help="For certified: travel time, load height, level and aisle balance.")
    ] = "1,1,1,1",
    reserve: Annotated[
        bool, Option(help="For certified: keep good lanes for goods that are still to come.")
    ] = True,
    seed: Annotated[int, Option(help="The source of every random choice.")] = 1,
    report: Annotated[bool, Option(help="Write report.html.")] = True,
    *,
    options: ReadOptions,
) -> None:
    """Replay orders under each storage policy."""
    from sixway.simulation.api import simulate
    from sixway.simulation.summary import print_summary

    simulation = simulate(
        orders,
        rack or sixway.Rack(),
        stock=stock or (),
        opening=opening,
        items=items,
        policies=list(dict.fromkeys(policy)) if policy else None,
        mixed_lanes=mixed_lanes,
        shuttles=shuttles,
        warm_up=warm_up,
        weights=parse_weights(weights),
        reserve=reserve,
        seed=seed,
        options=options,
        out=out,
        report=report,
        progress=True,
    )
    print_summary(simulation)
    print(f"Wrote {out}")
