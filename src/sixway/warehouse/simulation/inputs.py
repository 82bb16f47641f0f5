"""From the user's tables to a Workload."""

import logging
import os
from collections.abc import Iterator, Sequence

import numpy as np

from sixway.base.errors import InputError
from sixway.base.questions import Answer, Question
from sixway.base.wording import listed, quoted
from sixway.inventory.ledger import Ledger
from sixway.model.rack import Rack
from sixway.reading.inputs.ledger.reading import Purpose
from sixway.reading.inputs.loader import read_inputs
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.rack import own_keys
from sixway.reading.inputs.reading_log import ReadingLog
from sixway.reading.tables.reader import Source
from sixway.warehouse.daily.weights import UnitWeights, UsualTags
from sixway.warehouse.simulation.workload import Order, Workload, in_random_lanes

notes = logging.getLogger("sixway")


def read_workload(
    orders: Source,
    rack: Rack | str | os.PathLike[str],
    *,
    stock: Sequence[Source] = (),
    opening: "Source | None" = None,
    items: "Source | None" = None,
    mixed_lanes: bool = False,
    seed: int = 1,
    sizing: bool = False,
    options: ReadOptions = ReadOptions(),
    log: ReadingLog | None = None,
) -> Workload:
    """Read the tables. `seed` places the opening stock, and `sizing` needs the rack's speeds."""
    tables = read_inputs(
        None,
        rack,
        options,
        Purpose.REPLAY,
        stock=stock,
        opening=opening,
        items=items,
        orders=orders,
        log=log,
    )
    held, opened, master, movements = tables.stock, tables.opening, tables.items, tables.movements
    if movements is None:
        raise InputError("there is nothing to replay: give the orders")
    rack = tables.rack
    ledger = movements.ledger()
    lines = _orders(ledger)
    if len(held) and not any(held.ids or ()):
        notes.warning("The stock has no ids, so no order can take any of it.")
    ids = [id for id, _, _ in opened]
    per_slot = (
        master.figures("per_slot", ids) if master and movements.from_pieces else np.ones(len(ids))
    )
    units = np.ceil([pieces for _, _, pieces in opened] / np.where(per_slot > 0, per_slot, 1))
    rows = [(id, row[1], int(count)) for id, row, count in zip(ids, opened, units, strict=True)]

    needed = {order.id for order in lines if order.inbound} | {id for id, _, _ in rows}
    weights, usual = UnitWeights(master, held).of(sorted(needed)), UsualTags(master, held, rack)
    tags = {id: usual.of(id) for id in sorted(needed) if rack.max_unit_height}
    if rack.has_weight_limit:
        tables.log.ask(
            *_unknown("weight", sorted(id for id in needed if not weights.get(id)), options)
        )
    tables.log.ask(*_unknown("height", [id for id in tags if not tags[id].height], options))
    tables.log.ask(*_unknown_speeds(rack) if sizing else ())
    questions = tables.log.close()
    if rows:
        held = in_random_lanes(rows, rack, weights, seed, mixed_lanes=mixed_lanes, tags=tags)
    return Workload(
        lines,
        rack,
        held,
        weights,
        dated=movements.dated,
        mixed_lanes=mixed_lanes,
        questions=questions,
        tags=tags,
        by_expiry=options.by_expiry,
        today="" if movements.dated and not options.today else options.day,
    )


def _orders(ledger: Ledger) -> list[Order]:
    ids, lots = np.array(ledger.ids, object), np.array(ledger.lots, object)
    columns = (
        ledger.time,
        ledger.change > 0,
        ids[ledger.article],
        np.abs(ledger.change),
        lots[ledger.lot],
    )
    return list(map(Order, *(column.tolist() for column in columns)))


def _unknown(figure: str, ids: Sequence[str], options: ReadOptions) -> Iterator[Question]:
    """The question on the articles that lack a figure for which the rack has a limit."""
    if ids and options.columns.get(figure) != "":
        best, names = "strongest" if figure == "weight" else "tallest", list(map(quoted, ids))
        yield Question(
            "the orders",
            f"the rack has a {figure} limit, but no {figure} is given for {listed(names)}",
            f"those go to the {best} levels",
            (Answer(f"such units are to use only the {best} levels", (("column", f"{figure}="),)),),
            advice="otherwise give an item master that has it, with --items",
        )


def _unknown_speeds(rack: Rack) -> Iterator[Question]:
    """A fleet's size rests on them, so only the paper's own rack may have the paper's."""
    drives = {"shuttle": rack.shuttle, "lift": rack.lift}
    lacking = [name for name, own in drives.items() if "speed" not in own.model_fields_set]
    if lacking and own_keys(rack):
        keys = listed([f"{name}: {{speed: ..., acceleration: ...}}" for name in lacking])
        seen = (
            f"the size of a fleet depends on the speed of the {listed(lacking)}, which is not given"
        )
        yield Question("the rack", seen, "it gets the paper's", advice=f"add {keys} to the rack")
