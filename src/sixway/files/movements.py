"""Order lines and stock movements: the history that gives turnover, or that is replayed."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from sixway.arrays import Bools, Floats, Ints
from sixway.errors import InputError
from sixway.files import kinds
from sixway.files.directions import find_outbound, with_direction
from sixway.files.options import ReadOptions
from sixway.files.tables.columns import MISSING, Fault, distinct
from sixway.files.tables.dates import DAY, as_date, as_seconds, read_clocks, read_moments
from sixway.files.tables.reader import Source, locate, read
from sixway.files.tables.request import Holds, Role
from sixway.files.tables.summary import OnRead, TableSummary
from sixway.files.tables.table import Table
from sixway.wording import counted, listed

_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class NoLines(InputError):
    """A history with a header, but no line that moves anything."""


@dataclass(frozen=True, eq=False)
class Movements:
    """A history, with one entry a line, in the order of the file."""

    ids: tuple[str, ...]
    """The distinct ids, by first appearance. `article` is each line's place among them."""
    article: Ints
    lots: tuple[str, ...]
    """Likewise for `lot`. An empty one is none."""
    lot: Ints
    outbound: Bools
    quantity: Floats
    """Above 0, and 1 without such a column."""
    seconds: Floats
    """As the file gives them or, if `dated`, since 1970. Unless they were asked for, maybe NaN."""
    dated: bool
    table: Table

    def __len__(self) -> int:
        return len(self.article)

    @property
    def name(self) -> str:
        """The file, and the sheet if it has sheets."""
        return self.table.name

    @property
    def place(self) -> Callable[[int], str]:
        """The file and line of an entry."""
        return self.table.place


def read_movements(
    source: Source,
    options: ReadOptions = ReadOptions(),
    *,
    timed: bool = True,
    in_units: bool = False,
    as_goods: bool = False,
    on_read: OnRead = TableSummary.log,
) -> Movements:
    """Read a history. What only counts lines can do without times and directions; `timed` cannot.

    With `timed` or `in_units`, quantities are whole units, lots are read, and any dates must be
    beyond doubt. With `as_goods` there is no goods file, so the lines' weights are read too.
    """
    in_units = in_units or timed
    table = _read_lines(source, options, timed=timed, in_units=in_units, as_goods=as_goods)
    strict = in_units or bool(options.since or options.until)
    table, dated, doubt = _with_times(table, options, strict=strict)
    table, left_out = _usable(table, options, ["id", *["time"] * strict, *["quantity"] * in_units])
    table, period = _within_period(table, options, dated=dated)
    outbound, rule = find_outbound(table, options, both=timed)
    if in_units:
        _refuse_reversals(table, outbound)
    elif not outbound.any():
        raise InputError(f"{table.name}: no line is outbound; say which are with --outbound")

    result = f"{counted(len(table), 'line')}, {int(outbound.sum()):,} of them outbound{period}"
    on_read(table.summary(result, rule, doubt, left_out))
    (ids, article), (lots, lot) = distinct(table.texts("id")), distinct(table.texts("lot"))
    quantity = np.abs(np.nan_to_num(table.values("quantity"), nan=1))
    seconds = table.values("time")
    return Movements(
        tuple(ids), article, tuple(lots), lot, outbound, quantity, seconds, dated, table
    )


def _read_lines(
    source: Source, options: ReadOptions, *, timed: bool, in_units: bool, as_goods: bool
) -> Table:
    needs_times = timed or bool(options.since or options.until)
    roles = [
        kinds.ARTICLE,
        *(Role(name, Holds.TEXT, lenient=not needs_times) for name in ("date", "time")),
        Role("direction", Holds.TEXT),
        Role("quantity", Holds.COUNT if in_units else Holds.FIGURE, not in_units, signed=True),
        *[kinds.LOT] * in_units,
        *[kinds.WEIGHT, kinds.UNIT] * as_goods,
    ]
    needs = [("id", "time"), ("id", "date")] if needs_times else [("id",)]
    elsewhere = ("weight", "unit")  # which an item master may have instead
    request = kinds.request(
        "orders", roles, needs, options, binding=timed or as_goods, elsewhere=elsewhere
    )
    header = locate(source, request)
    if header.missing:
        raise header.lack()
    table = read(with_direction(header))
    nothing = np.abs(table.values("quantity")) < 1e-9
    if not timed:  # where a ledger has one column for each direction, these are its receipts
        nothing[[e for e, fault in table.faults("quantity").items() if fault == MISSING]] = True
    if nothing.all():
        raise NoLines(f"{table.name}: there are no order lines")
    return table.without(nothing, "no quantity")


def _with_times(table: Table, options: ReadOptions, *, strict: bool) -> tuple[Table, bool, str]:
    """The table with each line's seconds as its `time`, whether these are dates, and any doubt."""
    roles = [role for role in ("time", "date") if role in table]
    found = [read_moments(table.texts(r), options.dates, days=r == "date") for r in roles]
    if not found:
        return table, False, "no column of dates was found, so the period is not known"
    # A date and a time of day may stand in two columns.
    dates = [m.dated and bool(np.isfinite([*m.readings.values()]).any()) for m in found]
    leading = dates.index(True) if any(dates) else 0
    (order, seconds), *others = found[leading].readings.items()
    if leading:
        clock = read_clocks(table.texts("time"))
        seconds = seconds // DAY * DAY + (clock if strict else np.nan_to_num(clock))

    unread = int(np.isnan(seconds).sum()) * (not strict)
    doubt = f"the period is not known for {counted(unread, 'line')}" if unread else ""
    if others:
        entry = int(np.argmax(np.nan_to_num(others[0][1] // DAY - seconds // DAY) != 0))
        flags = listed([f"--dates {o} ({_ORDERS[o]})" for o in (order, *dict(others))], last="or")
        example = table.lines([entry], [table.texts(roles[leading])[entry]])
        if strict:
            raise InputError(f"{table.name}: the date on {example} has two readings; say {flags}")
        doubt = f"dates are read {_ORDERS[order]}, which changes only the period shown"
    if leading or roles == ["date"]:  # so that a fault shows what the user wrote
        pairs = zip(table.texts("date"), table.texts("time"), strict=True)
        cells = [f"{date} {time}" for date, time in pairs] if np.isnan(seconds).any() else None
        column = replace(table.columns["date"], cells=cells or table.texts("date"))
        table = replace(table, columns=table.columns | {"time": column})
    fault = Fault("is no date or time" if found[leading].dated else "is no time")
    return table.filled("time", seconds, fault), found[leading].dated, doubt


def _usable(table: Table, options: ReadOptions, roles: list[str]) -> tuple[Table, str]:
    faulty, note = table.unusable(*roles), ""
    if options.missing and faulty.any() and not faulty.all():
        lines = counted(int(faulty.sum()), "line")
        note = f"left out {lines} with a cell that cannot be used: {table.every_line(faulty)}"
        table = table.without(faulty)
    table.check(roles, "--missing skip leaves such lines out")
    return table, note


def _within_period(table: Table, options: ReadOptions, *, dated: bool) -> tuple[Table, str]:
    """The lines from `--since` to `--until`, and the days that they cover in words."""
    seconds = table.values("time")
    if not dated or np.isnan(seconds).all():
        if options.since or options.until:
            raise InputError(f"{table.name}: --since and --until need dates, and there are none")
        return table, ""
    outside = np.zeros(len(table), bool)
    if options.since:
        outside |= seconds < as_seconds(options.since)
    if options.until:
        outside |= seconds >= as_seconds(options.until) + DAY
    inside = seconds if outside.all() else seconds[~outside]
    period = f"from {as_date(np.nanmin(inside))} to {as_date(np.nanmax(inside))}"
    if outside.all():
        raise InputError(f"{table.name}: no line is in the period asked for; they run {period}")
    rest = f", and {int(outside.sum()):,} outside that period" if outside.any() else ""
    return table.without(outside), f", {period}{rest}"


def _refuse_reversals(table: Table, outbound: Bools) -> None:
    """A negative quantity among positive ones of its direction takes an earlier line back."""
    negative = table.values("quantity") < 0
    for way in (outbound, ~outbound):
        if (negative & way).any() and (~negative & way).any():
            odd = min(negative & way, ~negative & way, key=np.sum)
            raise InputError(
                f"{table.name}: the quantity's sign on {table.lines(np.flatnonzero(odd))} differs "
                "from that of the other lines in its direction; delete lines that were taken back"
            )
