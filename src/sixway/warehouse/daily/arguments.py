"""Checking the arguments of a Warehouse's calls. Each check is quick where it passes."""

import math
from contextlib import suppress
from datetime import date, datetime
from numbers import Integral, Real

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.validation import SEEDS
from sixway.base.wording import quoted
from sixway.model.rack import MAX_HEIGHT, Rack
from sixway.reading.inputs.dates import as_iso, with_a_day
from sixway.reading.inputs.ledger.movements import MAX_MOVES
from sixway.reading.tables.text import trim

_DATES = (1e8, 1e10)
"""Seconds in this range count from 1970, as they do in a ledger."""


def as_name(role: str, given: object) -> str:
    """Text as the tables' reader would give it. A whole number counts as its digits."""
    if not isinstance(given, str | Integral) or isinstance(given, bool):
        raise InputError(f"the {role} must be text, not {given!r:.60}")
    if not (text := trim(str(given))) and role == "id":
        raise InputError("the id is empty")
    return text


def as_count(role: str, given: object, least: int = 1, most: int = MAX_MOVES) -> int:
    """A whole number within bounds."""
    if type(given) is int and least <= given <= most:  # the usual case, and far quicker
        return given
    number = _number(given)
    if not (number.is_integer() and least <= number <= most):
        raise InputError(
            f"the {role} must be a whole number from {least:,} to {most:,}, not {given!r:.60}"
        )
    return int(number)


def as_cell(given: object, rack: Rack) -> int:
    """A cell's number, from itself or from its code."""
    if not isinstance(given, str):
        return as_count("slot", given, most=rack.cells)
    if not (cell := rack.slot_codes.cell(given)):
        advice = "" if rack.slot_code else ", as it has no slot_code: give the slot's number"
        raise InputError(f"{quoted(given)} is none of the rack's codes{advice}")
    return cell


def as_seed(given: object) -> int:
    """A seed in the range that every command takes."""
    return as_count("seed", given, least=0, most=SEEDS - 1)


def as_weight(given: object) -> float:
    """A weight in kg, which must be finite and not negative."""
    if not 0 <= (weight := _number(given)) < math.inf:
        raise InputError(f"the weight must be a number of kg from 0 up, not {given!r:.60}")
    return weight


def as_height(given: object) -> float:
    """A height in metres."""
    if not 0 <= (height := _number(given)) <= MAX_HEIGHT:
        raise InputError(f"the height must be from 0 to {MAX_HEIGHT} metres, not {given!r:.60}")
    return height


def as_day(role: str, given: object) -> str:
    """A date, with or without a time, as a Tag has it. None, or a placeholder, gives "".

    It counts by its own clock, as in the tables, so that a zone does not change its day.
    """
    if given is None or (isinstance(given, str | date) and not with_a_day(str(given), role)):
        return ""
    if moment := _moment(with_a_day(given, role) if isinstance(given, str) else given):
        return as_iso(moment.tz_localize(None).timestamp())
    raise InputError(f"{role} must be a date such as 2027-03-31, not {given!r:.60}")


def as_seconds(given: object) -> float:
    """A number of seconds, or a date as seconds since 1970.

    A time without a zone is taken as it stands, as in the tables.
    """
    seconds = _number(given)
    if math.isnan(seconds) and (moment := _moment(given)):
        seconds = moment.timestamp()
    if not math.isfinite(seconds):
        raise InputError(
            f"the time must be seconds or a date such as 2025-03-31 14:05, not {given!r:.60}"
        )
    return seconds


def day_of(time: object, seconds: float) -> str:
    """The day of a call's time by its own clock; nothing if it is only a count of seconds."""
    if isinstance(time, date):
        return time.isoformat()[:10]
    if isinstance(time, Real):
        return as_iso(seconds)[:10] if _DATES[0] <= seconds < _DATES[1] else ""
    return as_day("time", time)[:10]


def _moment(given: object) -> pd.Timestamp | None:
    """A date, a date and time, or one in ISO 8601. Anything else gives None."""
    with suppress(ValueError):
        moment = datetime.fromisoformat(given) if isinstance(given, str) else given
        if isinstance(moment, date | np.datetime64) and not pd.isna(moment):
            return pd.Timestamp(moment)
    return None


def _number(given: object) -> float:
    """The value as a float, or NaN if it is not a number."""
    if type(given) is float:
        return given
    with suppress(OverflowError):
        if isinstance(given, Real) and not isinstance(given, bool):
            return float(given)
    return math.nan
