"""The commands, as a user runs them."""

import io
import json
import shutil
import subprocess
import sys

import pandas as pd
import pytest

from sixway import cli
from tests.command import run
from tests.conftest import DATA

GOODS, PLAN = DATA / "goods-200.csv", DATA / "plan-200.csv"
QUICK = ["--algorithm", "de-nsga3", "--generations", "3", "--no-report"]


@pytest.fixture
def sixway(tmp_path, monkeypatch):
    """The command, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return run


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    """A certified result of 40 goods in a rack with stock, from a process of its own."""
    folder = tmp_path_factory.mktemp("solved")
    pd.read_csv(GOODS).head(40).to_csv(folder / "goods.csv", index=False)
    (folder / "stock.csv").write_text("slot,weight,turnover\n23,40,0.9\n24,10,0.5\n")
    command = [sys.executable, "-m", "sixway", "solve", "goods.csv", "--stock", "stock.csv"]
    done = subprocess.run([*command, "--out", "out"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return folder, done.stdout


@pytest.fixture
def out(solved, tmp_path):
    return shutil.copytree(solved[0] / "out", tmp_path / "out")


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def test_help_imports_nothing_heavy():
    script = "import sys, sixway.cli; print({'numpy', 'pandas', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_generate_writes_the_reference_goods(sixway):
    assert sixway("generate", "--out", "goods.csv")[0] == 0
    pd.testing.assert_frame_equal(pd.read_csv("goods.csv"), pd.read_csv(GOODS))


def test_evaluate_prints_the_reference_values(sixway, reference):
    code, output, _ = sixway("evaluate", GOODS, PLAN)
    assert code == 0
    assert json.loads(output) == pytest.approx(reference["plan_200"], abs=1e-6)


def test_solve_writes_files_that_agree_with_each_other(sixway, solved):
    folder, output = solved
    record, (plan, front, plans) = (
        summary(folder / "out"),
        (pd.read_csv(folder / "out" / f"{name}.csv") for name in ("plan", "front", "front-plans")),
    )
    assert ",".join(plan) == "id,slot,x,y,z,weight,turnover,time,sequence"
    assert ",".join(front) == "plan,f1,f2,f3,f4,score,reserve"
    assert plan.id.tolist() == pd.read_csv(GOODS).id[:40].tolist()
    assert plans[plans.plan == 1].slot.tolist() == plan.slot.tolist()
    assert len(plans) == 40 * len(front)
    assert record["objectives"]["f2"] == pytest.approx((plan.weight * plan.z).sum() + 50)
    terms = zip(record["weights"], record["objectives"].values(), record["scales"], strict=True)
    assert record["score"] == pytest.approx(sum(w * f / scale for w, f, scale in terms))
    assert record["gap"] == pytest.approx(1 - record["lower_bound"] / record["score"])
    assert "No plan can score more than" in output

    files = folder / "goods.csv", folder / "out/plan.csv", "--stock", folder / "stock.csv"
    assert json.loads(sixway("evaluate", *files)[1]) == record["objectives"]


def test_one_seed_gives_the_same_bytes_in_another_process(sixway, solved, tmp_path):
    folder, _ = solved
    sixway("solve", folder / "goods.csv", "--stock", folder / "stock.csv", "--out", "again")
    for name in ("plan.csv", "front.csv", "front-plans.csv", "certificate.json"):
        assert (tmp_path / "again" / name).read_bytes() == (folder / "out" / name).read_bytes()


def test_a_gap_out_of_reach_is_reported_as_such(sixway):
    sixway("generate", "--goods", 1, "--out", "one.csv")
    code, output, _ = sixway("solve", "one.csv", "--gap", "0.5%", "--out", "out", "--no-report")
    assert code == 0
    assert "not the 0.5% aimed at" in output


def test_yesterdays_plans_are_todays_stock(sixway):
    sixway("solve", GOODS, "--out", "monday", *QUICK)
    sixway("solve", GOODS, "--out", "tuesday", "--stock", "monday/plan.csv", *QUICK)
    stock = "--stock", "monday/plan.csv", "--stock", "tuesday/plan.csv"
    assert sixway("solve", GOODS, "--out", "wednesday", *stock, *QUICK)[0] == 0
    days = [pd.read_csv(f"{day}/plan.csv") for day in ("monday", "tuesday", "wednesday")]
    assert pd.concat(days).slot.nunique() == 600


def test_odd_ids_stay_text_through_solve_verify_and_evaluate(sixway, tmp_path):
    goods = DATA / "inputs/odd-ids.csv"
    sixway("solve", goods, "--out", "out", "--no-report")
    for name in ("plan.csv", "front-plans.csv"):
        ids = pd.read_csv(tmp_path / "out" / name, dtype=str, na_filter=False).id[:8].tolist()
        assert ids[:6] == ["'=1+1", "'@A1", "<b>bold</b>", "</script>", "NA", "1E5"]
        assert ids[6:] == ["Tablets, 30 #2", "纸箱"]
    assert sixway("verify", "out")[0] == sixway("evaluate", goods, "out/plan.csv")[0] == 0


HEADER = "id,weight,turnover\n"
TWO = HEADER + "A,10,0.5\nB,20,0.1\n"
SOLVE = "solve g.csv --out new/out"


@pytest.mark.parametrize(
    ("command", "files", "cause"),
    [
        (SOLVE, {}, "g.csv"),
        (SOLVE, {"g.csv": HEADER + "A,-1,0.5\n"}, "line 2"),
        (SOLVE, {"g.csv": HEADER + "A,1,0.5\nB,,0.5\n"}, "line 3"),
        (SOLVE, {"g.csv": "id,weight,turnover,quantity\nA,1,1,2177\n"}, "more goods than slots"),
        (f"{SOLVE} --rack r.yaml", {"g.csv": TWO, "r.yaml": "max_weight: 29"}, "max_weight of 29"),
        (f"{SOLVE} --rack r.yaml", {"g.csv": TWO, "r.yaml": "level: 3"}, "unknown key 'level'"),
        (f"{SOLVE} --stock s.csv", {"g.csv": TWO, "s.csv": "slot\n23\n22\n"}, "line 3"),
        (f"{SOLVE} --weights 1,1", {"g.csv": TWO}, "four numbers"),
        (f"{SOLVE} --weights 1,-1,1,1", {"g.csv": TWO}, "weights"),
        (f"{SOLVE} --weights 1,nan,1,1", {"g.csv": TWO}, "weights"),
        (f"{SOLVE} --weights 0,0,0,0", {"g.csv": TWO}, "weights: all are 0"),
        ("simulate g.csv --weights 0,0,0,0 --out out", {"g.csv": TWO}, "all are 0"),
        (f"{SOLVE} --gap 5", {"g.csv": TWO}, "gap"),
        (f"{SOLVE} --seed -1", {"g.csv": TWO}, "seed"),
        (f"{SOLVE} --population 3", {"g.csv": TWO}, "population"),
        (
            f"{SOLVE} --rack r.yaml --algorithm ga-f1 --population 5000",
            {"g.csv": "id,weight,turnover,quantity\nA,1,1,10001\n", "r.yaml": "levels: 40"},
            "lower the population",
        ),
        (f"{SOLVE} --column weight", {"g.csv": TWO}, "ROLE=HEADER"),
        ("solve g.csv --out g.csv/out", {"g.csv": TWO}, "g.csv is a file"),
        ("solve plan.csv --out .", {"plan.csv": TWO}, "is an input"),
        ("solve g.csv --stock plan.csv --out .", {"g.csv": TWO, "plan.csv": "slot\n23\n"}, "input"),
        ("evaluate g.csv p.csv", {"g.csv": TWO, "p.csv": "id,slot\nA,23\nB,23\n"}, "used twice"),
        ("evaluate g.csv p.csv", {"g.csv": TWO, "p.csv": "id,slot\nA,23\nB,22\n"}, "aisle"),
        ("generate --goods 0 --out g.csv", {}, "from 1 to 100,000"),
        ("generate --out g.xlsx", {}, "a CSV file"),
        ("solve --out new/out", {}, "nothing to plan"),
        (f"{SOLVE} --classes A", {"g.csv": TWO}, "CLASS=TURNOVER"),
        (f"{SOLVE} --missing guess", {"g.csv": TWO}, "missing"),
        (f"{SOLVE} --weight-unit stone", {"g.csv": TWO}, "--weight-unit needs"),
        ("solve g.csv --orders plan.csv --out .", {"g.csv": TWO, "plan.csv": TWO}, "is an input"),
        ("inspect g.csv --out g.csv", {"g.csv": TWO}, "is an input"),
        ("verify .", {}, "summary.json is missing"),
    ],
)
def test_bad_input_exits_2_with_the_cause_and_touches_nothing(
    sixway, tmp_path, command, files, cause
):
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    code, output, errors = sixway(*command.split())
    assert (code, output) == (2, "")
    assert cause in errors.partition("Error: ")[2]
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


def test_a_failure_while_writing_leaves_the_earlier_result(sixway, out, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    before = {path.name: path.read_bytes() for path in out.iterdir()}
    monkeypatch.setattr("sixway.warehouse.results.workbook.write_workbook", full_disk)
    for folder in (out, "new/out"):
        code, _, errors = sixway("solve", GOODS, "--out", folder, *QUICK[:-1])
        assert code == 2
        assert "No space left" in errors
    assert {path.name: path.read_bytes() for path in out.iterdir()} == before
    assert not (out.parent / "new").exists()


def test_a_new_result_replaces_all_of_the_old_and_nothing_else(sixway, out):
    (out / "notes.txt").write_text("mine")
    sixway("solve", GOODS, "--out", out, *QUICK)
    left = {"notes.txt", "plan.csv", "front.csv", "front-plans.csv", "summary.json"}
    assert {path.name for path in out.iterdir()} == {*left, ".sixway-written"}


def test_a_path_that_the_outputs_code_page_lacks_is_printed_escaped(sixway, monkeypatch):
    redirected = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", redirected)
    monkeypatch.setattr(sys, "argv", ["sixway", "generate", "--out", "货é.csv"])
    with pytest.raises(SystemExit, match="0"):
        cli.main()
    assert redirected.buffer.getvalue() == b"Wrote 200 goods to \\u8d27\xe9.csv\n"


def test_inspect_shows_the_reading_and_writes_a_table_that_reads_the_same(sixway, tmp_path):
    (tmp_path / "g.csv").write_text("SKU;Weight (g);Picks;Qty;Note\nA;500;4;2;x\nTotal;1000;4;\n")
    code, output, _ = sixway("inspect", "g.csv", "--seed", 2, "--no-report", "--out", "clean.csv")
    lines = [" ".join(line.split()) for line in output.splitlines()]
    assert code == 0
    assert {'"Weight (g)" weight in g', '"Note" (not used)', "A 0.5 4 2"} <= set(lines)
    assert {"- skipped line 3 (totals)", "Goods: 2 units of 1 id, 1 kg"} <= set(lines)
    assert (tmp_path / "clean.csv").read_text() == HEADER + "A,0.5,4.0\n" * 2


def test_inspect_loads_no_compiler():
    script = (
        "import sys, sixway.cli as c; c.app(['inspect', sys.argv[1]], standalone_mode=False);"
        "assert 'numba' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, GOODS], check=True, capture_output=True)


LANES = "lanes: y\nlevels: 1\nmap: |\n  ...\n  ...\n  L++\n"


def test_evaluate_refuses_a_shared_lane_and_warns_of_a_hole(sixway, tmp_path):
    for name, text in {"g.csv": TWO, "r.yaml": LANES}.items():
        (tmp_path / name).write_text(text)

    def evaluate(a, b):
        (tmp_path / "p.csv").write_text(f"id,slot\nA,{a}\nB,{b}\n")
        code, _, errors = sixway("evaluate", "g.csv", "p.csv", "--rack", "r.yaml")
        return code, "leaves a hole" in errors, "another article" in errors

    assert evaluate(7, 8) == (0, False, False)
    assert evaluate(7, 5) == (0, True, False)
    assert evaluate(7, 4) == (2, False, True)


def test_the_reserve_can_be_turned_off(sixway, tmp_path):
    files = {"g.csv": TWO, "r.yaml": LANES, "s.csv": "slot,id,turnover\n9,C,5\n6,C,5\n"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    for flag, has_reserve in (("--reserve", True), ("--no-reserve", False)):
        sixway(*SOLVE.split(), "--rack", "r.yaml", "--stock", "s.csv", "--no-report", flag)
        assert pd.read_csv("new/out/front.csv").reserve.any() == has_reserve


def test_no_plan_is_called_optimal_where_the_weights_tell_none_apart(sixway, tmp_path):
    (tmp_path / "g.csv").write_text("id,weight,turnover\nA,0,1\nB,0,2\n")
    _, printed, _ = sixway("solve", "g.csv", "--weights", "0,1,0,0", "--no-report", "--out", "out")
    assert "all of them score alike" in " ".join(printed.split())
    assert "optimal" not in printed


def test_a_pattern_in_a_flag_is_not_expanded_on_windows(monkeypatch):
    calls = []
    monkeypatch.setattr(cli, "app", lambda **given: calls.append(given))
    cli.main()
    assert calls[0]["windows_expand_args"] is False
