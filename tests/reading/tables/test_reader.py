"""Whatever the input, there is a sound result or an InputError."""

from contextlib import suppress

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from sixway.base.errors import InputError
from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.reading.inputs.goods import read_goods
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.plan import read_plan
from sixway.solvers.problem import ProblemData
from tests.reading.inputs.samples import INPUTS, read_stock, save, save_workbook

PROBLEM = ProblemData(Goods(("A",), np.ones(1), np.ones(1)))
NAMES = ["id", "weight", "turnover", "slot", "x", "y", "z", "qty", "unit", "重量(g)", "", "Net"]
WORDS = ["A", "Total", "", "kg", "%", "-", "n/a", "1,250", "1.250", "5 g", "5%", "1e999", "Käse"]
TEXT = st.sampled_from(["23", "2", "1"]) | st.sampled_from(WORDS + NAMES) | st.text("01.,e- '%\"")
VALUES = TEXT | st.none() | st.booleans() | st.integers() | st.floats() | st.datetimes()
OPTIONS = st.just(ReadOptions()) | st.builds(
    ReadOptions,
    columns=st.dictionaries(
        st.sampled_from(["id", "weight", "quantity", "unit", "stock.slot", "x"]),
        st.sampled_from([*NAMES, "#1", "#2"]),
        max_size=2,
    ),
    sheet=st.sampled_from([None, "S", "/"]),
    encoding=st.sampled_from([None, "gbk", "utf-16", "unicode_escape"]),
    decimal=st.sampled_from([None, ".", ","]),
)


@st.composite
def tables(draw, cells):
    header = draw(st.sampled_from([NAMES[:4], NAMES[:3] * 2, NAMES[3:7], []]))
    header = header + draw(st.lists(st.sampled_from(NAMES), max_size=2))
    row = st.lists(cells, min_size=len(header), max_size=len(header))
    sound = st.just((["A", "2", "1", "23"] * 2)[: len(header)])
    return [header, *draw(st.lists(sound | row, max_size=5))]


def assert_sound_or_refused(source, options):
    with suppress(InputError):
        goods = read_goods(source, options)
        assert len(goods) == len(goods.weight) == len(goods.turnover) > 0
        assert all(type(name) is str and name for name in goods.ids)
        figures = np.r_[goods.weight, goods.turnover]
        assert np.all(np.isfinite(figures) & (figures >= 0))
    with suppress(InputError):
        stock = read_stock([source], Rack(), options)
        assert set(stock.slots) <= set(PROBLEM.tables.slots)
        assert np.all(np.isfinite(np.r_[stock.weight, stock.turnover]))
    with suppress(InputError):
        assert read_plan(source, PROBLEM, options)[0] in PROBLEM.tables.slots


@given(tables(TEXT), st.sampled_from(",;\t "), st.sampled_from(["utf-8", "gb18030"]), OPTIONS)
def test_any_text(tmp_path, rows, separator, encoding, options):
    text = "\n".join(separator.join(row) for row in rows)
    assert_sound_or_refused(save(tmp_path, text.encode(encoding)), options)


@given(tables(VALUES), OPTIONS)
def test_any_workbook(tmp_path, rows, options):
    assert_sound_or_refused(save_workbook(tmp_path, S=rows), options)


@given(tables(VALUES | st.decimals() | st.just([1]) | st.just(10**400)), OPTIONS)
def test_any_dataframe(rows, options):
    assert_sound_or_refused(pd.DataFrame(rows[1:], columns=rows[0], dtype=object), options)


@given(
    st.sampled_from(sorted(INPUTS.glob("[!.]*"))), st.floats(0, 1), st.binary(), st.integers(0, 9)
)
def test_any_damage_to_a_sample(tmp_path, sample, where, junk, lost):
    data = sample.read_bytes()
    at = int(where * len(data))
    assert_sound_or_refused(save(tmp_path, data[:at] + junk + data[at + lost :]), ReadOptions())
