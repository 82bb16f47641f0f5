"""What the terminal, the page and the workbook say about a rack with lanes."""

import html
import re
from dataclasses import replace

import numpy as np
import pytest
from openpyxl import load_workbook

from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.solvers import algorithms
from sixway.solvers.problem import ProblemData
from sixway.warehouse.results.comparison import compare, gap_in_words, reserve_in_words
from sixway.warehouse.results.facts import slot_counts
from sixway.warehouse.results.page import write_page
from sixway.warehouse.results.terminal import print_summary
from sixway.warehouse.results.workbook import write_workbook
from sixway.warehouse.results.worklist import WorkList
from tests.warehouse.results.conftest import DRIVE, LANES


@pytest.fixture(scope="module")
def result(make_result):
    """`fast` tops up lane 1, and `heavy` opens lane 4. Lane 3 has stock without an id."""
    stock = {"stock": [(10, 10, 3), (22, 5, 0)], "stock_ids": ("fast", "")}
    return make_result([(6, 23)], **stock, lots=("", "=L1"), rack=LANES, gap=0.01)


def words(result, path):
    write_page(result, path / "report.html")
    page = (path / "report.html").read_text("utf-8")
    main = page[page.index("<header>") : page.index("</main>")]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", main)).split())


def test_lanes_and_usable_slots_are_counted(result):
    # Free are 7 and 11 in an empty lane, 19 before `heavy`, and 18 before the unknown stock.
    assert slot_counts(result) == {
        "mixed": 0,
        **{"placed": 2, "stock": 2, "free": 4, "usable": 3, "in_empty": 2},
        **{"lanes": 4, "opened": 1, "topped_up": 1, "empty": 1},
    }


@pytest.mark.parametrize(
    ("stock", "ids", "blocked", "usable"),
    [
        ([10], ["a"], (), 5),  # slot 6 is for more of `a`
        ([6], ["a"], (), 4),  # slot 10 lies behind it
        ([], None, (6,), 4),
        ([10], None, (), 4),
    ],
)
def test_a_slot_is_usable_if_some_unit_could_be_put_there(make_result, stock, ids, blocked, usable):
    rack = LANES.model_copy(update={"blocked_slots": blocked})
    held = {"stock": [(slot, 1, 1) for slot in stock], "stock_ids": ids}
    assert slot_counts(make_result([(22, 23)], **held, rack=rack))["usable"] == usable


def test_the_baselines_keep_the_rules_of_lanes(result):
    plans = compare(result)
    assert plans.chosen.seconds_a_move == pytest.approx((3 * 7 + 10 + 3 * 8) / 7)
    # `heavy` has only lanes 2 and 4 to choose from, and goes to the back of either.
    assert plans.rule_of_thumb.seconds_a_move == pytest.approx((3 * 7 + 8 + 3 * 8) / 7)
    assert plans.random.seconds_a_move == pytest.approx((3 * 7 + 9 + 3 * 8) / 7, abs=0.5 / 7)
    for figures in (plans.chosen, plans.rule_of_thumb, plans.random):
        assert (figures.lanes_opened, figures.left_in_opened) == (1, 1)


def test_a_baseline_that_does_not_fit_has_no_figures(make_result, tmp_path, capsys):
    # The single unit comes first and takes the nearest lane, which the three others need.
    rack = Rack(map=".###.\n.###.\n.++++\nL+###", lanes="y", levels=1, blocked_slots=(20,))
    goods = {"ids": "abbb", "weight": [2, 1, 1, 1], "turnover": [1] * 4}
    result = make_result([(15, 6, 11, 16)], **goods, rack=rack)
    assert compare(result).rule_of_thumb is None
    print_summary(result)
    write_workbook(result, tmp_path / "plan.xlsx")
    summary = str(list(load_workbook(tmp_path / "plan.xlsx")["Summary"].values))
    for text in (capsys.readouterr().out, summary, words(result, tmp_path)):
        assert "Usual rule: no figures" in text


def test_with_stock_the_gap_is_a_share_of_the_gain_over_random_lanes(make_result):
    result = make_result([(10, 11)], stock=[(22, 60, 4)], rack=LANES, gap=0.001)
    assert gap_in_words(result).endswith("of the most that can be gained over random lanes.")


def test_what_the_reserve_buys_is_told_against_the_usual_rule(tmp_path):
    # Lanes of one slot, 5, 7, 8 and 9 s away, and fast movers in the last two.
    cell = {"length": 1, "width": 1, "height": 2}
    rack = Rack(map="....\nL+++", lanes="y", levels=1, cell=cell, shuttle=DRIVE, lift=DRIVE)
    stock = Stock(np.array([7, 8], np.int32), np.ones(2), np.array([4.0, 5.0]))
    problem = ProblemData(Goods(("slow",), np.ones(1), np.ones(1)), rack, stock)
    result = algorithms.run(problem, "certified", 1)
    # The slow good gives up 2 s. Taking the first slot would push a turnover of 4 back by 2 s.
    assert result.cells.tolist() == [6]
    text = reserve_in_words(result)
    assert "0.20 s a move longer" in text
    assert "save 0.80 s a move" in text
    assert text in words(result, tmp_path)
    assert reserve_in_words(replace(result, problem=replace(problem, reserve=False))) == ""


def test_the_work_list_can_be_carried_out_as_listed():
    rack = Rack(map="...+....+..#\n.#.+....+...\n+++L++++++++", lanes="x", levels=2)
    ids = tuple("aaaaabbbcddddddee")
    goods = Goods(ids, np.arange(1.0, len(ids) + 1), np.ones(len(ids)))
    taken = set()
    for unit in (
        WorkList(algorithms.run(ProblemData(goods, rack), "certified", 1).plan, rack)
        .table()
        .itertuples()
    ):
        aisle = min((4, 9), key=lambda column: abs(column - unit.Column))
        between = range(min(aisle, unit.Column) + 1, max(aisle, unit.Column))
        assert taken.isdisjoint((x, unit.Row, unit.Level) for x in between)
        assert unit.Depth == len(between) + 1
        taken.add((unit.Column, unit.Row, unit.Level))
    assert len(taken) == len(ids)


def test_the_workbook_adds_its_columns_and_a_sheet_after_the_old_ones(result, tmp_path):
    write_workbook(result, tmp_path / "plan.xlsx")
    book = load_workbook(tmp_path / "plan.xlsx")
    assert book.sheetnames == ["Plan", "Put-away list", "Front", "Summary", "Lanes"]
    assert [row[7:] for row in book["Put-away list"].values] == [
        ("Done", "Lot", "Lane", "Depth"),
        (None, "", 1, 1),
        (None, "=L1", 4, 2),
    ]
    assert book["Plan"]["J3"].data_type == book["Put-away list"]["I3"].data_type == "s"
    assert next(book["Front"].values)[-2:] == ("chosen", "reserve")
    assert list(book["Lanes"].values)[1:] == [
        (1, 1, 2, 2, 2, "fast", "", 1, 1, 0),
        (2, 1, 3, 2, 2, "", "", 0, 0, 2),
        (3, 2, 2, 2, 2, "", "", 1, 0, 0),
        (4, 2, 3, 2, 2, "heavy", "=L1", 0, 1, 1),
    ]
    lines = {label: values for label, *values in book["Summary"].values}
    assert lines["Lower is better"] == ["This plan", "Usual rule", "Random lanes"]
    assert (lines["Lanes opened"], lines["Slots still usable"][0]) == ([1, 1, 1], 3)


def test_the_page_and_the_terminal_give_the_room_that_is_left(result, tmp_path, capsys, caplog):
    text = words(result, tmp_path)
    assert "1 lane opened 1 lane topped up, and 1 of 4 still empty" in text
    assert "3 of 4 free slots still usable" in text
    assert "0.29 s slower than the usual rule" in text
    assert "last in first out" in text
    print_summary(result)
    assert "Slots still usable: 3 of 4 free, 2 in empty lanes." in capsys.readouterr().out
    assert not caplog.records


@pytest.mark.parametrize(("slot", "warned"), [(10, True), (11, False)])
def test_without_lanes_a_unit_behind_stock_brings_a_warning(make_result, caplog, slot, warned):
    print_summary(make_result([(19, slot)], stock=[(6, 0, 0)]))
    assert ("1 of 2 units behind stock" in caplog.text) == ("`lanes: y`" in caplog.text) == warned
