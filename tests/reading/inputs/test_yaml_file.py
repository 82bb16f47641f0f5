from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sixway.base.errors import InputError
from sixway.model.rack import Rack
from sixway.reading.inputs.rack import read_rack
from sixway.reading.inputs.yaml_file import MAX_BYTES, read_yaml
from tests.reading.inputs.samples import save

BOMB = "a0: &a0 {x: 1}\n" + "".join(
    f"a{n}: &a{n} {{<<: [{', '.join([f'*a{n - 1}'] * 9)}]}}\n" for n in range(1, 20)
)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("010", 10),
        ("1e3", 1000.0),
        (".5", 0.5),
        ("1:30", "1:30"),
        ("no", "no"),
        ("2025-01-01", "2025-01-01"),
        ("true", True),
        ("", None),
        ("'010'", "010"),
        ("[23,124]", [23, 124]),
        ("[1,6, 11]", [1, 6, 11]),
    ],
)
def test_values_follow_yaml_1_2(tmp_path, text, value):
    read = read_yaml(save(tmp_path, f"key: {text}\n"))["key"]
    assert (read, type(read)) == (value, type(value))


def test_a_merged_key_may_be_overridden(tmp_path):
    path = save(tmp_path, "a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\n")
    assert read_yaml(path)["b"] == {"x": 1, "y": 3}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "gbk"])
def test_a_rack_is_read_in_any_encoding(tmp_path, encoding):
    path = save(
        tmp_path, "# Склад\r\nlevels:\xa04\r\n".encode(encoding, "ignore").replace(b":4", b": 4")
    )
    assert read_rack(path) == Rack(levels=4)


@pytest.mark.parametrize("text", ["", "# nothing yet\n", "---\n"])
def test_an_empty_rack_file_is_not_taken_for_the_papers_rack(tmp_path, text):
    with pytest.raises(InputError, match="the rack file is empty"):
        read_rack(save(tmp_path, text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("rows: 3\nlevels: 2\nrows: 4\n", 'line 3: the key "rows" is given twice, first on line 1'),
        ("cell: {width: 1, width: 2}\n", "given twice"),
        ("cell:\n\twidth: 1\n", "line 2: YAML allows no tab"),
        ("rows: 3\naisle_rows: [1\nlevels: 2\n", "line 3: .* from line 2"),
        ("rows: 3\n---\nrows: 4\n", "line 2: .*single document"),
        ("rows:3\n", "a space after the colon"),
        ("colums: 3\n", "did you mean 'columns'"),
        ("cell: {length: 1,5}\n", "unknown key 5"),
        ("rows: !!python/name:os.getcwd\n", "line 1: .*tag"),
        ("blocked_slots: [1,094]\n", "line 1: 1,094 may be one number or two"),
        ("blocked_slots: [23,\n  1,250]\n", "line 2: 1,250 may be one number or two"),
        ("rows: !!int many\n", "not valid YAML"),
        ("rows: 3\n\0", "line 2: a control character"),
        ("rows: &a [*a]\n", "in themselves"),
        pytest.param("[" * 600, "nested too deeply", id="deep"),
        pytest.param(BOMB, "aliases expand", id="bomb"),
        pytest.param("#" * (MAX_BYTES + 1), "larger than the limit", id="large"),
    ],
)
def test_a_faulty_rack_file_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"rack.yaml.*{cause}"):
        read_rack(save(tmp_path, text, "rack.yaml"))


PIECES = [
    *"[]{}:,-?#'\"|\n\t 1.",
    "rows: ",
    "cell: ",
    "&a ",
    "*a",
    "<<: ",
    "!!int ",
    "!!map ",
    "\\U",
]


@given(st.lists(st.sampled_from(PIECES)).map("".join) | st.binary())
def test_any_file_gives_a_rack_or_an_input_error(tmp_path, content):
    with suppress(InputError):
        assert read_rack(save(tmp_path, content)).cells >= 1
