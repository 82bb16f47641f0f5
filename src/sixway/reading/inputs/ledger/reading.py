"""Reading a ledger, step by step."""

from collections.abc import Collection, Iterable
from enum import Enum, auto

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.errors import InputError
from sixway.base.files.ids import plain_id
from sixway.base.questions import Stake, asking_too
from sixway.base.wording import counted, listed, quoted, shown
from sixway.reading.inputs.conditions import read_where
from sixway.reading.inputs.items import Items
from sixway.reading.inputs.ledger.columns import ledger_request
from sixway.reading.inputs.ledger.directions import Flows, read_flows
from sixway.reading.inputs.ledger.doubts import (
    doubts_on_booking_sites,
    doubts_on_gaps,
    doubts_on_quantities,
    doubts_on_reversals,
    doubts_on_units,
)
from sixway.reading.inputs.ledger.lines import Lines
from sixway.reading.inputs.ledger.movements import Movements
from sixway.reading.inputs.ledger.netting import netted
from sixway.reading.inputs.ledger.pieces import Held, in_units, pieces_a_slot
from sixway.reading.inputs.ledger.times import (
    Times,
    doubt_a_gap,
    is_newest_first,
    outside_the_period,
    period,
    read_times,
)
from sixway.reading.inputs.ledger.unstated import as_a_direction, doubts_on_direction
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.pieces import about_pieces, doubts_on_pieces, units_of_quantities
from sixway.reading.inputs.unread import doubts_on_columns, unread_columns
from sixway.reading.tables.coded import Coded, distinct
from sixway.reading.tables.reader import Source, locate
from sixway.reading.tables.summary import OnRead, TableSummary

BUSIEST = 5


class Purpose(Enum):
    """What tables are read for. That decides what they may lack, and never what they mean."""

    TURNOVER = auto()
    """A batch is to be planned, for which only the outbound lines are counted."""
    INSPECTION = auto()
    """The same, but with every question that moving those goods could raise."""
    FORECAST = auto()
    """Units are to be moved, and the ledger is their history."""
    REPLAY = auto()
    """The ledger is to be carried out, so it needs times and both directions."""


class NoLines(InputError):
    """A ledger with a header, but no line that moves anything."""


def read_movements(
    source: Source,
    options: ReadOptions = ReadOptions(),
    purpose: Purpose = Purpose.REPLAY,
    *,
    items: Items | None = None,
    known: Collection[str] = (),
    opening: Iterable[Held] = (),
    as_goods: bool = False,
    on_read: OnRead = TableSummary.log_or_stop,
) -> Movements:
    """Read a ledger, or a list of order lines. The `known` ids help to find its column of ids.

    If its articles are to serve `as_goods`, the lines' weights are read too.
    """
    replays = purpose is Purpose.REPLAY
    timed, binding = replays or bool(options.since or options.until), replays or as_goods
    request = ledger_request(options, known, timed=timed, binding=binding, as_goods=as_goods)
    header = locate(source, request)
    if header.missing:
        raise header.lack()
    with asking_too(questions := list(header.questions)):
        table, excluded = read_where(header, options)
        lines = Lines(table, options, questions)
        for at, own in excluded.items():
            lines.leave_out(own, f"--where excludes their {quoted(header.title(at))}")
        moved, summary = _movements(lines, purpose, items, opening)
    on_read(summary)
    return moved


def _movements(
    lines: Lines, purpose: Purpose, items: Items | None, opening: Iterable[Held]
) -> tuple[Movements, TableSummary]:
    table, options, replays = lines.table, lines.options, purpose is Purpose.REPLAY
    has_period = bool(options.since or options.until)
    if not len(table):
        raise NoLines(f"{table.name}: there are no order lines")
    lines.note(*doubts_on_quantities(lines))
    flows = read_flows(lines, counting=purpose is Purpose.TURNOVER)
    lines.note(*doubts_on_gaps(lines))
    lines.require("id")
    stake = Stake.EVERYTHING if has_period else Stake.MOVING
    times = read_times(lines, stake, needed=replays or has_period)
    outside = outside_the_period(lines, times)

    booked = _booked(lines, flows, times)
    _check_columns(lines, booked, flows, replays=replays)
    moved = _without_reversals(lines, booked)
    moved = moved.take(np.flatnonzero(~outside[moved.line, moved.outbound.astype(int)]))
    lines.leave_out(
        np.bincount(moved.line, minlength=len(table)) == 0, "they lie outside the period"
    )
    if not len(moved):
        raise NoLines(f"{table.name}: there are no order lines that move anything")
    if (per_slot := pieces_a_slot(lines, moved, items)) is not None:
        moved = in_units(moved, per_slot, opening)
    else:
        _check_units(lines, moved)
    doubt_a_gap(lines, times, stake if replays else Stake.NOTHING)
    return moved, _summary(lines, moved, flows, times)


def _booked(lines: Lines, flows: Flows, times: Times) -> Movements:
    """A movement for each quantity that is not 0, with the sign that the file gives it."""
    table, both = lines.table, np.column_stack([flows.received, flows.issued])
    line, outbound = np.nonzero(both * lines.kept[:, np.newaxis])
    spellings, spelling = distinct(table.texts("id"))
    _, alike = distinct(map(plain_id, spellings))
    ids = [spellings[at] for at in np.unique(alike, return_index=True)[1].tolist()]
    if others := [
        (own, ids[at]) for own, at in zip(spellings, alike.tolist(), strict=True) if own != ids[at]
    ]:
        lines.notes.append(
            f"{' and '.join(map(quoted, others[0]))} look the same, and count as one id"
        )
    # Only the articles of lines that count, so that the others are not reported as unknown.
    used, article = np.unique(alike[spelling[line]], return_inverse=True)

    names, lot = distinct(["", *table.texts("lot")])
    lot = lot[1:][line]
    if lines.options.lots != "named" and lot[outbound == 1].any():
        lines.notes.append(
            "the oldest lot leaves first; with --lots named, the one on the line does"
        )
        lot[outbound == 1] = 0
    seconds = np.nan_to_num(times.seconds[line, outbound])
    texts = tuple(ids[at] for at in used.tolist()), tuple(names)
    booked = Movements(
        table, *texts, times.dated, line, article, lot, seconds, outbound == 1, both[line, outbound]
    )
    if backwards := is_newest_first(lines, times):
        lines.notes.append("the newest line comes first, so the file is read backwards")
    return booked.take(np.lexsort((outbound, -line if backwards else line, seconds)))


def _check_columns(lines: Lines, booked: Movements, flows: Flows, *, replays: bool) -> None:
    """Account for each column that was not read."""
    table, moved = lines.table, booked.take(np.argsort(booked.line, kind="stable"))
    lines.note(*doubts_on_units(lines, moved))
    columns = unread_columns(table, Coded(list(moved.ids), moved.article), moved.line)
    is_declined = table.header.request.columns.get("direction") == ""
    if is_open := not flows.is_stated and (replays or not is_declined):
        lines.note(*doubts_on_direction(lines, columns, needed=replays))
    asked = {title for question in lines.questions for title in question.columns}
    asked |= {table.header.title(at) for at in units_of_quantities(table)}
    # A column that only repeats the direction, as a kind of document may, says nothing new.
    lines.note(*doubts_on_booking_sites(lines, columns))
    columns = [
        own
        for own in columns
        if own.title not in asked and not (flows.is_stated and own.mirrors(moved.outbound))
    ]
    lines.note(*doubts_on_columns(columns, lambda own: as_a_direction(lines, own) * is_open))


def _without_reversals(lines: Lines, booked: Movements) -> Movements:
    moved, is_reversal = netted(booked)
    if count := int(is_reversal.sum()):
        where = lines.table.lines(np.sort(booked.line[is_reversal]))
        lines.notes.append(f"{counted(count, 'reversal')} took earlier bookings back, on {where}")
        lines.note(*doubts_on_reversals(lines, booked, is_reversal))
    moved = moved.take(np.flatnonzero(moved.quantity))
    lines.leave_out(
        np.bincount(moved.line, minlength=len(lines.kept)) == 0,
        "they are reversals or were reversed",
    )
    return moved


def _check_units(lines: Lines, moved: Movements) -> None:
    """Ask if the quantities do not look as if they counted whole units."""
    table, broken = lines.table, np.sort(moved.line[moved.quantity % 1 > 0])
    if len(broken) and table.header.request.columns.get("per_slot") != "":
        seen = f"the quantity is not a whole number on {table.lines(broken)}"
        lines.note(about_pieces(table, seen, "it is rounded up to whole units"))
    else:
        lines.note(*doubts_on_pieces(table, lines.kept))


def _summary(lines: Lines, moved: Movements, flows: Flows, times: Times) -> TableSummary:
    counts = f"{counted(int(lines.kept.sum()), 'line')}, {moved.outbound.sum():,} of them outbound"
    left_out = [
        f"left out {counted(int(own.sum()), 'line')} because {reason}"
        for reason, own in lines.left_out.items()
    ]
    summary = lines.table.summary(
        ", ".join(filter(None, (counts, period(lines, times)))),
        *lines.notes,
        *left_out,
        *lines.questions[len(lines.table.header.questions) :],
    )
    stated = (
        np.abs(np.nan_to_num(lines.table.values("quantity"), nan=0))
        if "quantity" in lines.table
        else np.abs(flows.received) + np.abs(flows.issued)
    )
    form = summary.form_of
    assert form is not None
    words = tuple(filter(None, dict.fromkeys(lines.table.texts("direction"))))
    form = form._replace(marks=form.marks | lines.marks, directions=words)
    return summary._replace(account=tuple(account(lines, moved, stated)), form_of=form)


def account(lines: Lines, moved: Movements, stated: Floats) -> list[str]:
    """Lines of text. `stated` is each line's quantity as the file gives it."""
    rows = [("", "Lines", "Units", "")]
    for name, way in (("In", ~moved.outbound), ("Out", moved.outbound)):
        rows.append((name, f"{way.sum():,}", _number(moved.quantity[way].sum()), ""))
    for reason, own in lines.left_out.items():
        where = lines.table.lines(np.flatnonzero(own)[:1])
        figures = f"{own.sum():,}", _number(stated[own].sum())
        rows.append(("Left out", *figures, f"because {reason}, as on {where}"))
    text = [
        f"{name:8}  {count:>9}  {units:>11}  {why}".rstrip() for name, count, units, why in rows
    ]

    issues = moved.article[moved.outbound]
    count, units = np.bincount(issues), np.bincount(issues, moved.quantity[moved.outbound])
    busiest = [
        f"{shown(moved.ids[at], 30)} ({counted(int(count[at]), 'line')}, {_number(units[at])} out)"
        for at in np.argsort(-count, kind="stable")[:BUSIEST]
        if count[at]
    ]
    articles = counted(len(np.unique(moved.article)), "article")
    return [
        *text,
        f"Of {articles}, the busiest: {listed(busiest)}"
        if busiest
        else f"No line of its {articles} is outbound",
    ]


def _number(units: float) -> str:
    return f"{units:,.10g}"
