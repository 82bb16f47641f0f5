"""From the user's tables to what a Warehouse starts from."""

import logging
from collections.abc import Iterable

import pandas as pd

from sixway.files.arguments import Table
from sixway.files.ledger import ledger_of, spelled_as
from sixway.files.movements import read_movements
from sixway.files.options import ReadOptions
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.wording import counted, quoted

notes = logging.getLogger("sixway")


def read_history(
    orders: Table | None, rack: Rack, stock: Stock, options: ReadOptions, ids: Iterable[str] = ()
) -> Ledger:
    """The orders as the past of this stock, with ids as the stock and these `ids` spell them."""
    if orders is None or (isinstance(orders, pd.DataFrame) and orders.empty):
        return Ledger()
    movements = read_movements(orders, options, timed=False, in_units=True)
    known = dict.fromkeys(filter(None, (*(stock.ids or ()), *ids)))
    ledger, name = spelled_as(ledger_of(movements), known), movements.name
    if known and known.keys().isdisjoint(ledger.ids):
        notes.warning(
            f"{name}: no id, such as {quoted(ledger.ids[0])}, is among those of the other tables, "
            f"such as {quoted(next(iter(known)))}, so the orders say nothing about them. "
            'If another column holds the article, name it with --column orders.id="HEADER".'
        )
    slots, at_first = int(Lanes.of(rack).size.sum()), _stock_at_first_receipt(ledger, len(stock))
    if at_first > max(slots, len(stock)):
        notes.warning(
            f"{name}: by these lines the rack would have held {counted(at_first, 'unit')}, but it "
            f"has {counted(slots, 'slot')}. So receipts are missing, or the quantities do not "
            "count what one slot holds. Only the outbound lines are used."
        )
        return ledger.only(ledger.change < 0)
    return ledger


def _stock_at_first_receipt(ledger: Ledger, now: int) -> int:
    receipts = (ledger.change > 0).nonzero()[0]
    return now - int(ledger.change[receipts[0] :].sum()) if len(receipts) else now
