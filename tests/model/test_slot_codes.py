import pytest
from hypothesis import given
from hypothesis import strategies as st

from sixway.base.errors import InputError
from sixway.model.rack import Rack


@pytest.mark.parametrize(
    ("pattern", "code"),
    [
        ("R{y}.{x}.{z}", "R2.28.3"),
        ("{x:03}{y:02}{z}", "028023"),
        ("{x:A}-{y:a}-{z:A}", "AB-b-C"),
        ("{x+100}/{y}/{z-1:02}", "128/2/02"),
    ],
)
def test_a_pattern_spells_column_row_and_level(pattern, code):
    rack, cell = Rack(columns=30, slot_code=pattern), 28 + 30 * 1 + 30 * 17 * 2
    assert rack.codes([cell]) == [code]
    assert rack.slot_codes.cell(f" {code.swapcase()} ") == cell
    assert rack.slot_codes.cell(f"{code}9") == 0


def test_a_code_of_digits_may_have_lost_its_first_zero():
    assert Rack(slot_code="{x:02}{y:02}{z:02}").slot_codes.cell("20301") == 44


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("{x}{y}{z}", "would both be '1111'; give each number a width"),
        ("{x}-{y}", "lacks {z}"),
        ("{x.__class__}-{y}-{z}", "is no field"),
        ("{x!r}-{y}-{z}", "is no field"),
        ("{x:999999999}-{y}-{z}", "is no field"),
        ("{x}-{y}-{z-1:A}", "below the letter A"),
        ("{x}\x1b{y}-{z}", "has the code"),
        ("{x}-{y}-{z}" * 20, "at most 100"),
        ({23: "a", 24: "A"}, "slots 23 and 24 would both be"),
        ({9999: "A"}, "outside the rack"),
        ({"x": None}, "in quotes"),
    ],
)
def test_codes_that_do_not_name_one_cell_each_are_refused(given, cause):
    with pytest.raises(InputError, match=f"slot_code.*{cause}"):
        Rack.parse({"slot_code": given}, "rack")


def test_a_table_of_codes_survives_being_stored():
    rack = Rack(slot_code={23: "A", 24: "007"})
    assert Rack.model_validate_json(rack.model_dump_json()) == rack
    assert rack.codes([24, 25]) == ["007", ""]


@given(st.lists(st.sampled_from(["{x}", "{y:02}", "{z:A}", "{x-1}", *"{}-0A "])).map("".join))
def test_any_pattern_is_refused_or_leads_back_to_each_cell(pattern):
    size = {"columns": 11, "rows": 2, "levels": 2, "aisle_columns": [1]}
    try:
        rack = Rack.parse(size | {"slot_code": pattern + "{x}{y}{z}"}, "rack")
    except InputError:
        return
    assert list(map(rack.slot_codes.cell, rack.codes(range(1, 45)))) == list(range(1, 45))
