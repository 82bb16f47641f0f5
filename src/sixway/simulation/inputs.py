"""From the user's tables to a Workload."""

import logging
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from sixway.errors import InputError
from sixway.files.ids import match_ids
from sixway.files.items import Items, read_items
from sixway.files.ledger import ledger_of
from sixway.files.movements import Movements, read_movements
from sixway.files.opening import read_opening
from sixway.files.options import ReadOptions
from sixway.files.rack import as_rack
from sixway.files.stock import read_stock
from sixway.files.tables.reader import Source
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.simulation.workload import Order, Workload, in_random_lanes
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
    rack, movements = as_rack(rack, options), read_movements(orders, options, timed=True)
    lines = _orders(ledger_of(movements))
    master = None if items is None else read_items(items, options, ordered=True)
    held, rows = read_stock(stock, rack, options, master, ordered=True), []
    if any(held.ids or ()):
        held = replace(held, ids=_as_in_orders(held.ids or (), movements))
    elif len(held):
        notes.warning("The stock has no ids, so no order can take any of it.")
    if opening is not None:
        ids, lots, quantity = read_opening(opening, options)
        rows = list(zip(_as_in_orders(ids, movements), lots, quantity.tolist(), strict=True))

    needed = {order.id for order in lines if order.inbound} | {id for id, _, _ in rows}
    weights = _weights(sorted(needed), master, held, rack)
    if rows:
        held = in_random_lanes(rows, rack, weights, seed, mixed_lanes=mixed_lanes)
    return Workload(lines, rack, held, weights, movements.dated, mixed_lanes)


def _as_in_orders(ids: Sequence[str], movements: Movements) -> tuple[str, ...]:
    matches = match_ids(ids, set(movements.ids))
    return tuple(matches.get(id, id) for id in ids)


def _orders(ledger: Ledger) -> list[Order]:
    inbound, lots = ledger.change > 0, np.array(ledger.lots, object)[ledger.lot]
    if np.any(lots[~inbound] != ""):
        notes.info("The lots of outbound lines are ignored: the oldest lot leaves first.")
    ids = np.array(ledger.ids, object)[ledger.article]
    columns = (ledger.time, inbound, ids, np.abs(ledger.change), np.where(inbound, lots, ""))
    return list(map(Order, *(column.tolist() for column in columns)))


def _weights(ids: list[str], master: Items | None, stock: Stock, rack: Rack) -> dict[str, float]:
    """The weights that are known, with a warning of those that are not."""
    if master is not None and master.has("per_slot"):
        notes.warning(
            "Each unit of the orders takes a slot, and weighs as much as the pieces a slot "
            "that --items gives. If the orders count pieces, convert them to pallets first."
        )
    weights, limited = UnitWeights(master, stock).of(ids), rack.has_weight_limit
    if (lacking := [id for id in ids if id not in weights]) and (limited or master):
        effect = ", and no weight limit holds it back" if limited else ""
        notes.warning(f"No weight is given for {_some(lacking)}, so it counts as 0{effect}.")
    return weights


def _some(ids: Iterable[str]) -> str:
    first, *others = ids
    return f"{first} and {len(others):,} more" if others else first
