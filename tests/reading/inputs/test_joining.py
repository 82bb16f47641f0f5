"""Goods and stock with an item master, classes, figures of whole rows, and gaps."""

import pandas as pd
import pytest

from sixway.base.errors import InputError
from sixway.model.rack import Rack
from sixway.reading.inputs.loader import read_inputs
from sixway.reading.inputs.options import ReadOptions
from tests.reading.inputs.samples import refusal, save, save_workbook, units


@pytest.fixture
def read(tmp_path, caplog):
    """Read tables whose lines are separated by spaces; return the goods and the stock as rows."""
    caplog.set_level("INFO", "sixway")

    def read(goods, stock=None, items=None, orders=None, rack=Rack(), **options):
        texts = {"goods": goods, "stock": stock, "items": items, "orders": orders}
        paths = {
            k: t and save(tmp_path, t.replace(" ", "\n"), f"{k}.csv") for k, t in texts.items()
        }
        paths["stock"] = [paths["stock"]] if stock else []
        both = read_inputs(rack=rack, options=ReadOptions(**options), **paths)[:2]
        return [list(zip(t.ids or (), t.weight, t.turnover, strict=True)) for t in both]

    return read


def test_the_master_fills_empty_cells_and_absent_columns_only(read):
    goods, stock = read(
        "id,weight A,1 B,", "slot,id 23,B 24,Z", "sku,weight,picks A,9,2 B,8,3 C,?,?"
    )
    assert (goods, stock) == ([("A", 1, 2), ("B", 8, 3)], [("B", 8, 3), ("Z", 0, 0)])


def test_a_flag_finds_its_column_in_the_master(read):
    items, columns = "id,Net_weight,Gross_weight,picks A,1,2,3", {"weight": "Gross_weight"}
    assert read("id A", items=items, columns=columns)[0] == [("A", 2, 3)]
    with pytest.raises(InputError, match=r'goods\.csv: there is no weight column "Brutto"'):
        read("id A", items="id,weight,picks A,1,2", columns={"weight": "Brutto"})


@pytest.mark.parametrize(
    ("items", "cause"),
    [
        (
            "id,weight,picks A,1,1",
            r"weight is not given for .B., here or in .*items.csv, on line 3.*--missing",
        ),
        ("id,weight,picks A,1,1 B,2,1 B,3,1", r'weight of "B" differs between lines 3 \(2\) and 4'),
        ("id;weight;picks A;1;1 B;1.250;1", "items.csv: weight may have a decimal mark"),
        ("id,colour A,red", "items.csv: there is no weight column"),
    ],
)
def test_what_the_master_cannot_settle_is_refused(read, items, cause):
    with pytest.raises(InputError, match=cause):
        read("id A B", items=items)


def test_ids_match_across_case_and_zeros_only_where_that_leaves_no_choice(read):
    items = "id,weight,picks 007,1,1 ab,2,1 CD,3,1 cd,4,1"
    assert [kg for _, kg, _ in read("id 7 AB cd 7.0", items=items)[0]] == [1, 2, 4, 1]
    for goods in ("id Cd", "id 7 007"):
        with pytest.raises(InputError, match="is not given"):
            read(goods, items=items)


def test_stock_takes_the_goods_spelling_of_an_article(read, caplog):
    _, stock = read("id,weight,picks 007,1,1", "slot,id 23,7 24,8", rack=Rack(lanes="y"))
    assert [name for name, _, _ in stock] == ["007", "8"]
    assert 'as "7" did "007"' in caplog.text


def test_pieces_fill_slots_and_the_last_takes_the_rest(read):
    goods, stock = read(
        "id,qty,picks A,250,6",
        "slot,id 23,A",
        "id,weight,Layer A,2,100",
        columns={"per_slot": "Layer"},
        per_row="turnover",
    )
    assert (goods, stock) == ([("A", 200, 2), ("A", 200, 2), ("A", 100, 2)], [("A", 200, 0)])


def test_a_rows_weight_is_shared_among_its_pieces(read):
    goods, _ = read("id,qty,per_slot,weight,picks A,5,4,50,1", per_row="weight")
    assert goods == [("A", 40, 1), ("A", 10, 1)]


def test_the_masters_picks_are_shared_between_goods_and_stock(read):
    goods, stock = read("id,qty A,2", "slot,id 23,A", "id,weight,picks A,1,6", per_row="turnover")
    assert goods + stock == [("A", 1, 2)] * 3


def test_orders_replace_every_other_turnover_and_are_shared(read, caplog):
    goods, stock = read(
        "id,weight,turnover,qty A,1,99,2 B,1,99,1",
        "slot,id,weight,turnover 23,A,1,99 24,C,1,99 25,,1,99",
        orders="id,product_id 1,A 2,A 3,A 4,C 5,X 6,X 7,Y",
    )
    assert [p for _, _, p in goods + stock] == [1, 1, 0, 1, 1, 0]
    assert '1 article never ordered, with 0: "B"' in caplog.text
    assert '2 ids on 3 lines did not match the goods or the stock: "X" and "Y"' in caplog.text


def test_a_summary_in_place_of_order_lines_is_pointed_out(read, caplog):
    read("id,weight A,1", orders="id,picks A,500 B,3")
    assert "give it as --items instead" in caplog.text


def test_orders_of_which_nothing_matches_are_refused(read):
    with pytest.raises(InputError, match=r"--column orders\.id="):
        read("id,weight A,1", orders="id,colour 1,A")


def test_without_goods_each_article_ordered_is_one_unit(read):
    orders = "sku,way,qty,weight A,out,2,20 B,in,1,5 A,out,3,30 C,out,1, A,out,4,40"
    goods, _ = read(None, items="id,weight C,7", orders=orders, per_row="weight")
    assert goods == [("A", 10, 3), ("C", 7, 1)]
    with pytest.raises(InputError, match="--per-row weight"):
        read(None, orders=orders)
    with pytest.raises(InputError, match="--items"):
        read(None, orders="sku A")


def test_classes_count_in_any_table_and_any_case(read):
    goods, stock = read("id,weight,velocity A,1,b", "slot,id,ABC 23,B,A", classes={"A": 9, "B": 3})
    assert goods + stock == [("A", 1, 3), ("B", 0, 9)]
    with pytest.raises(InputError, match='lacks "D", on line 3'):
        read("id,weight,ABC A,1,A B,1,D", classes={"A": 9})
    with pytest.raises(InputError, match="--classes"):
        read("id,weight,velocity A,1,A B,1,B")


@pytest.mark.parametrize(("missing", "kg"), [("skip", 0), ("median", 3)])
def test_stock_keeps_a_slot_whose_weight_is_unknown(read, missing, kg):
    stock = read("id,weight,picks A,1,1", "slot,id,weight 23,A,2 24,B,? 25,C,4", missing=missing)[1]
    assert stock[1] == ("B", kg, 0)


def test_every_row_that_is_left_out_is_listed(read, caplog):
    assert len(read("id,weight,picks" + " A,,1 B,1,1" * 8, missing="skip")[0]) == 8
    assert "lines 2, 4, 6, 8, 10, 12, 14 and 16" in caplog.text


@pytest.mark.parametrize("missing", ["skip", "median"])
def test_a_number_with_two_readings_is_no_gap(tmp_path, missing):
    path = save(tmp_path, "id;weight;turnover\nA;1.250;1\nB;2;1\n")
    assert "--decimal" in refusal(path, missing=missing)


def test_one_pair_of_rows_in_proportion_is_asked_about(tmp_path):
    assert "--per-row weight" in refusal(save(tmp_path, "id,weight,picks,qty\nA,240,1,3\nA,80,1,1"))


def test_an_unknown_column_of_whole_numbers_is_asked_about(tmp_path):
    path = save(tmp_path, "id,weight,picks,Määrä,price\nA,1,1,3,0.5\nB,1,1,2,1.5")
    assert 'Say --column quantity="Määrä" if it is' in refusal(path)
    assert len(units(path, columns={"quantity": ""})) == 2
    assert len(units(path, columns={"quantity": "Määrä"})) == 5


@pytest.mark.parametrize("columns", [{}, {"weight": "Peso (arrobas)"}])
def test_an_unknown_word_in_the_weights_brackets_is_asked_about(tmp_path, columns):
    path = save(tmp_path, "id,Peso (arrobas),turnover\nA,2,1\n")
    assert 'unit is "arrobas"? Name it, as with --weight-unit' in refusal(path, columns=columns)
    assert units(path, columns=columns, weight_unit="t") == [("A", 2000, 1)]


def test_the_unit_of_the_goods_reaches_stock_only_where_it_is_in_doubt(read):
    for header, kg in (("weight", 2), ("weight(xx)", 2000)):
        goods, stock = read("id,weight,picks A,3,1", f"slot,id,{header} 23,B,2", weight_unit="t")
        assert (goods, stock) == ([("A", 3000, 1)], [("B", kg, 0)])


def test_lots_follow_their_units():
    table = pd.DataFrame({"id": "A", "Batch": ["L1", None], "weight": 1, "picks": 1, "qty": [2, 1]})
    assert read_inputs(table, Rack(), ReadOptions())[0].lots == ("L1", "L1", "")


def test_the_goods_sheet_is_not_taken_for_the_orders(tmp_path):
    path = save_workbook(tmp_path, In=[["id", "weight"], ["A", 1]], Out=[["id"], ["A"], ["A"]])
    with pytest.raises(InputError, match='--sheet "In/orders:'):
        read_inputs(path, Rack(), ReadOptions(sheet="In"), orders=path)
    goods, *_ = read_inputs(path, Rack(), ReadOptions(sheet="In/orders:Out"), orders=path)
    assert goods.turnover.tolist() == [2]
