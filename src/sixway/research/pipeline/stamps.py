"""Inputs that make Snakemake go by content. Quick to import.

Snakemake runs a job again if its list of inputs has changed, or if an input is newer than its
outputs and has another checksum. A file that is replaced by an older one escapes both. So a job
does not name its code and the user's files, but a stamp: a folder that is named after their
content. A folder has no checksum, so that an output which is older than it is always made again.
"""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from sixway.base.files.receipts import RECEIPTS, STATE, is_as_written
from sixway.research.pipeline.provenance import digest_of_files
from sixway.research.study.fingerprint import digest

NOW = STATE / "now"
"""An input that is newer than any output, unless a rule marks it as `ancient`."""
LONG_AGO = 1


def stamp(files: Iterable[str], *facts: object) -> str:
    """An input that changes with the content of these files, and with any further facts."""
    files = list(files)
    # Snakemake remembers what a folder held when it first looked, so each has a parent of its own.
    folder = STATE / "stamps" / digest([digest_of_files(files), facts]) / "stamp"
    if not folder.is_dir():
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "files.txt").write_text("".join(f"{file}\n" for file in files), "utf-8")
    return folder.as_posix()


def renew() -> None:
    """Give NOW the time at which this run has started."""
    NOW.mkdir(parents=True, exist_ok=True)
    os.utime(NOW)


def outdate(output: Path) -> str:
    """The input that has an output made again, even if a clock has dated it in the future."""
    with suppress(FileNotFoundError):
        if output.stat().st_mtime >= NOW.stat().st_mtime:
            os.utime(output, (LONG_AGO, LONG_AGO))
    return NOW.as_posix()


def backdate_damaged() -> list[Path]:
    """Make each output that is not as its job wrote it older than its stamp, and return them.

    None is deleted, so it stays as it is until a target needs it.
    """
    damaged = []
    for path in _noted():
        with suppress(FileNotFoundError):
            if path.stat().st_mtime != LONG_AGO and _is_damaged(path):
                os.utime(path, (LONG_AGO, LONG_AGO))
                damaged.append(path)
    return damaged


def _is_damaged(path: Path) -> bool:
    """An executed notebook is there to be explored, so any that still opens is whole."""
    if is_as_written(path):
        return False
    try:
        return path.suffix != ".ipynb" or not json.loads(path.read_bytes())
    except ValueError:
        return True


def accept(outputs: Iterable[str]) -> None:
    """Drop the old receipts of outputs that a job has just made without writing a new one."""
    for output in set(outputs) & set(map(str, _noted())):
        if Path(output).exists() and not is_as_written(output):
            (RECEIPTS / output).unlink()


def _noted() -> list[Path]:
    return [own.relative_to(RECEIPTS) for own in RECEIPTS.rglob("*") if own.is_file()]
