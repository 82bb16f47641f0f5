"""Taking over from a run that was killed, so that the same command resumes."""

import fcntl
import logging
import os
import shutil
import socket
from pathlib import Path

from sixway.base.files.receipts import RUN, RUNS

STATE = Path(".snakemake")

logger = logging.getLogger(__name__)


def take_over() -> None:
    """Let this run's jobs write. Those that have outlived an earlier run no longer may."""
    if release_dead_lock():
        shutil.rmtree(RUNS, ignore_errors=True)
    RUNS.mkdir(parents=True, exist_ok=True)
    (run := RUNS.absolute() / os.urandom(8).hex()).touch()
    os.environ[RUN] = str(run)


def release_dead_lock() -> bool:
    """Remove Snakemake's lock if its process is gone, and return whether no other run is alive.

    Each process holds a file lock that ends with it, however it ends. Not every network disk shows
    such a lock to other hosts, so the file names the host that took it.
    """
    locks, host = STATE / "locks", socket.gethostname().encode()
    STATE.mkdir(exist_ok=True)
    held = os.open(STATE / "running-on", os.O_RDWR | os.O_CREAT, 0o666)  # never closed
    try:
        fcntl.flock(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    if not any(locks.glob("*")):
        os.ftruncate(held, os.write(held, host))
    elif os.read(held, 1024) == host:
        logger.warning("The last run was killed; resuming.")
        shutil.rmtree(locks)
    else:
        return False
    return True
