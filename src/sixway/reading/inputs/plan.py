"""A plan from outside: a slot for each good."""

from collections import Counter, defaultdict, deque
from collections.abc import Sequence

import numpy as np

from sixway.base.arrays import Cells, Ints
from sixway.base.errors import InputError
from sixway.base.files.ids import plain_id
from sixway.base.wording import counted, listed, quoted
from sixway.inventory.feasibility import Rules
from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.model.slot_codes import AXES
from sixway.reading.inputs import kinds
from sixway.reading.inputs.conditions import read_chosen
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.slots import (
    coded_cells,
    disagreement,
    locate_with_slots,
    read_slots,
    with_addresses,
    zero_padding,
)
from sixway.reading.tables.reader import Source
from sixway.reading.tables.summary import OnRead, TableSummary
from sixway.reading.tables.table import Table


def read_plan(
    source: Source,
    rules: Rules,
    options: ReadOptions = ReadOptions(),
    on_read: OnRead = TableSummary.log_or_stop,
) -> Cells:
    """Read the slot of each of the batch's goods. An article's rows are paired in order."""
    rack = rules.layout.rack
    header = locate_with_slots(source, "plan", [kinds.ID, kinds.LOT], rack, options)
    table = with_addresses(read_chosen(header, options))
    table.check(["id"])
    slots = read_slots(table, rack)
    # People try a change by editing the slot or the code alone, so the rest may be stale.
    conflict, _ = disagreement(table, slots, rack)
    slots, by_code = _with_edited_codes(table, slots, rack)
    entries = _pair(table, rules.goods)
    plan = rules.check(slots[entries], lambda good: table.place(entries[good]))
    remark = conflict and f"{conflict}, and the {'edited code' if by_code else 'slot'} counts"
    result = f"a plan for {counted(len(plan), 'unit')}"
    on_read(table.summary(result, remark, zero_padding(table, rack)))
    return plan


def _with_edited_codes(table: Table, slots: Ints, rack: Rack) -> tuple[Ints, bool]:
    """Where slot and coordinates agree and the code does not, the code is what was changed."""
    coded = coded_cells(table, "code", rack)
    stated = [table.values(axis) for axis in AXES]
    edited = np.equal(stated, rack.coordinates(slots)).all(axis=0) & (coded != slots) & (coded > 0)
    return np.where(edited, coded, slots), bool(edited.any())


def _pair(table: Table, batch: Goods) -> list[int]:
    """The table's entry for each good."""
    planned, goods = table.texts("id"), list(batch.ids)
    if "lot" in table and batch.lots:
        planned, goods = _with_lots(planned, table.texts("lot")), _with_lots(goods, batch.lots)
    if Counter(planned) != Counter(goods):
        planned, goods = list(map(plain_id, planned)), list(map(plain_id, goods))
    waiting = defaultdict[str, deque[int]](deque)
    for entry, name in enumerate(planned):
        waiting[name].append(entry)
    entries = [waiting[name].popleft() for name in goods if waiting[name]]
    if not len(entries) == len(goods) == len(planned):
        spare = sorted(entry for queue in waiting.values() for entry in queue)
        raise InputError(f"{table.name}: {_mismatch(table, spare, planned, goods)}")
    return entries


def _with_lots(ids: Sequence[str], lots: Sequence[str]) -> list[str]:
    return [f"{name}, lot {lot}" if lot else name for name, lot in zip(ids, lots, strict=True)]


def _mismatch(table: Table, spare: list[int], planned: Sequence[str], goods: Sequence[str]) -> str:
    """Say why a plan's rows and the goods do not pair up. `spare` are the rows left over."""
    known, lacking = set(goods), Counter(goods) - Counter(planned)
    causes = []
    for cause, entries in (
        ("the id is not among the goods", [e for e in spare if planned[e] not in known]),
        ("the id has more rows than units", [e for e in spare if planned[e] in known]),
    ):
        if entries:
            causes.append(
                f"{cause} on {table.lines(entries, (quoted(planned[e]) for e in entries))}"
            )
    if lacking:
        names = listed([quoted(name) for name in lacking])
        causes.append(f"there is no slot for {counted(lacking.total(), 'unit')}, of {names}")
    if {name.lstrip("0") for name in lacking} & {planned[entry].lstrip("0") for entry in spare}:
        causes.append("a spreadsheet may have dropped the ids' leading zeros")
    return "; ".join(causes)
