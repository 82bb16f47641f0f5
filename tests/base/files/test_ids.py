import pytest
from hypothesis import given
from hypothesis import strategies as st

from sixway.base.files.ids import escape_id, unescape_id


@pytest.mark.parametrize(
    ("text", "escaped"),
    [("=1+1", "'=1+1"), ("-5", "'-5"), ("\tA", "'\tA"), ("'@A", "''@A"), ("'s-Gravenhage",) * 2],
)
def test_only_what_could_be_a_formula_gets_an_apostrophe(text, escaped):
    assert escape_id(text) == escaped


@given(st.text("'=+-@\t\rA ") | st.text())
def test_escaping_is_safe_and_is_undone_exactly(text):
    assert not escape_id(text).startswith(tuple("=+-@\t\r"))
    assert unescape_id(escape_id(text)) == text
