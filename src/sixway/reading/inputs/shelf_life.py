"""The least shelf life that a line of a pick list demands, as a span of time or as a date."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from sixway.base.errors import InputError
from sixway.base.questions import Answer, Question, Stake
from sixway.base.wording import listed, quoted
from sixway.model.goods import NO_TAG, Stock
from sixway.reading.inputs.dates import read_dates
from sixway.reading.inputs.evidence import IMPOSSIBLE, Settled
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.unread import Unread
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.roles import KNOWN
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold, says_nothing
from sixway.reading.tables.vocabulary import phrase

_SPANS = {"days": (1, 0), "weeks": (7, 0), "month_spans": (0, 1), "years": (0, 12)}
"""By the vocabulary's phrase, a unit in days and months."""
_SPAN = re.compile(r"(?:>=?|≥)? ?(\d{1,4})(?:[.,]0{1,2})? ?([^\W\d]*|%)\.?")
_SPEAKS_OF_IT = "<shelf_life>|<expiry>"


def _says_a_minimum(column: Sample, _: float, __: Settled) -> float:
    says_it = all(phrase(own).search(column.label.key) for own in (_SPEAKS_OF_IT, "<at_least>"))
    return KNOWN if says_it else IMPOSSIBLE


SHELF_LIFE = Role("shelf_life", Holds.TEXT, lenient=True, weigh=_says_a_minimum)


def good_until(
    table: Table, days: Sequence[str], options: ReadOptions
) -> tuple[list[str], list[Question]]:
    """The day until which each line's units must be good, if it has one, and any questions."""
    cells, header = table.texts(SHELF_LIFE.name), table.label(SHELF_LIFE.name).text
    spans = {cell: _SPAN.fullmatch(fold(cell)) for cell in set(cells) if not says_nothing(cell)}
    if spans and not any(spans.values()):
        dates, questions = read_dates(table, SHELF_LIFE.name, options)
        ids = table.texts("id")
        return [date[:10] for date in dates], [own.at(Stake.LEAVING, ids) for own in questions]
    words = re.findall(r"%|[a-z]+|[天周月年]", fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", header)))
    usual = next((word for word in reversed(words) if word == "%" or _unit(word)), "days")
    until = []
    for entry, (cell, day) in enumerate(zip(cells, days, strict=True)):
        if cell not in spans:
            until.append("")
        elif (span := spans[cell]) and (unit := _unit(span[2] or usual)):
            until.append(_later(day, *(int(span[1]) * own for own in unit)))
        else:
            raise InputError(
                f"{table.place(entry)}: {quoted(cell, 30)} under {quoted(header)} is no number of "
                "days, weeks, months or years. A share of the whole shelf life cannot be honoured, "
                "since the stock list does not say how long that is"
            )
    return until, []


def _unit(word: str) -> tuple[int, int] | None:
    return next((own for name, own in _SPANS.items() if phrase(f"<{name}>").fullmatch(word)), None)


def _later(day: str, days: int, months: int) -> str:
    """A month after 31 January is the last of February."""
    start, month = np.datetime64(day), np.datetime64(day[:7])
    same_day = month + months + (start - month)
    last = month + months + 1 - np.timedelta64(1, "D")
    return str(min(min(same_day, last) + days, np.datetime64("9999-12-31")))


def doubts_on_shelf_life(
    table: Table, until: Sequence[str], columns: Sequence[Unread], stock: Stock
) -> Iterator[Question]:
    """A column that may be such a demand, and a demand on units that have no expiry date."""
    units = [*zip(stock.ids or (), stock.tags or [NO_TAG] * len(stock), strict=False)]
    dated, undated = ({id for id, tag in units if bool(tag.expiry) == has} for has in (True, False))
    for own in (own for own in columns if own.says(_SPEAKS_OF_IT)):
        if (rows := own.filled & (own.holds_dates | own.articles.where(dated.__contains__))).any():
            answer = own.as_role("stock that expires sooner must stay", SHELF_LIFE.name)
            yield own.question("a demand on the expiry date", rows, answer)
    # Beside articles that have dates, one that has none does not perish.
    unsure = undated & dated if dated else undated
    if ids := sorted(
        {id for id, day in zip(table.texts("id"), until, strict=True) if day} & unsure
    ):
        header = table.label(SHELF_LIFE.name).text
        no_demand = ("column", f"picks.{SHELF_LIFE.name}="), ("ignore", header)
        yield table.question(
            f"{quoted(header)} demands a shelf life, but stock of "
            f"{listed(list(map(quoted, ids)))} has no expiry date",
            "such stock is taken to last",
            Answer("the demand does not matter", no_demand),
            about=[header],
            advice="otherwise add the dates to the stock list",
        ).at(Stake.LEAVING, ids)
