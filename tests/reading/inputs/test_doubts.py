"""Forms that leave a doubt: each is read right, or asked about in a way that leads there."""

import shlex
import shutil
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import sixway
from sixway import ReadOptions
from tests import command
from tests.checkout import ROOT

DATA = ROOT / "tests/data"
EXAMPLES = ROOT / "examples"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DATA / "doubts", tmp_path / "doubts"))


def run(line, code=0):
    ended, output, errors = command.run(*shlex.split(line))
    assert ended == code, errors
    return output + errors


def questions(orders, **options):
    try:
        return sixway.inspect(orders=orders, options=ReadOptions(**options)).questions
    except sixway.InputError as error:
        return error.questions


def in_and_out(orders, options=None):
    units = sixway.inspect(orders=orders, options=options or ReadOptions()).movements.units
    return units[units > 0].sum(), -units[units < 0].sum()


@pytest.mark.parametrize(
    ("name", "totals"),
    [
        ("document-as-id.csv", (10, 6)),
        ("continued-lines.csv", (13, 7)),
        ("grouped-header.xlsx", (10, 4)),
    ],
)
def test_a_form_gives_its_totals_without_a_flag(name, totals):
    assert in_and_out(name) == totals


def test_a_running_number_does_not_make_a_sheet_win():
    [question] = questions("wrong-sheet.xlsx")
    assert "进销" in question.table
    assert in_and_out("wrong-sheet.xlsx", ReadOptions().answered(question.answers[0])) == (10, 6)


def test_a_documents_number_is_not_the_article():
    assert sixway.inspect(orders="document-as-id.csv").movements.id.nunique() == 1


@pytest.mark.parametrize(
    ("name", "column", "first"),
    [
        ("unseen-quantity.csv", "Done", '--column quantity="Done"'),
        ("mixed-units.csv", "UoM", "--where UoM="),
        ("receipts-only.csv", "Clase de movimiento", "--outbound"),
        ("direction-letters.csv", None, "--outbound"),
    ],
)
def test_a_question_names_its_column_and_offers_the_likeliest_answer_first(name, column, first):
    question = questions(name)[0]
    assert column in (None, *question.columns)
    assert str(question.answers[0]).replace("orders.", "").startswith(first)


def test_mixed_units_are_noticed_in_the_first_column_of_a_ledger_that_ends_with_weights():
    Path("first.csv").write_text("UoM,item,quantity,weight\nCS,A,1,3\nEA,A,12,3\nEA,B,2,3\n")
    assert '"A" is counted in "CS" and "EA"' in questions("first.csv")[0].seen


def test_the_answers_lead_to_the_totals():
    answer = questions("unseen-quantity.csv")[0].answers[0]
    assert in_and_out("unseen-quantity.csv", ReadOptions().answered(answer)) == (72, 41.5)
    assert in_and_out("direction-letters.csv", ReadOptions(outbound="S")) == (18, 17)


def test_a_lines_weight_is_asked_about():
    assert "--per-row weight" in run("inspect --orders line-weight-orders.csv")


def test_a_running_number_is_no_article():
    run("put-away line-number-as-id.csv --rack rack.yaml --out out")
    assert pd.read_csv("out/stock.csv").id.value_counts().to_dict() == {"ZJ-410": 3, "ZJ-522": 1}


def test_fractions_in_a_history_are_asked_about():
    line = "put-away delivery.csv --rack rack.yaml --orders fractional-history.csv --out out"
    assert "not a whole number on lines 3 and 5" in run(line, code=2)
    assert "6 units in and 6 out" in run(f"{line} --column orders.per_slot=")


def test_a_slot_may_stand_in_three_columns():
    stock = sixway.Warehouse("rack.yaml", stock="split-address.csv").stock
    assert sorted(stock.code) == ["01-02-1", "02-02-1", "07-03-2"]


def test_a_question_stops_a_command_only_if_it_could_change_the_result_or_with_strict():
    Path("goods.csv").write_text("id,weight,turnover\nOATS,1,1\n")
    line = "solve goods.csv --orders fractional-history.csv --no-report --out out"
    assert "Please check fractional-history.csv" in run(line)
    assert run(f"{line} --strict", code=2).count("not a whole number") == 1
    run(f"{line} --strict --column orders.per_slot=")


def test_open_questions_stand_on_the_page_and_in_the_workbook_as_text():
    Path("own.csv").write_text("Location,Item,<b>=Kpl\n01-02-1,RYE,S\n02-02-1,RYE,\n")
    run("put-away delivery.csv --rack rack.yaml --stock own.csv --out out")
    page = next(Path("out").glob("*.html")).read_text("utf-8")
    assert (
        page.index("Please check")
        < page.index("&lt;b&gt;=Kpl")
        < page.index("<h2", page.index("Please check"))
    )
    book = openpyxl.load_workbook(next(Path("out").glob("*.xlsx")))
    assert any("<b>=Kpl" in str(cell.value) for row in book.worksheets[0] for cell in row)


def test_a_leap_second_stays_on_its_day_in_a_long_file():
    times = ["2016-12-31 10:00:00"] * 1500 + ["2016-12-31 23:59:60"]
    moves = sixway.inspect(orders=pd.DataFrame({"time": times, "id": "A"})).movements
    assert moves.time.max() >= pd.Timestamp("2016-12-31 23:59:59")


def test_the_examples_get_no_question():
    tables = {"rack": EXAMPLES / "rack.yaml", "stock": EXAMPLES / "stock.csv"}
    assert sixway.inspect(EXAMPLES / "goods.csv", **tables).questions == ()


@pytest.mark.parametrize(
    ("orders", "said"),
    [
        ("1,7,in 2,7,out", '"007" is written as "7"'),
        ("1,7,in 2,007,out", '"007" and "7" differ only in case or leading zeros'),
    ],
)
def test_a_simulation_says_when_ids_differ_in_leading_zeros(orders, said):
    Path("stock.csv").write_text("slot,id\n01-02-1,007\n")
    Path("own.csv").write_text("time,id,direction\n" + orders.replace(" ", "\n"))
    flags = "--stock stock.csv --rack rack.yaml --policy nearest --no-report --out out"
    assert said in run(f"simulate own.csv {flags}")


def test_write_offs_with_a_minus_are_not_taken_for_reversals_in_silence():
    rows = {"id": "A", "direction": ["in", "sale", "sale", "loss"], "quantity": [20, 5, 4, -3]}
    [question] = questions(pd.DataFrame(rows), outbound="sale,loss")
    assert '"loss" have the other sign' in question.text
    rows["quantity"][-1] = -4
    assert questions(pd.DataFrame(rows), outbound="sale,loss") == ()


def test_every_column_that_could_be_the_article_is_offered():
    table = pd.DataFrame({f"Q{name}": ["x", "y", name, "x"] for name in "abcdefghijkl"})
    [question] = questions(table)
    assert len(question.answers) == 12
    assert "the like for another column" in question.text


@pytest.mark.parametrize("lists", [[["Item"], ["A"], ["B"]], [["Item", "UoM"], ["A", "CS"], ["B"]]])
def test_a_sheet_of_drop_down_values_is_no_table(lists):
    book = openpyxl.Workbook()
    for sheet, rows in ((book.active, lists), (book.create_sheet(), [["Item", "Qty"], ["A", 2]])):
        for row in rows:
            sheet.append(row)
    book.save("own.xlsx")
    assert (questions("own.xlsx"), in_and_out("own.xlsx")) == ((), (0, 2))


def test_a_ledger_with_its_newest_line_first_is_read_backwards():
    days = ["2026-03-03", "2026-03-02", "2026-03-02", "2026-03-01"]
    orders = pd.DataFrame({"date": days, "id": "A", "quantity": [-1, -5, 4, 2]})
    assert sixway.inspect(orders=orders).movements.units.tolist() == [2, 4, -5, -1]


def test_a_question_quotes_only_cells_that_the_file_has():
    Path("own.csv").write_text("id,Doc,Done on\nA,GR-1,\nA,DN-1,2026-01-05\nA,DN-2,2026-01-06\n")
    assert not any("*" in question.seen for question in questions("own.csv"))


def test_sizing_asks_for_the_speeds():
    line = "simulate continued-lines.csv --rack rack.yaml --policy nearest --no-report --out out"
    assert "speed of the shuttle and lift" in run(f"{line} --shuttles 1,2", code=2)
    Path("rack.yaml").write_text(
        Path("rack.yaml").read_text() + "shuttle: {speed: 1}\nlift: {speed: 1}"
    )
    run(f"{line} --shuttles 1,2")
