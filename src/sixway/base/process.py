"""Sparing a short-lived process, or one long call, garbage collections that find nothing."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEW_OBJECTS = 500_000
"""The garbage collector waits for so many new objects, and not for its usual few hundred."""


def collect_seldom() -> None:
    """Importing and compiling make millions of lasting objects, which each collection would visit.

    That is a third of the time of a short job. Shutting down would visit them once more.
    """
    gc.set_threshold(_NEW_OBJECTS)
    atexit.register(gc.freeze)


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """The same for one call in a user's program, which gets its own setting back afterwards."""
    before = gc.get_threshold()
    gc.set_threshold(max(_NEW_OBJECTS, before[0]) if before[0] else 0)  # 0 turns it off
    try:
        yield
    finally:
        gc.set_threshold(*before)
