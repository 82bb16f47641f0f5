"""Outputs appear whole or not at all, and never in place of an input."""

import filecmp
import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.files import authorship


def protect_inputs(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Refuse if an output is one of the inputs, under any name."""
    existing = [path for path in inputs if path.exists()]
    for output in outputs:
        if output.exists() and any(output.samefile(path) for path in existing):
            raise InputError(f"{output} is an input and would be overwritten: choose another --out")


def check_replaceable(outputs: Iterable[Path]) -> None:
    """Refuse if an output is a folder, or a file that another program holds open on Windows."""
    for output in outputs:
        if output.is_dir():
            raise InputError(f"{output} is a folder, but a file of that name is to be written")
        if output.exists():
            with _naming_if_locked(output):
                output.replace(output)  # changes nothing, but fails as a real move would


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Yield a draft to write, which becomes `path` if the block succeeds."""
    with _drafts(path.parent) as drafts:
        yield drafts / path.name
        _flush(drafts / path.name)
        with _naming_if_locked(path):
            (drafts / path.name).replace(path)


@contextmanager
def own_file(path: Path) -> Iterator[Path]:
    """Like `whole_file`, for a path that the user chose, where a file of theirs may be."""
    with whole_folder(path.parent, [path.name]) as drafts:
        yield drafts / path.name


@contextmanager
def whole_folder(folder: Path, names: Iterable[str]) -> Iterator[Path]:
    """Yield a folder of drafts, which replace the files `names` in `folder` if the block succeeds.

    An old file without a draft is removed, so that two results never mix. Files that are not in
    `names` stay. The file that is named last is removed first and put in place last, so where it
    exists, the set is complete. If any file cannot be replaced, or is the user's own, or has been
    changed, all the old ones stay.
    """
    targets = [folder / name for name in names]
    check_replaceable(targets)
    with _drafts(folder) as drafts:
        yield drafts
        written = [target for target in targets if (drafts / target.name).exists()]
        for target in written:
            _flush(drafts / target.name)
        targets = [own for own in targets if own in written or authorship.was_written(own)]
        authorship.refuse_if_foreign(own for own in targets if not _is_as(own, drafts / own.name))
        authorship.record((drafts / target.name for target in written), folder)
        _swap(targets, written, drafts)


def _is_as(path: Path, draft: Path) -> bool:
    return path.is_file() and draft.is_file() and filecmp.cmp(path, draft, shallow=False)


def _swap(targets: Sequence[Path], written: Sequence[Path], drafts: Path) -> None:
    """Move the old files aside and the drafts in; on failure, take back each move."""
    aside = _hidden_folder(drafts.parent, "old")
    moves = [(old, old, aside / old.name) for old in reversed(targets) if os.path.lexists(old)]
    moves += [(new, drafts / new.name, new) for new in written]
    begun = []
    try:
        for target, source, destination in moves:
            begun.append((source, destination))
            with _naming_if_locked(target):
                source.replace(destination)
    except BaseException:
        try:
            for source, destination in reversed(begun):
                if not os.path.lexists(source):
                    destination.replace(source)
        except OSError as error:
            raise OSError(f"{error}. The rest of the earlier files are in {aside}") from error
        aside.rmdir()
        raise
    shutil.rmtree(aside, ignore_errors=True)


@contextmanager
def _naming_if_locked(path: Path) -> Iterator[None]:
    """Turn a PermissionError into an InputError that names the file and says what to do."""
    try:
        yield
    except PermissionError as error:
        raise InputError(
            f"{path} cannot be replaced ({error.strerror}). If it is open in Excel or another "
            "program, close it and run again, or choose another --out. Nothing was changed."
        ) from None


@contextmanager
def _drafts(folder: Path) -> Iterator[Path]:
    """Yield a hidden folder inside `folder`, so that a draft is moved within one disk.

    If the block fails, the folders that had to be made for it are removed too.
    """
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    drafts = _hidden_folder(folder, "draft")
    try:
        yield drafts
    except BaseException:
        shutil.rmtree(drafts, ignore_errors=True)
        for path in made:
            if not any(path.iterdir()):
                path.rmdir()
        raise
    shutil.rmtree(drafts)


def _hidden_folder(parent: Path, purpose: str) -> Path:
    # Not mkdtemp: on Windows, files keep its owner-only permissions when they are moved out.
    folder = parent / f".{purpose}-{os.urandom(6).hex()}"
    folder.mkdir()
    return folder


def _flush(path: Path) -> None:
    # A network disk may report that it is full only here.
    with path.open("rb+") as file:
        os.fsync(file.fileno())
