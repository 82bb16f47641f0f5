"""The stock as a table that the reader takes back whole, with the user's own columns."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np
import pandas as pd

from sixway.files.ids import unescape_id
from sixway.inputs.dates import as_written
from sixway.inputs.holds import LOCKED_BIN, says_held
from sixway.inputs.kinds import STOCK_HEADER
from sixway.inputs.options import TAGS
from sixway.inputs.stock_figures import pieces_of
from sixway.inputs.unread import UNCLEAR
from sixway.model.goods import NO_TAG, TOGETHER, Stock, Tag
from sixway.model.rack import Rack
from sixway.tables.questions import Question
from sixway.tables.table import Table
from sixway.tables.text import ADDED, fold

_OWN_COLUMNS = (*STOCK_HEADER, "code", "weight", *TAGS, "held", "time", UNCLEAR)
_Row = tuple[int, str, str, float, Tag]


def with_other_columns(
    table: Table, tags: list[Tag], statuses: Collection[int], doubts: Sequence[Question]
) -> list[Tag]:
    """Give each tag the cells of its row that a new stock list would otherwise lose."""
    header, cells = table.header, dict[str, list[str]]()
    written = {*map(table.places.get, (*_OWN_COLUMNS, "unit")), *statuses, *header.variants}
    for at, label in enumerate(header.labels):
        is_ours = header.is_familiar and label.text in _OWN_COLUMNS
        if at not in written and not is_ours and any((column := table.coded(at)).kinds):
            name = unescape_id(label.text) or f"column {at + 1}"
            name += f" (column {at + 1})" * (fold(name) in map(fold, (*_OWN_COLUMNS, *cells)))
            cells[name] = column._replace(kinds=list(map(unescape_id, column.kinds))).cells
    unclear = {
        own.columns[0]: own.articles for own in doubts if own.articles and {*own.columns} & {*cells}
    }
    if unclear:
        ids = table.texts("id")
        cells[UNCLEAR] = [
            TOGETHER.join(name for name in unclear if id in unclear[name]) for id in ids
        ]
    rows = zip(tags, pieces_of(table).tolist(), *cells.values(), strict=True)
    return [
        tag._replace(pieces=pieces, others=tuple(zip(cells, own, strict=True))) if cells else tag
        for tag, pieces, *own in rows
    ]


def stock_table(stock: Stock, rack: Rack, locked: Sequence[int] = ()) -> pd.DataFrame:
    """A row for each unit, or for each of the goods that share one, and for each `locked` bin."""
    rows = list[_Row]()
    for row in _rows(stock):
        rows += [(row[0], *part) for part in row[4].parts] or [row]
    rows += [(slot, "", "", 0.0, Tag(status=LOCKED_BIN)) for slot in locked]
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
