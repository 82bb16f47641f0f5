"""Keeping the user's files from the jobs, whose outputs Snakemake removes before they start."""

import filecmp
import logging
import shutil
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from sixway.base.files.atomic import whole_file
from sixway.base.files.receipts import is_as_written
from sixway.research.study.fingerprint import Fingerprint

SET_ASIDE = Path("set-aside")

logger = logging.getLogger(__name__)


def set_aside(outputs: Iterable[str]) -> None:
    """Copy each of these files to SET_ASIDE, unless it is empty or is as a job wrote it."""
    for path in map(Path, sorted(outputs)):
        if path.is_file() and path.stat().st_size and not _is_a_jobs(path):
            with whole_file(copy := _place_for(path)) as draft:
                shutil.copyfile(path, draft)
            logger.warning(
                "%s is about to be replaced, but it was edited or is not on record as written by "
                "Sixway. It is kept as %s.",
                path,
                copy.absolute(),
            )


def _is_a_jobs(path: Path) -> bool:
    """A batch has no receipt, since it holds its own checksum."""
    return bool(Fingerprint.in_batch(path)) if path.suffix == ".npz" else is_as_written(path)


def _place_for(path: Path) -> Path:
    """The first name that is free, or that holds the same bytes since a run that was cut short."""
    places = (SET_ASIDE / path.with_stem(f"{path.stem}.{number}") for number in count(1))
    return next(own for own in places if not own.exists() or filecmp.cmp(own, path, shallow=False))
