"""`sixway reproduce` loses no file of the user's."""

import os
import subprocess
import sys

from tests.checkout import PATIENCE, Checkout

TABLE, GOODS = "reports/table5.md", "results/paper/goods.csv"
BATCH = "results/paper/batches/ga-f1/1-2.npz"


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
    return done.stderr


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def test_own_and_edited_files_are_set_aside_and_unchanged_ones_are_not(tmp_path):
    out = tmp_path / "out"

    def kept():
        paths = (path for path in (out / "set-aside").rglob("*") if path.is_file())
        return {str(path.relative_to(out / "set-aside")): path.read_text() for path in paths}

    write(out / TABLE, "my table")
    write(out / BATCH, "my arrays")
    write(out / "reports/notes.md", "my notes")
    assert f"It is kept as {out}/set-aside/reports/table5.1.md." in reproduce(tmp_path)
    first = {"reports/table5.1.md": "my table", BATCH.replace(".npz", ".1.npz"): "my arrays"}
    assert kept() == first

    table = (out / TABLE).read_text()
    write(out / TABLE, f"{table}my remark")
    assert reproduce(tmp_path, "--", "--forceall").count("It is kept as") == 1
    assert kept() == first | {"reports/table5.2.md": f"{table}my remark"}
    assert (out / TABLE).read_text() == table
    assert (out / "reports/notes.md").read_text() == "my notes"


def test_a_goods_file_in_the_place_of_a_result_stops_the_run(tmp_path):
    write(goods := tmp_path / "out" / GOODS, text := "id;weight;turnover;note\nA;1;2;mine\n")
    write(tmp_path / "mine.yaml", f"goods: {{file: out/{GOODS}}}")
    errors = reproduce(tmp_path, "--configfile", "mine.yaml", code=2)
    assert f"{GOODS} is an input and would be overwritten" in errors
    assert goods.read_text() == text


def test_a_clone_rewrites_its_committed_reports_without_copies(tmp_path):
    clone = Checkout.fresh(tmp_path)
    write(clone / TABLE, "as committed")
    clone.run(TABLE)
    assert "DE-NSGA-III" in (clone / TABLE).read_text()
    assert not (clone / "set-aside").exists()
