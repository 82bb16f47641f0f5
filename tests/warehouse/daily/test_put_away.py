import html
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from openpyxl import load_workbook

import sixway
from tests.checkout import ROOT
from tests.command import run

EXAMPLES = ROOT / "examples"
EXAMPLE = [
    *("put-away", EXAMPLES / "delivery.csv", "--rack", EXAMPLES / "rack.yaml"),
    *("--stock", EXAMPLES / "stock.csv", "--items", EXAMPLES / "items.csv"),
]
# Lanes from the back: 17 and 10, then 18 and 11, and so on to 21 and 14.
RACK = """\
lanes: y
levels: 1
map: |
  ##.....
  ##.....
  L++++++
cell: {length: 1, width: 1, height: 2}
shuttle: {speed: 1, acceleration: 1}
lift: {speed: 1, acceleration: 1}
"""
ODD = ["=1+1", "</script><b>", "007", "Sum", "Free", "NA", 'a,"b"', "货物", "'@x", "1e5", "# 2"]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rack.yaml").write_text(RACK)


def put_away(delivery, flags="", out="out"):
    Path("delivery.csv").write_text(delivery, "utf-8")
    return run(*shlex.split(f"put-away delivery.csv --rack rack.yaml --out {out} {flags}"))


def read(path):
    return pd.read_csv(path, dtype={"id": str, "lot": str}, keep_default_na=False)


def test_the_files_are_those_worked_out_by_hand():
    code, printed, _ = put_away("id,lot,quantity\nA,x,1\nB,,1\nA,x,2\n", "--no-report")
    assert code == 0
    assert "There is no history" in printed
    assert Path("out/plan.csv").read_text().splitlines() == [
        "id,lot,slot,x,y,z,time",
        "A,x,17,3,3,1,9.0",
        "B,,18,4,3,1,10.0",
        "A,x,10,3,2,1,8.0",
        "A,x,19,5,3,1,11.0",
    ]
    assert read("out/stock.csv").slot.tolist() == [17, 10, 19, 18]
    assert {path.name for path in Path("out").glob("*.csv")} == {"plan.csv", "stock.csv"}


@pytest.mark.parametrize(
    ("orders", "said"),
    [
        ("orders.csv", "a ledger of receipts and issues"),
        ("history.csv", "outbound lines alone"),
        (None, "There is no history"),
    ],
)
@pytest.mark.parametrize("policy", ["forecast", "abc", "random"])
def test_the_command_equals_the_class_and_says_which_history_it_got(orders, said, policy):
    orders = orders and EXAMPLES / orders
    flags = ["--policy", policy, "--seed", 5, *(["--orders", orders] if orders else [])]
    code, printed, errors = run(*EXAMPLE, *flags, "--no-report", "--out", "out")
    assert code == 0, errors
    assert said in printed

    tables = {"stock": EXAMPLES / "stock.csv", "items": EXAMPLES / "items.csv", "orders": orders}
    warehouse = sixway.Warehouse(EXAMPLES / "rack.yaml", **tables, policy=policy, seed=5)
    rows = pd.read_csv(EXAMPLES / "delivery.csv")[["Item no.", "Lot", "Pallets"]]
    moves = [move for row in rows.values.tolist() for move in warehouse.receive(*row)]
    plan = read("out/plan.csv")[["id", "lot", "slot", "code"]]
    assert plan.values.tolist() == [[m.id, m.lot, m.slot, m.code] for m in moves]
    assert read("out/stock.csv").values.tolist() == warehouse.stock.values.tolist()


def test_yesterdays_stock_keeps_the_age_of_its_lots():
    put_away("id,lot\nA,z\nA,a\n", "--no-report", "monday")
    put_away("id,lot\nA,m\nA,z\n", "--no-report --stock monday/stock.csv", "tuesday")
    warehouse = sixway.Warehouse("rack.yaml", stock="tuesday/stock.csv")
    assert [move.lot for move in warehouse.retrieve("A", 4)] == list("zzam")


def test_an_article_called_total_is_read_back_although_its_weight_is_a_sum():
    warehouse = sixway.Warehouse("rack.yaml")
    for id, weight in (("A", 1), ("B", 2), ("Total", 3)):
        warehouse.receive(id, weight=weight)
    assert sixway.Warehouse("rack.yaml", stock=warehouse.stock).stock.equals(warehouse.stock)


def test_the_stock_keeps_its_spelling_of_an_id():
    Path("stock.csv").write_text("slot,id\n17,007\n")
    assert 'written as "007"' in put_away("id\n7\n", "--no-report --stock stock.csv")[2]
    assert read("out/stock.csv")[["id", "slot"]].values.tolist() == [["007", 17], ["007", 10]]


@pytest.mark.parametrize(
    ("stock", "orders", "said"),
    [
        ("slot,id\n17,A\n", "id,quantity\n", "there are no order lines, so there is no history"),
        ("slot\n17\n", "id\nA\n", "Most of the stock has no id"),
        ("slot,id\n", "id\nA\n", "The rack has no stock"),
        ("slot,id\n17,A\n", "date,id,qty\n" + "2025-01-31,A,4\n" * 3, "count pieces"),
        ("slot,id\n17,A\n", "id,direction,qty\nA,in,9\nA,in,9\nA,out,9\n", "have held 18 units"),
    ],
)
def test_what_spoils_the_forecast_is_said(stock, orders, said):
    Path("stock.csv").write_text(stock)
    Path("orders.csv").write_text(orders)
    code, printed, notes = put_away("id\nA\n", "--no-report --stock stock.csv --orders orders.csv")
    assert (code, said in printed + notes) == (0, True)


def test_in_the_example_slow_goods_leave_the_near_lanes_to_fast_ones():
    def travel(policy):
        flags = ["--orders", EXAMPLES / "orders.csv", "--policy", policy, "--no-report"]
        assert run(*EXAMPLE, *flags, "--out", "out")[0] == 0
        return read("out/plan.csv").groupby("id").time.mean()

    change = travel("forecast") - travel("nearest")
    assert change["10010"] < -2 < 2 < change["10160"]  # water, and tea


def test_stock_without_an_id_stays_in_the_stock_file():
    Path("stock.csv").write_text("slot\n17\n")
    put_away("id,weight\nA,5\n", "--no-report --stock stock.csv", "monday")
    put_away("id\nB\n", "--no-report --stock monday/stock.csv", "tuesday")
    assert read("tuesday/stock.csv")[["id", "slot"]].values.tolist() == [
        *(["", 17], ["A", 18], ["B", 19])
    ]


def test_users_text_stays_text_in_every_file():
    Path("rack.yaml").write_text(RACK.replace("levels: 1", "levels: 5"))
    pd.DataFrame({"id": ODD, "lot": ODD[::-1], "weight": 2}).to_excel("odd.xlsx", index=False)
    book = load_workbook("odd.xlsx")
    for row in book.active["A:B"]:
        for cell in row:
            cell.data_type = "s"
    book.save("odd.xlsx")
    code, _, errors = run("put-away", "odd.xlsx", "--rack", "rack.yaml", "--out", "out")
    assert code == 0, errors

    for name in ("stock.csv", "plan.csv", "plan.xlsx"):
        stock = sixway.Warehouse("rack.yaml", stock=f"out/{name}").stock
        assert (stock.id.tolist(), stock.lot.tolist()) == (ODD, ODD[::-1]), name
    assert "\n'=1+1," in Path("out/plan.csv").read_text("utf-8")
    cells = [cell for sheet in load_workbook("out/plan.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    page = Path("out/report.html").read_text("utf-8")
    assert "</script><b>" not in page
    assert html.escape("</script><b>") in page


def test_the_documents_say_why_a_delivery_goes_near_or_far():
    Path("stock.csv").write_text("slot,id\n20,Fast\n13,Fast\n21,Slow\n14,Slow\n")
    Path("orders.csv").write_text("id\n" + "Fast\n" * 20)
    flags = "--stock stock.csv --orders orders.csv"
    assert put_away("id,lot\nSlow,new\nFast,new\n", flags)[0] == 0
    slow, fast = read("out/plan.csv").slot
    assert (fast, slow) == (17, 18)
    why = pd.read_excel("out/plan.xlsx", "Deliveries", engine="openpyxl").Why.tolist()
    assert "hardly any of what left lately, and has 2 older units in stock" in why[0]
    assert "100.0% of what left lately" in why[1]
    assert all(text in Path("out/report.html").read_text("utf-8") for text in why)
    assert pd.read_excel("out/plan.xlsx", "Put-away list", engine="openpyxl").Slot.tolist() == [
        slow,
        fast,
    ]


@pytest.mark.parametrize(
    ("delivery", "flags", "rack", "cause"),
    [
        ("id,quantity\nA,9\nB,1\n", "", "", "at unit 10 of 10, there is no room"),
        ("id\nA\n", "", "max_unit_weight: 10", "weight"),
        ("id,weight\nA,\nB,1\n", "", "max_weight: 10", "line 2"),
        ("id,weight\nA,11\n", "", "max_unit_weight: 10", "too heavy"),
        ("id,quantity\nA,many\n", "", "", "line 2"),
        ("id\n", "", "", "there are no goods"),
        ("id\nA\n", "--policy best", "", "unknown policy 'best'"),
        ("id\nA\n", "--seed -1", "", "seed"),
        ("id\nA\n", "--orders absent.csv", "", "absent.csv"),
        ("id,quantity\nA,40\n", "--orders delivery.csv", "", "If the quantities count pieces"),
        ("id,date\nA,01/02/25\nB,02/01/25\n", "--orders delivery.csv", "", "--dates"),
    ],
)
def test_bad_input_is_exit_2_and_writes_nothing(delivery, flags, rack, cause):
    Path("rack.yaml").write_text(RACK + rack)
    code, _, errors = put_away(delivery, flags)
    assert code == 2
    assert cause in errors.partition("Error:")[2]
    assert not Path("out").exists()


def test_without_a_weight_limit_a_missing_weight_stops_nothing():
    assert put_away("id,weight\nA,\nB,3\n", "--no-report")[0] == 0
    assert read("out/plan.csv").weight.tolist() == [0, 3]


def test_a_failure_while_writing_leaves_the_earlier_output_whole(monkeypatch):
    put_away("id\nA\n")
    before = {path: path.read_bytes() for path in Path("out").iterdir()}

    def fail(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr("sixway.warehouse.daily.outputs._write_workbook", fail)
    assert put_away("id\nB\n")[0] == 2
    assert {path: path.read_bytes() for path in Path("out").iterdir()} == before


COMMANDS = {
    "solve": "solve goods.csv --algorithm ga-f1 --population 4 --generations 1",
    "simulate": "simulate orders.csv --policy nearest",
    "put-away": "put-away goods.csv",
}


@pytest.mark.parametrize("first", COMMANDS)
def test_a_command_replaces_its_own_output_and_no_others(first):
    Path("goods.csv").write_text("id,weight,turnover\nA,1,1\n")
    Path("orders.csv").write_text("time,direction,id\n0,in,A\n")
    flags = ["--rack", "paper", "--out", "out", "--no-report"]
    assert [run(*COMMANDS[first].split(), *flags)[0] for _ in "12"] == [0, 0]
    Path("out/report.html").write_text("kept")
    for second in COMMANDS.keys() - {first}:
        code, _, errors = run(*COMMANDS[second].split(), *flags)
        assert (code, f"`sixway {first}`" in errors) == (2, True)
    assert Path("out/report.html").read_text() == "kept"


def test_a_stock_file_is_never_overwritten_whether_it_is_read_or_not():
    Path("stock.csv").write_text("slot\n17\n")
    assert "would be lost" in put_away("id\nA\n", out=".")[2]
    put_away("id\nA\n", "--no-report")
    assert "is an input" in put_away("id\nA\n", "--stock out/stock.csv")[2]


def test_solve_points_to_put_away_when_it_gets_stock_and_orders():
    Path("goods.csv").write_text("id,weight,turnover\nA,1,1\n")
    Path("stock.csv").write_text("slot,id\n23,A\n")
    line = [*COMMANDS["solve"].split(), "--stock", "stock.csv", "--out", "out", "--no-report"]
    assert "put-away" not in run(*line)[1]
    Path("orders.csv").write_text("id\nA\n")
    assert run(*line, "--orders", "orders.csv")[1].count("sixway put-away") == 1


def test_the_command_loads_no_compiler():
    command = [sys.executable, "-X", "importtime", "-m", "sixway", *EXAMPLE, "--out", "out"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert ("xlsxwriter" in imports, " numba" in imports) == (True, False)
