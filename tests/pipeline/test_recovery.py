import os
import subprocess
import sys
from pathlib import Path

import pytest

from sixway.pipeline import recovery
from sixway.study.batches import write_batch
from tests.records import record

LOCK = Path(".snakemake/locks/0.output.lock")
RUN = """
import pathlib, socket, sys
socket.gethostname = lambda: sys.argv[1]
from sixway.pipeline.recovery import release_dead_lock
release_dead_lock()
lock = pathlib.Path(sys.argv[2])
print("locked out" if lock.exists() else "running", flush=True)
lock.parent.mkdir(exist_ok=True)
lock.touch()
sys.stdin.read()
"""


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_on(host):
    """A process that starts as the workflow does, and ends without removing the lock."""
    command = [sys.executable, "-c", RUN, host, LOCK]
    return subprocess.run(command, input="", capture_output=True, text=True).stdout.strip()


def test_a_lock_is_released_only_on_the_host_that_took_it():
    hosts = ["long-name", "b", "b", "long-name"]
    assert list(map(run_on, hosts)) == ["running", "locked out", "locked out", "running"]
    LOCK.unlink()
    assert list(map(run_on, ["b", "b"])) == ["running", "running"]


def test_a_damaged_batch_is_discarded_and_a_whole_one_kept():
    whole, cut = Path(".snakemake/1-1.npz"), Path("2-2.npz")
    write_batch([record(seed=1)], whole)
    write_batch([record(seed=2)], cut)
    recovery.discard_damaged([whole, cut, Path("3-3.npz")])
    os.truncate(cut, 500)
    recovery.discard_damaged([whole, cut])
    assert (whole.exists(), cut.exists()) == (True, False)


def test_a_batch_that_seems_unchanged_is_read_again_only_after_a_failure():
    (spoilt := Path("1-1.npz")).write_bytes(b"spoilt")
    recovery.STATE.mkdir()
    recovery.CHECKED.touch()
    os.utime(recovery.CHECKED, (later := spoilt.stat().st_ctime + 1, later))
    recovery.discard_damaged([spoilt])
    assert spoilt.exists()
    recovery.distrust_batches()
    recovery.discard_damaged([spoilt])
    assert not spoilt.exists()
