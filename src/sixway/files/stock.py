"""Stock files: what the rack holds already."""

from collections.abc import Sequence

import numpy as np

from sixway.arrays import Floats, Ints
from sixway.errors import InputError
from sixway.files.options import ReadOptions
from sixway.files.slots import AXES, disagreement, read_slots, refuse
from sixway.files.tables.reader import Source, read_table
from sixway.files.tables.request import Request
from sixway.files.tables.table import Table
from sixway.files.wording import counted
from sixway.model.goods import Stock
from sixway.model.rack import Rack

_MEASURES = ("weight", "turnover")


def read_stock(
    sources: Sequence[Source], rack: Rack, options: ReadOptions = ReadOptions()
) -> Stock:
    """Read the stock of all the sources together. Each row is one occupied slot."""
    if not sources:
        return Stock()
    tables = []
    holders: dict[int, tuple[Table, int]] = {}
    for source in sources:
        table = read_table(source, Request("stock", (("slot",), AXES), options))
        for entry, slot in enumerate(_checked_slots(table, rack).tolist()):
            if slot in holders:
                first, first_entry = holders[slot]
                raise InputError(
                    f"{table.place(entry)}: slot {slot} holds two goods; "
                    f"the other is at {first.place(first_entry)}"
                )
            holders[slot] = table, entry
        absent = [
            f"no {role} is given, so it counts as 0" for role in _MEASURES if role not in table
        ]
        table.report(f"stock in {counted(len(table), 'slot')}", *absent)
        tables.append(table)
    return Stock(
        slots=np.array(list(holders), np.int32),
        weight=_measure(tables, "weight"),
        turnover=_measure(tables, "turnover"),
    )


def _checked_slots(table: Table, rack: Rack) -> Ints:
    slots = read_slots(table, rack)
    table.check(_MEASURES)
    if conflict := disagreement(table, slots, rack):
        raise InputError(f"{table.name}: {conflict}. Was the file made for another rack?")
    refuse(table, rack.is_aisle(slots), slots, "is in an aisle")
    return slots


def _measure(tables: Sequence[Table], role: str) -> Floats:
    return np.concatenate(
        [table.values(role) if role in table else np.zeros(len(table)) for table in tables]
    )
