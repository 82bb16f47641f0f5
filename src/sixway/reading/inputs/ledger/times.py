"""When each line of a ledger happened."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Bools, Floats
from sixway.base.questions import Answer, Stake, examples
from sixway.base.wording import quoted
from sixway.reading.inputs.ledger.lines import Lines
from sixway.reading.tables.columns import Fault
from sixway.reading.tables.dates import (
    DAY,
    ORDER_NAMES,
    Moments,
    as_date,
    as_seconds,
    read_clocks,
    read_moments,
)
from sixway.reading.tables.text import says_nothing

_DAY_NUMBERS = (36_526, 55_000)
"""What a spreadsheet keeps for the days from 2000 to 2050."""
YEAR = 365 * DAY


class Times(NamedTuple):
    """By line, the time of what came in and that of what went out. NaN is not known."""

    seconds: Floats
    local: Floats
    """The same on the file's own clock, which decides the day."""
    dated: bool
    is_sure: bool = False
    """Whether these are dates that can be read in only one way."""


def read_times(lines: Lines, stake: Stake, *, needed: bool) -> Times:
    """Read the date and the time, from one column or two. A doubt on them has this `stake`.

    Unless the dates themselves are `needed`, only their order counts.
    """
    table, order = lines.table, lines.options.dates
    found = {
        role: read_moments(table.texts(role), order, days="date" in (role, table.label(role).role))
        for role in ("time", "date")
        if role in table and "date_out" not in table
    }
    if "date_out" in table:  # as one column, since both are written in one order
        pairs = zip(table.texts("date"), table.texts("date_out"), strict=True)
        cells = [
            own if not says_nothing(own) else other
            for a, b in pairs
            for own, other in ((a, b), (b, a))
        ]
        found, leading, moments = {}, "date", read_moments(cells, order, days=True)
    elif found:
        leading = "date" if "time" not in found or _is_only_a_clock(found) else "time"
        moments, cells = found[leading], table.texts(leading)
    else:
        lines.notes.append("no column of dates was found, so the period is not known")
        unknown = np.full((len(table), 2), np.nan)
        return Times(unknown, unknown, dated=False)
    seconds, offsets = _only_reading(lines, moments, cells, stake, needed=needed), moments.offsets
    if leading == "date" and "time" in found:
        clock, own = read_clocks(table.texts("time"))
        seconds = (seconds + offsets) // DAY * DAY + (clock if needed else np.nan_to_num(clock))
        offsets = own
        if np.isnan(seconds).any():  # so that a fault shows what the user wrote
            cells = list(map(" ".join, zip(cells, table.texts("time"), strict=True)))
    if not moments.dated and "date" not in table:
        _doubt_day_numbers(lines, seconds, stake if needed else Stake.NOTHING)
    seconds, local = (
        np.broadcast_to(own.reshape(len(table), -1), (len(table), 2))
        for own in (seconds, seconds + offsets)
    )
    if not found:
        cells = list(map(" ".join, zip(table.texts("date"), table.texts("date_out"), strict=True)))

    column = replace(table.columns[leading], cells=cells)
    table = replace(table, columns=table.columns | {"time": column})
    fault = Fault("is no date or time" if moments.dated else "is no time")
    lines.table = table.filled("time", seconds.max(axis=1), fault)
    lines.require("time", assumed="such a line counts as the earliest", stake=stake)
    dated = moments.dated and bool(np.isfinite(seconds).any())
    return Times(seconds, local, dated, dated and len(moments.readings) == 1)


def outside_the_period(lines: Lines, times: Times) -> Bools:
    """By line and direction, what lies before `--since` or after `--until`."""
    since, until = lines.options.since, lines.options.until
    if (since or until) and not times.dated:
        raise lines.refusal("--since and --until need dates, and there are none")
    outside: Bools = times.local < (as_seconds(since) if since else -np.inf)
    outside |= times.local >= (as_seconds(until) + DAY if until else np.inf)
    if lines.kept.any() and outside[lines.kept].all():
        raise lines.refusal(f"no line is in the period asked for; they run {period(lines, times)}")
    return outside


def is_newest_first(lines: Lines, times: Times) -> bool:
    """Whether the file runs backwards, so that lines with the same time do too."""
    steps = np.diff(times.seconds[lines.kept, 0])
    return bool((steps < 0).sum() > 2 * (steps > 0).sum())


def period(lines: Lines, times: Times) -> str:
    """The days that the lines cover, in words; nothing if they have no dates."""
    local = times.local[lines.kept]
    if not times.dated or np.isnan(local).all():
        return ""
    return f"from {as_date(np.nanmin(local))} to {as_date(np.nanmax(local))}"


def doubt_a_gap(lines: Lines, times: Times, stake: Stake) -> None:
    """Name the lines that lie more than a year from all the others."""
    local = times.local[:, 0]
    days = np.unique(local[lines.kept & np.isfinite(local)] // DAY) * DAY
    if not times.is_sure or np.diff(days).max(initial=0) <= YEAR:
        return
    before, after = days[np.diff(days).argmax() :][:2]
    early, late = lines.kept & (local < after), lines.kept & (local >= after)
    is_early = early.sum() < late.sum()
    stray = np.flatnonzero(early if is_early else late)
    where = lines.table.lines(stray, (lines.table.texts("time")[entry] for entry in stray))
    flag = ("since", str(as_date(after))) if is_early else ("until", str(as_date(before)))
    if not (lines.options.since if is_early else lines.options.until):
        question = lines.table.question(
            f"no line is dated between {as_date(before)} and {as_date(after)}, so the date may be "
            f"wrong on {where}",
            "it is taken as it is",
            Answer("that is to be left out", (flag,)),
            Answer("it is right", ((flag[0], str(as_date(days[0 if is_early else -1]))),)),
            about=[
                lines.table.label(role).text
                for role in ("date", "time")
                if role in lines.table.places
            ],
        )
        lines.note(question.at(stake))


def _is_only_a_clock(found: dict[str, Moments]) -> bool:
    """Whether the dates are in the other column. A clock may carry a dummy day."""
    clock, dates = _days(found["time"]), _days(found["date"]) if "date" in found else set()
    return bool(dates) and len(clock) <= 1 and not clock & dates


def _days(moments: Moments) -> set[float]:
    local = next(iter(moments.readings.values())) + moments.offsets
    return set(np.unique(local[np.isfinite(local)] // DAY)) if moments.dated else set()


def _only_reading(
    lines: Lines, moments: Moments, cells: list[str], stake: Stake, *, needed: bool
) -> Floats:
    (order, seconds), *others = moments.readings.items()
    if others:
        entry = int(np.argmax(np.nan_to_num(others[0][1] // DAY - seconds // DAY) != 0))
        example = lines.table.lines([entry * len(lines.table) // len(cells)], [cells[entry]])
        answers = (
            Answer(f"it has the {ORDER_NAMES[o]}", (("dates", o),)) for o in moments.readings
        )
        seen, assumed = (
            f"the date on {example} has two readings",
            f"it has the {ORDER_NAMES[order]}",
        )
        ranks = {np.argsort(own, kind="stable").tobytes() for own in moments.readings.values()}
        matters = needed or len(ranks) > 1
        lines.note(
            lines.table.question(seen, assumed, *answers).at(stake if matters else Stake.NOTHING)
        )
    elif order in ("dmy", "mdy") and not re.match(r"\d{4}", cells[0]):
        lines.marks["dates"] = order
    return seconds


def _doubt_day_numbers(lines: Lines, numbers: Floats, stake: Stake) -> None:
    """Numbers such as 46027.25 may be seconds, or days as a spreadsheet keeps them."""
    known, request = numbers[np.isfinite(numbers)], lines.table.header.request
    title = lines.table.label("time").text
    is_settled = request.columns.get("date") == "" or "second" in title.lower()
    if is_settled or not len(known) or ":" in lines.table.texts("time")[0]:
        return
    if _DAY_NUMBERS[0] <= known.min() and known.max() <= min(_DAY_NUMBERS[1], known.min() + 4000):
        question = lines.table.question(
            f"the numbers under {quoted(title)} ({examples(lines.table.texts('time')[:9])}) may be "
            "seconds, or days as a spreadsheet keeps them",
            "they are taken as seconds",
            request.answer("they are days", date=title),
            request.answer("they are seconds", date=""),
            about=[title],
        )
        lines.note(question.at(stake))
