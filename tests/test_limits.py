"""What is too large or too deep is refused in little memory, and what Sixway writes is read."""

import os
import shutil
import subprocess
import sys

import pandas as pd
import pytest

import sixway
from sixway.research.study.own_solver import _read_plans
from tests.command import run

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (1_500_000_000,) * 2)
from tests.command import run
for folder in sys.argv[1:]:
    code, _, errors = run("verify", folder)
    print(code, errors.strip().replace("\\n", " "))
"""
HUGE = ["summary.json", "certificate.json", "plan.csv", "front.csv", "plan.xlsx", "report.html"]


def make_huge(path):
    with path.open("ab") as file:
        file.truncate(5_000_000_000)  # a hole, which takes no room on the disk


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_verify_refuses_huge_and_deeply_nested_files_under_a_cap_on_memory(tmp_path):
    (goods := tmp_path / "goods.csv").write_text("id,weight,turnover\nA,1,0.5\nB,2,0.1\n")
    run("solve", goods, "--out", whole := tmp_path / "whole")
    causes = {}
    for name in HUGE:
        make_huge(shutil.copytree(whole, folder := tmp_path / name) / name)
        causes[folder] = f"{name}: the file is larger than the limit of"
    for depth in (400, 100_000):
        nested = '{"format": 5, "rack": ' + "[" * depth + "]" * depth + "}"
        (shutil.copytree(whole, folder := tmp_path / str(depth)) / "summary.json").write_text(
            nested
        )
        causes[folder] = "summary.json"
    ended = subprocess.run(
        [sys.executable, "-c", CAPPED, *causes],
        capture_output=True,
        text=True,
        check=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    for line, cause in zip(ended.stdout.splitlines(), causes.values(), strict=True):
        assert line.startswith("2 Error: ")
        assert cause in line


def test_a_huge_file_of_plans_is_refused(tmp_path):
    make_huge(path := tmp_path / "plans.csv")
    with pytest.raises(sixway.InputError, match="larger than the limit of 200 MB"):
        _read_plans(str(path), "paper", None, 1)


def test_a_stock_list_with_more_rows_than_a_delivery_may_have_is_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rack = sixway.Rack(map="\n".join(["." * 250] * 250 + ["L" + "+" * 249]), lanes="y", levels=2)
    slots = [
        rack.cell_number(x, y, z) for x in range(1, 251) for y in range(2, 244) for z in (1, 2)
    ]
    pd.DataFrame({"id": "A", "slot": slots}).to_csv("stock.csv", index=False)
    assert len(sixway.Warehouse(rack, stock="stock.csv").stock) == 121_000


@pytest.mark.parametrize(
    ("flags", "limit"), [("--shuttles 1001", "1000"), (f"--seed {2**32}", "4294967295")]
)
def test_too_many_shuttles_and_too_large_a_seed_are_refused(tmp_path, flags, limit):
    (orders := tmp_path / "orders.csv").write_text("time,direction,id\n0,in,A\n9,out,A\n")
    code, _, errors = run(
        "simulate", orders, "--rack", "paper", *flags.split(), "--out", tmp_path / "out"
    )
    assert (code, limit in errors) == (2, True)
