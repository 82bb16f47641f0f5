"""The orders as the past of a running warehouse, from which it forecasts."""

import logging
from collections.abc import Collection

from sixway.inputs.ledger.doubts import doubts_on_size
from sixway.inputs.ledger.movements import Movements
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.wording import counted, quoted

notes = logging.getLogger("sixway")


def as_history(movements: Movements, rack: Rack, stock: Stock, known: Collection[str]) -> Ledger:
    """The movements that led to this stock, with ids that are spelled like the `known` ones."""
    ledger, name = movements.ledger(known), movements.name
    if known and set(known).isdisjoint(ledger.ids):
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
