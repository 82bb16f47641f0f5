"""The rack file, with the map and the table of codes that it may point to."""

import logging
import os
from pathlib import Path

import numpy as np

from sixway.errors import InputError
from sixway.inputs.code_table import read_codes
from sixway.inputs.floor_map import read_map
from sixway.inputs.options import ReadOptions
from sixway.model.floor import SIGNS, WALL
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.wording import counted, listed, quoted

logger = logging.getLogger(__name__)


def as_rack(rack: Rack | str | os.PathLike[str], options: ReadOptions = ReadOptions()) -> Rack:
    """A rack as it is, or from its file."""
    if isinstance(rack, str | os.PathLike):
        return read_rack(rack, options)
    if not isinstance(rack, Rack):
        raise TypeError(f"a rack is a path or a sixway.Rack, not {type(rack).__name__}")
    _check_codes(rack, "the rack")
    return rack


def read_rack(path: str | os.PathLike[str], options: ReadOptions = ReadOptions()) -> Rack:
    """Read a rack from YAML. A key that is left out keeps its default."""
    from sixway.inputs.yaml_file import read_yaml  # slow to import, and the default rack needs none

    name, data = os.fspath(path), read_yaml(path)
    if data == {}:
        raise InputError(f"{name}: the rack file is empty. For the paper's rack, leave --rack out")
    if not isinstance(data, dict):
        raise InputError(
            f'{name}: a rack file has lines such as "columns: 21", with a space after the colon, '
            f"but this one holds {quoted(str(data))}"
        )
    if data.get("blocked_slots") is None:  # a list whose last entry was deleted
        data.pop("blocked_slots", None)
    folder, drawing, codes = Path(path).parent, data.get("map"), data.get("slot_code")
    if isinstance(drawing, list):
        data["map"] = [_drawing(level, folder) for level in drawing]
    elif drawing is not None:
        data["map"] = _drawing(drawing, folder)
    if isinstance(codes, str) and "{" not in codes:  # a path, and no pattern
        bare = Rack.parse(data | {"slot_code": None, "blocked_slots": ()}, name)
        data["slot_code"] = read_codes(folder / codes, bare, options)
    rack = Rack.parse(data, name)
    _check_codes(rack, name)
    notes = (
        [_dead_aisles(rack), _unreached(rack), _idle_lifts(rack)]
        if rack.lanes
        else [_oddities(rack), _unreached(rack)]
    )
    for note in filter(None, notes):
        logger.info("%s: %s", name, note)
    return rack


def _drawing(given: object, folder: Path) -> object:
    """A map as it is given, or from its file if it is a path from the rack file's folder."""
    is_path = isinstance(given, str) and "\n" not in given and set(given) - {*SIGNS, " "}
    return read_map(folder / str(given)) if is_path else given


def _check_codes(rack: Rack, name: str) -> None:
    """A plan that sent a unit to a slot without a code could not go back into the system."""
    if rack.slot_code is None or isinstance(rack.slot_code, str):
        return
    slots = np.flatnonzero(Layout.of(rack).kind[1:] == Kind.SLOT) + 1
    if lacking := sorted(set(slots.tolist()) - {*rack.slot_codes.by_cell, *rack.blocked_slots}):
        x, y, z = rack.coordinates(lacking[0])
        raise InputError(
            f"{name}: slot_code has no code for {counted(len(lacking), 'slot')}: "
            f"{listed(lacking)}, the first at {x}, {y}, {z}. "
            "Add the codes, or list these under blocked_slots"
        )


def _dead_aisles(rack: Rack) -> str:
    layout = Layout.of(rack)
    if not (slots := layout.entered_from_afar):
        return ""
    aisle = int((layout.dead_end & (layout.kind != Kind.SLOT))[1:].argmax()) + 1
    return (
        f"the aisle in {_place(rack, aisle)} has no way to a lift, so "
        f"{counted(len(slots), 'slot')} will be entered from the other end of the run, "
        "counting those beside any other such aisle"
    )


def _unreached(rack: Rack) -> str:
    cells = np.flatnonzero(Layout.of(rack).kind[1:] == Kind.UNREACHED) + 1
    if not len(cells):
        return ""
    note = (
        f"left out {counted(len(cells), 'slot')} that no route from a lift reaches, "
        f"the first in {_place(rack, cells[0])}"
    )
    walls = np.array(rack.floors) == WALL
    if walls.all(axis=(0, 1) if rack.lanes == "x" else (0, 2)).any():
        note += (
            ". If the wall beside them only stands for numbers that your system skips, leave its "
            "cells out of the map, and give slot_code a table of codes"
        )
    return note


def _place(rack: Rack, cell: int) -> str:
    x, y, z = rack.coordinates(cell)
    return f"column {x}, row {y}" + f", level {z}" * isinstance(rack.map, tuple)


def _idle_lifts(rack: Rack) -> str:
    layout = Layout.of(rack)
    idle = np.setdiff1d(range(rack.lifts_in), layout.lift[layout.kind == Kind.SLOT])
    places = listed([f"column {x}, row {y}" for x, y in layout.lifts[idle]])
    return places and f"no slot is served by the lift in {places}, yet aisle balance counts it"


def _oddities(rack: Rack) -> str:
    oddities = [] if 1 in rack.aisle_rows else ["row 1 is no aisle"]
    if columns := [column for column in rack.lifts if column not in rack.aisle_columns]:
        oddities.append(f"a lift stands in storage column {listed(columns)}")
    ending = ", but shuttles are still taken to run along row 1"
    return " and ".join(oddities) + ending if oddities else ""
