"""Ending a run on Ctrl-C or a full disk as the other commands do: one message, and their code."""

import atexit
import errno
import logging
import os
import re
import shutil
import signal
import sys
import time
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple, NoReturn

from sixway.base.errors import INTERRUPTED

NO_ROOM = tuple(map(os.strerror, (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)))
RESUME = "run the same command again to resume."


class Ending(NamedTuple):
    """The last line that a run prints, and its exit code."""

    message: str
    code: int


_CTRL_C = Ending(f"Interrupted; {RESUME}", INTERRUPTED)
_ENDED_BY_CTRL_C = re.compile(rf"died with <Signals\.SIGINT|exit status {INTERRUPTED}\b")


class Watch(logging.Filter):
    """Once the cause of an end is known, it holds back the errors that merely follow from it."""

    def __init__(self) -> None:
        super().__init__()
        self.ending: Ending | None = None
        self.has_jobs = False

    def filter(self, record: logging.LogRecord) -> bool:
        if record.levelno < logging.ERROR:
            return True
        is_a_jobs = "CalledProcessError in file" in record.getMessage()
        if is_a_jobs and not self.ending:
            # Ctrl-C reaches the jobs too, and one may be reported before `interrupt` has run.
            if _ENDED_BY_CTRL_C.search(record.getMessage()):
                self.ending = _CTRL_C
            else:
                time.sleep(0.1)  # a job that was only just starting has another exit code
        if not self.ending and (cause := _lack_of_room(record)):
            self.ending = Ending(f"Error: {cause} in {Path.cwd()}. Make room, and {RESUME}", 2)
        # The report on a failed job follows, with its command and its log.
        return not self.ending and not is_a_jobs

    def interrupt(self, *_: object) -> NoReturn:
        """With jobs, let Snakemake end them and clear up. Before, there is nothing to wait for."""
        self.ending = _CTRL_C
        if not self.has_jobs:
            self.end()
        raise KeyboardInterrupt

    def end(self) -> None:
        """Leave with the message and the code, if the run has ended in one of these ways."""
        if self.ending:
            with suppress(OSError):
                print(self.ending.message, file=sys.stderr, flush=True)
            os._exit(self.ending.code)


@cache
def watch() -> Watch:
    """Begin to watch this process, which is to run Snakemake."""
    own, usual_hook = Watch(), sys.excepthook
    logging.getLogger("snakemake.logging").addFilter(own)
    logging.raiseExceptions = False  # or each line that does not fit the log gives a traceback
    with suppress(ValueError):  # a program may run Snakemake in a thread
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, own.interrupt)
    sys.excepthook = lambda *error: None if own.ending else usual_hook(*error)
    atexit.register(own.end)
    return own


def _lack_of_room(record: logging.LogRecord) -> str | None:
    """The system's words for it, from an error or its job's log. A full disk may hold no log."""
    text = record.getMessage()
    for log in getattr(record, "log", None) or ():
        with suppress(OSError):
            text += Path(log).read_text("utf-8", "replace")
    if not shutil.disk_usage(".").free:
        text += NO_ROOM[0]
    return next((cause for cause in NO_ROOM if cause in text), None)
