"""A table of the warehouse's codes, for a rack whose codes follow no pattern."""

from dataclasses import replace
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.wording import counted, quoted
from sixway.model.rack import Rack
from sixway.model.slot_codes import AXES, plain_code
from sixway.reading.inputs import kinds
from sixway.reading.inputs.evidence import IMPOSSIBLE, OVERRULING, Settled
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.slots import disagreement, read_slots
from sixway.reading.tables.reader import locate, read
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.roles import CLEAR
from sixway.reading.tables.sample import Sample


def read_codes(path: Path, rack: Rack, options: ReadOptions) -> dict[int, str]:
    """The code of each cell, from a column of codes beside `slot`, or beside `x`, `y` and `z`."""
    roles = [
        Role("code", Holds.NAME, weigh=_code),
        *(Role(name, Holds.KEY) for name in ("slot", *AXES)),
    ]
    request = kinds.request("codes", roles, [("slot",), AXES], options)
    header = locate(path, request)
    if "code" not in header.candidates and not header.missing:
        raise InputError(f'{header.grid.name}: there is no column of codes; head it "code"')
    table = read(header)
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
    table.summary(counted(len(table), "code")).log_or_stop()
    return dict(zip(slots.tolist(), codes, strict=True))


def _code(column: Sample, said: float, _: Settled) -> float:
    """The codes stand under a header such as `Code`, or else one such as `Location`."""
    label, roles = column.label, [own.label.role for own in column.table]
    is_spare = label.role == "slot" and (set(AXES) <= set(roles) or roles.count("slot") > 1)
    likeliest_first = (
        label.key == "code",
        is_spare and label.key != "slot",
        label.role == "id",
        is_spare,
    )
    return OVERRULING - CLEAR * likeliest_first.index(True) if any(likeliest_first) else IMPOSSIBLE
