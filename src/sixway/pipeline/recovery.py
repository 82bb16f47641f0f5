"""Clearing up after a crash, so that the command that was interrupted also resumes."""

import fcntl
import logging
import os
import shutil
import socket
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from sixway.errors import InputError

STATE = Path(".snakemake")
CHECKED = STATE / "batches-checked"

logger = logging.getLogger(__name__)


def release_dead_lock() -> None:
    """Remove Snakemake's lock if the process that took it ran on this host and is gone.

    Each process holds a file lock that ends with it, however it ends. Not every network disk shows
    such a lock to other hosts, so the file names the host that took it.
    """
    locks, host = STATE / "locks", socket.gethostname().encode()
    STATE.mkdir(exist_ok=True)
    held = os.open(STATE / "running-on", os.O_RDWR | os.O_CREAT, 0o666)  # never closed
    try:
        fcntl.flock(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return
    if not any(locks.glob("*")):
        os.ftruncate(held, os.write(held, host))
    elif os.read(held, 1024) == host:
        logger.warning("The last run was killed; resuming.")
        shutil.rmtree(locks)


def discard_damaged(batches: Iterable[Path]) -> None:
    """Read each batch that has changed since the last call, and delete it unless it is whole."""
    since = CHECKED.stat().st_mtime_ns if CHECKED.exists() else 0
    started = CHECKED.with_suffix(f".{os.getpid()}")
    started.touch()
    for path in batches:
        with suppress(FileNotFoundError):  # another run may be replacing it
            if path.stat().st_ctime_ns >= since and not _is_whole(path):
                logger.warning("%s was damaged; it is computed again when it is needed.", path)
                path.unlink()
    started.replace(CHECKED)


def distrust_batches() -> None:
    """Have `discard_damaged` read every batch next time: a disk can spoil a file unnoticed."""
    CHECKED.unlink(missing_ok=True)


def _is_whole(path: Path) -> bool:
    from sixway.study.batches import read_batches  # slow to import, and seldom needed

    try:
        return all(read_batches([path]))
    except InputError:
        return False
