"""What the page says without its scripts."""

import html
import re

import pytest

from sixway.warehouse.results.page import write_page


@pytest.fixture
def words(tmp_path):
    """The text of a result's page, between its header and its scripts."""

    def read(result):
        write_page(result, tmp_path / "report.html")
        page = (tmp_path / "report.html").read_text("utf-8")
        main = page[page.index("<header>") : page.index("</main>")]
        return " ".join(html.unescape(re.sub("<[^>]*>", " ", main)).split())

    return read


def test_gains_and_losses_are_told_apart(make_result, words):
    text = words(make_result())
    assert "8.50 s a move 0% The same as a random plan" in text
    assert "+21% 1.50 s slower than the rule of thumb" in text
    assert "1.50 m, centre of gravity −25% 0.50 m lower than a random plan" in text
    assert "+50% 0.50 m higher than the rule of thumb" in text


def test_a_loss_against_zero_has_no_percentage(make_result, words):
    assert "+ 1.00 s more than the rule of thumb" in words(make_result())


@pytest.mark.parametrize(
    ("gap", "expected"),
    [
        (None, "Not proven de-nsga3 proves nothing"),
        (0, "0% at most This plan is optimal"),
        (0.00341, "0.35% at most No plan can score more than 0.35% better."),
    ],
)
def test_the_gap_is_stated_as_far_as_it_is_proven(make_result, words, gap, expected):
    assert expected in words(make_result(gap=gap))


def test_loads_include_the_stock(make_result, words):
    text = words(make_result(stock=[(23, 60, 4)]))
    assert "Level 2 2 Level 1 1" in text
    assert "Column 1 7 s Column 4 19 s" in text


def test_free_slots_behind_a_good_are_counted(make_result, words):
    text = words(make_result())
    assert "2 of 6 free slots end up behind a good" in text  # slots 10 and 23
    assert "queues at the lifts" in text
    assert "behind stock" not in text


def test_a_good_behind_stock_brings_a_warning(make_result, words):
    assert "puts 1 unit behind stock" in words(make_result([(19, 10)], stock=[(6, 0, 0)]))


def test_pick_is_offered_only_if_there_is_another_plan(make_result, words):
    text = words(make_result([(19, 6), (10, 11)], chosen=2))
    assert "plan 2 of 2" in text
    assert "sixway pick DIR --plan K --out DIR2" in text
    assert "sixway pick" not in words(make_result())


def test_the_put_away_list_is_in_the_order_of_work(make_result, words):
    assert words(make_result([(6, 10)])).endswith("1 heavy 1 2 3 10 30 2 fast 1 2 2 6 10")


def test_missing_figures_are_explained(make_result, words):
    text = words(make_result(weight=(0, 0), turnover=(0, 0)))
    assert "No good has a turnover" in text
    assert "No good has a weight" in text
    assert not re.search(r"\b(None|nan|inf)\b", text)
