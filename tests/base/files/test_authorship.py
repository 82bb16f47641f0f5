"""No command replaces a file that Sixway did not write, or that was edited since."""

from pathlib import Path

import pytest

from tests.command import run

SEARCH = "--algorithm ga-f1 --population 4 --generations 1"
COMMANDS = {
    "generate --goods 3 --out out/own.csv": "own.csv",
    "inspect goods.csv --out out/own.csv": "own.csv",
    f"solve goods.csv {SEARCH} --no-report --out out": "front.csv",
    "put-away goods.csv --rack paper --no-report --out out": "stock.csv",
    "retrieve picks.csv --rack paper --stock stock.csv --no-report --out out": "plan.csv",
    "simulate orders.csv --rack paper --policy nearest --no-report --out out": "moves-nearest.csv",
    "export small --out out": "slots.csv",
}


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("out").mkdir()
    Path("goods.csv").write_text("id,weight,turnover\nA,1,1\n")
    Path("picks.csv").write_text("id\nA\n")
    Path("stock.csv").write_text("slot,id\n23,A\n")
    Path("orders.csv").write_text("time,direction,id\n0,in,A\n")


def contents():
    return {path.name: path.read_bytes() for path in Path("out").iterdir()}


@pytest.mark.parametrize(("line", "name"), COMMANDS.items())
def test_a_command_replaces_only_its_own_unchanged_files(line, name):
    (path := Path("out", name)).write_text("mine")
    assert (run(*line.split())[0], contents()) == (2, {name: b"mine"})
    path.unlink()
    assert [run(*line.split())[0] for _ in range(2)] == [0, 0]
    path.write_bytes(path.read_bytes() + b"\n")
    before = contents()
    code, _, errors = run(*line.split())
    assert (code, "has been changed" in errors, contents()) == (2, True, before)


def test_other_goods_replace_those_that_were_generated_before():
    for seed in (1, 2):
        assert run("generate", "--seed", seed, "--out", "out/own.csv")[0] == 0


def test_no_report_removes_an_unchanged_workbook_and_leaves_any_other():
    line = ["put-away", "goods.csv", "--rack", "paper", "--out", "out"]
    Path("out/plan.xlsx").write_text("mine")
    assert (run(*line, "--no-report")[0], run(*line)[0]) == (0, 2)
    assert Path("out/plan.xlsx").read_text() == "mine"
    Path("out/plan.xlsx").unlink()
    run(*line)
    ticked = Path("out/plan.xlsx").read_bytes()
    Path("out/plan.xlsx").write_bytes(ticked + b" ")
    assert run(*line, "--no-report")[0] == 2
    Path("out/plan.xlsx").write_bytes(ticked)
    assert (run(*line, "--no-report")[0], Path("out/plan.xlsx").exists()) == (0, False)
