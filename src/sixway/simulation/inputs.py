"""From the user's tables to a Workload."""

import logging
import os
from collections.abc import Iterable, Sequence

import numpy as np

from sixway.errors import InputError
from sixway.inputs.items import Items
from sixway.inputs.ledger.reading import Purpose
from sixway.inputs.loader import read_inputs
from sixway.inputs.options import ReadOptions
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Stock, Tag
from sixway.model.rack import Rack
from sixway.simulation.workload import Order, Workload, in_random_lanes
from sixway.tables.reader import Source
from sixway.warehouse.weights import UnitWeights, UsualTags

notes = logging.getLogger("sixway")


def read_workload(
    orders: Source,
    rack: Rack | str | os.PathLike[str],
    *,
    stock: Sequence[Source] = (),
    opening: "Source | None" = None,
    items: "Source | None" = None,
    mixed_lanes: bool = False,
    seed: int = 1,
    options: ReadOptions = ReadOptions(),
) -> Workload:
    """Read the tables. `seed` places the opening stock."""
    tables = read_inputs(
        None,
        rack,
        options,
        Purpose.REPLAY,
        stock=stock,
        opening=opening,
        items=items,
        orders=orders,
    )
    held, listed, master, movements = tables.stock, tables.opening, tables.items, tables.movements
    if movements is None:
        raise InputError("there is nothing to replay: give the orders")
    rack = tables.rack
    ledger = movements.ledger()
    lines = _orders(ledger)
    if len(held) and not any(held.ids or ()):
        notes.warning("The stock has no ids, so no order can take any of it.")
    ids = [id for id, _, _ in listed]
    per_slot = (
        master.figures("per_slot", ids) if master and movements.from_pieces else np.ones(len(ids))
    )
    units = np.ceil([pieces for _, _, pieces in listed] / np.where(per_slot > 0, per_slot, 1))
    rows = [(id, row[1], int(count)) for id, row, count in zip(ids, listed, units, strict=True)]

    needed = {order.id for order in lines if order.inbound} | {id for id, _, _ in rows}
    weights = _weights(sorted(needed), master, held, rack)
    tags = _heights(sorted(needed), master, held, rack)
    if rows:
        held = in_random_lanes(rows, rack, weights, seed, mixed_lanes=mixed_lanes, tags=tags)
    return Workload(
        lines,
        rack,
        held,
        weights,
        dated=movements.dated,
        mixed_lanes=mixed_lanes,
        questions=tables.questions,
        tags=tags,
        by_expiry=options.lots == "expiry",
    )


def _orders(ledger: Ledger) -> list[Order]:
    ids, lots = np.array(ledger.ids, object), np.array(ledger.lots, object)
    columns = (
        ledger.time,
        ledger.change > 0,
        ids[ledger.article],
        np.abs(ledger.change),
        lots[ledger.lot],
    )
    return list(map(Order, *(column.tolist() for column in columns)))


def _weights(ids: list[str], master: Items | None, stock: Stock, rack: Rack) -> dict[str, float]:
    """The weights that are known, with a warning of those that are not."""
    weights, limited = UnitWeights(master, stock).of(ids), rack.has_weight_limit
    if (lacking := [id for id in ids if id not in weights]) and (limited or master):
        effect = ", and no weight limit holds it back" if limited else ""
        notes.warning(
            f"No weight is given for {_first_and_count(lacking)}, so it counts as 0{effect}."
        )
    return weights


def _heights(ids: list[str], master: Items | None, stock: Stock, rack: Rack) -> dict[str, Tag]:
    """Each id's height, with a warning of unknown ones. Only a rack with a limit needs them."""
    usual = UsualTags(master, stock, rack)
    tags = {id: usual.of(id) for id in ids if rack.max_unit_height}
    if lacking := [id for id, tag in tags.items() if not tag.height]:
        notes.warning(
            f"No height is given for {_first_and_count(lacking)}, so it fits every level."
        )
    return tags


def _first_and_count(ids: Iterable[str]) -> str:
    first, *others = ids
    return f"{first} and {len(others):,} more" if others else first
