"""Changes that note how they are taken back."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

Undo = Callable[[], object]
Key = TypeVar("Key")
Value = TypeVar("Value")


def set_entry(entries: dict[Key, Value], key: Key, value: Value | None, undos: list[Undo]) -> None:
    """Change an entry, or remove it with None, after noting how to take that back."""
    undos.append(partial(set_entry, entries, key, entries.get(key), []))
    if value is None:
        entries.pop(key, None)
    else:
        entries[key] = value
