"""From the user's tables to what a Warehouse starts from."""

import logging
from collections.abc import Iterable

import numpy as np
import pandas as pd

from sixway.files.arguments import Table
from sixway.files.ledger import ledger_of, spelled_as
from sixway.files.movements import NoLines, read_movements
from sixway.files.options import ReadOptions
from sixway.files.tables.dates import DAY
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
    try:
        movements = read_movements(orders, options, timed=False, in_units=True)
    except NoLines as empty:
        notes.warning(f"{empty}, so there is no history.")
        return Ledger()
    known = dict.fromkeys(filter(None, (*(stock.ids or ()), *ids)))
    ledger, name = spelled_as(ledger_of(movements), known), movements.name
    if known and known.keys().isdisjoint(ledger.ids):
        notes.warning(
            f"{name}: no id, such as {quoted(ledger.ids[0])}, is among those of the other tables, "
            f"such as {quoted(next(iter(known)))}, so the orders say nothing about them. "
            'If another column holds the article, name it with --column orders.id="HEADER".'
        )
    slots = max(int(Lanes.of(rack).size.sum()), len(stock))
    if (peak := _peak_stock(ledger, len(stock))) > slots:
        notes.warning(
            f"{name}: by these lines the rack would have held {counted(peak, 'unit')}, but it has "
            f"{counted(slots, 'slot')}. So receipts are missing, or the quantities do not count "
            "what one slot holds. Only the outbound lines are used."
        )
        ledger = ledger.only(ledger.change < 0)
    days = 1 + np.ptp(ledger.time) / DAY if ledger.dated and len(ledger) else np.inf
    if ledger.issued > slots * days or np.abs(ledger.change).max(initial=0) > slots:
        notes.warning(
            f"{name}: {counted(ledger.issued, 'unit')} left, which is a lot for a rack of "
            f"{counted(slots, 'slot')}. If the quantities count pieces, the forecast will be poor: "
            'convert them to pallets, or count each line as one with --column orders.quantity="".'
        )
    return ledger


def _peak_stock(ledger: Ledger, now: int) -> int:
    """The most units that the rack must have held at once since the ledger's first receipt."""
    if not len(receipts := (ledger.change > 0).nonzero()[0]):
        return now
    levels = np.append(0, ledger.change[receipts[0] :].cumsum())
    return int(levels.max() + max(now - levels[-1], -levels.min()))
