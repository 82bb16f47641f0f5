"""The command that replays orders."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sixway.base.errors import InputError
from sixway.cli.flags import (
    Items,
    MixedLanes,
    Out,
    OwnRack,
    Reserve,
    Seed,
    Stock,
    Weights,
    parse_weights,
    reads_tables,
)
from sixway.reading.inputs.options import ReadOptions


@reads_tables
def simulate(
    orders: Annotated[
        Path, Argument(help="A table with time, direction, id, and optionally quantity and lot.")
    ],
    out: Out,
    rack: OwnRack = None,
    stock: Stock = None,
    opening: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="The stock at the start as id and quantity, in place of --stock.",
        ),
    ] = None,
    items: Items = None,
    policy: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="Run only forecast, abc, nearest, random or certified. It can be repeated. "
            "By default all but certified are run.",
        ),
    ] = None,
    mixed_lanes: MixedLanes = False,
    shuttles: Annotated[
        str,
        Option(
            metavar="N",
            help="How many shuttles there are. A list such as 4,6,8 compares these fleets.",
        ),
    ] = "8",
    rate: Annotated[
        float | None,
        Option(metavar="MOVES", help="Name the smallest fleet that sustains these moves an hour."),
    ] = None,
    dispatch: Annotated[
        str,
        Option(metavar="RULE", help="Serve the oldest job first, or the quickest by any lift."),
    ] = "oldest",
    traffic: Annotated[
        bool | None,
        Option(
            "--traffic/--no-traffic",
            help="Let a cell hold one shuttle at a time, or let shuttles pass through each other. "
            "Traffic is on by default, wherever the rack has room for it.",
        ),
    ] = None,
    tracks: Annotated[
        bool, Option("--tracks", help="Write each shuttle's stays in the cells. It needs traffic.")
    ] = False,
    warm_up: Annotated[
        float, Option(metavar="DAYS", help="How many days at the start are not measured.")
    ] = 0.0,
    weights: Weights = "1,1,1,1",
    reserve: Reserve = True,
    seed: Seed = 1,
    report: Annotated[bool, Option(help="Write report.html.")] = True,
    *,
    options: ReadOptions,
) -> None:
    """Replay your orders under each storage policy, and measure travel and waiting."""
    from sixway.warehouse.simulation.api import simulate
    from sixway.warehouse.simulation.summary import print_summary

    simulation = simulate(
        orders,
        rack,
        stock=stock or (),
        opening=opening,
        items=items,
        policies=list(dict.fromkeys(policy)) if policy else None,
        mixed_lanes=mixed_lanes,
        shuttles=_fleets(shuttles),
        rate=rate,
        dispatch=dispatch,
        traffic=traffic,
        tracks=tracks,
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


def _fleets(text: str) -> int | list[int]:
    try:
        sizes = [int(size) for size in text.split(",")]
    except ValueError:
        raise InputError(
            f"--shuttles needs whole numbers such as 8 or 4,6,8, not {text!r}"
        ) from None
    return sizes if len(sizes) > 1 else sizes[0]
