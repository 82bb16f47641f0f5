"""Refusing a file that is too large before any memory is spent on it. See docs/limits.md."""

from pathlib import Path

from sixway.base.errors import InputError

TABLE_BYTES, RECORD_BYTES = 1_000_000_000, 200_000_000
"""For a result's tables, arrays and documents, and for a file that is parsed value by value."""


def within_limit(path: Path, limit: int = TABLE_BYTES) -> Path:
    """The path, unless its file is too large. One that is missing is left to its reader."""
    if path.is_file() and path.stat().st_size > limit:
        raise too_large(str(path), limit)
    return path


def too_large(name: str, limit: int) -> InputError:
    """The refusal of such a file."""
    return InputError(f"{name}: the file is larger than the limit of {limit / 1e6:g} MB")
