"""Where the workflow, its config and the benchmark's tables are: in the wheel, or in a clone."""

import os
from pathlib import Path

from sixway.errors import InputError

_PACKAGE = Path(__file__).resolve().parent
PROJECT = _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parents[1]
"""The folder with the Snakefile. pyproject.toml says what the wheel holds of it."""
STARTED_IN = "SIXWAY_STARTED_IN"
"""The environment variable by which `sixway reproduce` tells the workflow the user's folder."""


def started_in() -> Path:
    """`sixway reproduce` works in its --out, but the user's files are where it was started."""
    return Path(os.environ.get(STARTED_IN, ".")).absolute()


def check_platform() -> None:
    """The workflow's jobs need a POSIX shell, and its lock needs fcntl."""
    if os.name != "posix":
        raise InputError(
            "on Windows the workflow needs WSL: run `wsl --install`, and install Sixway there. "
            "The other commands do not need it"
        )
