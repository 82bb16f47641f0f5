"""From the user's tables to what a Warehouse starts from."""

import logging
from collections.abc import Iterable

import pandas as pd

from sixway.inputs.arguments import Table
from sixway.inputs.items import Items
from sixway.inputs.ledger.doubts import doubts_on_size
from sixway.inputs.ledger.reading import NoLines, Purpose, read_movements
from sixway.inputs.options import WHERE_NEEDS_ORDERS, ReadOptions
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.wording import counted, quoted

notes = logging.getLogger("sixway")


def read_history(
    orders: Table | None,
    rack: Rack,
    stock: Stock,
    items: Items | None,
    options: ReadOptions,
    ids: Iterable[str] = (),
) -> Ledger:
    """The orders as the past of this stock, with ids as the stock and these `ids` spell them."""
    if orders is None or (isinstance(orders, pd.DataFrame) and orders.empty):
        if options.where:
            notes.warning(WHERE_NEEDS_ORDERS)
        return Ledger()
    known = dict.fromkeys(filter(None, (*(stock.ids or ()), *ids)))
    try:
        movements = read_movements(orders, options, Purpose.FORECAST, items=items, known=known)
    except NoLines as empty:
        notes.warning(f"{empty}, so there is no history.")
        return Ledger()
    ledger, name = movements.ledger(known), movements.name
    if known and known.keys().isdisjoint(ledger.ids):
        notes.warning(
            f"{name}: no id, such as {quoted(ledger.ids[0])}, is among those of the other tables, "
            f"such as {quoted(next(iter(known)))}, so the orders say nothing about them. "
            'If another column holds the article, name it with --column orders.id="HEADER".'
        )
    slots = max(int(Lanes.of(rack).size.sum()), len(stock))
    if doubt := doubts_on_size(ledger, slots, len(stock)):
        notes.warning(f"Please check {name}: {doubt}.")
    if (peak := ledger.peak_stock(len(stock))) > slots:
        notes.warning(
            f"{name}: by these lines the rack would have held {counted(peak, 'unit')}, but it has "
            f"{counted(slots, 'slot')}. Lines may be missing, so only the outbound ones are used."
        )
        return ledger.only(ledger.change < 0)
    return ledger
