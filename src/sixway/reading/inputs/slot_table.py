"""A table of slots, in the form that `sixway export` writes."""

import re
from dataclasses import replace

from sixway.base.errors import InputError
from sixway.base.wording import counted
from sixway.model.rack import MAX_CELLS
from sixway.model.slot_table import SlotTable
from sixway.reading.inputs import kinds
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.reader import Source, locate, read
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.summary import OnRead, TableSummary

FIGURES = [*(Role(axis, Holds.FIGURE, signed=True) for axis in "xyz"), Role("time", Holds.FIGURE)]
ROLES = [Role("slot", Holds.NAME), *FIGURES, Role("aisle", Holds.CODE)]


def read_slot_table(
    source: Source, options: ReadOptions = ReadOptions(), on_read: OnRead = TableSummary.log_or_stop
) -> SlotTable:
    """Slots that are not all named by cell numbers are numbered by their rows, from 1."""
    request = kinds.request("slots", ROLES, [("slot",)], options)
    header = locate(source, replace(request, columns={"aisle": "aisle", **request.columns}))
    if header.missing:
        raise header.lack("Its columns are slot and any of x, y, z, time and aisle")
    table = read(header)
    table.check(role.name for role in ROLES)
    if not len(table):
        raise InputError(f"{table.name}: there are no slots: no rows follow the header")
    names = table.texts("slot")
    columns = {
        role.name: table.values(role.name).tolist() for role in FIGURES if role.name in table
    }
    if "aisle" in table:
        columns["aisle"] = table.texts("aisle")
    if all(re.fullmatch(r"\d{1,7}(\.0+)?", name) and float(name) <= MAX_CELLS for name in names):
        columns["slot"] = [int(float(name)) for name in names]
    else:
        columns |= {"slot": list(range(1, len(names) + 1)), "code": names}
    slots = SlotTable.parse(columns, table.name)
    on_read(table.summary(counted(len(table), "slot")))
    return slots
