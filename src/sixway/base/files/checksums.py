"""A list of files with their SHA-256, in the form that `sha256sum --check` reads."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.files.sizes import RECORD_BYTES, within_limit

NAME = "SHA256SUMS"


def checksum(path: Path | str) -> str:
    """A file's SHA-256."""
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def listing(checksums: Mapping[str, str]) -> str:
    """The text of the list, from each file's checksum by its name."""
    return "".join(f"{own}  {name}\n" for name, own in checksums.items())


def check_listed(folder: Path) -> int:
    """Raise an InputError at the first file that is not as listed. Return how many there are."""
    lines = within_limit(folder / NAME, RECORD_BYTES).read_text("utf-8", "replace").splitlines()
    for number, line in enumerate(lines, 1):
        listed, _, name = line.partition("  ")
        if not name or Path(name).is_absolute() or ".." in Path(name).parts:
            raise InputError(f"{folder / NAME}, line {number}: this names no file of the folder")
        if not (folder / name).is_file():
            raise InputError(f"{folder / name} is missing, but {NAME} lists it")
        if checksum(folder / name) != listed:
            raise InputError(f"{folder / name} was changed: its checksum is not that in {NAME}")
    return len(lines)
