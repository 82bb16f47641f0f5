import logging
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from sixway.model.goods import MAX_UNITS
from tests.reading.inputs.samples import INPUTS, refusal, save, units

CLEAN = [
    ("00101", 42.5, 0.82),
    ("00102", 7.25, 0.05),
    ("00107", 18, 0.5),
    ("00110", 1250.5, 0.33),
    ("00213", 3.5, 0.91),
    ("00214", 26.75, 0),
    ("00320", 12, 0.125),
    ("00321", 49.9, 0.64),
]


@pytest.mark.parametrize(
    "name",
    [
        "clean.csv",
        "semicolons.csv",
        "chinese-gbk.csv",
        "unicode-text.txt",
        "workbook.xlsx",
        "two-blocks.xlsx",
    ],
)
def test_one_list_gives_exactly_the_same_goods_however_it_was_saved(name):
    assert units(INPUTS / name) == CLEAN


def test_quantities_become_units_in_the_order_of_the_file():
    assert units(INPUTS / "quantities.csv") == [("A", 10, 0.5)] * 3 + [
        ("C", 5, 0.9),
        ("A", 11, 0.5),
    ]


def test_ids_stay_text():
    ids = ["=1+1", "@A1", "<b>bold</b>", "</script>", "NA", "1E5", "Tablets, 30 #2", "纸箱"]
    assert [unit[0] for unit in units(INPUTS / "odd-ids.csv")] == ids


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("blank-weight.csv", ["weight is missing on lines 3 and 5"]),
        (
            "two-weights.csv",
            ['"Net weight"', "could each be the weight", '--column weight="Gross weight"'],
        ),
        ("no-turnover.csv", ["no turnover column", '"sku", "weight" and "colour"']),
        ("absent.csv", ["no such file"]),
        ("", ["a folder"]),
    ],
)
def test_a_refusal_names_the_file_the_place_and_the_cause(name, words):
    message = refusal(INPUTS / name)
    assert message.startswith(str(INPUTS / name))
    assert all(word in message for word in words)


def test_two_lines_say_how_the_file_was_read(caplog):
    caplog.set_level(logging.INFO, "sixway")
    units(path := INPUTS / "chinese-gbk.csv")
    assert caplog.messages == [
        f'{path} (gb18030, commas, decimal point): 8 units in 8 rows; id ("货品编号"), '
        'weight ("货品质量（KG）") in kg, turnover ("存取频率（%）") in %',
        f"{path}: skipped line 1 (above the header), line 12 (totals)",
    ]


def test_one_message_lists_the_faults_of_all_columns(tmp_path):
    path = save(tmp_path, "id,weight,turnover,qty\nA,-1,1,1\n,1,inf,1\nC,1e12,1,1.5\n")
    assert refusal(path) == (
        f'{path}: id is missing on line 3; weight is negative on line 2 ("-1"); '
        'weight is over the limit of 1,000,000,000 on line 4 ("1e12"); '
        'turnover is not a number on line 3 ("inf"); '
        'quantity ("qty") is not a whole number on line 4 ("1.5"). '
        "--missing skip leaves such rows out, and --missing median fills the figures in."
    )


def test_a_long_list_of_faults_is_cut_short(tmp_path):
    path = save(tmp_path, "id,weight,turnover\n" + "A,,1\n" * 50)
    assert "lines 2, 3, 4, 5, 6 and 45 more" in refusal(path)


def test_a_row_with_quantity_zero_needs_no_figures(tmp_path):
    assert units(save(tmp_path, "id,weight,turnover,qty\nA,,,0\nB,1,2,1\n")) == [("B", 1, 2)]


def test_a_quantity_column_may_be_empty_but_not_have_gaps(tmp_path):
    start = "id,weight,turnover,quantity\nA,1,2,\n"
    assert len(units(save(tmp_path, start + "B,3,4,\n"))) == 2
    assert "quantity is missing on line 2" in refusal(save(tmp_path, start + "B,3,4,5\n"))


def test_the_limit_on_units_is_exact_and_precedes_allocation(tmp_path):
    start = "id,weight,turnover,quantity\n"
    assert len(units(save(tmp_path, f"{start}A,1,1,{MAX_UNITS}\n"))) == MAX_UNITS
    assert "100,001 units" in refusal(save(tmp_path, f"{start}A,1,1,{MAX_UNITS + 1}\n"))
    assert "1,000,000,000,000 units" in refusal(save(tmp_path, start + "A,1,1,1e9\n" * 1000))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "it is empty"),
        ("id,weight,turnover\n", "no rows follow the header"),
        ("id,weight,turnover,qty\nA,1,1,0\n", "every quantity is 0"),
    ],
)
def test_a_file_without_goods_is_refused(tmp_path, text, cause):
    assert cause in refusal(save(tmp_path, text))


def test_a_dataframe_is_read_like_a_file():
    frame = pd.DataFrame(
        {"Weight (g)": [1500, 250], "turnover": np.array([0.1, 0.7], np.float32)},
        index=pd.Index([101.0, 102.0], name="SKU"),
    )
    assert units(frame) == [("101", 1.5, 0.1), ("102", 0.25, 0.7)]


@pytest.mark.parametrize("gap", [None, np.nan, pd.NA])
def test_a_gap_in_a_dataframe_is_named_by_its_position(gap):
    frame = pd.DataFrame({"id": ["A", "B"], "weight": [1, gap], "turnover": [1, 1]})
    assert refusal(frame).startswith("the goods DataFrame: weight is missing on row 1. ")


def test_reading_csv_imports_no_other_formats_library():
    script = (
        "import sys; from sixway.reading.inputs.options import ReadOptions\n"
        "assert 'numpy' not in sys.modules\n"
        "from sixway.reading.inputs.goods import read_goods; read_goods(sys.argv[1])\n"
        "slow = {'pandas', 'openpyxl', 'python_calamine', 'ruamel.yaml', 'html'}\n"
        "assert not slow & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, INPUTS / "clean.csv"], check=True)


def test_an_id_that_a_spreadsheet_rounded_is_pointed_out(tmp_path, caplog):
    caplog.set_level("INFO", "sixway")
    assert units(save(tmp_path, "id,weight,turnover\n1.23457E+12,1,2\n")) == [("1.23457E+12", 1, 2)]
    assert "rounded the id on line 2" in caplog.text
