"""The one error that users can mend themselves, and how a command reports it."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager

INTERRUPTED = 130
"""The exit code after Ctrl-C."""


class InputError(ValueError):
    """Input that cannot be used. The message names the file, the place and the cause.

    Example:
        >>> sixway.solve("absent.csv")
        Traceback (most recent call last):
        sixway.base.errors.InputError: absent.csv: there is no such file
    """


@contextmanager
def as_a_command() -> Iterator[None]:
    """Send notes to standard error, and turn a fault that the user can mend into exit code 2."""
    notes, handler = logging.getLogger("sixway"), logging.StreamHandler()
    notes.setLevel(logging.INFO)
    if not notes.handlers:  # `sixway reproduce` has added one before the workflow comes here
        notes.addHandler(handler)
    try:
        yield
    except (InputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print("Error: there is too little memory for inputs of this size", file=sys.stderr)
        sys.exit(2)
    finally:
        notes.removeHandler(handler)
