import numpy as np
import pandas as pd
from hypothesis import example, given
from hypothesis import strategies as st

from sixway.files.csv_output import write_csv, write_goods
from sixway.files.options import ReadOptions
from sixway.files.plan import read_plan
from sixway.files.stock import read_stock
from sixway.files.tables.own import PLAN_HEADER
from sixway.model.goods import Goods
from sixway.model.problem import Problem
from sixway.model.rack import Rack
from tests.files.samples import save, save_workbook, units

IDS = (
    st.sampled_from(["Total", "合计", "id", "kg", "# a", "Note: b", '="7"', "sep=;", "---", "NA"])
    | st.text("'=-\t\r\n\", ;A\0\x1a\ufeff", min_size=1, max_size=4)
    | st.text(min_size=1)
)
FIGURES = st.sampled_from([0.0, 1.0, 6.296, 1e-7]) | st.floats(0, 1e9)
FOR_OTHER_FILES = ReadOptions(decimal=",", encoding="gbk", sheet="Summary", columns={"weight": "W"})


def plan_of(rows):
    """Goods in the second column of the default rack, from the front."""
    return pd.DataFrame(
        [
            (name, 23 + 21 * n, 2, 2 + n, 1, weight, turnover, 1.5, n + 1)
            for n, (name, weight, turnover) in enumerate(rows)
        ],
        columns=PLAN_HEADER,
    )


def goods_of(rows):
    ids, weight, turnover = zip(*rows, strict=True)
    return Goods(ids, np.array(weight), np.array(turnover))


def assert_reads_back(source, rows):
    slots = plan_of(rows).slot.tolist()
    assert units(source) == units(source, decimal=",") == rows
    for options in (ReadOptions(), FOR_OTHER_FILES):
        stock = read_stock([source], Rack(), options)
        assert stock.slots.tolist() == slots
        assert list(zip(stock.weight, stock.turnover, strict=True)) == [row[1:] for row in rows]
        assert read_plan(source, Problem(goods_of(rows)), options).tolist() == slots


@given(st.lists(st.tuples(IDS, FIGURES, FIGURES), min_size=1, max_size=5))
@example([("A", 1.0, 1.0), ("Total", 1.0, 1.0)])
@example([("A", 1.0, 1.0), ("B", 2.0, 1.0), ("Total", 3.0, 0.5)])
@example([("A", 1.0, 1.0), ("B", 2.0, 1.0), ("Total", 50.0, 0.5)])
def test_what_sixway_writes_reads_back_exactly(tmp_path, rows):
    write_goods(goods_of(rows), tmp_path / "goods.csv")
    assert units(tmp_path / "goods.csv") == rows
    write_csv(plan_of(rows), tmp_path / "plan.csv")
    assert_reads_back(tmp_path / "plan.csv", rows)
    assert_reads_back(plan_of(rows), rows)


def test_a_plan_workbook_is_read_from_its_first_sheet(tmp_path):
    rows = [(" A", 1.0, 1.0), ("007", 2.0, 1.0), ("Total", 3.0, 2.0)]
    plan = plan_of(rows).to_numpy().tolist()
    sheets = {
        "Plan": [PLAN_HEADER, *plan],
        "Put-away list": [PLAN_HEADER, *plan[::-1]],
        "Summary": [["score", 1]],
    }
    assert_reads_back(save_workbook(tmp_path, **sheets), rows)


def test_a_true_total_under_goods_in_sixways_spelling_is_still_skipped(tmp_path):
    path = save(tmp_path, "id,weight,turnover\nA,1.0,0.5\nB,2.0,0.25\nTotal,3.0,0.75\n")
    assert units(path) == [("A", 1, 0.5), ("B", 2, 0.25)]
