"""What the scripts of the workflow share."""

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
    sys.stderr = Path(*log).open("w", buffering=1, encoding="utf-8")  # noqa: SIM115
    with as_a_command():
        yield


def paths(files: Iterable[str]) -> list[Path]:
    """A job's files as paths."""
    return list(map(Path, files))


def folders(files: Iterable[str]) -> list[Path]:
    """The folders that hold these results, once each and in order."""
    return list(dict.fromkeys(Path(file).parent for file in files))
