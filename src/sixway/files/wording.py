"""Users' text, lists and counts as they appear in messages."""

from collections.abc import Sequence

SHOWN = 5
"""How many faults of one kind a message lists."""


def quoted(text: str, length: int = 60) -> str:
    """Text in quotes, on one line, cut short and without characters that steer a terminal."""
    shown = "".join(char if char.isprintable() else repr(char)[1:-1] for char in text[:length])
    return f'"{shown}{"..." if len(text) > length else ""}"'


def listed(items: Sequence[object], limit: int = SHOWN, last: str = "and") -> str:
    """`a, b and c`, or `a, b and 7 more`."""
    words = [str(item) for item in items[:limit]]
    if len(items) > limit:
        words.append(f"{len(items) - limit:,} more")
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(count: int, noun: str) -> str:
    """`1 row`, or `1,200 rows`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
