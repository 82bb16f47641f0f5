"""Users' text, lists and counts as they appear in messages."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Context
from itertools import groupby
from unicodedata import east_asian_width

SHOWN = 5
"""How many faults of one kind a message lists."""


def shown(text: str, length: int = 60) -> str:
    """Text on one line, cut short and without characters that steer a terminal."""
    safe = "".join(char if char.isprintable() else repr(char)[1:-1] for char in text[:length])
    return f"{safe}..." if len(text) > length else safe


def quoted(text: str, length: int = 60) -> str:
    """`shown` text in quotes."""
    return f'"{shown(text, length)}"'


def listed(items: Sequence[object], limit: int = SHOWN, last: str = "and") -> str:
    """`a, b and c`, or `a, b and 7 more`."""
    words = [str(item) for item in items[:limit]]
    if len(items) > limit:
        words.append(f"{len(items) - limit:,} more")
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(count: int, noun: str) -> str:
    """`1 row`, or `1,200 rows`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def ranges(numbers: Sequence[int]) -> str:
    """Every one of some rising numbers: `2, 4 to 7 and 9`."""
    parts = []
    for _, pairs in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return listed(parts, limit=len(parts))


def percent_at_most(share: float) -> str:
    """A percentage to two digits, rounded up so that it never promises too much."""
    return f"{Context(prec=2, rounding=ROUND_CEILING).create_decimal(f'{100 * share:.12g}'):f}%"


def width_of(text: str) -> int:
    """How many letters wide a text is. Chinese counts double."""
    return len(text) if text.isascii() else sum(1 + (east_asian_width(c) in "WF") for c in text)
