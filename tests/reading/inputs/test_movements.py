import pandas as pd
import pytest

from sixway.base.errors import InputError
from sixway.reading.inputs.ledger.reading import Purpose, read_movements
from sixway.reading.inputs.opening import read_opening
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.reading_log import ReadingLog
from tests.reading.inputs.samples import save, save_workbook

NOON = 1_741_089_600  # on 4 March 2025


@pytest.fixture
def read(tmp_path, caplog):
    """Read a history whose lines are separated by bars."""
    caplog.set_level("INFO", "sixway")

    def read(text, timed=False, **options):
        path = save(tmp_path, text.replace("|", "\n"), "orders.csv")
        log = ReadingLog(options := ReadOptions(**options))
        log.moving = set() if timed else None
        purpose = Purpose.REPLAY if timed else Purpose.TURNOVER
        moved = read_movements(path, options, purpose, on_read=log)
        log.close()
        return moved

    return read


def left(history):
    return "".join(history.ids[at] for at in history.article[history.outbound])


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("id|A|B", {}),
        ("id,direction|A,out|C,In|B,OUT", {}),
        ("Artikel;Bewegungsart|A;Ausgang|C;Wareneingang|B;WA", {}),
        ("货号,出入库类型|A,销售出库|C,采购入库|B,出库", {}),
        ("id,Type|A,Issue|C,Receipt|B,Issue", {}),
        ("id,Type|A,Express|B,Standard", {"ignore": "Type"}),
        ("id,Shipment mode|A,Express|B,Standard", {}),
        ("id,direction|A,retrieval|C,delivery|B,retrieval", {}),
        ("id,direction|A,delivery|C,receipt|B,delivery", {}),
        ("id,Movement type|A,261|C,101|B,601", {"outbound": "261,601"}),
        ("id,qty|A,-1|C,9|B,-2", {}),
        ("id,qty|A,1-|C,9|B,(2)", {}),
        ("id,Qty change|A,-1|C,9|B,-2", {}),
        ("id;qty|A;-1.250|C;1.250|B;-2", {}),
        ("id,qty|A,1|C,-1|B,2|D,0", {"outbound": "positive"}),
        ("id,qty|A,-1|C,9|B,-2", {"columns": {"quantity": ""}}),
        ("id,Qty in,Qty out|A,,1|C,9,|B,0,2", {}),
        ("Orders||no,sku,qty|1,A,1||no,sku,qty|2,B,1|Total,,2|Printed on 1 May", {}),
        ("id,qty|A,1|,5|B,1", {"missing": "skip"}),
    ],
)
def test_the_outbound_lines_are_found(read, text, options):
    assert left(read(text, **options)) == "AB"


@pytest.mark.parametrize(
    ("text", "timed", "cause"),
    [
        ("id,direction|A,out|B,601", False, r'line 3 \("601"\).*--outbound out'),
        ("id,qty|A,1|A,1|A,1|B,-1", False, "--outbound positive"),
        ("id,qty|A,1|,1", False, "id is missing on line 3.*--missing skip"),
        ("id,qty|A,1|B,1,5", False, "more cells on line 3"),
        ("date,id,qty", False, "no order lines"),
        ("id,direction|A,out", True, r"no time column \(nor date\)"),
        ("time,id,qty|0,A,1", True, "no column is known to say which way"),
        ("time,id,qty|0,A,-1.5", True, "not a whole number on line 2"),
        ("time,id,qty|0,A,1|1,A,1|soon,A,-1", True, r'time is no time on line 4 \("soon"\)'),
        ("date,id,qty|2025-02-30,A,-1", True, r'no date or time on line 2 \("2025-02-30"\)'),
    ],
)
def test_a_faulty_history_is_refused(read, text, timed, cause):
    with pytest.raises(InputError, match=f"orders.csv.*{cause}"):
        read(text, timed)


def test_movements_are_in_the_order_of_time(read):
    history = read("time,id,quantity,lot|7.5,B,2,L1||0,A,-3,|9,B,0,|8,B,-1,L1", timed=True)
    assert history.frame().values.tolist() == [
        [0, "A", "", -3],
        [7.5, "B", "L1", 2],
        [8, "B", "", -1],
    ]
    assert history.table.place(history.line[2]).endswith("orders.csv, line 6")


def test_day_and_month_are_asked_for_only_where_they_matter(read, caplog):
    text = "date,id,qty|03/03/2025,A,-1|04/03/2025,B,-1"
    assert left(read(text)) == "AB"
    assert "from 2025-03-03 to 2025-03-04" in caplog.text
    for matters in ({"timed": True}, {"since": "2025-03-04"}):
        with pytest.raises(InputError, match=r"line 3 \(04/03/2025\).*--dates dmy.*--dates mdy"):
            read(text, **matters)
    assert left(read(text, since="2025-03-04", until="2025-03-04", dates="dmy")) == "B"
    assert left(read(text, until="2025-04-02", dates="mdy")) == "A"


def test_a_date_and_its_time_may_be_two_columns_in_any_source(read, tmp_path):
    noon = pd.Timestamp("2025-03-04 12:00")
    rows = [["Date", "Time", "id", "qty"], [noon.date(), noon.time(), "A", -1]]
    frame = pd.DataFrame({"time": [noon.tz_localize("UTC")], "id": "A", "qty": -1})
    for cells in ("4.3.2025;12:00", "20250304;120000", "45720;0,5", f"1;{NOON}"):
        assert read(f"Day;Uhrzeit;id;qty|{cells};A;-1", timed=True).seconds.tolist() == [NOON]
    assert read_movements(save_workbook(tmp_path, S=rows)).seconds.tolist() == [NOON]
    assert read_movements(frame).seconds.tolist() == [NOON]


def test_a_history_may_be_longer_than_any_other_table(read):
    history = read("id,qty" + "|A,-1|B,1" * 61_000)
    assert (len(history), history.outbound.sum()) == (122_000, 61_000)


def test_opening_stock_is_read_by_row(tmp_path):
    opening = read_opening(save(tmp_path, "SKU,Pallets,Lot\nA,2,L\nB,0,\nC,3,\nTotal,5,\n"))
    assert opening == [("A", "L", 2), ("C", "", 3)]


def test_pieces_without_a_lot_leave_the_oldest_lot_where_other_lines_name_theirs(read):
    lines = "in,A,30", "in,B,100", "in,C,10", "out,C,10", "out,,40", "out,B,90"
    text = "|".join(f"{time},K1,{line},100" for time, line in enumerate(lines))
    moved = read(f"time,id,direction,lot,quantity,per_slot|{text}", timed=True, lots="named")
    # The 40 pieces empty the pallet of lot A, and leave 90 on that of lot B.
    assert moved.change.tolist() == [1, 1, 1, -1, -1, -1]
