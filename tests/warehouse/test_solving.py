import pandas as pd
import pytest

import sixway
from sixway.warehouse.results.stored import open_result
from tests.conftest import DATA

GOODS = pd.DataFrame({"id": ["007", "B"], "weight": [30, 5], "turnover": [0.1, 0.9]})


def test_the_public_names_are_these_and_all_resolve():
    assert sixway.__all__ == [
        "Arrival",
        "InputError",
        "Inspection",
        "Move",
        "Problem",
        "Question",
        "Rack",
        "ReadOptions",
        "Result",
        "Simulation",
        "Warehouse",
        "benchmark",
        "evaluate",
        "inspect",
        "simulate",
        "solve",
    ]
    assert [getattr(sixway, name).__name__ for name in sixway.__all__] == sixway.__all__


def test_solve_takes_tables_and_is_certified_by_default():
    rack = sixway.Rack(columns=2, rows=3, levels=2, aisle_columns=[1], blocked_slots=[6])
    stock = pd.DataFrame({"x": [2], "y": [3], "z": [2]})
    result = sixway.solve(GOODS, rack, stock=stock, weights=(0, 1, 0, 0))
    assert result.algorithm == "certified"
    assert result.plan[["id", "slot"]].to_numpy().tolist() == [["007", 4], ["B", 10]]
    assert result.objectives["f2"] == 40
    assert result.gap == pytest.approx(0, abs=1e-9)
    assert sixway.evaluate(GOODS, result.plan, rack, stock=stock) == result.objectives


def test_evaluate_takes_paths_and_pairs_rows_by_id(reference):
    shuffled = pd.read_csv(DATA / "plan-200.csv").sample(frac=1, random_state=1)
    values = sixway.evaluate(str(DATA / "goods-200.csv"), shuffled)
    assert values == pytest.approx(reference["plan_200"], abs=1e-6)


def test_a_stored_result_opens_with_every_id_and_digit(tmp_path):
    ids = ["a\rb", "a\nb", 'say "x"', "'quoted", "-5", "Total", "None"]
    goods = pd.DataFrame({"id": ids, "weight": 0.1 + 0.2, "turnover": 1 / 3})
    result = sixway.solve(goods, algorithm="ga-f1", generations=1, out=tmp_path, report=False)
    assert result.plan.id.tolist() == ids
    pd.testing.assert_frame_equal(open_result(tmp_path).plan, result.plan, check_exact=True)


def test_a_ga_returns_one_plan_and_no_bound():
    result = sixway.solve(GOODS, algorithm="ga-f2", generations=20)
    assert (len(result.front), result.lower_bound, result.gap) == (1, None, None)
    assert result.plan.z.tolist() == [1, 1]


@pytest.mark.parametrize("setting", [{"algorithm": "nsga2"}, {"weights": [1, 1]}, {"seed": 1.5}])
def test_a_bad_setting_is_an_input_error_that_names_it(setting):
    with pytest.raises(sixway.InputError, match=next(iter(setting))):
        sixway.solve(GOODS, **setting)


def test_a_rack_of_another_type_is_told_what_it_can_be():
    with pytest.raises(TypeError, match=r"a rack is a path or a sixway\.Rack, not dict"):
        sixway.solve(GOODS, {"columns": 5})


def test_exports_may_be_dataframes(tmp_path):
    days = pd.to_datetime(
        ["2025-01-05", "2025-02-01 08:30", "2025-02-02", "2025-02-03"], format="mixed"
    )
    tables = {
        "goods": pd.DataFrame({"SKU": [7, 8], "Pallets": [2, 1]}),
        "items": pd.DataFrame({"SKU": ["007", "008"], "Weight (g)": [1500, 250]}),
        "orders": pd.DataFrame({"Date": days, "SKU": pd.Categorical([8, 7, 7, 7])}),
        "stock": pd.DataFrame({"Bin": ["b-2-1"], "SKU": [7]}),
        "rack": sixway.Rack(slot_code="{x:A}-{y}-{z}"),
        "options": sixway.ReadOptions(since="2025-02-01"),
    }
    found = sixway.inspect(**tables, out=tmp_path / "clean.csv")
    assert found.goods.to_numpy().tolist() == [["7", 1.5, 1], ["7", 1.5, 1], ["8", 0.25, 0]]
    assert found.stock.to_numpy().tolist() == [[23, 1.5, 1, "7", "B-2-1"]]
    assert ["the items DataFrame", "Weight (g)", "weight", "g"] in found.columns.to_numpy().tolist()
    assert found.free_slots == 2175
    pd.testing.assert_frame_equal(sixway.inspect(tmp_path / "clean.csv").goods, found.goods)

    result = sixway.solve(**tables, algorithm="ga-f1", generations=1)
    pd.testing.assert_frame_equal(result.plan[list(found.goods)], found.goods)
    assert sixway.evaluate(plan=result.plan[["id", "code"]], **tables) == result.objectives
