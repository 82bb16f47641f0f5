import zipfile
from dataclasses import asdict

import numpy as np
import pytest

from sixway.base.errors import InputError
from sixway.research.study.batches import read_batches, write_batch
from tests.records import record

RECORDS = [record(seed=9), record(seed=10)]


@pytest.fixture
def batch(tmp_path):
    write_batch(RECORDS, tmp_path / "9-10.npz")
    return tmp_path / "9-10.npz"


def assert_reads_back(batch):
    np.testing.assert_equal(list(map(asdict, read_batches([batch]))), list(map(asdict, RECORDS)))


def test_a_batch_reads_back_as_it_was_written(batch):
    assert_reads_back(batch)


def test_a_batch_that_is_cut_off_anywhere_is_refused(batch):
    whole = batch.read_bytes()
    # Without the whole of its comment, it is a sound batch of an earlier release.
    for length in {*range(0, len(whole), 97), len(whole) - 1} - {len(whole) - len(b"null")}:
        batch.write_bytes(whole[:length])
        with pytest.raises(InputError, match=r"9-10\.npz is damaged"):
            list(read_batches([batch]))


def test_a_changed_byte_is_refused_or_changes_nothing(batch):
    whole, refused = batch.read_bytes(), 0
    for place in range(0, len(whole), 7):
        batch.write_bytes(
            whole[:place] + bytes([whole[place] ^ 1 << place % 8]) + whole[place + 1 :]
        )
        try:
            assert_reads_back(batch)
        except InputError:
            refused += 1
    assert refused > len(whole) / 7 / 2


def test_a_batch_must_hold_the_seeds_in_its_name(batch):
    zipfile.ZipFile(empty := batch.with_name("1-2.npz"), "w").close()
    for path in (empty, batch.rename(batch.with_name("9-11.npz"))):
        with pytest.raises(InputError, match="seeds in its name"):
            list(read_batches([path]))


def test_a_file_that_cannot_be_read_is_not_called_damaged(tmp_path):
    with pytest.raises(FileNotFoundError):
        list(read_batches([tmp_path / "1-2.npz"]))


def test_a_run_that_fails_leaves_no_batch(tmp_path):
    with pytest.raises(ZeroDivisionError):
        write_batch((record(seed=1 // divisor) for divisor in (1, 0)), tmp_path / "1-2.npz")
    assert not list(tmp_path.iterdir())
