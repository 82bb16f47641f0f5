"""Replacing outputs where, as on Windows, a file that is open elsewhere cannot be moved."""

import os
import stat
from pathlib import Path

import pytest

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file, whole_folder
from sixway.base.files.authorship import RECORD, record
from sixway.base.files.destination import Output, check_destination
from sixway.warehouse.results.writing import FILES

NAMES = ["plan.csv", "certificate.json", "plan.xlsx", "summary.json"]
NEW = ["plan.csv", "plan.xlsx", "summary.json"]


@pytest.fixture
def folder(tmp_path):
    for name in [*NAMES, "notes.txt"]:
        (tmp_path / name).write_text("old")
    record([tmp_path / name for name in NAMES], tmp_path)
    return tmp_path


@pytest.fixture
def fail_moves(monkeypatch):
    """From now on, make each move raise `error` if `fails(source, destination)`."""

    def install(fails, error=PermissionError(13, "The file is being used by another process")):  # noqa: B008
        move = Path.replace

        def replace(source, destination):
            if fails(source, destination):
                raise error
            return move(source, destination)

        monkeypatch.setattr(Path, "replace", replace)

    return install


def contents(folder):
    return {
        path.name: path.is_file() and path.read_text()
        for path in folder.iterdir()
        if path.name != RECORD
    }


def write_anew(folder, meanwhile=lambda: None):
    with whole_folder(folder, NAMES) as drafts:
        for name in NEW:
            (drafts / name).write_text("new")
        meanwhile()


def test_the_new_files_replace_all_the_old_ones(folder):
    write_anew(folder)
    assert contents(folder) == dict.fromkeys(NEW, "new") | {"notes.txt": "old"}


@pytest.mark.parametrize("name", NAMES)
def test_a_file_opened_during_the_work_is_named_and_the_old_result_stays(folder, fail_moves, name):
    before = contents(folder)
    with pytest.raises(InputError, match=f"{name} cannot be replaced .* close it"):
        write_anew(folder, lambda: fail_moves(lambda *paths: folder / name in paths))
    assert contents(folder) == before


def test_an_open_file_is_named_before_any_work(folder, fail_moves):
    fail_moves(lambda *paths: folder / "plan.xlsx" in paths)
    with pytest.raises(InputError, match=r"plan\.xlsx cannot be replaced"):
        check_destination(folder, Output.PLAN, FILES, [])


@pytest.mark.parametrize("move", range(len(NAMES) + len(NEW)))
def test_an_interruption_at_any_move_leaves_the_old_result(folder, fail_moves, move):
    before, count = contents(folder), iter(range(100))
    with pytest.raises(KeyboardInterrupt):
        write_anew(folder, lambda: fail_moves(lambda *_: next(count) == move, KeyboardInterrupt))
    assert contents(folder) == before


def test_old_files_that_cannot_be_put_back_are_kept_and_their_place_is_named(folder, fail_moves):
    count, gone = iter(range(100)), OSError(5, "The disk is gone")
    with pytest.raises(OSError, match="earlier files are in") as raised:
        write_anew(folder, lambda: fail_moves(lambda *_: next(count) >= 2, gone))
    aside = Path(str(raised.value).partition(" are in ")[2])
    assert contents(aside) == {"summary.json": "old", "plan.xlsx": "old"}


def test_a_single_open_file_is_named_and_stays(folder, fail_moves):
    before = contents(folder)
    fail_moves(lambda *paths: folder / "plan.csv" in paths)
    with pytest.raises(InputError, match="close it"), whole_file(folder / "plan.csv") as draft:
        draft.write_text("new")
    assert contents(folder) == before


@pytest.mark.skipif(os.name != "posix", reason="reads POSIX permissions")
def test_drafts_are_made_with_the_permissions_of_any_new_folder(tmp_path):
    """Windows turns the mode 700 into an owner-only ACL, which the outputs would keep."""
    umask = os.umask(0o022)
    try:
        with whole_folder(tmp_path, NAMES) as drafts:
            assert stat.S_IMODE(drafts.stat().st_mode) & 0o777 == 0o755
    finally:
        os.umask(umask)
