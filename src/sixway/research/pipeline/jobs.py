"""What the scripts of the workflow share."""

import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from sixway.base.errors import as_a_command
from sixway.base.process import collect_seldom


@contextmanager
def logged(log: Iterable[str]) -> Iterator[None]:
    """Send a job's messages to its log, and end a fault of the user's without a traceback."""
    collect_seldom()
    # Ctrl-C ends the job outright, since an exception can get lost in numba's compiler.
    # The workflow clears any draft that this leaves.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.stderr = Path(*log).open("w", buffering=1, encoding="utf-8")  # noqa: SIM115
    with as_a_command():
        yield


def paths(files: Iterable[str]) -> list[Path]:
    """A job's files as paths."""
    return list(map(Path, files))


def folders(files: Iterable[str]) -> list[Path]:
    """The folders that hold these results, once each and in order."""
    return list(dict.fromkeys(Path(file).parent for file in files))
