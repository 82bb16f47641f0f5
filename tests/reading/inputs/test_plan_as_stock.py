"""A plan is tomorrow's stock. It may have been edited since, so the general reader reads it."""

import numpy as np
import pandas as pd
from hypothesis import example, given
from hypothesis import strategies as st

from sixway.base.files.csv_output import write_csv
from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.reading.inputs.kinds import PLAN_HEADER
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.plan import read_plan
from sixway.solvers.problem import ProblemData
from tests.reading.inputs.samples import read_stock, save_workbook

ODD = ["Total", "合计", "id", "kg", "# a", "Note: b", '="7"', "sep=;", "---", "NA", "empty", "-5"]
IDS = st.sampled_from(ODD) | st.text("'=-\t\r\n\", ;A\x1a", max_size=4).map("A{}B".format)
FIGURES = st.sampled_from([0.0, 1.0, 6.296, 1e-7]) | st.floats(0, 1e9)
FOR_OTHER_FILES = ReadOptions(
    decimal=",", encoding="gbk", sheet="Summary", columns={"weight": "W"}, weight_unit="lb"
)


def plan_of(rows):
    """Goods in the second column of the default rack, from the front."""
    return pd.DataFrame(
        [
            (name, 23 + 21 * n, 2, 2 + n, 1, weight, turnover, 1.5, n + 1)
            for n, (name, weight, turnover) in enumerate(rows)
        ],
        columns=PLAN_HEADER,
    )


def assert_reads_back(source, rows):
    slots, (ids, weight, turnover) = plan_of(rows).slot.tolist(), zip(*rows, strict=True)
    problem = ProblemData(Goods(ids, np.array(weight), np.array(turnover)))
    for options in (ReadOptions(), FOR_OTHER_FILES):
        stock = read_stock([source], Rack(), options)
        assert stock.slots.tolist() == slots
        assert list(zip(stock.ids, stock.weight, stock.turnover, strict=True)) == rows
        assert read_plan(source, problem, options).tolist() == slots


@given(st.lists(st.tuples(IDS, FIGURES, FIGURES), min_size=1, max_size=5))
@example([("A", 1.0, 1.0), ("Total", 1.0, 1.0)])
@example([("A", 1.0, 1.0), ("B", 2.0, 1.0), ("Total", 3.0, 2.0)])
@example([("empty", 0.0, 1.0)])
def test_a_plan_reads_back_exactly(tmp_path, rows):
    write_csv(plan_of(rows), tmp_path / "plan.csv")
    assert_reads_back(tmp_path / "plan.csv", rows)
    assert_reads_back(plan_of(rows), rows)


def test_a_plan_workbook_is_read_from_its_first_sheet(tmp_path):
    rows = [("A", 1.0, 1.0), ("007", 2.0, 1.0)]
    plan = plan_of(rows).to_numpy().tolist()
    sheets = {"Plan": [PLAN_HEADER, *plan], "Put-away list": [PLAN_HEADER, *plan[::-1]]}
    assert_reads_back(save_workbook(tmp_path, **sheets, Summary=[["score", 1]]), rows)


def test_a_plan_gives_its_lots_and_its_code_is_no_id(tmp_path):
    rack = Rack(slot_code="{x:02}{y:02}{z}")
    plan = plan_of([("A", 1.0, 1.0), ("B", 2.0, 1.0)]).assign(
        lot=["7", ""], code=["02021", "02031"]
    )
    write_csv(plan, tmp_path / "plan.csv")
    for each in (rack, Rack()):
        stock = read_stock([tmp_path / "plan.csv"], each)
        assert (stock.slots.tolist(), stock.ids, stock.lots) == ([23, 44], ("A", "B"), ("7", ""))
