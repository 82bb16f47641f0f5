"""`sixway reproduce` loses no file of the user's."""

import os
import signal
import subprocess
import sys

import pytest

from tests.checkout import PATIENCE, Checkout

TABLE, GOODS = "reports/table5.md", "results/paper/goods.csv"


def reproduce(folder, *arguments, code=0):
    command = [sys.executable, "-P", "-m", "sixway", "reproduce", TABLE, "--out", "out"]
    done = subprocess.run(
        [*command, "--cores", "1", "--configfile", "config/small.yaml", *arguments],
        cwd=folder,
        env=os.environ | {"SLURM_CONF": os.devnull},
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert done.returncode == code, done.stderr
    return done.stdout + done.stderr


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def test_own_and_edited_files_are_set_aside_and_unchanged_ones_are_not(tmp_path):
    out = tmp_path / "out"

    def kept():
        paths = (path for path in (out / "set-aside").rglob("*") if path.is_file())
        return {str(path.relative_to(out / "set-aside")): path.read_text() for path in paths}

    write(out / TABLE, "my table")
    write(out / "reports/notes.md", "my notes")
    assert f"It is kept as {out}/set-aside/reports/table5.1.md." in reproduce(tmp_path)
    first = {"reports/table5.1.md": "my table"}
    assert kept() == first

    table = (out / TABLE).read_text()
    write(out / TABLE, f"{table}my remark")
    assert reproduce(tmp_path).count("It is kept as") == 1
    assert kept() == first | {"reports/table5.2.md": f"{table}my remark"}
    assert (out / TABLE).read_text() == table
    assert (out / "reports/notes.md").read_text() == "my notes"


@pytest.mark.parametrize("name", [f"out/{GOODS}", GOODS])
def test_a_goods_file_in_the_place_of_a_result_stops_the_run(tmp_path, name):
    write(goods := tmp_path / "out" / GOODS, text := "id;weight;turnover;note\nA;1;2;mine\n")
    write(tmp_path / "mine.yaml", f"goods: {{file: {name}}}")
    errors = reproduce(tmp_path, "--configfile", "mine.yaml", code=2)
    assert f"{GOODS} is an input and would be overwritten" in errors
    assert goods.read_text() == text


def test_a_clone_sets_aside_only_the_reports_that_differ_from_those_in_git(tmp_path):
    clone = Checkout.fresh(tmp_path)
    for name in (TABLE, "reports/table5.tex"):
        write(clone / name, "as committed")
    for words in ("init -q", "add reports"):
        subprocess.run(["git", *words.split()], cwd=clone.folder, check=True)
    write(clone / "reports/table5.tex", "my own")
    clone.run(TABLE, "results/paper/runs.csv")
    assert "DE-NSGA-III" in (clone / TABLE).read_text()
    assert [path.read_text() for path in (clone / "set-aside").rglob("*.*")] == ["my own"]


def test_ctrl_c_ends_with_one_line_and_leaves_no_draft(tmp_path):
    (folder := tmp_path / "work").mkdir()
    write(folder / "out/reports/figures/.draft-left/fig1.png", "half")
    command = [sys.executable, "-m", "sixway", "reproduce", TABLE, "--out", "out", "--cores", "1"]
    with folder.with_suffix(".txt").open("w") as file:
        process = subprocess.Popen(
            [*command, "--", "--config", "budget={generations: 1000000}"],
            cwd=folder,
            env=os.environ | {"SLURM_CONF": os.devnull},
            stderr=file,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
    watched = Checkout(folder)
    watched.wait_for(lambda: [*folder.glob("out/logs/paper/*/*/*.log")], process)
    os.killpg(process.pid, signal.SIGINT)
    text = watched.finish(process, code=130).text
    assert text.splitlines()[-1] == "Interrupted; run the same command again to resume."
    assert not list(folder.rglob(".draft-*"))


def test_a_partition_may_be_called_all(tmp_path):
    text = reproduce(tmp_path, "--", "--dry-run", "--default-resources", "slurm_partition=all")
    assert "slurm_partition=all" in text
