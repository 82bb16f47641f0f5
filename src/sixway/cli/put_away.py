"""The commands for daily work."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sixway.cli.flags import (
    Items,
    MixedLanes,
    Out,
    OwnRack,
    Report,
    Seed,
    Stock,
    reads_tables,
)
from sixway.reading.inputs.options import ReadOptions

History = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        help="The history before these moves: receipts and issues, or outbound lines alone.",
    ),
]
PolicyName = Annotated[
    str,
    Option(
        metavar="NAME",
        help="The rule that chooses lanes: forecast, abc, nearest, random or certified.",
    ),
]


@reads_tables
def put_away(
    delivery: Annotated[
        Path, Argument(help="A table with id, and optionally lot, quantity and weight.")
    ],
    out: Out,
    rack: OwnRack = None,
    stock: Stock = None,
    orders: History = None,
    items: Items = None,
    policy: PolicyName = "forecast",
    mixed_lanes: MixedLanes = False,
    seed: Seed = 1,
    report: Report = True,
    *,
    options: ReadOptions,
) -> None:
    """Give a delivery its slots, with goods that leave soon near the lifts."""
    from sixway.base.files.destination import Output, check_destination
    from sixway.reading.inputs.arguments import paths
    from sixway.reading.inputs.rack import needed
    from sixway.warehouse.daily.outputs import FILES, write_folder
    from sixway.warehouse.daily.put_away import put_away
    from sixway.warehouse.daily.summary import print_summary

    check_destination(
        out, Output.PUT_AWAY, FILES, paths(delivery, rack, orders, items, *stock or ())
    )
    done = put_away(
        delivery,
        needed(rack),
        stock=stock or (),
        orders=orders,
        items=items,
        policy=policy,
        mixed_lanes=mixed_lanes,
        seed=seed,
        options=options,
    )
    write_folder(done, out, f"{delivery.name}, {options.day}", report=report)
    print_summary(done)
    print(f"Wrote {out}")


@reads_tables
def retrieve(
    picks: Annotated[Path, Argument(help="A table with id, and optionally lot and quantity.")],
    out: Out,
    rack: OwnRack = None,
    stock: Stock = None,
    orders: History = None,
    items: Items = None,
    policy: PolicyName = "forecast",
    mixed_lanes: MixedLanes = False,
    partial: Annotated[
        bool,
        Option("--partial", help="Serve what the stock allows, and write the rest to short.csv."),
    ] = False,
    seed: Seed = 1,
    report: Report = True,
    *,
    options: ReadOptions,
) -> None:
    """Choose the units for a pick list, and list the moves that get them out."""
    from sixway.base.errors import InputError
    from sixway.base.files.destination import Output, check_destination
    from sixway.reading.inputs.arguments import paths
    from sixway.reading.inputs.rack import needed
    from sixway.warehouse.daily.outputs import FILES, write_folder
    from sixway.warehouse.daily.retrieval import retrieve

    if not stock:
        raise InputError("there is nothing to retrieve from: give the stock list with --stock")
    check_destination(out, Output.RETRIEVAL, FILES, paths(picks, rack, orders, items, *stock))
    done = retrieve(
        picks,
        needed(rack),
        stock=stock,
        orders=orders,
        items=items,
        policy=policy,
        mixed_lanes=mixed_lanes,
        seed=seed,
        partial=partial,
        options=options,
    )
    write_folder(done, out, f"{picks.name}, {options.day}", report=report)
    print(f"{done}\nWrote {out}")
