"""Sparing a short-lived process the work that only a long-lived one gains from."""

import atexit
import gc


def collect_seldom() -> None:
    """Importing and compiling make millions of lasting objects, which each collection would visit.

    That is a third of the time of a short job. Shutting down would visit them once more.
    """
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
