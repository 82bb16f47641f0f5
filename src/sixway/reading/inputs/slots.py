"""Slots in stock and plan files: as cell numbers, as the warehouse's codes, or as coordinates."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from sixway.base.arrays import Bools, Floats, Ints
from sixway.base.errors import InputError
from sixway.base.wording import listed, quoted
from sixway.model.rack import Rack
from sixway.model.slot_codes import AXES
from sixway.reading.inputs import evidence, kinds
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.columns import NO_NUMBER, Fault
from sixway.reading.tables.header import Header
from sixway.reading.tables.numbers import is_number, whole_number
from sixway.reading.tables.reader import Source, locate
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold

_CODES = (
    "if these are the warehouse's own codes, describe them in the rack file, "
    'as with slot_code: "{x:02}-{y:02}-{z:02}"'
)
_OUTSIDE = "--skip-outside leaves out stock that is not in the rack"
_UNLIKE = Fault("is written unlike the others, so it is not clear how it counts,")


def locate_with_slots(
    source: Source, kind: str, others: Iterable[Role], rack: Rack, options: ReadOptions
) -> Header:
    """The header of a table that has a slot in each row. `others` are needed unless lenient."""
    codes, roles = rack.slot_codes, list(others)
    ways = [("slot",), *[("code",)] * bool(rack.slot_code), AXES]
    slot = [Role("slot", Holds.KEY, weigh=evidence.slot(rack))]
    if rack.slot_code:
        slot = [
            replace(
                slot[0],
                holds=Holds.CODE,
                fits=lambda cell: bool(codes.cell(cell) or is_number(cell)),
            ),
            Role(
                "code",
                Holds.CODE,
                fits=lambda cell: bool(codes.cell(cell)),
                weigh=evidence.code(rack),
            ),
        ]
    named = ("id",) if kinds.ID in roles else ()
    axes = (
        Role(a, Holds.KEY, weigh=evidence.axis(n)) for a, n in zip(AXES, _size(rack), strict=True)
    )
    needs = [named + way for way in ways]
    return locate(source, kinds.request(kind, [*slot, *axes, *roles], needs, options))


def with_addresses(table: Table) -> Table:
    """Where x, y and z give the slot, each may be a letter or have a word, as in `C` or `3层`."""
    for axis in AXES if _leading(table) == "x" else ():
        if worded := [entry for entry, fault in table.faults(axis).items() if fault == NO_NUMBER]:
            values, cells = table.values(axis).copy(), table.texts(axis)
            values[worded] = [evidence.ordinal(cells[entry]) or np.nan for entry in worded]
            table = _in_one_style(table.filled(axis, values), axis)
    return table


def _in_one_style(table: Table, axis: str) -> Table:
    """Fault the cells that do not begin as most do. Beside 1 and 2, `G` is no seventh level."""
    values, cells = table.values(axis), table.texts(axis)
    counts = Counter(cells[entry] for entry in np.flatnonzero(np.isfinite(values)).tolist())
    styles = Counter[str]()
    for cell, count in counts.items():
        styles[_style(cell)] += count
    if len(styles) < 2:
        return table
    [(usual, _)] = styles.most_common(1)
    is_unlike = [_style(cell) != usual for cell in cells]
    return table.filled(axis, np.where(is_unlike, np.nan, values), _UNLIKE)


def _style(cell: str) -> str:
    """The word before a coordinate's number, which may be empty, or a mark for a single letter."""
    found = re.match(r"(\D*)\d", fold(cell))
    return found[1].strip(" .-") if found else "<letter>"


def find_cells(table: Table, rack: Rack) -> Ints:
    """Each entry's cell, or 0 where it names none of this rack's."""
    role = _leading(table)
    if role == "x":
        axes = np.nan_to_num([table.values(axis) for axis in AXES]).astype(np.int64)
        inside = ((axes >= 1) & (axes <= np.reshape(_size(rack), (3, 1)))).all(axis=0)
        return np.where(inside, rack.cell_number(*axes), 0)
    if _holds_codes(table, role, rack):
        return coded_cells(table, role, rack)
    numbers = np.nan_to_num(_numbers(table, rack))
    return np.where((numbers >= 1) & (numbers <= rack.cells), numbers, 0).astype(np.int64)


def coded_cells(table: Table, role: str, rack: Rack) -> Ints:
    """The cell of each entry's code, or 0."""
    codes = rack.slot_codes
    return np.array([codes.cell(text) for text in table.texts(role)], np.int64)


def read_slots(table: Table, rack: Rack) -> Ints:
    """Each entry's cell, by its `slot`, else its `code`, else its `x`, `y` and `z`."""
    role, cells = _leading(table), find_cells(table, rack)
    outside = _OUTSIDE if table.header.request.kind == "stock" else ""
    if role == "x":
        table.check(AXES, outside)
        for axis, last in zip(AXES, _size(rack), strict=True):
            cause = f"is outside the rack, where it runs from 1 to {last},"
            values = table.values(axis)
            refuse(table, (values < 1) | (values > last), axis, cause, outside)
        return cells

    unread = NO_NUMBER in table.faults(role).values()
    table.check([role], "; ".join(filter(None, (_CODES * unread, outside))))
    if _holds_codes(table, role, rack):
        example = quoted(next(reversed(rack.slot_codes.by_cell.values())))
        refuse(table, cells == 0, role, f"is none of the rack's codes, such as {example},", outside)
        return cells
    if not _says_slot(table):
        padded = np.array([bool(re.match(r"\s*0\d", text)) for text in table.texts(role)], bool)
        advice = f'{_CODES}; if they are cell numbers, give their column the header "slot"'
        refuse(table, padded, role, "starts with 0, as a code does and no cell number,", advice)
    cause = f"is outside the rack, whose cells are 1 to {rack.cells},"
    refuse(table, cells == 0, role, cause, "; ".join(filter(None, (_CODES, outside))))
    return cells


def disagreement(table: Table, slots: Ints, rack: Rack) -> tuple[str, bool]:
    """Where a table's other columns contradict its slots, and whether that is beyond doubt.

    Beside a column that plainly holds slots, a lone `Row` or `Level` may mean something else.
    """
    role = _leading(table)
    differs = {
        axis: (table.values(axis) != actual) & ~np.isnan(table.values(axis))
        for axis, actual in zip(AXES, rack.coordinates(slots), strict=True)
    }
    if role == "slot" and "code" in table:
        has_code = np.array(list(map(bool, table.texts("code"))), bool)
        differs["code"] = has_code & (coded_cells(table, "code", rack) != slots)
    others = [other for other, wrong in differs.items() if wrong.any()]
    if not others:
        return "", False
    entries = np.flatnonzero(np.any(list(differs.values()), axis=0)).tolist()
    slot, (x, y, z) = slots[entries[0]], rack.coordinates(slots[entries[0]])
    code = f", with the code {quoted(rack.codes(slot)[0])}" if rack.slot_code else ""
    conflict = (
        f"{table.title(role)} and {listed(list(map(table.title, others)))} disagree on "
        f"{table.lines(entries)}: in this rack, slot {slot} is at {x}, {y}, {z}{code}"
    )
    is_plain = _says_slot(table) or _holds_codes(table, role, rack)
    return conflict, "code" in others or all(axis in table for axis in AXES) or not is_plain


def zero_padding(table: Table, rack: Rack) -> str:
    """A remark on cell numbers that look like codes."""
    numbered = "slot" in table and not _holds_codes(table, "slot", rack)
    padded = [text for text in table.texts("slot") if numbered and re.match(r"\s*0\d", text)]
    return f"{quoted(padded[0])} is read as a cell number; {_CODES}" if padded else ""


def refuse(table: Table, faulty: Bools, role: str, cause: str, advice: str = "") -> None:
    """Raise an InputError that names the faulty entries, if there are any."""
    if entries := np.flatnonzero(faulty).tolist():
        cells = (quoted(table.texts(role)[entry].strip(), 30) for entry in entries)
        ending = f". {advice[0].upper()}{advice[1:]}" if advice else ""
        lines = table.lines(entries, cells)
        raise InputError(f"{table.name}: the {table.title(role)} {cause} on {lines}{ending}")


def _size(rack: Rack) -> tuple[int, int, int]:
    return rack.columns, rack.rows, rack.levels


def _says_slot(table: Table) -> bool:
    """Whether the header is `Slot` or the like, and not one such as `Bin` or `Position`."""
    return table.label("slot").role == "slot" and table.label("slot").form == 0


def _leading(table: Table) -> str:
    """The role that gives the slots: `slot`, `code`, or `x` with y and z."""
    if "code" in table and not (table.label("slot").key == "slot" and _all_numbers(table)):
        return "code"
    return "slot" if "slot" in table else "x"


def _holds_codes(table: Table, role: str, rack: Rack) -> bool:
    """Even in a rack with codes, numbers under `slot` may be cell numbers, as plans do."""
    if role == "x" or not rack.slot_code:
        return False
    if role == "code" or not _says_slot(table) or not _all_numbers(table):
        return True
    is_a_plan = "code" in table or table.header.is_familiar
    return not is_a_plan and bool(coded_cells(table, role, rack).any())


def _all_numbers(table: Table) -> bool:
    return all(whole_number(text) is not None for text in table.texts("slot") if text)


def _numbers(table: Table, rack: Rack) -> Floats:
    if not rack.slot_code:
        return table.values("slot")
    return np.array([min(whole_number(text) or 0, 2**53) for text in table.texts("slot")], float)
