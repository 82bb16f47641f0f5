"""The dates of a stock list, a delivery or a pick list. One that is in doubt keeps its text."""

import calendar
import re
from datetime import datetime, timedelta
from math import isnan
from typing import Self

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.questions import Answer, Question, Stake, examples
from sixway.base.wording import quoted
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.dates import ORDER_NAMES, read_moments
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import says_nothing

_MONTH = re.compile(
    r"(?P<month>\d\d?|[^\W\d]{3,})\W+(?P<year>(?:20)?\d\d)|(?P<first>20\d\d)[/.年-](?P<then>\d\d?)月?"
)
"""Such as 03/2028, Mar-28 or 2028-03. On a pack, 03/28 is a month too."""
_NEVER = re.compile(r"[^:]*(?<!\d)9999(?!\d).*|99991231.*|(3112|1231)9999|2958465|0[0./-]*")
"""What systems write where there is no date: zeros, or the year 9999, which 2958465 is in too."""


class Guess(str):
    """A date in ISO 8601, or none, that may not be what its `text` means."""

    text: str

    @classmethod
    def of(cls, date: str, text: str) -> Self:
        """The guess at a cell."""
        guess = cls(date)
        guess.text = text
        return guess


def as_written(date: str) -> str:
    """A date as it is to be written out again."""
    return date.text if isinstance(date, Guess) else date


def read_dates(table: Table, role: str, options: ReadOptions) -> tuple[list[str], list[Question]]:
    """Each entry's date as a Tag has it, and the questions on them, which matter to what leaves."""
    texts, ids = table.texts(role), table.texts("id")
    whole = {text: with_a_day(text, role) for text in set(texts)}
    if not any(cells := [whole[text] for text in texts]):
        return cells, []
    moments, title = read_moments(cells, options.dates, days=True), table.label(role).text
    readings = {
        o: own + moments.offsets if moments.dated else own * np.nan
        for o, own in moments.readings.items()
    }
    if len(readings) > 1:  # the table's other dates may show its order
        proven = read_moments([*table.texts("received"), *table.texts("expiry"), *cells], days=True)
        readings = {o: readings[o] for o in readings if o in proven.readings} or readings
    (order, seconds), questions = next(iter(readings.items())), []
    is_unsure = np.ptp([*readings.values()], axis=0) != 0  # as is one that cannot be read
    if len(readings) > 1:
        answers = (
            Answer(f"they have the {ORDER_NAMES[own]}", (("dates", own),)) for own in readings
        )
        seen = f"the dates under {quoted(title)} ({examples(texts)}) have several readings"
        question = table.question(
            seen, f"they are read {ORDER_NAMES[order]}", *answers, about=[title]
        )
        questions.append(question.at(Stake.LEAVING, _decided(ids, [*readings.values()], role)))
    if unread := [at for at, cell in enumerate(cells) if cell and isnan(seconds[at])]:
        lines = table.lines(unread, (quoted(texts[at], 30) for at in unread))
        kind = table.header.request.kind
        question = table.question(
            f"{quoted(title)} is no date on {lines}",
            "it is left as it is",
            Answer(
                "that column is something else", (("column", f"{kind}.{role}="), ("ignore", title))
            ),
            about=[title],
            advice="otherwise correct it",
        )
        questions.append(question.at(Stake.LEAVING, (ids[at] for at in unread)))
    iso = {own: as_iso(own) for own in set(seconds[np.isfinite(seconds)].tolist())}
    rows = zip(seconds.tolist(), texts, cells, is_unsure.tolist(), strict=True)
    return [
        Guess.of(iso.get(own, ""), text) if cell and unsure else iso.get(own, "")
        for own, text, cell, unsure in rows
    ], questions


def _decided(ids: list[str], readings: list[Floats], role: str) -> dict[str, str]:
    """The articles for which the reading decides something, each with the last day that is safe."""
    import pandas as pd  # slow to import, and seldom needed

    dates = pd.DataFrame(np.transpose(readings), index=ids).dropna()
    is_reordered = dates.groupby(level=0).rank("dense").nunique(axis=1) > 1
    first = dates[dates.nunique(axis=1) > 1].min(axis=1).groupby(level=0).min()
    expiring = {str(id): as_iso(own) for id, own in first.items() if role == "expiry"}
    return expiring | dict.fromkeys(dates.index[is_reordered], "")


def with_a_day(cell: str, role: str) -> str:
    """A month is good to its last day, and was received on its first. A placeholder is no date."""
    if found := _MONTH.fullmatch(cell):
        month, year = found["month"] or found["then"], "20" + (found["year"] or found["first"])[-2:]
        moments = read_moments([f"1 {month} {year}"], "dmy")
        has_a_year = role == "expiry" or year in cell  # a receipt's 03/28 may be a day
        if has_a_year and not isnan(first := next(iter(moments.readings.values()))[0]):
            day = as_iso(first)
            days = calendar.monthrange(int(year), int(day[5:7]))[1]
            return f"{day[:8]}{days}" if role == "expiry" else day
    return "" if says_nothing(cell) or _NEVER.fullmatch(cell) else cell


def as_iso(seconds: float) -> str:
    """A moment since 1970 as a Tag has it: the day, and any time of day."""
    return str(datetime(1970, 1, 1) + timedelta(seconds=round(seconds))).removesuffix(" 00:00:00")
