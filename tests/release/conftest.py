"""stored/ has a folder for each release, with files that it read or wrote. None is made again.

The releases are the commits 6c71fae, 5a8c1fb, 7725d58 and 6428593, with the formats 1 to 4.
A result of `solve` was made from the tables beside it, and plotly.js is cut from its page. A folder
`workflow/` is a small run of the workflow.
"""

import shlex
import shutil
from pathlib import Path

import pytest

from tests.command import run

STORED = Path(__file__).parent / "stored"


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A function that takes a release's number, and goes to a copy of its files."""
    return lambda number: monkeypatch.chdir(shutil.copytree(STORED / number, tmp_path / number))


def succeed(command):
    code, printed, errors = run(*shlex.split(command))
    assert code == 0, errors
    return printed
