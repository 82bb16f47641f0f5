"""A table of the warehouse's codes, for a rack whose codes follow no pattern."""

from dataclasses import replace
from pathlib import Path

from sixway.errors import InputError
from sixway.inputs import kinds
from sixway.inputs.options import ReadOptions
from sixway.inputs.slots import disagreement, read_slots
from sixway.model.rack import Rack
from sixway.model.slot_codes import AXES, plain_code
from sixway.tables.header import Header
from sixway.tables.reader import locate, read
from sixway.tables.request import Holds, Role
from sixway.wording import counted, quoted


def read_codes(path: Path, rack: Rack, options: ReadOptions) -> dict[int, str]:
    """The code of each cell, from a column of codes beside `slot`, or beside `x`, `y` and `z`."""
    roles = [Role("code", Holds.NAME), *(Role(name, Holds.KEY) for name in ("slot", *AXES))]
    request = kinds.request("codes", roles, [("slot",), AXES], options)
    table = read(_with_codes(locate(path, request)))
    table.check(["code"])
    places = replace(table, columns={r: c for r, c in table.columns.items() if r != "code"})
    slots, codes = read_slots(places, rack), table.texts("code")
    if conflict := disagreement(places, slots, rack)[0]:
        raise InputError(f"{table.name}: {conflict}")
    by_slot, by_code = dict[int, int](), dict[str, int]()
    for entry, (slot, code) in enumerate(zip(slots.tolist(), codes, strict=True)):
        for what, first in (
            (f"slot {slot}", by_slot.setdefault(slot, entry)),
            (f"the code {quoted(code)}", by_code.setdefault(plain_code(code), entry)),
        ):
            if first != entry:
                raise InputError(f"{table.name}: {what} is on both {table.lines([first, entry])}")
    table.summary(counted(len(table), "code")).log()
    return dict(zip(slots.tolist(), codes, strict=True))


def _with_codes(header: Header) -> Header:
    """The codes stand under a header such as `Code`, or else one such as `Location`."""
    if "code" not in header.candidates:
        places = [at for at, label in enumerate(header.labels) if label.role == "slot"]
        places.sort(key=lambda at: header.labels[at].key == "slot")
        spare = places if set(AXES) <= set(header.candidates) or len(places) > 1 else []
        named = [at for at, label in enumerate(header.labels) if label.role == "id"]
        plain = [at for at in named if header.labels[at].key == "code"]
        if columns := plain or [at for at in spare if header.labels[at].key != "slot"] or named:
            header = header.naming("code", columns[0])
        elif spare:
            header = header.naming("code", spare[0])
        elif not header.missing:
            raise InputError(f'{header.grid.name}: there is no column of codes; head it "code"')
    return header
