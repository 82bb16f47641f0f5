"""Where the package, the workflow and the cache are."""

import os
from contextlib import suppress
from pathlib import Path

import platformdirs

from sixway.base.errors import InputError

PACKAGE = Path(__file__).resolve().parents[1]
PROJECT = PACKAGE / "project" if (PACKAGE / "project").is_dir() else PACKAGE.parents[1]
"""The folder with the Snakefile. pyproject.toml says what the wheel holds of it."""
STARTED_IN = "SIXWAY_STARTED_IN"
"""The environment variable by which `sixway reproduce` tells the workflow the user's folder."""


def cache_folder() -> Path:
    """Under NUMBA_CACHE_DIR, or else in the user's cache."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_path(), "sixway")


def is_writable(folder: Path) -> bool:
    """Make a folder if it is missing, and say whether files can be kept in it."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return os.access(folder, os.R_OK | os.W_OK)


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
