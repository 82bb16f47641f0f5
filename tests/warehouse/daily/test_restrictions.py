"""What restricts a move is honoured, or asked about. The lanes run from column 4 outwards."""

import shlex
import shutil
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import sixway
from sixway import InputError, Rack, ReadOptions, Warehouse
from tests import command
from tests.checkout import ROOT

TODAY = "2027-01-02"
TWO_LIFTS = {"map": "+...+\n+...+\nL+++L", "lanes": "x", "levels": 2}
"""Cells 1 and 5 are the lifts of level 1, 7 to 9 and 12 to 14 its slots. Level 2 adds 15."""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "tests/data/stock", tmp_path / "own"))


def run(line, code=0):
    ended, output, errors = command.run(*shlex.split(line))
    assert ended == code, errors
    return output + errors


def saved(name, text):
    Path(name).write_text(text.replace("|", "\n"), "utf-8")
    return name


def plan(folder="out"):
    return pd.read_csv(f"{folder}/plan.csv", dtype=str, keep_default_na=False)


def first_to_leave(stock, **options):
    warehouse = Warehouse("rack.yaml", stock=stock, options=ReadOptions(today=TODAY, **options))
    return warehouse.retrieve("OATS")[0].lot, [question.text for question in warehouse.questions]


def question_on(stock, **options):
    with pytest.raises(InputError) as error:
        first_to_leave(stock, **options)
    return str(error.value)


def with_heights():
    Path("rack.yaml").write_text(Path("rack.yaml").read_text() + "max_unit_height: [1.1, 1.9]\n")


def test_no_locked_bin_is_used_on_this_day_or_on_the_next():
    locked = {"01-02-1", "02-02-1", "03-02-1"}
    run("put-away delivery.csv --rack rack.yaml --stock blocked-bins.csv --no-report --out out")
    assert not locked & set(plan().code)
    saved("more.csv", "Item,Pallets|RYE,27")
    run("put-away more.csv --rack rack.yaml --stock out/stock.csv --no-report --out next")
    assert not locked & set(plan("next").code)
    saved("more.csv", "Item,Pallets|RYE,28")
    run("put-away more.csv --rack rack.yaml --stock out/stock.csv --out last", code=2)


def test_held_stock_does_not_leave():
    assert first_to_leave("held-stock.csv") == ("K2", [])
    with pytest.raises(InputError, match="3 units asked for, and 4 in the rack, 2 of them on hold"):
        Warehouse("rack.yaml", stock="held-stock.csv").retrieve("OATS", 3)


@pytest.mark.parametrize(
    ("columns", "first", "second"),
    [
        ("Blocked", "yes", "no"),
        ("On hold", "X", ""),
        ("库存状态", "冻结", "正常"),
        ("Stock type", "Quality inspection", "Unrestricted"),
        ("Bin status,Stock status", "Open,Damaged", "Unlocked,Released"),
        ("Stock status", "Gesperrt", "Frei"),
        ("Remarks", "quarantine", ""),
        ("Released", "", "X"),
        ("QA released", "No", "Yes"),
        ("Status,Reorder threshold", "Hold,1", "OK,1"),
    ],
)
def test_a_hold_is_known_in_its_usual_forms(columns, first, second):
    rows = f"Location,Item,Lot,{columns}|01-02-1,OATS,K1,{first}|07-03-1,OATS,K2,{second}"
    assert first_to_leave(saved("own.csv", rows)) == ("K2", [])


@pytest.mark.parametrize("flag", ["", "--mixed-lanes"])
def test_a_held_pallet_that_arrives_shuts_no_free_stock_in(flag):
    saved("held.csv", "Location,Item,Lot|01-02-1,OATS,K1")
    saved("own.csv", "Item,Lot,Pallets,Status|OATS,K1,2,Damaged")
    run(f"put-away own.csv --rack rack.yaml --stock held.csv {flag} --no-report --out out")
    assert plan().y.nunique() == plan().z.nunique() == 1
    assert Warehouse("rack.yaml", stock="out/stock.csv").retrieve("OATS")[0].code == "01-02-1"


def test_a_held_pallet_tops_up_a_lane_of_free_stock_if_there_is_no_other():
    Path("rack.yaml").write_text('{map: "#.\\n#.\\nL+", lanes: y, levels: 1}')
    saved("held.csv", "slot,id,lot|6,OATS,K1")
    saved("own.csv", "Item,Lot,Status|OATS,K1,Damaged")
    run("put-away own.csv --rack rack.yaml --stock held.csv --no-report --out out")
    assert plan().slot.tolist() == ["4"]


def test_units_that_join_a_held_lot_are_held_too_and_the_command_says_so():
    saved("own.csv", "Item,Lot,Pallets|OATS,K1,2|OATS,K2,1")
    said = run("put-away own.csv --rack rack.yaml --stock held-stock.csv --no-report --out out")
    assert plan().status.tolist() == ["held", "held", ""]
    assert "also covers 2 new units" in said


def test_a_damaged_pallet_at_the_top_of_a_delivery_does_not_stop_its_lot():
    saved("own.csv", "Item,Lot,Status|OATS,K1,Damaged|OATS,K1,OK|OATS,K1,")
    run("put-away own.csv --rack rack.yaml --no-report --out out")
    assert plan().status.tolist() == ["Damaged", "OK", ""]


def test_an_unknown_status_is_asked_about():
    stock = saved("own.csv", "Location,Item,Lot,Status|01-02-1,OATS,K1,S3|07-03-1,OATS,K2,S1")
    assert "--held S3 --free S1" in question_on(stock)
    assert '"S1" under "Status" is not known to be free' in question_on(stock, held="S3")
    assert first_to_leave(stock, held="S3", free="S1") == ("K2", [])


def test_a_hold_that_a_flag_made_known_lasts_without_the_flag():
    saved("own.csv", "Location,Item,Lot,Status|01-02-1,OATS,K1,S3|07-03-1,OATS,K2,OK")
    run("put-away delivery.csv --rack rack.yaml --stock own.csv --held S3 --no-report --out out")
    assert first_to_leave("out/stock.csv") == ("K2", [])
    stock = Warehouse("rack.yaml", stock="out/stock.csv").stock
    assert stock[["status", "held"]].values.tolist()[:2] == [["S3", "yes"], ["OK", ""]]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Remarks", "QA hold, do not ship"),
        ("Remarks", "hold for ticket 4711"),
        ("Status", "Wait, lab"),
        ("QA", "X"),
        ("QC", "no"),
    ],
)
def test_a_remark_or_a_mark_that_may_mean_a_hold_is_asked_about(header, cell):
    rows = f'Location,Item,Lot,{header}|01-02-1,OATS,K1,"{cell}"|07-03-1,OATS,K2,'
    assert f'"{cell}"' in question_on(saved("own.csv", rows))
    assert first_to_leave("own.csv", free=cell) == ("K1", [])
    assert first_to_leave("own.csv", held=cell) == ("K2", [])


def test_a_remark_that_is_ignored_is_still_there_on_the_next_day():
    rows = "Location,Item,Lot,Remarks|01-02-1,OATS,K1,hold lifted by QA|07-03-1,OATS,K2,"
    saved("own.csv", rows)
    run("put-away delivery.csv --rack rack.yaml --stock own.csv --ignore Remarks --out out")
    assert "hold lifted by QA" in question_on("out/stock.csv")
    assert first_to_leave("out/stock.csv", ignore="Remarks") == ("K1", [])


def test_dates_under_an_unknown_header_are_asked_about_if_they_tell_lots_apart():
    rows = "Location,Item,Lot,Tullut|01-02-1,OATS,K1,2026-12-01|07-03-1,OATS,K2,2026-02-01"
    assert '--column stock.received="Tullut"' in question_on(saved("own.csv", rows))
    assert first_to_leave("own.csv", columns={"stock.received": "Tullut"}) == ("K2", [])
    assert first_to_leave("own.csv", ignore="Tullut") == ("K1", [])
    assert first_to_leave(saved("own.csv", rows.replace("-02-01", "-12-01"))) == ("K1", [])


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Last count date", "2026-05-01", "2026-06-01"),
        ("Last movement", "2026-05-01", "2026-06-01"),
        ("Production date", "2026-01-01", "2026-01-09"),
        ("Checked in", "JS", "KL"),
        ("Volume (cu ft)", "40", "45"),
        ("Description 2", "Strong hold 200 ml", ""),
        ("Pallet", "EUR", "EUR"),
    ],
)
def test_the_usual_further_columns_raise_no_question(header, first, second):
    with_heights()
    rows = f"01-02-1,OATS,K1,2026-01-05,{first}|07-03-1,OATS,K2,2026-01-15,{second}"
    stock = saved("own.csv", f"Location,Item,Lot,Receipt date,{header}|{rows}")
    assert first_to_leave(stock) == ("K1", [])


def test_a_length_under_an_unknown_header_is_asked_about_beside_the_masters_height():
    with_heights()
    saved("items.csv", "Item,Height (m)|OATS,1.0")
    saved("own.csv", "Item,Width (mm),Korkeus (mm)|OATS,800,1850")
    line = "put-away own.csv --rack rack.yaml --items items.csv --strict --no-report --out out"
    said = run(line, code=2)
    assert '"Korkeus (mm)" ("1850") could be the height' in said
    assert said.count("could be the height") == 1
    run(f"{line} --column 'goods.height=Korkeus (mm)' --column quantity=")
    assert plan().z.tolist() == ["2"]


def test_a_new_lot_without_a_date_is_asked_about_if_lots_leave_by_expiry():
    line = "put-away own.csv --rack rack.yaml --stock expiry-stock.csv --lots expiry --strict"
    saved("own.csv", "Item,Lot|OATS,K1")
    run(f"{line} --no-report --out out")
    saved("own.csv", "Item,Lot|OATS,K3")
    assert "the delivery has no expiry dates" in run(f"{line} --out out", code=2)


def test_saved_answers_notice_a_new_status_and_a_lost_column():
    rows = "Location,Item,Lot,Status|01-02-1,OATS,K1,S3|07-03-1,OATS,K2,S1"
    saved("goods.csv", "Item,Lot,Weight,Turnover|OATS,K9,1,1")
    flags = f"--rack rack.yaml --stock {saved('own.csv', rows)}"
    run(f"inspect goods.csv {flags} --held S3 --free S1 --save-answers a.yaml")
    line = f"retrieve {saved('picks.csv', 'Item|OATS')} {flags} --answers a.yaml --strict --out out"
    run(line)
    saved("own.csv", rows.replace("S3", "S9"))
    assert '"S9"' in run(line, code=2)
    saved("own.csv", "Location,Item,Lot|01-02-1,OATS,K1")
    assert 'has lost the column "Status"' in run(line, code=2)


def test_a_locked_bin_needs_no_quantity_to_be_known_as_empty():
    stock = saved("own.csv", "Location,Item,Bin status|01-02-1,,Blocked|07-03-1,OATS,OK")
    warehouse = Warehouse("rack.yaml", stock=stock)
    assert warehouse.rack.blocked_slots == (8,)
    assert Warehouse("rack.yaml", stock=warehouse.stock).rack.blocked_slots == (8,)
    warehouse.unblock(8)
    assert warehouse.stock.id.tolist() == ["OATS"]


def test_a_delivery_that_expires_before_the_stock_leaves_first():
    saved("held.csv", "Location,Item,Lot,Expiry|01-02-1,OATS,K1,2027-11-30")
    warehouse = Warehouse("rack.yaml", stock="held.csv")
    warehouse.receive("OATS", "K4", expiry="2027-02-01")
    assert warehouse.retrieve("OATS", time=TODAY)[0].lot == "K4"


def test_the_first_to_expire_leaves_unless_the_oldest_is_asked_for():
    assert first_to_leave("expiry-stock.csv") == ("K2", [])
    assert first_to_leave("expiry-stock.csv", lots="expiry") == ("K2", [])
    assert first_to_leave("expiry-stock.csv", lots="oldest") == ("K1", [])


def test_stock_is_good_on_its_last_day_and_the_output_records_that_day():
    saved("own.csv", "Location,Item,Lot,Expiry|01-02-1,OATS,K1,2026-12-01")
    saved("picks.csv", "Item|OATS")
    line = "retrieve picks.csv --rack rack.yaml --stock own.csv --out out --today"
    assert "1 of them expired before 2026-12-02" in run(f"{line} 2026-12-02", code=2)
    assert "Today is taken to be 2026-12-01" in run(f"{line} 2026-12-01")
    assert plan().today.tolist() == ["2026-12-01"]
    assert "Today is taken to be 2026-12-01" in Path("out/report.html").read_text("utf-8")


def test_a_warehouse_holds_what_has_expired_by_the_time_of_the_call():
    warehouse = Warehouse("rack.yaml")
    warehouse.receive("OATS", "K1", 2, expiry="2027-01-31")
    warehouse.retrieve("OATS", time="2027-01-31T23:00-08:00")
    with pytest.raises(InputError, match="expired before 2027-02-01"):
        warehouse.retrieve("OATS", time="2027-02-01 06:00")
    warehouse.retrieve("OATS", time="2027-02-01 06:00", slot=warehouse.stock.code[0])
    assert warehouse.stock.empty


def test_a_simulation_holds_what_has_expired_by_the_day_of_each_line():
    stock = saved("own.csv", "Location,Item,Expiry|01-02-1,OATS,2020-03-01|02-02-1,OATS,2020-03-01")
    orders = pd.DataFrame({"date": ["2020-03-01", "2020-03-02"], "id": "OATS", "direction": "out"})
    measures = sixway.simulate(orders, "rack.yaml", stock=stock, policies="nearest").measures
    assert measures[["moves", "unserved"]].values.tolist() == [[1, 1]]


def test_a_warehouse_warns_of_a_second_expiry_date_in_a_lot(caplog):
    warehouse = Warehouse("rack.yaml")
    warehouse.receive("OATS", "K1", expiry="2027-01-31")
    warehouse.receive("OATS", "K1", expiry="2027-03-31")
    assert 'lot "K1" of "OATS" has units dated 2027-01-31 and 2027-03-31' in caplog.text


def test_without_lots_the_expiry_dates_stand_for_lots():
    rows = "Location,Item,Best before|01-02-1,OATS,2027-02-28|02-02-1,OATS,2027-11-30"
    warehouse = Warehouse(
        "rack.yaml", stock=saved("own.csv", rows), options=ReadOptions(today=TODAY)
    )
    assert [(move.direction, move.code) for move in warehouse.retrieve("OATS")][::2] == [
        ("lift-out", "02-02-1"),
        ("out", "01-02-1"),
    ]


@pytest.mark.parametrize("date", ["03/04/2027", "soon"])
def test_a_date_in_doubt_stops_the_shipping_of_its_article(date):
    rows = f"Location,Item,Lot,Expiry|01-02-1,OATS,K1,{date}|07-03-1,OATS,K2,05/02/2027"
    stock = saved("own.csv", rows + "|06-03-1,OATS,K2,05/02/2027|05-03-1,OATS,K2,06/02/2027")
    assert ("several readings" if "/" in date else "is no date on line 2") in question_on(stock)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("2027-06", "2027-06-30"),
        ("2/2028", "2028-02-29"),
        ("Jun 2027", "2027-06-30"),
        ("06.2027", "2027-06-30"),
        ("00.00.0000", ""),
        ("2027-06-30 10:15:00.999900", "2027-06-30 10:15:01"),
        ("2027-06-30T00:00:00+02:00", "2027-06-30"),
        ("31.12.9999", ""),
        ("9999-12-31 23:59:59", ""),
        ("99991231", ""),
    ],
)
def test_an_expiry_date_is_read_as_it_is_meant(written, meant):
    rows = f"Location,Item,Lot,Expiry|01-02-1,OATS,K1,2027-01-31|07-03-1,OATS,K2,{written}"
    options = ReadOptions(lots="expiry")
    stock = Warehouse("rack.yaml", stock=saved("own.csv", rows), options=options).stock
    assert stock.expiry.tolist() == ["2027-01-31", meant]


def test_a_call_takes_a_zone_a_month_and_the_year_9999_as_a_table_does():
    warehouse = Warehouse("rack.yaml")
    for lot, expiry in enumerate(["2027-06-30T00:00:00+02:00", "2027-07", "9999-12-31"]):
        warehouse.receive("OATS", lot, expiry=expiry)
    assert warehouse.stock.expiry.tolist() == ["2027-06-30", "2027-07-31", ""]


def test_a_lots_age_is_its_date_of_receipt_and_it_keeps_it_when_it_comes_back():
    rows = "Location,Item,Lot,GR date|01-02-1,OATS,K1,20.03.2026|07-03-1,OATS,K2,14.01.2026"
    warehouse = Warehouse("rack.yaml", stock=saved("own.csv", rows))
    assert warehouse.retrieve("OATS")[0].lot == "K2"
    warehouse.receive("OATS", "K2")
    warehouse.receive("OATS", "K3", received="2026-02-01")
    warehouse.receive("OATS", "K4")
    assert [move.lot for move in warehouse.retrieve("OATS", 4)] == ["K2", "K3", "K1", "K4"]


@pytest.mark.parametrize(
    ("header", "height"),
    [("Height (m)", "1.85"), ("Height mm", '"1,850"'), ("Height", "185 cm"), ("高度(cm)", "185")],
)
def test_a_tall_pallet_goes_to_the_level_that_takes_it(header, height):
    delivery = saved("own.csv", f"Item,Pallets,{header}|TISSUE,2,{height}")
    said = run(f"put-away {delivery} --rack rack.yaml --no-report --out out")
    assert "heights are not checked" in said
    with_heights()
    run(f"put-away {delivery} --rack rack.yaml --no-report --out out")
    assert plan()[["z", "height"]].values.tolist() == [["2", "1.85"]] * 2


@pytest.mark.parametrize(
    ("delivery", "cause"),
    [
        ("Item,Height|A,185", "put its unit in the header"),
        ("Item,Height|A,1.95", "too tall for every level"),
        ("Item,Lot|A,K1", "no height is given on line 2"),
    ],
)
def test_a_height_that_cannot_be_checked_or_met_is_refused(delivery, cause):
    with_heights()
    assert cause in run(f"put-away {saved('own.csv', delivery)} --rack rack.yaml --out out", code=2)


def test_solve_keeps_the_heights_and_its_result_can_be_verified():
    with_heights()
    saved("goods.csv", "id,weight,turnover,quantity,height|TALL,900,9,4,1.85|LOW,10,1,2,1")
    run("solve goods.csv --rack rack.yaml --stock held-stock.csv --out out")
    assert set(plan().query("id == 'TALL'").z) == {"2"}
    run("verify out")
    low = plan().assign(slot=[8, 9, 10, 15, 16, 17])[["id", "slot"]]
    with pytest.raises(InputError, match=r"takes 1\.1 m, but the unit is 1\.85 m high"):
        sixway.evaluate("goods.csv", low, "rack.yaml")


def test_solve_says_so_if_the_two_limits_cannot_be_put_on_one_scale():
    rack = Rack(**TWO_LIFTS, max_unit_weight=[900, 100], max_unit_height=[1, 2])
    goods = pd.DataFrame({"id": ["A", "B"], "weight": [800, 50], "turnover": 1, "height": [1, 2]})
    with pytest.raises(InputError, match="each fit a level that the other does not"):
        sixway.solve(goods, rack)


def test_the_tags_pass_through_as_text():
    header = "Item,Description,Lot,SSCC,Receipt date,Expiry date,Height (cm),Status"
    saved("own.csv", f"{header}|OATS,=Oats,K7,003400000000000017,2026-05-04,2027-01-31,95,QC")
    run("put-away own.csv --rack rack.yaml --out out")
    tags = ["003400000000000017", "=Oats", "2026-05-04", "2027-01-31", 0.95, "QC"]
    assert Warehouse("rack.yaml", stock="out/stock.csv").stock.iloc[0].tolist()[-6:] == tags
    sheet = openpyxl.load_workbook("out/plan.xlsx")["Put-away list"]
    assert set(tags) <= {cell.value for cell in sheet[2]}
    assert {cell.data_type for cell in sheet[2]} <= {"s", "n"}
    assert "<td>003400000000000017" in Path("out/report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("stock", "delivery", "seen", "answer"),
    [
        ("P1|02-02-1,OATS,P1", "1,P2", "is in several slots", "--ignore SSCC"),
        ("P1", "1,P1", "is in stock already", "--ignore SSCC"),
        ("P2", "48,P1", "stands for several units", "--column goods.quantity="),
    ],
)
def test_a_pallet_that_would_be_booked_twice_is_asked_about(stock, delivery, seen, answer):
    saved("held.csv", f"Location,Item,SSCC|05-03-1,RYE,-|06-03-1,RYE,-|01-02-1,OATS,{stock}")
    saved("own.csv", f"Item,Quantity,SSCC|OATS,{delivery}")
    line = "put-away own.csv --rack rack.yaml --stock held.csv --strict --no-report --out out"
    assert f'a pallet number such as "P1" {seen}' in run(line, code=2)
    run(f"{line} {answer}")
    assert plan().id.tolist() == ["OATS"]


@pytest.mark.parametrize("number", ["3.40123E+17", "3.401234500000001e+17"])
def test_a_pallet_number_that_a_spreadsheet_rounded_is_asked_about(number):
    rows = f"Location,Item,Lot,SSCC|01-02-1,OATS,K1,{number}|07-03-1,OATS,K2,{number}"
    [question] = first_to_leave(saved("own.csv", rows))[1]
    assert "has been rounded by a spreadsheet" in question


@pytest.mark.parametrize("numbers", [["001", "002", "007"], ["4", "9", "2"]])
def test_short_pallet_numbers_survive_the_next_day(numbers):
    warehouse = Warehouse("rack.yaml")
    for id, number in zip("123", numbers, strict=True):
        warehouse.receive(id, pallet=number)
    warehouse.stock.to_csv("own.csv", index=False)
    assert Warehouse("rack.yaml", stock="own.csv").stock.pallet.tolist() == numbers


def test_a_warehouse_takes_a_pallet_number_again_only_once_it_has_left():
    warehouse = Warehouse("rack.yaml", stock=saved("own.csv", "Location,Item,SSCC|01-02-1,OATS,P1"))
    with pytest.raises(InputError, match='"P1" is in slot 01-02-1 already'):
        warehouse.receive("OATS", pallet="P1", slot="07-03-1")
    warehouse.retrieve("OATS")
    warehouse.receive("OATS", pallet="P1", slot="07-03-1")
    assert warehouse.stock[["code", "pallet"]].values.tolist() == [["07-03-1", "P1"]]


def test_blocked_slots_takes_codes():
    keys = TWO_LIFTS | {"slot_code": "{x}-{y}-{z}"}
    assert Rack(**keys, blocked_slots=["2-2-1", 13]).blocked_slots == (7, 13)
    with pytest.raises(ValueError, match="'9-9-9', which is none of the rack's codes"):
        Rack(**keys, blocked_slots=["9-9-9"])


def test_routes_go_round_a_blocked_lift_on_its_level_and_above():
    orders = pd.DataFrame({"time": range(12), "id": "A", "direction": "in"})
    for traffic in (False, True):
        rack = Rack(**TWO_LIFTS, blocked_slots=[1])
        replay = sixway.simulate(orders, rack, policies="nearest", traffic=traffic).replays[
            "nearest"
        ]
        assert (len(replay.unserved), set(replay.rides.lift)) == (0, {2})


def test_stock_that_is_cut_off_does_not_fill_the_open_lanes_of_a_simulation():
    rack = Rack(map="#..\n#..\nL++", lanes="y", levels=1, blocked_slots=[3])
    stock = pd.DataFrame({"slot": [6, 9], "id": "B"})
    orders = pd.DataFrame({"time": [0], "id": "A", "direction": "in"})
    simulation = sixway.simulate(orders, rack, stock=stock, policies="nearest")
    assert simulation.measures.lane_fill.tolist() == [0.5]


def test_a_refusal_says_how_many_slots_the_blocked_lifts_close():
    warehouse = Warehouse(Rack(**TWO_LIFTS, blocked_slots=[1, 5]))
    with pytest.raises(InputError, match="Blocked slots, aisles or lifts close 12 slots"):
        warehouse.receive("A")


def test_a_lift_that_is_blocked_below_closes_no_aisle_where_it_does_not_stop():
    rack = Rack(map=["...\nL+L", "...\nL++"], lanes="y", blocked_slots=[3])
    assert Warehouse(rack).receive("A", slot=12)[0].slot == 12


def test_a_run_whose_aisle_is_blocked_is_filled_from_its_other_end():
    warehouse = Warehouse(Rack(**TWO_LIFTS | {"levels": 1}, blocked_slots=[6]))
    slots = [move.slot for move in warehouse.receive("A", quantity=6)]
    assert slots == [7, 8, 9, 12, 13, 14]


def test_stock_that_is_cut_off_stays_in_the_books_and_passing_over_it_is_reported():
    Path("rack.yaml").write_text(Path("rack.yaml").read_text() + 'blocked_slots: ["04-03-1"]\n')
    saved("own.csv", "Location,Item,Lot|07-03-1,OATS,K1|01-02-1,OATS,K2")
    said = run(
        f"retrieve {saved('picks.csv', 'Item|OATS')} --rack rack.yaml --stock own.csv --out out"
    )
    assert 'no shuttle can reach what is left of "OATS" (lot "K1")' in said
    assert (plan().lot.tolist(), pd.read_csv("out/stock.csv").lot.tolist()) == (["K2"], ["K1"])
    saved("goods.csv", "id,weight,turnover|A,1,1")
    run("solve goods.csv --rack rack.yaml --stock own.csv --out solved")
    run("verify solved")


def test_without_lanes_a_blocked_cell_of_row_1_closes_its_column():
    rack = Rack(columns=3, rows=2, levels=1, aisle_columns=[1], blocked_slots=[3])
    assert Warehouse(rack).receive("A")[0].slot == 5
    with pytest.raises(InputError, match="no room"):
        Warehouse(rack).receive("A", quantity=2)


def test_retrieve_lists_each_move_and_the_stock_afterwards():
    saved("own.csv", "Location,Item,Lot|01-02-1,OATS,K1|02-02-1,RYE,R1|07-03-1,OATS,K2")
    saved("picks.csv", "Item,Lot,Pallets|OATS,K2,1|OATS,,1")
    run("retrieve picks.csv --rack rack.yaml --stock own.csv --out out")
    assert plan()[["direction", "id", "lot", "code"]].values.tolist() == [
        ["out", "OATS", "K2", "07-03-1"],
        ["lift-out", "RYE", "R1", "02-02-1"],
        ["set-down", "RYE", "R1", "07-02-1"],
        ["out", "OATS", "K1", "01-02-1"],
    ]
    assert pd.read_csv("out/stock.csv").code.tolist() == ["07-02-1"]
    assert openpyxl.load_workbook("out/plan.xlsx").sheetnames == ["Plan", "Pick list"]
    assert "sixway retrieve" in run("put-away delivery.csv --rack rack.yaml --out out", code=2)


def test_a_pick_list_that_cannot_be_served_writes_nothing():
    saved("picks.csv", "Item,Pallets|OATS,1|RYE,1")
    said = run("retrieve picks.csv --rack rack.yaml --stock held-stock.csv --out out", code=2)
    assert 'picks.csv, line 3: there is no stock of "RYE"' in said
    assert not Path("out").exists()
