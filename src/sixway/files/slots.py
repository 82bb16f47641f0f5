"""Slots in stock and plan files: as cell numbers, as coordinates, or as both."""

import numpy as np

from sixway.arrays import Bools, Ints
from sixway.errors import InputError
from sixway.files.tables.table import Table
from sixway.model.rack import Rack

AXES = ("x", "y", "z")


def read_slots(table: Table, rack: Rack) -> Ints:
    """Each entry's cell in the rack: its `slot`, or where there is none its `x`, `y` and `z`."""
    if "slot" in table:
        table.check(["slot"])
        slots = table.values("slot").astype(np.int64)
        outside = (slots < 1) | (slots > rack.cells)
        refuse(table, outside, slots, f"is outside the rack, whose cells are 1 to {rack.cells},")
        return slots
    table.check(AXES)
    axes = [table.values(axis).astype(np.int64) for axis in AXES]
    for axis, values, last in zip(AXES, axes, (rack.columns, rack.rows, rack.levels), strict=True):
        cause = f"is outside the rack, where it runs from 1 to {last},"
        refuse(table, (values < 1) | (values > last), values, cause, role=axis)
    return rack.cell_number(*axes)


def disagreement(table: Table, slots: Ints, rack: Rack) -> str | None:
    """Say where a table's coordinates are not those that its slots have in this rack."""
    if not all(axis in table for axis in AXES):
        return None
    stated = np.column_stack([table.values(axis) for axis in AXES])
    actual = np.column_stack(rack.coordinates(slots))
    entries = np.flatnonzero(((stated != actual) & ~np.isnan(stated)).any(axis=1)).tolist()
    if not entries:
        return None
    x, y, z = actual[entries[0]]
    return (
        f"slot and x, y, z disagree on {table.lines(entries)}: "
        f"in this rack, slot {slots[entries[0]]} is at {x}, {y}, {z}"
    )


def refuse(table: Table, faulty: Bools, values: Ints, cause: str, role: str = "slot") -> None:
    """Raise an InputError that names the faulty entries, if there are any."""
    if entries := np.flatnonzero(faulty).tolist():
        lines = table.lines(entries, (f"{role} {values[entry]}" for entry in entries))
        raise InputError(f"{table.name}: the {role} {cause} on {lines}")
