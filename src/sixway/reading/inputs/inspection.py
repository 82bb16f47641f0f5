"""The goods and the stock as they were read, for a look before any solving."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Self

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.questions import Question
from sixway.inventory.feasibility import free_slots
from sixway.model.goods import Goods, Stock
from sixway.model.layout import Layout
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.reading.inputs.arguments import File, Table, several
from sixway.reading.inputs.goods import PIECES
from sixway.reading.inputs.ledger.reading import Purpose
from sixway.reading.inputs.loader import FIGURES, Inputs, read_inputs
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.reading_log import ReadingLog
from sixway.reading.tables.reader import Source


@dataclass(frozen=True, eq=False)
class Inspection:
    """What a command would start from, as `inspect` returns it.

    Example:
        >>> list(sixway.inspect("examples/goods.csv").columns)
        ['table', 'header', 'role', 'unit']
    """

    goods: pd.DataFrame
    """One row a unit: id, weight in kg, turnover, and any lot. It is a valid goods table."""
    stock: pd.DataFrame
    """One row a slot: slot, weight, turnover, and any id, lot and code."""
    columns: pd.DataFrame
    """One row a column of each table: table, header, role and unit."""
    notes: list[str]
    """What was skipped, filled in or assumed."""
    free_slots: int
    movements: pd.DataFrame | None = None
    """The orders as time, id, lot and units, which are negative for an issue."""
    questions: tuple[Question, ...] = ()
    """What the tables leave open."""

    @classmethod
    def of(
        cls,
        goods: "Source | None",
        rack: Rack | File,
        options: ReadOptions,
        stock: Sequence[Source],
        items: "Source | None",
        orders: "Source | None",
        log: ReadingLog,
    ) -> Self:
        """Read the tables of any command, and leave their questions in the `log`."""
        tables = read_inputs(
            goods,
            rack,
            options,
            Purpose.INSPECTION,
            stock=stock,
            items=items,
            orders=orders,
            log=log,
        )
        rack, ids = tables.rack, {*(log.moving or ())} if goods is not None else {*tables.ids, ""}
        log.will_move(ids, out=True)
        batch, held, history, summaries = (
            tables.goods,
            tables.stock,
            tables.movements,
            log.summaries,
        )
        codes = rack.codes(held.slots) if rack.slot_code else None
        uses = [(summary.name, *use) for summary in summaries for use in summary.columns]
        notes = [f"{summary.name}: {note}" for summary in summaries for note in summary.notes]
        notes += [f"{question.table}: {question.text}" for question in log.questions]
        return cls(
            _frame(
                id=batch.ids,
                weight=batch.weight,
                turnover=batch.turnover,
                lot=batch.lots,
                height=batch.height if rack.max_unit_height else None,
            ),
            _frame(
                slot=held.slots,
                weight=held.weight,
                turnover=held.turnover,
                id=held.ids,
                lot=held.lots,
                code=codes,
            ),
            pd.DataFrame(uses, columns=["table", "header", "role", "unit"]),
            notes,
            _free_slots(held, tables.rack),
            None if history is None else history.frame(),
            tuple(log.questions),
        )


@contextmanager
def batch_to_plan(
    goods: Table | None,
    rack: Rack | File,
    stock: Table | Sequence[Table],
    items: Table | None,
    orders: Table | None,
    options: ReadOptions | None,
    log: ReadingLog | None = None,
    figures: Sequence[str] = FIGURES,
) -> Iterator[Inputs]:
    """Read a batch's tables. If the block refuses the batch, add what the tables tell of why."""
    options = options or ReadOptions()
    tables = read_inputs(
        goods,
        rack,
        options,
        stock=several(stock),
        items=items,
        orders=orders,
        log=log,
        figures=figures,
    )
    tables.log.close()
    try:
        yield tables
    except InputError as error:
        name = f"{goods}: " if isinstance(goods, str | os.PathLike) else ""
        advice = advice_on_room(tables.goods, tables.stock, tables.rack)
        raise InputError(f"{name}{error}" + (f". {advice}" if advice else "")) from None


def advice_on_room(goods: Goods, stock: Stock, rack: Rack) -> str:
    """What to try where there are more units than free slots, and quantities may be the cause."""
    return PIECES if len(goods) > _free_slots(stock, rack) >= len(set(goods.ids)) else ""


def _free_slots(stock: Stock, rack: Rack) -> int:
    return len(free_slots(Layout.of(rack), stock, Reading()))


def _frame(**columns: object) -> pd.DataFrame:
    return pd.DataFrame({name: column for name, column in columns.items() if column is not None})
