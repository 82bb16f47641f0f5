"""Ledgers as warehouses keep them: each form gives its result, and each hint leads to it."""

import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest

import sixway
from tests import command
from tests.checkout import ROOT

LEDGERS = ROOT / "tests/data" / "ledgers"
SEVEN = "|1,K1,{0},4|1,K3,{0},2|1,K2,{0},2|2,K1,{1},1|3,K1,{1},2|4,K3,{0},1|5,K2,{1},1"
PLACES = "|1,K1,Fora,Depo,4|1,K2,Fora,Depo,2|2,K1,Depo,Kli,1|3,K1,Depo,Kli,2|4,K2,Depo,Kli,1"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(LEDGERS, tmp_path / "ledgers"))


def run(line, code=0):
    """All that a command says."""
    ended, output, errors = command.run(*shlex.split(line))
    assert ended == code, errors
    return output + errors


def saved(text):
    """A ledger whose lines are separated by bars, or else the name of a sample and its flags."""
    if "|" not in text:
        return text
    Path("own.csv").write_text(text.replace("|", "\n"), "utf-8")
    return "own.csv"


def turnover(arguments):
    said = run(f"inspect goods.csv --out clean.csv --orders {arguments}")
    return pd.read_csv("clean.csv").turnover.tolist(), said


def replay(arguments):
    said = run(f"simulate {arguments} --rack rack.yaml --policy nearest --no-report --out out")
    moves = pd.read_csv("out/moves-nearest.csv")
    return moves[moves.direction.isin(["in", "out"])], said


def in_and_out(arguments):
    moves, _ = replay(arguments)
    return [int(moves.direction.eq(way).sum()) for way in ("in", "out")]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("receipts-issues.csv", [2, 1, 0]),
        ("type-es.csv --outbound 261", [2, 1, 0]),
        ("from-to.csv --site Main/Stock", [2, 1, 0]),
        ("cancelled.csv --where Status=Done", [2, 1, 0]),
        ("cancelled.csv --where Status!=Cancelled,draft", [2, 1, 0]),
        ("daily-sales.csv", [2, 1, 0]),
        ("offset.csv --since 2026-01-05 --until 2026-01-05", [2, 1, 0]),
        ("reversal.csv", [1, 2, 0]),
        ("reference.csv", [2, 1, 0]),
        ("in-out.csv", [1, 1, 0]),
    ],
)
def test_the_turnover_is_right_and_nothing_is_left_to_doubt(arguments, expected):
    counts, said = turnover(arguments)
    assert counts == expected
    assert "Please check" not in said


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("from-to.csv --site Main/Stock", [8, 4]),
        ("holds.csv --outbound Shipment --inbound 'Receipt,On Hold,Count'", [11, 2]),
        ("holds.csv --outbound Shipment --inbound Receipt", [6, 2]),
        ("pieces.csv --items pieces-items.csv --column per_slot='Pieces per pallet'", [4, 2]),
        ("in-out.csv", [7, 4]),
        ("receipts-issues.csv", [15, 4]),
        ("reversal.csv", [8, 3]),
        ("reversal-direction.csv", [4, 1]),
        ("date-pt.csv", [2, 1]),
        ("hard-space.csv", [2, 1]),
        ("placeholder-date.csv --missing skip", [2, 1]),
    ],
)
def test_the_replay_has_the_right_moves(arguments, expected):
    assert in_and_out(arguments) == expected


@pytest.mark.parametrize(
    ("name", "hours"),
    [("serial-dates.csv", 60), ("clock-digits.csv", 5.75), ("dummy-day.xlsx", 47.5)],
)
def test_times_are_as_far_apart_as_they_were_meant(name, hours):
    moves, _ = replay(name)
    assert moves.ordered.max() - moves.ordered.min() == hours * 3600


def test_a_faulty_cell_does_not_hide_that_there_is_a_column_for_each_direction():
    ledger = saved("time,id,In,Out|1,K1,#REF!,|2,K1,4,|3,K1,,3")
    assert in_and_out(f"{ledger} --missing skip") == [4, 3]


def test_prices_beside_a_quantity_are_no_columns_for_the_directions():
    ledger = saved("time,id,direction,qty,Purchase,Sale|1,K1,in,3,5,8|2,K1,out,1,5,8")
    assert in_and_out(ledger) == [3, 1]


def test_the_numbers_of_the_lines_are_no_ids_even_if_the_goods_have_them():
    goods, orders = pd.DataFrame({"id": [1, 2], "weight": 1}), saved("No.,Item|1,77|2,78")
    with pytest.raises(sixway.InputError, match='such as "77"'):
        sixway.inspect(goods, orders=orders)


@pytest.mark.parametrize(
    ("ledger", "flags", "doubt"),
    [
        ("id,qty,Rest|K1,5,5|K1,2,3|K1,4,7|K1,1,6", "", '"Rest" rises and falls'),
        ("id,In,Out,Scrap|K1,5,,|K1,,2,|K1,,,1", "", 'line 4, but a number under "Scrap"'),
        ("id,qty|K1,5 Nos|K2,2", "", "not a number on line 2.*--missing skip"),
        (
            "id,Till,Från|K1,Depo,Fora|K1,Kli,Depo|K1,Kli,Depo",
            "--site Depo",
            'orders.from="Från"',
        ),
    ],
)
def test_what_the_reading_cannot_settle_is_asked_about(ledger, flags, doubt):
    assert re.search(
        f"Error: .*{doubt}", run(f"inspect goods.csv --orders {saved(ledger)} {flags}", 2)
    )


def test_a_placeholder_is_the_only_faulty_date():
    said = run("simulate placeholder-date.csv --rack rack.yaml --out out", code=2)
    assert 'on line 4 ("99991231"). Say --missing skip' in said


@pytest.mark.parametrize(("flags", "lot"), [("", "A"), ("--lots named", "B")])
def test_the_oldest_lot_leaves_unless_lots_are_named(flags, lot):
    moves, _ = replay(f"named-lot.csv {flags}")
    assert moves[moves.direction == "out"].lot.tolist() == [lot]


def test_an_order_for_a_lot_that_never_comes_holds_up_no_other():
    ledger = saved("time,id,direction,lot|0,K1,out,Z|1,K1,out,A|2,K1,in,A")
    assert in_and_out(f"{ledger} --lots named") == [1, 1]


@pytest.mark.parametrize(
    ("ledger", "code", "seen", "hint"),
    [
        ("type-es.csv", 2, '"Clase de movimiento".*"101".*"261"', r"--outbound \d+"),
        ("time,id,Hareket,qty" + SEVEN.format("Giriş", "Çıkış"), 2, "Hareket", r"--outbound \w+"),
        ("time,id,Yön,qty" + SEVEN.format(1, -1), 2, '"-1"', r"--outbound -1"),
        (
            "id,Doc,qty|K1,GR-1,4|K2,GR-2,3|K1,DN-1,1|K1,DN-2,2|K2,DN-3,1",
            2,
            "Doc",
            r'--outbound "DN-\*" --column \S+"',
        ),
        (
            "id,State,Stopped|K1,a,|K1,a,|K2,a,|K3,a,2026-01-05|K2,a,2026-01-06",
            2,
            "Stopped",
            "--where orders.Stopped=",
        ),
        ("from-to.csv", 2, '"From" and "To"', r"--site [\w/]+"),
        (
            "time,id,Nereden,Nereye,qty" + PLACES,
            2,
            '"Nereden" and "Nereye"',
            r'--site \w+( --column \S+"){2}',
        ),
        ("cancelled.csv", 2, '"Status".*"Cancelled"', r"--where orders.Status=\w+"),
        ("id,Durum|K1,Tamam|K2,Iptal|K1,Tamam|K2,Tamam|K3,Iptal", 2, "Iptal", r"--where \S+=\w+"),
        (
            "id,Giren,Çıkan|K1,6,|K2,2,0|K1,,2|K1,0,1|K2,,1",
            2,
            '"Giren"',
            r'(--column \S+=".+?" ?){2}',
        ),
        ("time,id,Satış|1,K1,3|1,K2,0|1,K3,0|2,K1,1|2,K2,2|2,K3,0", 2, "Satış", r'--column \S+"'),
        (
            "date,id|2026-01-05,K1|2016-01-06,K3|2026-01-07,K1|2026-01-08,K2",
            0,
            "line 3",
            r"--since \S+\d",
        ),
        (
            "id,direction|K1,out|K3,in|K3,Hold|K1,out|K2,out",
            2,
            "Hold",
            r"--outbound out --inbound in",
        ),
        ("id,qty|K1,1|K1,1|K2,1|K3,-1", 2, "returns", "--outbound positive"),
        ("id,qty|K1,1|K1,1|K2,1|,1", 2, "line 5", "--missing skip"),
    ],
)
def test_a_doubt_says_what_it_saw_and_its_hint_gives_the_right_turnover(ledger, code, seen, hint):
    name = saved(ledger)
    said = run(f"inspect goods.csv --orders {name}", code)
    question = said[re.search("Error:|Please check", said).start() :]
    assert re.search(seen, question)
    counts, said = turnover(f"{name} {re.search(hint, question)[0]}")
    assert counts == [2, 1, 0]
    assert "Please check" not in said


@pytest.mark.parametrize(
    ("ledger", "flags", "code", "hint", "expected"),
    [
        ("holds.csv", "--outbound Shipment", 2, r"--inbound \w+", [6, 2]),
        ("holds.csv", "", 2, r"--outbound \w+ --inbound \w+", [6, 2]),
        ("placeholder-date.csv", "", 2, "--missing skip", [2, 1]),
        (
            "time,id,Giren,Qty out|1,K1,4,|2,K1,,3",
            "",
            2,
            r'(--column \S+=".+?" ?){2}',
            [4, 3],
        ),
        ("date,id,qty|01/02/26,K1,2|03/02/26,K1,-1", "", 2, "--dates dmy", [2, 1]),
    ],
)
def test_following_a_hint_gives_the_right_replay(ledger, flags, code, hint, expected):
    arguments = f"{saved(ledger)} {flags}"
    said = run(
        f"simulate {arguments} --rack rack.yaml --policy nearest --no-report --out out", code
    )
    assert in_and_out(f"{arguments} {re.search(hint, said)[0]}") == expected


@pytest.mark.parametrize("header", ["time", "Zaman"])
def test_no_hint_turns_days_into_seconds(header):
    ledger = saved(f"{header},id,direction|46027.25,K1,in|46029.75,K1,out")
    said = run(f"simulate {ledger} --rack rack.yaml --out out", code=2)
    hint = re.search(r'--column date=".+?"', said)[0].replace("HEADER", header)
    assert replay(f"{ledger} {hint}")[0].ordered.diff().max() == 2.5 * 86_400


def test_quantities_that_cannot_fit_the_rack_are_doubted():
    said = run("simulate pieces.csv --items pieces-items.csv --rack rack.yaml --out out", code=2)
    assert "1,060 units came to a rack of 64 slots" in said
    answer = re.search(r'Say (--column \S+=".*?")', said)[1]
    assert in_and_out(f"pieces.csv --items pieces-items.csv {answer}") == [4, 2]


def test_a_unit_leaves_with_its_last_piece_also_from_the_opening_stock():
    Path("opening.csv").write_text("Item,Quantity\nK2,60\n")
    ledger = saved("time,id,qty|1,K2,-49|2,K2,-1|3,K2,70|4,K2,-9|5,K2,-51|6,K2,-19")
    flags = "--opening opening.csv --items pieces-items.csv --column items.per_slot='#3'"
    moves, _ = replay(f"{ledger} {flags}")
    assert moves.ordered.tolist() == [2, 3, 3, 5, 5]


@pytest.mark.parametrize(
    "ledger",
    [
        "Order,Customer,id,Group,qty|SO-1,Al,K1,Tea,1|SO-1,Al,K2,Jam,2|SO-2,Bo,K1,Tea,1|SO-2,Bo,K2,Jam,1",
        "Ordered,Shipped,id|2026-01-05,2026-01-06,K1|2026-01-06,2026-01-07,K1|2026-01-05,2026-01-06,K2",
        "From,To,id,qty|Main,Al,K1,1|Main,Bo,K1,2|Main,Cy,K2,1",
    ],
)
def test_a_clean_file_gets_no_question(ledger):
    assert "Please check" not in turnover(saved(ledger))[1]


def test_inspect_accounts_for_every_line_without_goods_or_weights():
    said = " ".join(run("inspect --orders holds.csv --outbound Shipment --inbound Receipt").split())
    assert 'In 2 6 Out 2 2 Left out 2 5 because "On Hold" or "Count" is neither' in said
    assert "from 2026-01-05 to 2026-01-08" in said
    assert "the busiest: K1 (1 line, 1 out) and K2 (1 line, 1 out)" in said
    assert "1 reversal took" in turnover("reversal.csv")[1]


@pytest.mark.parametrize(
    ("flag", "cause"),
    [
        ("--where State=Done", 'no table has a column "State"'),
        ("--where orders.State=Done", 'one column "State"'),
        ("--where Status=Dome", 'with "Dome" in it'),
        ("--where orders.Status=Dome", 'no row has "Dome"'),
        ("--where Status!=Canceled", 'no row has "Canceled"'),
        ("--where Status", "HEADER=VALUE"),
        ("--site Main", "--site needs a column"),
        ("--outbound 261", 'no direction column that holds "261"'),
        ("--lots newest", "'oldest', 'named' or 'expiry'"),
    ],
)
def test_a_flag_that_does_not_fit_the_ledger_is_refused(flag, cause):
    assert cause in run(f"inspect goods.csv --orders cancelled.csv {flag}", code=2)


def test_every_command_reads_a_ledger_and_a_table_of_codes_alike():
    cells = "".join(f"S{n},{n}\n" for n in range(9, 81))
    Path("codes.csv").write_text("Platz,slot\n" + cells)
    Path("rack.yaml").write_text(
        Path("rack.yaml").read_text().replace('"{x:02}-{y:02}-{z}"', "codes.csv")
    )
    flags = "--rack rack.yaml --column codes.code=Platz --site Main/Stock --where Product!=K3"
    for number, line in enumerate(
        ["simulate", "put-away goods.csv --orders", "solve goods.csv --orders"]
    ):
        said = run(f"{line} from-to.csv {flags} --no-report --out out-{number}")
        assert "5 lines, 3 of them outbound" in said


def test_pieces_in_stock_weigh_together():
    def weights(stock, **options):
        found = sixway.inspect(
            "line-weight.csv",
            "rack.yaml",
            stock=stock,
            options=sixway.ReadOptions(per_row="weight", **options),
        )
        return found.stock.weight.tolist(), " ".join(found.notes)

    assert weights("stock-pieces.csv")[0] == [1200]
    assert weights("stock-pieces.csv", columns={"stock.quantity": ""})[0] == [12]
    unclear = saved("Location,Item,Qty,Weight|01-05-1,K1,100,12")
    assert '--column stock.quantity="Qty"' in weights(unclear)[1]
    assert weights(unclear, columns={"stock.quantity": "Qty"})[0] == [1200]


@pytest.mark.parametrize(("quantity", "weight"), [(1, 12), (3, 36)])
def test_the_masters_weight_is_multiplied_by_a_named_quantity(quantity, weight):
    Path("master.csv").write_text("id,weight,turnover\nK1,12,1\n", "utf-8")
    found = sixway.inspect(
        "master.csv",
        "rack.yaml",
        stock=saved(f"Location,Item,Qty|01-05-1,K1,{quantity}"),
        items="master.csv",
        options=sixway.ReadOptions(columns={"stock.quantity": "Qty"}),
    )
    assert found.stock.weight.tolist() == [weight]


def test_two_articles_in_one_bin_take_one_slot_and_close_its_lane(caplog):
    caplog.set_level("INFO", "sixway")
    warehouse = sixway.Warehouse("rack.yaml", stock="stock-two-rows.csv")
    assert warehouse.stock[["id", "weight"]].values.tolist() == [
        ["K1", 200],
        ["K2", 300],
        ["K3", 100],
    ]
    assert "share a slot on lines 2 and 3" in caplog.text
    assert warehouse.receive("K1")[0].code != "01-04-1"


def test_a_rows_weight_is_noticed_although_it_is_a_few_per_cent_off():
    assert "--per-row weight" in run("inspect line-weight.csv", code=2)
    run("inspect line-weight.csv --per-row weight --out clean.csv")
    assert pd.read_csv("clean.csv").weight.sum() == pytest.approx(278.8)


def test_a_merged_text_holds_for_all_its_rows():
    assert sixway.inspect("merged-lots.xlsx").goods.lot.tolist() == ["A", "A", "B", "B"]
    row = "<tr><td>K1{}<td>1<td>1"
    page = (
        "<table><tr><td>id<td>lot<td>weight<td>turnover"
        + row.format("<td rowspan=2>A")
        + row.format("")
    )
    Path("page.xls").write_text(page)
    assert sixway.inspect("page.xls").goods.lot.tolist() == ["A", "A"]


@pytest.mark.parametrize("goods", ["goods.csv", "id,weight,turnover|K1,12,x|K2,30,y|K3,7,z"])
def test_goods_without_a_turnover_are_offered_the_flag_that_plans_without(goods):
    name = saved(goods)
    assert '--column turnover=""' in run(f"inspect {name}", code=2)
    run(f'inspect {name} --column turnover="" --out clean.csv')
    assert pd.read_csv("clean.csv").weight.tolist() == [12, 30, 7]
