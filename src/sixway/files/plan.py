"""A plan from outside: a slot for each good."""

import unicodedata
from collections import Counter, defaultdict, deque
from collections.abc import Sequence

from sixway.arrays import Cells
from sixway.errors import InputError
from sixway.files.ids import unescape_id
from sixway.files.options import ReadOptions
from sixway.files.slots import AXES, disagreement, read_slots
from sixway.files.tables.reader import Source, read_table
from sixway.files.tables.request import Request
from sixway.files.tables.table import Table
from sixway.files.wording import counted, listed, quoted
from sixway.model.problem import Problem


def read_plan(source: Source, problem: Problem, options: ReadOptions = ReadOptions()) -> Cells:
    """Read the slot of each of the problem's goods. Repeated ids are paired in order."""
    table = read_table(source, Request("plan", (("id", "slot"), ("id", *AXES)), options))
    table.check(["id"])
    slots = read_slots(table, problem.rack)
    entries = _pair(table, problem.goods.ids)
    plan = problem.check(slots[entries], lambda good: table.place(entries[good]))
    # People try a change by editing the slot alone, so stale coordinates are no error here.
    conflict = disagreement(table, slots, problem.rack)
    remarks = [f"{conflict}, and the slot counts"] if conflict else []
    table.report(f"a plan for {counted(len(plan), 'unit')}", *remarks)
    return plan


def _pair(table: Table, goods: Sequence[str]) -> list[int]:
    """The table's entry for each good."""
    planned = table.ids()
    if Counter(planned) != Counter(goods):
        planned, goods = [_plain(name) for name in planned], [_plain(name) for name in goods]
    waiting = defaultdict[str, deque[int]](deque)
    for entry, name in enumerate(planned):
        waiting[name].append(entry)
    entries = [waiting[name].popleft() for name in goods if waiting[name]]
    if not len(entries) == len(goods) == len(planned):
        spare = sorted(entry for queue in waiting.values() for entry in queue)
        raise InputError(f"{table.name}: {_mismatch(table, spare, planned, goods)}")
    return entries


def _plain(name: str) -> str:
    """An id without what a trip through a spreadsheet or another system may add or take."""
    return " ".join(unicodedata.normalize("NFC", unescape_id(name)).split())


def _mismatch(table: Table, spare: list[int], planned: Sequence[str], goods: Sequence[str]) -> str:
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
