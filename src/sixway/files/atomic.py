"""Outputs appear whole or not at all, and never in place of an input."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from sixway.errors import InputError


def protect_inputs(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Refuse if an output is one of the inputs, under any name."""
    existing = [path for path in inputs if path.exists()]
    for output in outputs:
        if output.exists() and any(output.samefile(path) for path in existing):
            raise InputError(f"{output} is an input and would be overwritten: choose another --out")


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield a draft to write, which becomes `path` if the block succeeds."""
    with _drafts(path.parent) as drafts:
        yield drafts / path.name
        _flush(drafts / path.name)
        (drafts / path.name).replace(path)


@contextmanager
def whole_folder(folder: Path, names: Iterable[str]) -> Iterator[Path]:
    """Yield a folder of drafts, which replace the files `names` in `folder` if the block succeeds.

    A name without a draft is removed, so that two results never mix; other files stay. The last
    name goes first and arrives last: where it exists, the set is complete.
    """
    targets = [folder / name for name in names]
    for target in targets:
        if target.is_dir():
            raise InputError(f"{target} is a folder, but a file of that name is to be written")
    with _drafts(folder) as drafts:
        yield drafts
        written = [target for target in targets if (drafts / target.name).exists()]
        for target in written:
            _flush(drafts / target.name)
        for target in reversed(targets):
            target.unlink(missing_ok=True)
        for target in written:
            (drafts / target.name).replace(target)


@contextmanager
def _drafts(folder: Path) -> Iterator[Path]:
    """A hidden folder on the same disk. On failure, folders that were made for it go as well."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    drafts = Path(tempfile.mkdtemp(prefix=".draft-", dir=folder))
    try:
        yield drafts
    except BaseException:
        shutil.rmtree(drafts, ignore_errors=True)
        for path in made:
            if not any(path.iterdir()):
                path.rmdir()
        raise
    shutil.rmtree(drafts)


def _flush(path: Path) -> None:
    # A network disk may report that it is full only here.
    with path.open("rb+") as file:
        os.fsync(file.fileno())
