import pytest

from sixway.reading.tables.grid import MAX_COLUMNS, SHORT
from tests.reading.inputs.samples import refusal, save, units

START = "id,weight,turnover\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("separator", [",", ", ", ";", "\t", "|", " | ", "，", "   "])
def test_any_usual_separator_and_line_end_is_found(tmp_path, separator, end):
    rows = [["id", "weight", "turnover"], ["A", "1.5", "2"], ["B", "3", "0.4"]]
    path = save(tmp_path, end.join(separator.join(row) for row in rows))
    assert units(path) == [("A", 1.5, 2), ("B", 3, 0.4)]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("sep=~\nid~weight~turnover\nA~1~2\n", "A"),
        ('"id";"Weight, kg";"turnover"\n"a, b; c";"1";"2"\n', "a, b; c"),
        (START + '"two\nlines",1,2\n', "two\nlines"),
        (START + '12" pipe,1,2\n', '12" pipe'),
        (START + '="007",1,2\n\x1a', "007"),
        (START + "A,1,2,\n", "A"),
        (START + "\u200b A\0\0,1,2\n\ufeff" + START, "A"),
        ("| id | weight | turnover |\n|---|---|---|\n| A | 1 | 2 |\n", "A"),
    ],
)
def test_the_habits_of_other_programs_are_understood(tmp_path, text, name):
    assert units(save(tmp_path, text)) == [(name, 1, 2)]


def test_lines_are_numbered_as_in_an_editor(tmp_path):
    assert "line 5" in refusal(save(tmp_path, START + '"two\nlines",1,2\n\nB,,2\n'))


def test_a_stray_quote_does_not_swallow_rows(tmp_path):
    assert "line 2: a quotation mark" in refusal(save(tmp_path, START + '"A,1,2\n"B,3,4\n'))


@pytest.mark.parametrize(
    "text",
    [
        START + "A,1,2\nB,12,5,1\n",
        "id,weight,turnover,\nA,1,2,\nB,12,5,1,\n",
        "id,weight,turnover,note\nA,1,2,\nB,12,5,1,\n",
    ],
)
def test_an_unquoted_decimal_comma_does_not_shift_the_columns(tmp_path, text):
    assert "more cells on line 3" in refusal(save(tmp_path, text))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "damaged or has a password"),
        (b"%PDF-1.7\n", "neither CSV nor a workbook"),
        (b"<html><p>", "neither CSV nor a workbook"),
        (b'[{"id": 1}]', "neither CSV nor a workbook"),
        (b"\x1f\x8b\x08\x00", "neither CSV nor a workbook"),
    ],
)
def test_another_format_is_named_as_such(tmp_path, content, cause):
    assert cause in refusal(save(tmp_path, content))


@pytest.mark.parametrize(
    ("piece", "count", "what"),
    [("\n", SHORT.lines, "lines"), (",", SHORT.cells, "cells"), ("x,", MAX_COLUMNS + 1, "columns")],
)
def test_a_text_past_a_limit_is_refused(tmp_path, piece, count, what):
    message = refusal(save(tmp_path, START + piece * count))
    assert "limit" in message
    assert message.endswith(what)


def test_rows_past_the_limit_are_refused_but_empty_ones_do_not_count(tmp_path, monkeypatch):
    monkeypatch.setattr("sixway.reading.inputs.kinds.SHORT", SHORT._replace(rows=3))
    assert len(units(save(tmp_path, START + "A,1,2\n,,\n" * 2))) == 2
    assert "limit of 3 rows" in refusal(save(tmp_path, START + "A,1,2\n" * 3))
