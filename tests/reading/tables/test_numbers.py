import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.reading.inputs.samples import refusal, save, units


def table(folder, *weights, turnover="1", separator=";"):
    rows = [("id", "weight", "turnover"), *(("A", f'"{weight}"', turnover) for weight in weights)]
    return save(folder, "\n".join(separator.join(row) for row in rows))


def weights(path, **options):
    return [weight for _, weight, _ in units(path, **options)]


@pytest.mark.parametrize(
    ("value", "spellings"),
    [
        (1234.5, "1234,5|1,234.5|1.234,5|1 234,5|1\u202f234.5|1'234.50|1.2345E+03|1,2345e3"),
        (1234.5, "１２３４．５|+1234.5| 1234.5 kg|1234500g|1.2345 t|2469斤"),
        (0.125, "0.125|0,125|.125|,125|125 g"),
        (1234567, "1,234,567|1.234.567|12,34,567|1234567."),
        (4.5359237, "10 lbs|160oz"),
    ],
)
def test_a_number_with_one_reading_needs_no_option(tmp_path, value, spellings):
    for spelling in spellings.split("|"):
        assert weights(table(tmp_path, spelling)) == [value], spelling


@pytest.mark.parametrize(
    "text",
    ["ca. 5", "5-7", "1,23,4", "1 2", "1.2.3", "10²", "½", "1_000", "0x10", "5%", "5 st", "1e9999"],
)
def test_what_is_nearly_a_number_is_refused(tmp_path, text):
    assert f'line 2 ("{text}")' in refusal(table(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "separator", "with_point", "with_comma"),
    [("1.250", ";", 1.25, 1250), ("1,250", "\t", 1250, 1.25), ("1,250", ",", 1250, 1.25)],
)
def test_a_number_with_two_readings_needs_the_option(
    tmp_path, text, separator, with_point, with_comma
):
    path = table(tmp_path, text, separator=separator)
    assert f'line 2 ("{text}")' in refusal(path)
    assert "--decimal" in refusal(path)
    assert weights(path, decimal=".") == [with_point]
    assert weights(path, decimal=",") == [with_comma]


def test_other_numbers_settle_the_decimal_mark(tmp_path):
    assert weights(table(tmp_path, "1.250", "7,5")) == [1250, 7.5]
    assert weights(table(tmp_path, "1.250", "7.5"), decimal=",") == [1.25, 7.5]
    assert weights(table(tmp_path, "1.250", turnover="0,5")) == [1250]
    assert "--decimal" in refusal(table(tmp_path, "1.250", "7.5", "7,5"))


def test_between_commas_a_point_is_decimal_unless_the_user_says_otherwise(tmp_path):
    path = table(tmp_path, "6.296", separator=",")
    assert weights(path) == [6.296]
    assert weights(path, decimal=",") == [6296]


def test_a_forgotten_percent_sign_is_refused(tmp_path):
    start = "id,weight,turnover\nA,1,82%\n"
    assert units(save(tmp_path, start + "B,1,0\n")) == [("A", 1, 0.82), ("B", 1, 0)]
    assert "lacks the % that other rows have on line 3" in refusal(
        save(tmp_path, start + "B,1,5\n")
    )


def test_a_unit_in_both_header_and_cell_is_applied_once(tmp_path):
    path = save(tmp_path, "id,weight (g),turnover (%)\nA,500 g,82%\nB,2 kg,5\n")
    assert units(path) == [("A", 0.5, 0.82), ("B", 2, 0.05)]


@given(
    st.lists(st.integers(0, 10**10), min_size=1, max_size=4),
    st.integers(1, 3),
    st.sampled_from([",.", ".,", " ,", " .", "'."]),
)
def test_numbers_of_any_locale_are_read_exactly(tmp_path, numbers, places, marks):
    values = [number / 10**places for number in numbers]
    texts = [f"{value:,.{places}f}".translate(str.maketrans(",.", marks)) for value in values]
    assert weights(table(tmp_path, *texts), decimal=marks[1]) == values
