"""Which files of a user's folder Sixway wrote. A command may replace those, and no others."""

from collections.abc import Iterable
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.files.checksums import checksum, listing

RECORD = ".sixway-written"
"""It has a line with the checksum and the name of each file that a command wrote beside it.

Lines are only ever added, so that commands which share a folder cannot drop each other's.
"""


def record(drafts: Iterable[Path], folder: Path) -> None:
    """Note drafts before they take their places, so that no kill can leave one without its line."""
    known = _lines(folder)
    with (folder / RECORD).open("a", encoding="utf-8", errors="replace") as file:
        file.writelines(line for line in map(_line, drafts) if line not in known)


def was_written(path: Path) -> bool:
    """Whether Sixway has ever written a file of this name in this folder."""
    return any(line.endswith(f"  {path.name}\n") for line in _lines(path.parent))


def refuse_if_foreign(paths: Iterable[Path]) -> None:
    """Refuse if one of these files exists, and is not as Sixway wrote it."""
    for path in paths:
        if path.is_file() and _line(path) not in _lines(path.parent):
            cause = (
                "has been changed since Sixway wrote it"
                if was_written(path)
                else "is not on record as written by Sixway"
            )
            raise InputError(
                f"{path} {cause}, and would be lost. Choose another --out, or else move or delete "
                "that file. Nothing was changed"
            )


def _line(path: Path) -> str:
    return listing({path.name: checksum(path)})


def _lines(folder: Path) -> set[str]:
    path = folder / RECORD
    return set(path.read_text("utf-8", "replace").splitlines(True)) if path.is_file() else set()
