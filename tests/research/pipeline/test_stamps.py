import os
from pathlib import Path

import pytest

from sixway.base.files import receipts
from sixway.base.files.atomic import whole_file
from sixway.research.pipeline import stamps


@pytest.fixture(autouse=True)
def _in_a_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    receipts.RUNS.mkdir(parents=True)
    (run := receipts.RUNS.absolute() / "run").touch()
    monkeypatch.setenv(receipts.RUN, str(run))


def write(path, text):
    with whole_file(Path(path)) as draft:
        draft.write_text(text)
    return Path(path)


def test_a_stamp_follows_the_content_and_not_the_date():
    (file := Path("code.py")).write_text("one")
    first = stamps.stamp(["code.py"])
    file.touch()
    assert stamps.stamp(["code.py"]) == first != stamps.stamp(["code.py"], "a fact")
    file.write_text("two")
    os.utime(file, (0, 0))
    assert stamps.stamp(["code.py"]) != first


def test_only_a_damaged_output_is_backdated_and_none_is_deleted():
    names = ["results/a/whole.csv", "results/a/changed.csv", "reports/gone.md", "archive.zip"]
    names += ["reports/explored.ipynb", "reports/cut.ipynb", "elsewhere.csv"]
    whole, changed, gone, archive, explored, cut, elsewhere = (write(n, '{"a": 1}') for n in names)
    for path in (changed, archive, explored, elsewhere):
        path.write_text('{"a": 2}')
    gone.unlink()
    os.truncate(cut, 3)
    assert set(stamps.backdate_damaged()) == {changed, archive, cut}
    assert changed.read_text() == '{"a": 2}'
    assert changed.stat().st_mtime < 100 < whole.stat().st_mtime


def test_results_may_be_a_link_to_another_disk():
    Path("scratch").mkdir()
    Path("results").symlink_to("scratch")
    write("results/runs.csv", "whole").write_text("changed")
    assert stamps.backdate_damaged() == [Path("results/runs.csv")]


def test_an_output_from_the_future_can_be_made_again():
    stamps.renew()
    os.utime(batch := write("results/1-2.npz", ""), (2**33, 2**33))
    assert Path(stamps.outdate(batch)).stat().st_mtime > batch.stat().st_mtime
