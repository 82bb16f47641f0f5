"""Dates and times as people write them, as seconds since 1970."""

import datetime
import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.reading.tables.coded import distinct
from sixway.reading.tables.text import fold
from sixway.reading.tables.vocabulary import bare, months, phrase

DAY = 86_400
ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
ORDERS = tuple(ORDER_NAMES)

_MANY = 1000
_EPOCH = datetime.date(1970, 1, 1).toordinal()
_SPREADSHEET_EPOCH = 25_569  # the number under which a spreadsheet keeps 1 January 1970
_DAY_NUMBERS = (43_100, 50_100)  # those for 2018 to 2036, few of which are dates of six digits
_COMPACT = re.compile(r"(?:19|20)\d\d[01]\d[0-3]\d(?:[T ]?[0-2]\d(?:[0-5]\d){1,2}Z?)?")
_DATE = re.compile(
    r"\d{1,4}([-./])\d\d?\1\d{1,4}(?![\d./-])|\d\d?\W+[^\W\d]{3,}\W+\d{2,4}\b|\d{4}年"
)
_CLOCK_STARTS = re.compile(r"(?:[上下]午 ?|午[前後] ?)?(?<!\d)\d\d?(?:[:：时時]|h)\d")
_CLOCK = (
    r"(?:<morning>|<afternoon>)? ?(\d\d?)[:h时時](\d\d?)(?:[:分](\d\d?(?:[.,]\d+)?)?秒?)? ?"
    r"(?:<morning>|<afternoon>|uhr|h)? ?(?:z|utc|gmt)? ?(?:([-+])(\d\d):?(\d\d)?)?"
)


class Moments(NamedTuple):
    """A column of dates, of times of day, or of both. What cannot be read is NaN."""

    readings: dict[str, Floats]
    """The seconds by each order of day, month and year that gives other dates, likeliest first."""
    dated: bool
    """Whether the cells have days, and not only times of day or seconds."""
    offsets: Floats | float = 0.0
    """The seconds by which each cell's own clock is ahead of UTC."""


def read_moments(cells: Sequence[str], order: str | None = None, *, days: bool = False) -> Moments:
    """Read a column in one order throughout. Bare numbers are seconds, or with `days` dates."""
    if len(cells) > _MANY and (moments := _in_one_form(cells, order)):
        return moments
    texts, index = distinct(cells)
    texts = _with_separators(texts) if days else texts
    all_digits = "".join(texts).isdecimal()  # a long column of seconds, so worth a short cut
    if all_digits and (numbers := _numbers(texts, days=days)):
        return Moments({"": numbers[0][index]}, numbers[1])
    cuts = list(map(_clock_starts, texts))
    written, day = distinct(text[:cut] for text, cut in zip(texts, cuts, strict=True))
    clocks, clock = distinct(text[cut:] for text, cut in zip(texts, cuts, strict=True))
    is_timed = any(clock and not clock.isdecimal() for clock in clocks)
    if not is_timed and (numbers := _numbers(texts, days=days)):
        return Moments({"": numbers[0][index]}, numbers[1])

    seconds, offsets = np.reshape(list(map(_seconds, clocks)), (-1, 2))[clock].T
    has_no_day = (np.array(cuts) == 0) & np.array(list(map(bool, clocks)))[clock]
    if 2 * has_no_day.sum() > len(texts):
        return Moments({"": np.where(has_no_day, seconds, np.nan)[index]}, dated=False)
    by_order = _by_order(written, order, day[index], seconds[index])
    return Moments(by_order, dated=True, offsets=offsets[index])


def read_clocks(cells: Sequence[str]) -> tuple[Floats, Floats]:
    """The times of day beside a column of dates, and their offsets from UTC.

    Here `83000` and `0.5` are no seconds, and a day before the time is a dummy.
    """
    texts, index = distinct(cells)
    digits = 6 if any(len(text) > 4 and text.isdecimal() for text in texts) else 4
    has_points = any(re.fullmatch(r"[1-9]\d?\.[0-5]\d(\.\d\d)?", text) for text in texts)
    are_hours = all(len(text) <= 2 for text in texts)

    def seconds(text: str) -> tuple[float, float]:
        if has_points and re.fullmatch(r"\d\d?(\.\d\d){1,2}", text):
            return _seconds(text.replace(".", ":"))
        if re.fullmatch(r"0[.,][0-9]+", text):
            return round(float(text.replace(",", ".")) * DAY), 0.0
        if text.isdecimal():
            return _seconds(f"{text}:00" if are_hours else text.zfill(digits))
        return _seconds(text[_clock_starts(text) :] if looks_like_a_date(text) else text)

    clock, offset = np.reshape(list(map(seconds, texts)), (-1, 2))[index].T
    return clock, offset


def looks_like_a_date(cell: str) -> bool:
    """Whether a cell starts with a day, a month and a year."""
    return bool(_DATE.match(cell.strip()) or _COMPACT.fullmatch(cell.strip()))


def as_date(seconds: float) -> datetime.date:
    """The day of a moment."""
    return datetime.date.fromordinal(_EPOCH + int(seconds // DAY))


def as_seconds(date: datetime.date) -> int:
    """The start of a day."""
    return (date.toordinal() - _EPOCH) * DAY


def _with_separators(texts: list[str]) -> list[str]:
    """Write 031228 as 03_12_28, and 03122028 as 03_12_2028. Neither is a spreadsheet's day number.

    A spreadsheet drops the leading zero, so five digits count too if all then make a date.
    """
    digits = [
        text for text in texts if text.isdecimal() and len(text) in (5, 6, 7, 8) and int(text)
    ]

    def written(text: str) -> str:
        padded = text.zfill(len(text) + len(text) % 2)
        return f"{padded[:2]}_{padded[2:4]}_{padded[4:]}"

    readable = (all(_day(written(text), own) > 0 for text in digits) for own in ORDERS)
    is_modern = all(_DAY_NUMBERS[0] < int(text) < _DAY_NUMBERS[1] for text in digits)
    if not digits or _are_compact_dates(digits):
        return texts
    if all(len(text) == 5 for text in digits) and (is_modern or not any(readable)):
        return texts
    chosen = {text for text in digits if text.strip("9")}
    return [written(text) if text in chosen else text for text in texts]


def _in_one_form(cells: Sequence[str], order: str | None) -> Moments | None:
    """A short cut for a long column whose days and times all have one width and no offset."""
    cut = _clock_starts(cells[0])
    if not (_DATE.match(cells[0]) and cut < len(cells[0]) and len(set(map(len, cells))) == 1):
        return None
    written, day = distinct(map(itemgetter(slice(cut)), cells))
    clocks, clock = distinct(map(itemgetter(slice(cut, None)), cells))
    if not all(text[-1] in " T" for text in written):
        return None
    import pandas as pd  # slow to import, and needed only here

    for form in ("%H:%M:%S", "%I:%M:%S %p", "%H:%M"):
        with suppress(ValueError):
            times = pd.to_datetime(clocks, format=form)
            if any(text[6:8] >= "60" for text in clocks):  # pandas would drop a leap second's day
                return None
            seconds = np.asarray(3600 * times.hour + 60 * times.minute + times.second, float)
            return Moments(_by_order(written, order, day, seconds[clock]), dated=True)
    return None


def _by_order(
    written: list[str], order: str | None, day: Ints, seconds: Floats
) -> dict[str, Floats]:
    readings = {o: np.array([_day(text, o) for text in written]) for o in ORDERS}
    kept = [order] if order else _likeliest(readings, written)
    return {o: readings[o][day] * DAY + seconds for o in kept}


def _clock_starts(text: str) -> int:
    """Where the day ends and the time of day begins."""
    hour = text.find(":") - 2
    if hour > 0 and text[hour - 1] in " T" and text.isascii():  # most cells, so worth a short cut
        return hour
    if _COMPACT.fullmatch(text):
        return 8
    clock = _CLOCK_STARTS.search(text)
    return clock.start() if clock else len(text)


def _numbers(texts: Sequence[str], *, days: bool) -> tuple[Floats, bool] | None:
    """The seconds of a column that mostly holds plain numbers, and whether they are dates."""
    plain = re.compile(r"\d{1,14}(?:[.,]\d+)?(?:[eE][-+]?\d\d?)?")
    values = np.array([float(t.replace(",", ".")) if plain.fullmatch(t) else np.nan for t in texts])
    known = list(compress(texts, np.isfinite(values).tolist()))
    if 2 * len(known) <= sum(map(bool, texts)) or _are_compact_dates(known):
        return None
    if np.nanmin(values) >= 1e11:  # milliseconds
        values /= 1000
    values[values >= 1e10] = np.nan
    if (values >= 1e8).sum() * 2 > len(known) or not days:
        return values, bool(days or (values >= 1e8).sum() * 2 > len(known))
    values[(values < _SPREADSHEET_EPOCH) | (values > 80_000)] = np.nan
    return np.round((values - _SPREADSHEET_EPOCH) * DAY), True


def _are_compact_dates(numbers: Sequence[str]) -> bool:
    """Whether they are dates such as 20260105. A few may be 0 or 99991231, which mean no date."""
    sample = numbers[:1000]
    return 2 * sum(bool(_COMPACT.fullmatch(number)) for number in sample) >= len(sample)


def _likeliest(readings: dict[str, Floats], written: Sequence[str]) -> list[str]:
    """The orders that read the most dates, one for each different result."""
    read = {order: int(np.isfinite(days).sum()) for order, days in readings.items()}
    orders = [order for order in ORDERS if read[order] == max(read.values())]
    is_bare = any("_" in text for text in written)  # as on a label, where any order is usual
    if "dmy" in orders and not is_bare and not any("/" in t or "-" in t for t in written):
        return ["dmy"]  # nobody puts the month first between points
    span = {o: np.ptp(readings[o][np.isfinite(readings[o])]) if read[o] else 0 for o in orders}
    has_slashes = any("/" in text for text in written)
    if "ymd" in orders[1:] and span["ymd"] + has_slashes > span[orders[0]] and not is_bare:
        orders.remove("ymd")  # 13/03/25 could be in 2013, but then the next day is a year later
    first = {readings[order].tobytes(): order for order in reversed(orders)}
    return [order for order in orders if order in first.values()]


def _day(text: str, order: str) -> float:
    """The days since 1970. A month's name or a year of four digits overrules the order."""
    text = fold(text)[:80]
    numbers = re.findall("[0-9]+", text)
    if len(numbers) == 1 and _COMPACT.fullmatch(digits := numbers[0]):
        numbers = [digits[:4], digits[4:6], digits[6:]]
    named = [month for word in re.findall(r"[^\W\d_]{3,}", text) if (month := _month(bare(word)))]
    if named and len(numbers) == 2:  # the last name, as a weekday may come first
        year_first = len(numbers[0]) == 4 or (order == "ymd" and len(numbers[1]) < 4)
        numbers.insert(1, str(named[-1]))
        order = "ymd" if year_first else "dmy"
    if len(numbers) != 3:
        return math.nan
    if len(numbers[0]) == 4 or "年" in text:
        order = "ymd"
    year, month, day = (numbers[order.index(part)] for part in "ymd")
    if len(year) not in (2, 4) or len(day) > 2 or len(month) > 2:
        return math.nan
    century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
    if not 1900 < century + int(year) < 2200:  # systems write 9999-12-31 for no date
        return math.nan
    try:
        return datetime.date(century + int(year), int(month), int(day)).toordinal() - _EPOCH
    except ValueError:
        return math.nan


@lru_cache(maxsize=1024)
def _month(word: str) -> int | None:
    found = {number for name, number in months() if name.startswith(word)}
    return found.pop() if len(found) == 1 else None


def _seconds(clock: str) -> tuple[float, float]:
    """The seconds since midnight in UTC, and the offset from UTC if the time gives one."""
    text = re.sub(r"^t?(\d\d)(\d\d)(\d\d)?(?=z?$)", r"\1:\2:\3", fold(clock))
    if not (found := phrase(_CLOCK).fullmatch(text)):
        return math.nan if text else 0.0, 0.0
    hour, minute, second = int(found[1]), int(found[2]), float((found[3] or "0").replace(",", "."))
    if hour > 24 or minute > 59 or second >= 61:
        return math.nan, 0.0
    if phrase("<afternoon>").search(text):
        hour = hour % 12 + 12
    elif phrase("<morning>").search(text):
        hour %= 12
    offset = int(f"{found[4]}1") * (60 * int(found[5]) + int(found[6] or 0)) if found[4] else 0
    return 60 * (60 * hour + minute - offset) + second, 60 * offset
