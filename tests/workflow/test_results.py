"""What the workflow writes, checked against values that are worked out here."""

import csv
import json
import shutil
import statistics
from pathlib import Path

import numpy as np
import pytest
import yaml

from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.solvers.algorithms import run
from sixway.solvers.evolution.parameters import Budget, DeParameters
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from tests import command, oracles

ALGORITHMS = ("de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4")
OBJECTIVES = ("f1", "f2", "f3", "f4")
MY_RACK = Rack(columns=7, rows=4, levels=3, aisle_columns=(1, 5), blocked_slots=(9,))


def rows(checkout, scenario, name, **wanted):
    with (checkout / f"results/{scenario}/{name}.csv").open(newline="") as file:
        return [row for row in csv.DictReader(file) if wanted.items() <= row.items()]


def problem_in(checkout, scenario, rack=Rack()):
    goods = rows(checkout, scenario, "goods")
    numbers = (np.array([float(good[key]) for good in goods]) for key in ("weight", "turnover"))
    return ProblemData(Goods(tuple(good["id"] for good in goods), *numbers), rack)


@pytest.mark.parametrize(
    ("scenario", "rack", "seeds"), [("paper", Rack(), 4), ("mine", MY_RACK, 2)]
)
def test_each_run_has_a_feasible_plan_with_the_values_listed(finished, scenario, rack, seeds):
    problem, runs = problem_in(finished, scenario, rack), rows(finished, scenario, "runs")
    assert [(row["algorithm"], int(row["seed"])) for row in runs] == [
        (algorithm, seed) for algorithm in ALGORITHMS for seed in range(1, seeds + 1)
    ]
    for row in runs:
        plan = rows(finished, scenario, "plans", algorithm=row["algorithm"], seed=row["seed"])
        slots = [int(good["slot"]) for good in plan]
        assert tuple(good["id"] for good in plan) == problem.goods.ids
        assert oracles.is_feasible(problem, slots)
        values = [float(row[name]) for name in OBJECTIVES]
        assert values == pytest.approx(oracles.objectives(problem, slots))


def test_table_5_holds_each_algorithms_means_and_sample_deviations(finished):
    table = rows(finished, "paper", "table5")
    markdown, latex = ((finished / f"reports/table5.{kind}").read_text() for kind in ("md", "tex"))
    assert [row["algorithm"] for row in table] == list(ALGORITHMS)
    for row in table:
        runs, cells = rows(finished, "paper", "runs", algorithm=row["algorithm"]), []
        for name in OBJECTIVES:
            values = [float(run[name]) for run in runs]
            mean, deviation = statistics.mean(values), statistics.stdev(values)
            assert (float(row[name]), float(row[f"{name}_std"])) == pytest.approx((mean, deviation))
            cells.append(f"{float(row[name]):.2f} ± {float(row[f'{name}_std']):.2f}")
        assert " | ".join(cells) in markdown
        assert " & ".join(cells).replace("±", r"$\pm$") in latex


@pytest.mark.parametrize(("scenario", "opposed_share"), [("paper", 0.5), ("no-opposition", 0)])
def test_a_run_is_what_the_package_gives_for_its_seed(finished, scenario, opposed_share):
    search = Search(
        budget=Budget(population=12, generations=8),
        de=DeParameters(divisions=2, opposed_share=opposed_share),
    )
    plan = rows(finished, scenario, "plans", algorithm="de-nsga3", seed="4")
    expected = run(problem_in(finished, scenario), "de-nsga3", 4, search).cells
    assert [int(good["slot"]) for good in plan] == expected.tolist()


def test_a_scenario_shares_the_runs_that_it_does_not_affect(finished):
    assert not (finished / "results/no-opposition/batches/ga-f1").exists()
    theirs, papers = (
        rows(finished, s, "runs", algorithm="ga-f1") for s in ("no-opposition", "paper")
    )
    assert theirs == papers != []


def test_a_users_goods_and_rack_are_recorded_beside_the_results(finished):
    goods = [(good["id"], float(good["weight"])) for good in rows(finished, "mine", "goods")]
    assert goods == [("'=A1", 12.5)] * 2 + [("007", 3)] + [("it's", 40)] * 3
    record = yaml.safe_load((finished / "results/mine/config.yaml").read_text())
    assert Rack(**record["rack"]) == MY_RACK
    assert record["versions"]["numpy"] == np.__version__


def test_notebooks_drew_the_nine_figures(finished):
    for number in range(1, 10):
        assert (finished / f"reports/figures/fig{number}.png").read_bytes().startswith(b"\x89PNG")
        assert (finished / f"reports/figures/fig{number}.pdf").read_bytes().startswith(b"%PDF")
    notebooks = list((finished / "reports/notebooks").glob("*.ipynb"))
    assert notebooks
    for path in notebooks:
        cells = json.loads(path.read_text())["cells"]
        assert {cell["metadata"]["papermill"]["status"] for cell in cells} == {"completed"}
        shown = [set(out.get("data", ())) for cell in cells for out in cell.get("outputs", ())]
        assert any("image/png" in kinds for kinds in shown)
        # Figures 4 and 5 are tables themselves.
        assert any("text/html" in kinds for kinds in shown) != (path.stem in ("fig4", "fig5"))


def test_the_study_ends_in_the_reproduction_report(finished):
    assert (finished / "reports/reproduction.md").read_text().startswith("# ")


def test_the_html_report_holds_the_table_and_the_figures(project):
    project.run(options="--report report.html")
    page = (project / "report.html").read_text()
    assert all(name in page for name in ("table5.md", "fig1.png", "fig9.png"))


def test_an_executed_notebook_runs_again_in_its_own_folder(project, monkeypatch):
    (figure := project / "reports/figures/fig4.png").unlink()
    monkeypatch.chdir(project / "reports/notebooks")
    cells = json.loads(Path("fig4.ipynb").read_text())["cells"]
    exec("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"), {})
    assert figure.read_bytes().startswith(b"\x89PNG")


def test_the_archive_holds_the_study_and_verifies_anywhere(finished, tmp_path):
    shutil.unpack_archive(finished / "archive.zip", tmp_path)
    code, printed, errors = command.run("verify", tmp_path)
    assert code == 0, errors
    assert printed.count("plans are feasible") == 3
    assert "the plans of 4 combinations give multiverse.csv" in printed
    assert "have the checksums that are listed" in printed
    for path in ("reproduction.md", "figures/fig9.pdf", "notebooks/width.ipynb"):
        assert (tmp_path / "reports" / path).exists()
    assert f"numpy=={np.__version__}" in (tmp_path / "packages.txt").read_text()
