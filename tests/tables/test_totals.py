import logging
import re

import pytest

from tests.inputs.samples import refusal, save, units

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
        "Max,20,0.5",
        "Minimum:,10,",
        "中位数,15,0.38",
        "Count,2,2",
        "Std. dev.,7.07,0.18",
        "StDev,5,0.125",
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
    "row",
    [
        "Total,12,0.3",
        "Total 5W-30,900,0.1",
        "Sum,15,0.375",
        "C,30,0.75",
        "Max,20,0.3",
        "Min,20,0.5",
    ],
)
def test_a_good_is_not_taken_for_a_total(tmp_path, row):
    assert ids(tmp_path, START + row) == ["A", "B", row.split(",")[0]]


@pytest.mark.parametrize("name", ["Max", "Median:", "Total", "平均"])
def test_a_good_named_like_a_summary_is_mentioned(tmp_path, caplog, name):
    with caplog.at_level("INFO"):
        ids(tmp_path, f"{START}{name},12,0.3\nMaxi,3,0.1\n")
    assert caplog.messages[-1].endswith(f'though named like a summary: line 4 ("{name}")')


@pytest.mark.parametrize(
    "text",
    [
        START + "Subtotal,30,0.75\nC,5,1\nSubtotal,5,1\nTotal,35,1.75\n",
        "id,weight,turnover\nTotal,35,1.75\nA,10,0.5\nB,20,0.25\nC,5,1\n",
        "no,sku,weight,turnover\n1,A,1,1\n2,B,2,1\n小计,2,3,2\n3,C,5,1\n小计,1,5,1\n合计,3,8,3\n",
        "id,weight,turnover\nA,1,1\nA Total,1,1\nB,2,1\nB 汇总,2,1\nC,5,1\n",
        START + "Food Total,30,0.75\nC,5,1\nTools Total,5,1\n",
        START + "C,5,1\nMin,5,0.25\nMax,20,1\nTotal,35,1.75\n",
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


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("C,5,1\nYhteensä,35,1.75\n", "line 5: .* its figures are sums"),
        ("Total,30,0.75\nC,5,1\nC Total,5,1\n", "line 6: .* repeats the row above"),
    ],
)
def test_a_row_that_may_be_a_total_or_a_good_is_refused(tmp_path, rows, cause):
    assert re.search(cause, refusal(save(tmp_path, START + rows)))


def test_a_lone_sum_under_an_unknown_label_is_pointed_out(tmp_path, caplog):
    caplog.set_level(logging.INFO, "sixway")
    assert ids(tmp_path, START + "C,5,1\nYhteensä,35,9\n")[-1] == "Yhteensä"
    assert "line 5 is read as a good, but weighs what all others do" in caplog.text


def test_a_total_may_count_each_unit(tmp_path):
    text = "id,weight,turnover,qty\nA,10,1,2\nB,20,1,1\nTotal,40,0,3\n"
    assert ids(tmp_path, text) == ["A", "A", "B"]


def test_a_total_that_does_not_add_up_is_refused(tmp_path):
    message = refusal(save(tmp_path, START + "Total,45,2\n"))
    assert 'line 4: "Total" looks like a row of totals' in message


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
        "E,1,1 Tools(2),30,3 A,10,1 B,20,2 C,5,3",
    ],
)
def test_the_head_of_a_group_is_skipped(tmp_path, rows):
    members = [row[0] for row in rows.split() if row[1] == ","]
    assert ids(tmp_path, "\n".join(["id,weight,turnover", *rows.split()])) == members


@pytest.mark.parametrize(
    "rows",
    [
        "A,30,3 B,10,1 C,20,2",
        "A,30,3 B,10,1 C,20,2 D,12,7 E,5,3 F,7,4 G,1,1",
        "A,2,1 B,1,1 C,1,1 D,2,1 E,1,1 F,1,1",
        "Pack(2),2,1 B,1,1 C,1,1",
        "A,1,1 " * 24,
    ],
)
def test_goods_that_add_up_by_chance_are_no_groups(tmp_path, rows):
    assert len(ids(tmp_path, "\n".join(["id,weight,turnover", *rows.split()]))) == len(rows.split())
