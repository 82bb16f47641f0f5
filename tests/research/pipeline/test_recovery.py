import os
import subprocess
import sys
from pathlib import Path

import pytest

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.files.receipts import RUN as RUN_VARIABLE
from sixway.research.pipeline import recovery

LOCK = Path(".snakemake/locks/0.output.lock")
RUN = """
import pathlib, socket, sys
socket.gethostname = lambda: sys.argv[1]
from sixway.research.pipeline.recovery import release_dead_lock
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


def test_a_job_may_write_until_a_later_run_takes_over(monkeypatch):
    monkeypatch.setenv(RUN_VARIABLE, "")
    monkeypatch.setattr(recovery, "release_dead_lock", lambda: is_alone)
    is_alone = True
    recovery.take_over()
    first = os.environ[RUN_VARIABLE]

    def write_as_first(text):
        monkeypatch.setenv(RUN_VARIABLE, first)
        with whole_file(Path("results/table.csv")) as draft:
            draft.write_text(text)

    is_alone = False  # a second run, beside the first
    recovery.take_over()
    write_as_first("in time")
    is_alone = True
    recovery.take_over()
    with pytest.raises(InputError, match="a later run of the workflow took over"):
        write_as_first("too late")
    assert [path.read_text() for path in Path("results").iterdir()] == ["in time"]
