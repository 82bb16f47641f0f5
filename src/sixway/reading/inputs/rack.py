"""The rack file, with the map and the table of codes that it may point to."""

import logging
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar

import numpy as np

from sixway.base.errors import InputError
from sixway.base.questions import Question, Stake
from sixway.base.wording import counted, listed, quoted
from sixway.model.floor import OPEN, SIGNS, WALL
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.reading.inputs.code_table import read_codes
from sixway.reading.inputs.floor_map import read_map
from sixway.reading.inputs.options import ReadOptions

logger = logging.getLogger(__name__)
PAPER = "paper"
"""In place of a rack file, this word names the paper's rack."""
Given = TypeVar("Given")


def as_rack(rack: Rack | str | os.PathLike[str], options: ReadOptions = ReadOptions()) -> Rack:
    """A rack as it is, or from its file."""
    if (
        isinstance(rack, str | os.PathLike)
        and os.fspath(rack) == PAPER
        and not Path(rack).is_file()
    ):
        return Rack()
    if isinstance(rack, str | os.PathLike):
        return read_rack(rack, options)
    if not isinstance(rack, Rack):
        raise TypeError(f"a rack is a path or a sixway.Rack, not {type(rack).__name__}")
    _check_codes(rack, "the rack")
    return rack


def read_rack(path: str | os.PathLike[str], options: ReadOptions = ReadOptions()) -> Rack:
    """Read a rack from YAML. A key that is left out keeps its default."""
    from sixway.reading.inputs.yaml_file import (
        read_yaml,  # slow to import, and the default rack needs none
    )

    name, data = os.fspath(path), read_yaml(path)
    if data == {}:
        raise InputError(f"{name}: the rack file is empty. For the paper's rack, say --rack paper")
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


def needed(rack: Given | None) -> Given:
    """The rack of a command that advises a real warehouse, which has no default."""
    if rack is None:
        raise InputError(
            "which rack is this for? Name its file with --rack FILE, or in Python as rack=. For a "
            f"trial in the paper's rack, say --rack {PAPER}"
        )
    return rack


def own_keys(rack: Rack) -> set[str]:
    """The keys that were given, of those that describe a rack. The paper's rack has none."""
    return rack.model_fields_set - {"blocked_slots"}


def doubts_on_rack(rack: Rack, name: str) -> Iterator[Question]:
    """The keys for which a real rack would get the paper's value. `Rack()` is the paper's."""
    given = own_keys(rack)
    floor = ("columns", "rows", "aisle_columns")
    if given & {"map", *floor} and (
        lacking := [key for key in (*floor, "levels") if key not in given]
    ):
        paper = listed([f"{key}: {Rack().model_dump(mode='json')[key]}" for key in lacking])
        seen, advice = (
            f"it does not give its {listed(lacking)}",
            f"add {listed(lacking)} to the rack",
        )
        yield Question(
            name, seen, f"it gets the paper's {paper}", advice=advice, stake=Stake.MOVING
        )
    is_open = np.pad(np.isin(rack.signs, OPEN), 1)
    touches = is_open[:-2, 1:-1] | is_open[2:, 1:-1] | is_open[1:-1, :-2] | is_open[1:-1, 2:]
    if given and "lanes" not in given and not (touches | is_open[1:-1, 1:-1]).all():
        yield Question(
            name,
            "some slots do not touch an aisle, and the rack does not say how its lanes run",
            "every slot counts as reachable",
            advice="add lanes: x or lanes: y. With lanes: none, a shuttle passes any pallet, as in "
            "the paper",
            stake=Stake.MOVING,
        )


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
