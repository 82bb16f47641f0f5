"""`sixway verify` and `sixway pick`, on results of both formats."""

import json
import shutil
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from sixway import InputError
from sixway.cli.results import pick, verify
from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.solvers import algorithms
from sixway.solvers.problem import ProblemData
from sixway.warehouse.results.stored import open_result
from sixway.warehouse.results.writing import write_result
from tests.release.conftest import STORED

# Lanes of three slots, but of two before the pillar. Slot 19 is the back of column 1.
RACK = Rack(map="..#...\n......\n......\nL++++L", lanes="y", levels=2, max_unit_weight=(900, 500))
GOODS = Goods(
    ids=("=tea", "=tea", "=tea", "=tea", "rice", "rice", "007"),
    weight=np.array([300.0, 320, 300, 300, 800, 450, 100]),
    turnover=np.array([0.9, 0.9, 0.9, 0.7, 0.2, 0.2, 0.1 + 0.2]),
    lots=("+1", "+1", "+1", "02", "", "", "a\rb"),
)
STOCK = Stock(
    slots=np.array([19, 24, 8, 14, 20, 32, 38, 44], np.int32),
    weight=np.full(8, 300.0),
    turnover=np.array([0.9, 0.4, *[0.5] * 6]),
    ids=("=tea", "NA", *[""] * 6),
    lots=("+1", "1e5", *[""] * 6),
)


@pytest.fixture(scope="module")
def solved():
    return algorithms.run(ProblemData(GOODS, RACK, STOCK), "certified", 1)


@pytest.fixture
def lanes(solved, tmp_path):
    write_result(solved, tmp_path / "lanes", report=False)
    return tmp_path / "lanes"


@pytest.fixture
def first(tmp_path):
    """A result of format 1."""
    ignore = shutil.ignore_patterns("*.xlsx", "*.html")
    return shutil.copytree(STORED / "0.1.0/certified", tmp_path / "first", ignore=ignore)


@pytest.fixture(params=["first", "lanes"])
def out(request):
    return request.getfixturevalue(request.param)


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def header(path):
    return ",".join(pd.read_csv(path))


def test_the_new_fields_come_after_the_old_and_open_as_they_were(solved, lanes):
    assert header(lanes / "plan.csv") == "id,slot,x,y,z,weight,turnover,time,sequence,lot"
    assert header(lanes / "front.csv") == "plan,f1,f2,f3,f4,score,reserve"
    assert header(lanes / "stock-used.csv") == "slot,weight,turnover,id,lot"
    assert pd.read_csv(lanes / "plan.csv").lot[0] == "'+1"
    assert summary(lanes)["reserve"] == solved.reserve > 0

    problem = open_result(lanes).problem
    assert (problem.goods.ids, problem.goods.lots) == (GOODS.ids, GOODS.lots)
    assert (problem.stock.ids, problem.stock.lots) == (STOCK.ids, STOCK.lots)
    assert problem.rack == RACK


@pytest.mark.parametrize(
    ("rack", "lots", "reserve"),
    [
        (Rack(aisle_columns=(1,), aisle_rows=(9,)), None, True),
        (Rack(aisle_columns=(1,), aisle_rows=(9,)), GOODS.lots, True),
        (
            Rack(aisle_columns=(1,), aisle_rows=(9,), max_unit_weight=[500] * 7 + [900]),
            None,
            True,
        ),
        (RACK, None, False),
    ],
)
def test_a_result_without_a_reserve_opens_as_it_was(tmp_path, rack, lots, reserve):
    problem = ProblemData(replace(GOODS, lots=lots), rack, STOCK, reserve=reserve)
    result = algorithms.run(problem, "certified", 1)
    write_result(result, tmp_path, report=False)
    assert "reserve" not in summary(tmp_path)
    assert ("id" in header(tmp_path / "stock-used.csv")) == bool(rack.lanes)
    assert open_result(tmp_path).gap == result.gap


def test_codes_stay_text_in_every_file_and_are_verified(solved, tmp_path):
    rack = Rack(**RACK.model_dump() | {"slot_code": "={x:02}{y}{z}"})
    result = replace(solved, problem=replace(solved.problem, site=rack))
    write_result(result, tmp_path)
    verify(tmp_path)
    plan = pd.read_csv(tmp_path / "plan.csv")
    codes = [f"=0{x}{y}{z}" for x, y, z in zip(plan.x, plan.y, plan.z, strict=True)]
    assert list(plan)[-2:] == ["lot", "code"]
    assert plan.code.tolist() == [f"'{code}" for code in codes]
    listed = pd.read_excel(tmp_path / "plan.xlsx", "Put-away list", engine="openpyxl")
    assert sorted(listed.Code) == sorted(codes)
    alter(tmp_path / "plan.csv", lambda table: table.assign(code=table.code[::-1].to_numpy()))
    with pytest.raises(InputError, match="'code' does not agree"):
        verify(tmp_path)


def test_pick_takes_another_plan_with_the_same_bound(out, capsys):
    other = out.parent / "other"
    pick(out, 3, other)
    third = pd.read_csv(out / "front-plans.csv").query("plan == 3")
    assert pd.read_csv(other / "plan.csv").slot.tolist() == third.slot.tolist()
    assert summary(other)["score"] == pytest.approx(pd.read_csv(out / "front.csv").score[2])
    assert summary(other)["lower_bound"] == summary(out)["lower_bound"]
    assert summary(other)["gap"] > summary(out)["gap"]
    verify(other)
    assert "plan.xlsx and report.html show this result" in capsys.readouterr().out

    shutil.copy(other / "plan.xlsx", out)
    with pytest.raises(InputError, match=r"plan\.xlsx does not belong"):
        verify(out)
    pick(out, 2, other, report=False)  # which needs no document


def test_pick_refuses_a_plan_that_is_not_there_and_its_own_folder(first):
    with pytest.raises(InputError, match="has plans 1 to 170"):
        pick(first, 0, first.parent / "other")
    with pytest.raises(InputError, match="is an input"):
        pick(first, 2, first)


def test_verifying_loads_no_search_code(lanes):
    script = (
        "import sys, pathlib, sixway.cli.results as r; r.verify(pathlib.Path(sys.argv[1]));"
        "print(*(m for m in sys.modules if m.startswith(('sixway.solvers.certified.', 'highspy'))))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script, lanes], text=True)
    assert printed.splitlines()[-1] == "sixway.solvers.certified.certificate"


def set_in(container, key, change):
    container[key] = change(container[key])


def alter(path, change):
    if path.suffix == ".csv":
        exact = {"weight": float, "turnover": float, "id": str, "lot": str}
        table = pd.read_csv(path, converters=exact, keep_default_na=False)
        change(table).to_csv(path, index=False, quoting=2)
    else:
        record = json.loads(path.read_text())
        change(record)
        path.write_text(json.dumps(record))


ALTERATIONS = {
    "slot": ("plan.csv", lambda t: t.assign(slot=t.slot.where(t.index > 0, 47))),
    "swap": ("plan.csv", lambda t: t.assign(slot=t.slot[::-1].to_numpy())),
    "coordinate": ("plan.csv", lambda t: t.assign(x=t.x + 1)),
    "sequence": ("plan.csv", lambda t: t.assign(sequence=t.sequence[::-1].to_numpy())),
    "weight": ("plan.csv", lambda t: t.assign(weight=t.weight + 0.01)),
    "text": ("plan.csv", lambda t: t.assign(weight="heavy")),
    "id": ("plan.csv", lambda t: t.replace({"007": "7"})),
    "row": ("plan.csv", lambda t: t[1:]),
    "no rows": ("plan.csv", lambda t: t[:0]),
    "front": ("front.csv", lambda t: t.assign(f1=t.f1 - 1)),
    "stock": ("stock-used.csv", lambda t: t[1:]),
    "stock twice": ("stock-used.csv", lambda t: pd.concat([t, t[:1].assign(weight=0)])),
    "stock outside": ("stock-used.csv", lambda t: t.assign(slot=t.slot + 10**10)),
    "score": ("summary.json", lambda r: set_in(r, "score", lambda x: x * 0.9999)),
    "gap": ("summary.json", lambda r: set_in(r, "gap", lambda x: x + 1e-4)),
    "bound": ("summary.json", lambda r: set_in(r, "lower_bound", lambda x: x * 1.0001)),
    "scale": ("summary.json", lambda r: set_in(r["scales"], 3, lambda x: x * 2)),
    "rack": ("summary.json", lambda r: set_in(r["rack"]["lift"], "acceleration", lambda x: 1)),
    "reserve": ("summary.json", lambda r: r.update(reserve=0.001)),
    "newer format": ("summary.json", lambda r: r.update(format=99)),
    "other format": ("summary.json", lambda r: set_in(r, "format", lambda x: 3 - x)),
    "proof's format": ("certificate.json", lambda r: set_in(r, "format", lambda x: 3 - x)),
    "u": ("certificate.json", lambda r: set_in(r["u"], 0, lambda x: x + 0.1)),
    "v": ("certificate.json", lambda r: set_in(r, "v", lambda v: v[1:])),
    "prices": ("certificate.json", lambda r: r["prices"].update({"47": 1e-13})),
    "price outside": ("certificate.json", lambda r: r["prices"].update({"9999": 1})),
}
OF_FORMAT_2 = {
    "lot": ("plan.csv", lambda t: t.replace({"02": "03"})),
    "no lots": ("plan.csv", lambda t: t.drop(columns="lot")),
    "stock's id": ("stock-used.csv", lambda t: t.replace({"NA": "EU"})),
    "front's reserve": ("front.csv", lambda t: t.assign(reserve=0)),
    "no reserve": ("summary.json", lambda r: r.pop("reserve")),
    "unit's price": ("certificate.json", lambda r: r["unit_prices"].update({"2": -0.5})),
    "unit outside": ("certificate.json", lambda r: r["unit_prices"].update({"8": 0})),
}


@pytest.mark.parametrize(
    ("fixture", "case"),
    [*(("first", c) for c in ALTERATIONS), *(("lanes", c) for c in ALTERATIONS | OF_FORMAT_2)],
)
def test_verify_fails_after_any_alteration(request, fixture, case):
    folder, (name, change) = request.getfixturevalue(fixture), (ALTERATIONS | OF_FORMAT_2)[case]
    alter(folder / name, change)
    with pytest.raises(InputError):
        verify(folder)


def test_files_that_were_saved_again_unchanged_still_verify(out):
    for path in out.glob("[!.]*"):
        alter(path, lambda same: same)
    assert open_result(out).score == pytest.approx(summary(out)["score"])


def test_verify_recomputes_a_bound_that_was_raised_in_every_file(out):
    claim = summary(out)["score"] * 1.001
    alter(out / "summary.json", lambda r: r.update(lower_bound=claim, gap=-0.001))
    alter(out / "certificate.json", lambda record: record.update(lower_bound=claim))
    with pytest.raises(InputError, match=r"certificate\.json: 'lower_bound' does not agree"):
        verify(out)


def test_a_plan_that_leaves_a_hole_is_refused_although_its_figures_agree(solved, tmp_path):
    plan = solved.cells.copy()
    plan[-1] -= RACK.columns  # the only unit of its lane, a row nearer to the mouth
    write_result(replace(solved, plans=plan[np.newaxis]), tmp_path, report=False)
    with pytest.raises(InputError, match="leaves a hole"):
        verify(tmp_path)
