"""What a job of the workflow does before an output of its own takes its place.

It makes sure that no later run has taken over, and notes the output's checksum, by which the next
run sees damage. Outside the workflow none of this happens.
"""

import hashlib
import os
from pathlib import Path

from sixway.base.errors import InputError

STATE = Path(".snakemake", "sixway")
RUNS, RECEIPTS = STATE / "runs", STATE / "receipts"
RUN = "SIXWAY_RUN"
"""The environment variable that names a file in RUNS. Jobs may write for as long as it exists."""
OUTPUTS = ("results", "reports", "archive.zip")


def checksum(path: Path | str) -> str:
    """A file's SHA-256."""
    with Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def note(draft: Path, path: Path) -> None:
    """Note that `draft` is about to become `path`, or refuse if this job has outlived its run."""
    if RUN not in os.environ:
        return
    run = Path(os.environ[RUN])
    if not run.exists():
        raise InputError(f"{path} is not written, because a later run of the workflow took over")
    root, real = run.parents[len(RUNS.parts)], path.resolve()
    for name in OUTPUTS if path.suffix != ".npz" else ():  # a batch holds its own checksum
        if real.is_relative_to(top := (root / name).resolve()):
            receipt = root / RECEIPTS / name / real.relative_to(top)
            receipt.parent.mkdir(parents=True, exist_ok=True)
            receipt.write_text(checksum(draft))


def is_as_written(path: Path | str) -> bool:
    """Whether an output, named from the workflow's folder, is what a job wrote."""
    receipt = RECEIPTS / path
    return receipt.is_file() and receipt.read_bytes() == checksum(path).encode()
