"""From the user's tables to a Workload."""

import logging
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import repeat

import numpy as np

from sixway.errors import InputError
from sixway.files.ids import match_ids
from sixway.inputs.items import Items, read_items
from sixway.inputs.ledger.doubts import doubts_on_size
from sixway.inputs.ledger.movements import Movements
from sixway.inputs.ledger.reading import read_movements
from sixway.inputs.opening import read_opening
from sixway.inputs.options import ReadOptions
from sixway.inputs.rack import as_rack
from sixway.inputs.stock import read_stock
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.simulation.workload import Order, Workload, in_random_lanes
from sixway.tables.reader import Source
from sixway.warehouse.weights import UnitWeights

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
    if len(stock) and opening is not None:
        raise InputError("give the stock with its slots (--stock) or without (--opening), not both")
    rack = as_rack(rack, options)
    master = None if items is None else read_items(items, options, ordered=True)
    held = read_stock(stock, rack, options, master, ordered=True)
    listed = [] if opening is None else read_opening(opening, options)
    at_first = listed or list(zip(held.ids or (), held.lots or repeat(""), repeat(np.nan)))
    known = {id for id, _, _ in at_first} | set(master.table.texts("id") if master else ())
    movements = read_movements(orders, options, items=master, known=known - {""}, opening=at_first)
    ledger = movements.ledger()
    if doubt := doubts_on_size(ledger, int(Lanes.of(rack).size.sum())):
        notes.warning(f"Please check {movements.name}: {doubt}.")
    lines = _orders(ledger)
    if any(held.ids or ()):
        held = replace(held, ids=_as_in_orders(held.ids or (), movements))
    elif len(held):
        notes.warning("The stock has no ids, so no order can take any of it.")
    ids = _as_in_orders([id for id, _, _ in listed], movements)
    per_slot = (
        master.figures("per_slot", ids) if master and movements.from_pieces else np.ones(len(ids))
    )
    units = np.ceil([pieces for _, _, pieces in listed] / np.where(per_slot > 0, per_slot, 1))
    rows = [(id, row[1], int(count)) for id, row, count in zip(ids, listed, units, strict=True)]

    needed = {order.id for order in lines if order.inbound} | {id for id, _, _ in rows}
    weights = _weights(sorted(needed), master, held, rack)
    if rows:
        held = in_random_lanes(rows, rack, weights, seed, mixed_lanes=mixed_lanes)
    return Workload(lines, rack, held, weights, movements.dated, mixed_lanes)


def _as_in_orders(ids: Sequence[str], movements: Movements) -> tuple[str, ...]:
    """The ids as the orders spell them. An id that the orders lack stays as it is."""
    matches = match_ids(ids, set(movements.ids))
    return tuple(matches.get(id, id) for id in ids)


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


def _first_and_count(ids: Iterable[str]) -> str:
    first, *others = ids
    return f"{first} and {len(others):,} more" if others else first
