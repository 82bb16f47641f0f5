"""The orders as the past of a running warehouse, from which it forecasts."""

import logging
from collections.abc import Collection

from sixway.base.questions import Stake
from sixway.base.wording import counted, quoted
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.reading.inputs.ledger.doubts import doubts_on_size
from sixway.reading.inputs.ledger.movements import Movements
from sixway.reading.inputs.reading_log import ReadingLog

notes = logging.getLogger("sixway")
FEW_IDS = 5
"""Two tables with fewer articles than this may have none in common by chance."""


def as_history(
    movements: Movements, rack: Rack, stock: Stock, known: Collection[str], log: ReadingLog
) -> Ledger:
    """The movements that led to this stock, with ids that are spelled like the `known` ones."""
    ledger, table, name = movements.ledger(known), movements.table, movements.name
    if known and set(known).isdisjoint(ledger.ids) and not table.header.is_named("id"):
        title = table.header.title(table.places["id"])
        request, spare = table.header.request, table.spare_columns().items()
        others = [
            table.header.title(at)
            for at, column in spare
            if table.header.labels[at].role == "id" and not set(known).isdisjoint(column.kinds)
        ]
        is_telling = others or min(len(known), len(ledger.ids)) >= FEW_IDS
        log.ask(
            table.question(
                f"no id under {quoted(title)}, such as {quoted(ledger.ids[0])}, is among those of "
                f"the other tables, such as {quoted(next(iter(known)))}",
                "the orders then say nothing about them",
                *(request.answer(f"{quoted(own)} has the articles", id=own) for own in others),
                request.answer("these are the articles all the same", id=title),
                about=[title],
                advice='if another column holds them, name it with --column orders.id="HEADER"',
            ).at(Stake.MOVING if is_telling else Stake.NOTHING)
        )
    slots = max(int(Lanes.of(rack).size.sum()), len(stock))
    log.ask(*doubts_on_size(table, ledger, slots, len(stock)))
    if (peak := ledger.peak_stock(len(stock))) > slots:
        notes.warning(
            f"{name}: by these lines the rack would have held {counted(peak, 'unit')}, but it has "
            f"{counted(slots, 'slot')}. Lines may be missing, so only the outbound ones are used."
        )
        return ledger.only(ledger.change < 0)
    return ledger
