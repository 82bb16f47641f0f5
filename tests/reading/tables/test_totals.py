import logging

import pytest

from tests.reading.inputs.samples import refusal, save, units

START = "id,weight,turnover\nA,10,0.5\nB,20,0.25\n"


def ids(folder, text):
    return [name for name, _, _ in units(save(folder, text))]


@pytest.mark.parametrize(
    "row",
    [
        "Total,30,0.75",
        "TOTAL:,30,",
        "Grand total,30.1,0.375",
        "Total (2 items),30,9",
        "合 计,30,0.75",
        "Dairy Total,30,0.75",
        "Average,15,0.375",
        ",30,0.75",
        "id,weight,turnover",
        "Printed on 1 May,,",
        "制表人：张三",
        "* estimated",
        "-----",
        "Gesamtergebnis,30,0.75",
        "Food Ergebnis,30,0.75",
        "Insgesamt,30,0.75",
        "Mittelwert,15,0.375",
        "**,30,0.75",
        "Erstellt am 01.06.2025,,",
        "Seite 1 von 1",
        "共2条记录",
        ",,,see above",
    ],
)
def test_a_row_that_is_no_good_is_skipped_and_mentioned(tmp_path, caplog, row):
    caplog.set_level(logging.INFO, "sixway")
    assert ids(tmp_path, START + row) == ["A", "B"]
    assert "skipped line 4" in caplog.text


@pytest.mark.parametrize(
    "row", ["Total,12,0.3", "Sum,15,0.375", "Total 5W-30,900,0.1", "C,30,0.75", "Maxi,20,0.5"]
)
def test_a_good_is_not_taken_for_a_total(tmp_path, row):
    assert ids(tmp_path, START + row) == ["A", "B", row.split(",")[0]]


@pytest.mark.parametrize(
    "row",
    [
        "Total,45,2",
        "平均,12,0.3",
        "Max,20,0.5",
        "Std. dev.,7.07,0.18",
        "中位数,15,0.38",
        "B Total,20,0.25",
    ],
)
def test_a_label_without_sums_is_asked_about_and_either_answer_works(tmp_path, row):
    path, name = save(tmp_path, START + row), row.split(",")[0]
    assert f'there may be totals on line 4 ("{name}")' in refusal(path)
    assert [unit[0] for unit in units(path, totals="skip")] == ["A", "B"]
    assert [unit[0] for unit in units(path, totals="keep")] == ["A", "B", name]


@pytest.mark.parametrize(
    "text",
    [
        START + "Subtotal,30,0.75\nC,5,1\nSubtotal,5,1\nTotal,35,1.75\n",
        "id,weight,turnover\nTotal,35,1.75\nA,10,0.5\nB,20,0.25\nC,5,1\n",
        "no,sku,weight,turnover\n1,A,1,1\n2,B,2,1\n小计,2,3,2\n3,C,5,1\n小计,1,5,1\n合计,3,8,3\n",
        START + "*,30,0.75\nC,5,1\n*,5,1\n**,35,1.75\n",
        "no,sku,weight,turnover\n1,A,10,1\n2,B,20,1\n3,C,5,1\nTotal,,99,9\n",
        "id,weight,turnover,id,weight,turnover\nA,1,1,C,4,1\nB,2,1\nTotal,3,2,,4,1\n",
    ],
)
def test_totals_are_found_wherever_they_stand(tmp_path, text):
    assert ids(tmp_path, text) == ["A", "B", "C"]


def test_a_good_that_mentions_a_total_counts_in_the_total(tmp_path):
    text = START + "Colgate Total,7,2\nTotal,37,2.75\n"
    assert ids(tmp_path, text) == ["A", "B", "Colgate Total"]


def test_a_total_may_count_each_unit(tmp_path):
    text = "id,weight,turnover,qty\nA,10,1,2\nB,20,1,1\nTotal,40,0,3\n"
    assert ids(tmp_path, text) == ["A", "A", "B"]


@pytest.mark.parametrize("row", ["C,,", "C", ",7,0.1", "Bolt: M8,,", "Date box,,"])
def test_an_incomplete_last_good_is_not_taken_for_a_footer(tmp_path, row):
    assert "missing on line 4" in refusal(save(tmp_path, START + row))


@pytest.mark.parametrize(
    "rows",
    [
        "Tools,30,3 A,10,1 B,20,2 Paint,12,7 C,5,3 D,7,4",
        "Tools,30,3 A,10,1 B,20,2 Glue,9,9 E,9,9 Paint,12,7 C,5,3 D,7,4 Total,51,19",
        "Tools,30, A,10,1 B,20,2 Paint,12, C,5,3 D,7,4",
        "Hall,42,10 Tools,30,3 A,10,1 B,20,2 Paint,12,7 C,5,3 D,7,4",
        "A,10,0.5 B,20,0.25 C,5,1 Yhteensä,35,1.75",
        "A,10,0.5 B,20,0.25 C,5,1 Yhteensä,35,9",
    ],
)
def test_sums_without_a_label_are_asked_about(tmp_path, rows):
    path = save(tmp_path, "\n".join(["id,weight,turnover", *rows.split()]))
    assert "are the sums of other rows" in refusal(path)


def test_the_head_of_a_group_is_skipped_if_it_gives_its_size(tmp_path):
    rows = "id,weight,turnover E,1,1 Tools(2),30,3 A,10,1 B,20,2 C,5,3"
    assert ids(tmp_path, rows.replace(" ", "\n")) == ["E", "A", "B", "C"]


@pytest.mark.parametrize(
    "rows",
    [
        "A,30,3 B,10,1 C,20,2",
        "A,30,3 B,10,1 C,20,2 D,12,7 E,5,3 F,8,4 G,1,1",
        "A,2,1 B,1,1 C,1,1 D,2,1 E,1,1 F,1,1",
        "Pack(2),2,1 B,1,1 C,1,1",
        "A,1,1 " * 24,
    ],
)
def test_goods_that_add_up_by_chance_are_no_groups(tmp_path, rows):
    assert len(ids(tmp_path, "\n".join(["id,weight,turnover", *rows.split()]))) == len(rows.split())
