"""Made-up files, each in the form of a kind of export, through the command."""

import shlex
import shutil

import pandas as pd
import pytest

from tests.command import run
from tests.conftest import DATA

K1_K2 = "K1 12 5, K2 30 1"
FIVE = "K1 12.5 5 ×3, K2 30 1 ×2"


@pytest.fixture(autouse=True)
def _among_the_exports(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DATA / "exports", tmp_path / "exports"))


def units(text):
    """`K1 12 5 ×3` is three units of K1, each of 12 kg and with a turnover of 5."""
    rows = [[*row.split(), "×1"] for row in text.split(", ")]
    return [
        [id, float(kg), float(p)] for id, kg, p, times, *_ in rows for _ in range(int(times[1:]))
    ]


@pytest.mark.parametrize(
    ("arguments", "goods", "note"),
    [
        ("grouped.xlsx", "K1 12 5 ×3, K2 30 1 ×2, K3 7 9, K4 5 2 ×4, K5 9 4", "rows 2 and 5"),
        ("subtotals.csv", "A 10 0.5, B 20 0.25, C 5 0.5, D 7 0.125", "lines 4 and 7 (totals)"),
        ("line-weight.csv --per-row weight", "K1 10 5 ×10, K2 2 1 ×5", ""),
        (
            "line-weight.csv --per-unit weight",
            "K1 20 5 ×2, K1 50 5 ×5, K1 30 5 ×3, K2 8 1 ×4, K2 2 1",
            "",
        ),
        ("sku-picks.csv", "K1 100 20 ×10, K2 100 15", "--per-row turnover"),
        ("sku-picks.csv --per-row turnover", "K1 100 2 ×10, K2 100 15", ""),
        ("fr-qty.csv", FIVE, ""),
        ("nl-qty.csv", FIVE, ""),
        ("qoh.csv", "K1 12 5 ×3, K2 30 1 ×2", ""),
        ("ru-qty.csv", FIVE, ""),
        ("gramos.csv", "K1 0.5 5, K2 2 1", "weight in g"),
        ('no-weight.csv --column weight=""', "K1 0 40, K2 0 12, K3 0 3", "no weight is given"),
        ("master.csv --orders demand.csv", "K1 0.5 2, K2 2 1", "every line is outbound"),
        ("no-weight.csv --items goods.csv", "K1 12 40, K2 30 12, K3 7 3", "the weight of 3 rows"),
        ("--orders order-lines.csv", "K1 12 3, K2 30 1", "one unit of each"),
        ("abc.csv --classes A=10,B=3,C=1", "K1 12 10, K2 30 1, K3 7 3", ""),
        ('mixed-stock-qty.csv --column quantity=""', "K1 0.2 5, K2 0.5 1", ""),
        ("gaps.csv --missing skip", "K1 12 5, K6 9 3", "lines 3 to 6"),
        (
            "gaps.csv --missing median",
            "K1 12 5, K2 9 1, K3 7 2, K4 9 2, K5 9 2, K6 9 3",
            "on lines 3, 5 and 6",
        ),
        ("strict.xlsx", f"{K1_K2}, K3 7 9", "number formats were lost"),
        ("empty-fill.xlsx", f"{K1_K2}, K3 7 9", "number formats were lost"),
        ("old.xls", K1_K2, "number formats were lost"),
        ("calc.ods", K1_K2, "number formats were lost"),
        ("html.xls", K1_K2, "a web page"),
        ("padded-quote.csv", "K1 0.5 40, K2 0.8 1200", ""),
        ("data-as-header.csv", "K1 0.5 40, K2 0.8 12", ""),
        ("sjis.csv", "棚板-01 12 5, ボルト-02 30 1", "cp932"),
        ("cp1251.csv", "Болт-1 12.5 5, Гайка-2 30 1", "cp1251"),
    ],
)
def test_an_export_gives_its_goods(arguments, goods, note):
    code, output, errors = run("inspect", *shlex.split(arguments), "--out", "clean.csv")
    assert code == 0, errors
    assert pd.read_csv("clean.csv").to_numpy().tolist() == units(goods)
    assert note in output


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("line-weight.csv", ["--per-row weight", "--per-unit weight"]),
        ("goods.csv --stock stock-position.csv", ['"Position"', '"Level"']),
        ("goods.csv --stock stock-digit-codes.csv", ['"0203"', "slot_code"]),
        ("goods.csv --stock stock-codes.csv", ['"02-03-01"', "slot_code"]),
        ("no-weight.csv", ['--column weight=""', "--items"]),
        ("master.csv", ["--orders"]),
        ("abc.csv", ["--classes"]),
        ("mixed-stock-qty.csv", ['--column quantity=""', "per_slot"]),
        ("gaps.csv", ["--missing skip", "--missing median"]),
    ],
)
def test_a_refusal_names_what_would_get_the_user_further(arguments, named):
    code, _, errors = run("solve", *shlex.split(arguments), "--out", "out")
    assert code == 2
    assert [word for word in named if word not in errors.partition("Error: ")[2]] == []


def test_without_weights_the_load_height_is_left_out():
    assert (
        run("solve", "no-weight.csv", "--column", "weight=", "--out", "out", "--no-report")[0] == 0
    )
    assert pd.read_json("out/summary.json", typ="series").scales[1] == 0


def test_coded_stock_gives_a_coded_plan(tmp_path):
    (rack := tmp_path / "rack.yaml").write_text('slot_code: "{x:02}-{y:02}-{z:02}"')
    run(
        "solve",
        "goods.csv",
        "--stock",
        "stock-codes.csv",
        "--rack",
        rack,
        "--out",
        "out",
        "--no-report",
    )
    assert pd.read_csv("out/stock-used.csv").slot.tolist() == [44, 402]
    plan = pd.read_csv("out/plan.csv")
    assert plan.code.tolist() == [f"{u.x:02}-{u.y:02}-{u.z:02}" for u in plan.itertuples()]


def test_a_table_of_codes_is_kept_with_the_result(tmp_path):
    (rack := tmp_path / "rack.yaml").write_text(
        "{columns: 2, rows: 4, levels: 1, aisle_columns: [1], slot_code: codes.csv}"
    )
    (codes := tmp_path / "codes.csv").write_text("Location,slot\n=A,4\n007,6\nC,8\n")
    assert run("solve", "goods.csv", "--rack", rack, "--out", "out")[0] == 0
    codes.unlink()
    assert run("verify", "out")[0] == run("pick", "out", "--plan", 1, "--out", "again")[0] == 0
    assert sorted(pd.read_csv("again/plan.csv", dtype=str).code) == ["'=A", "007", "C"]
