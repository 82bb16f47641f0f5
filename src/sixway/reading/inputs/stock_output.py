"""The stock as a table that the reader takes back whole, with the user's own columns."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from sixway.model.goods import NO_TAG, Stock, Tag
from sixway.model.rack import Rack
from sixway.reading.inputs.dates import as_written
from sixway.reading.inputs.holds import LOCKED_BIN, says_held
from sixway.reading.inputs.kinds import STOCK_HEADER
from sixway.reading.inputs.options import TAGS
from sixway.reading.tables.text import ADDED

_Row = tuple[int, str, str, float, Tag]


def stock_table(stock: Stock, rack: Rack, locked: Sequence[int] = ()) -> pd.DataFrame:
    """A row for each unit, or for each of the goods that share one, and for each `locked` bin."""
    rows = list[_Row]()
    for row in _rows(stock):
        rows += [(row[0], *part) for part in row[4].parts] or [row]
    shut_in = {*locked} & {*stock.slots.tolist()}
    for at, (slot, id, lot, weight, tag) in enumerate(rows if shut_in else ()):
        if slot in shut_in and not tag.held:
            rows[at] = slot, id, lot, weight, tag._replace(status="blocked slot", held=True)
    rows += [(slot, "", "", 0.0, Tag(status=LOCKED_BIN)) for slot in locked if slot not in shut_in]
    others = [dict(row[4].others) for row in rows]
    headers = dict.fromkeys(header for own in others for header in own)
    cells = {header: [own.get(header, ADDED) for own in others] for header in headers}
    return _table(rows, rack).join(pd.DataFrame(cells, dtype=str))


def unit_table(stock: Stock, rack: Rack) -> pd.DataFrame:
    """The same with exactly one row for each unit, and with Sixway's own columns alone."""
    return _table(list(_rows(stock)), rack)


def _rows(stock: Stock) -> Iterator[_Row]:
    columns = (
        stock.slots.tolist(),
        stock.names,
        stock.weight.tolist(),
        stock.tags or [NO_TAG] * len(stock),
    )
    return ((slot, *name, kg, tag) for slot, name, kg, tag in zip(*columns, strict=True))


def _table(rows: Sequence[_Row], rack: Rack) -> pd.DataFrame:
    """A column for weights or from the tags is left out if it would be empty.

    The column `held` marks the holds that only a flag made known, so that they last without it.
    """
    cells, ids, lots, weights, tags = zip(*rows, strict=True) if rows else ((),) * 5
    slots = np.array(cells, np.int64)
    first = (pd.Series(ids, dtype=str), pd.Series(lots, dtype=str), slots, *rack.coordinates(slots))
    table = pd.DataFrame(dict(zip(STOCK_HEADER, first, strict=True)))
    if rack.slot_code:
        table["code"] = pd.Series(rack.codes(slots), dtype=str)
    columns = {"weight": weights, **dict(zip(TAGS, zip(*tags, strict=True), strict=False))}
    columns |= {role: (*map(as_written, columns.get(role, ())),) for role in ("received", "expiry")}
    own_codes = {status for status in {tag.status for tag in tags} if not says_held(status)}
    columns["held"] = tuple("yes" if tag.held and tag.status in own_codes else "" for tag in tags)
    return table.assign(**{name: own for name, own in columns.items() if any(own)})
