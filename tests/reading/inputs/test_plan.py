import logging

import numpy as np
import pytest

from sixway.base.errors import InputError
from sixway.model.goods import Goods
from sixway.reading.inputs.plan import read_plan
from sixway.solvers.problem import ProblemData
from tests.reading.inputs.samples import save

RULES = ProblemData(Goods(("A", "007", "A", "=é"), np.ones(4), np.ones(4))).rules


@pytest.mark.parametrize(
    "text",
    [
        "id,slot\nA,23\n007,24\nA,25\n'=é,26\n",
        "Slot;SKU\n26;=e\u0301\n23;A\n25; A\n24;007\n;Total\n",
        "id,x,y,z\nA,2,2,1\n007,3,2,1\nA,4,2,1\n=é,5,2,1\n",
    ],
)
def test_rows_are_paired_with_goods_by_id_and_then_in_order(tmp_path, text):
    assert read_plan(save(tmp_path, text), RULES).tolist() == [23, 24, 25, 26]


def test_an_edited_slot_counts_and_its_stale_coordinates_are_mentioned(tmp_path, caplog):
    caplog.set_level(logging.INFO, "sixway")
    path = save(tmp_path, "id,slot,x,y,z\nA,44,2,2,1\n007,24,,,\nA,25,4,2,1\n=é,26,5,2,1\n")
    assert read_plan(path, RULES).tolist() == [44, 24, 25, 26]
    assert "disagree on line 2:" in caplog.text


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("A,23 007,24 A,25", 'no slot for 1 unit, of "=é"'),
        ("A,23 007,24 A,25 =é,26 B,28", r'not among the goods on line 6 \("B"\)'),
        ("A,23 007,24 A,25 =é,26 A,28", r'more rows than units on line 6 \("A"\)'),
        ("A,23 7,24 A,25 =é,26", "leading zeros"),
        ("=é,23 007,24 A,25 A,23", r"line 2: slot 23 is used twice, first at .*plan.csv, line 5"),
        ("007,22 A,23 A,25 =é,26", "line 2: slot 22 is an aisle cell"),
        ("A,23 007,9999 A,25 =é,26", "outside the rack.* line 3"),
        ("A,23 007, A,25 =é,26", "slot is missing on line 3"),
    ],
)
def test_a_faulty_plan_is_refused(tmp_path, rows, cause):
    path = save(tmp_path, "\n".join(["id,slot", *rows.split()]), "plan.csv")
    with pytest.raises(InputError, match=f"plan.csv.*{cause}"):
        read_plan(path, RULES)
