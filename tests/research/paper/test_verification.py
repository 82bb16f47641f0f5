"""`sixway verify` on the workflow's results, each of which is spoilt in turn."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from sixway.base.files.csv_output import write_csv
from sixway.research.paper.published_runs import FOLDER, Published, publish
from sixway.research.paper.tables import write_tables
from sixway.research.pipeline.archive import write_archive
from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.study import Study
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import PAPERS_ALGORITHMS
from tests.checkout import ROOT
from tests.command import run
from tests.release.conftest import STORED
from tests.research.jobs import make_runs

PAPER = Path("results/paper")


@pytest.fixture(autouse=True)
def _in_a_copy_of_some_results(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(STORED / "0.3.0/workflow", tmp_path / "results of mine"))


def change(name, row, column, value):
    table = pd.read_csv(PAPER / name, dtype=str)
    table.loc[row, column] = str(value)
    table.to_csv(PAPER / name, index=False)


def replace(path, old, new):
    assert old in Path(path).read_text()
    Path(path).write_text(Path(path).read_text().replace(old, new, 1))


def without_last_line(path):
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-1]))


def other_slot(row):
    """A slot that is free in the plan of 8 goods that has this row."""
    used = set(pd.read_csv(PAPER / "plans.csv").slot[row // 8 * 8 :][:8])
    return min({9, 10, 11, 13, 14, 16, 17, 18, 20} - used)


@pytest.mark.parametrize("folder", [".", "results", "results/paper"])
def test_whole_results_pass(folder):
    code, printed, _ = run("verify", folder)
    assert code == 0
    assert "10 plans are feasible" in printed
    assert "We publish no runs with these settings" in printed


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (
            lambda: change("runs.csv", 3, "f2", 1),
            "runs.csv: f2 of ga-f1, seed 2, is 1, but its plan",
        ),
        (lambda: change("plans.csv", 17, "slot", other_slot(17)), "of ga-f1, seed 1, is"),
        (lambda: change("plans.csv", 17, "slot", 1), "plans.csv, line 19: slot 1 "),
        (lambda: change("plans.csv", 2, "id", "7"), 'line 4: it has de-nsga3, seed 1, good "7"'),
        (lambda: change("goods.csv", 0, "weight", 13), "f2 of de-nsga3, seed 1"),
        (lambda: replace(PAPER / "config.yaml", "height: 0.6", "height: 0.7"), "f1 of de-nsga3"),
        (lambda: replace(PAPER / "config.yaml", "seeds: 2", "seeds: 3"), "for de-nsga3, seed 3"),
        (lambda: without_last_line(PAPER / "runs.csv"), "line 11: it has nothing"),
        (lambda: without_last_line(PAPER / "plans.csv"), "line 81: it has nothing"),
        (lambda: without_last_line(PAPER / "table5.csv"), "table5.csv has other rows"),
        (lambda: change("table5.csv", 1, "f4_std", 99), "f4_std of ga-f1 is 99, but the runs"),
        (lambda: change("table5.csv", 1, "f1", "x"), "table5.csv is not as Sixway wrote it"),
        (lambda: change("median-plans.csv", 0, "slot", 1), "is not the one in plans.csv"),
        (lambda: replace("reports/table5.md", "| ours | ", "| ours | 1"), "table5.md: a row has 1"),
        (lambda: replace("reports/table5.tex", "897.19", "987.19"), "table5.tex: a row has 987"),
        (lambda: (PAPER / "config.yaml").write_text("rack: ["), "is not as Sixway wrote it"),
        (lambda: (PAPER / "plans.csv").unlink(), "plans.csv"),
    ],
)
def test_the_first_thing_that_differs_is_named(spoil, cause):
    spoil()
    code, _, errors = run("verify", ".")
    assert code == 2
    assert cause in errors


def test_an_archive_is_checked_against_its_checksums(tmp_path):
    Path("reports/figure.png").write_bytes(b"drawn")
    write_archive([*PAPER.glob("*.*"), *Path("reports").iterdir()], Path("archive.zip"))
    assert "Unpack an archive first" in run("verify", "archive.zip")[2]
    shutil.unpack_archive("archive.zip", folder := tmp_path / "elsewhere")
    assert "All 11 files have the checksums" in run("verify", folder)[1]
    assert f"pandas=={pd.__version__}\n" in (folder / "packages.txt").read_text()
    (folder / "reports/figure.png").write_bytes(b"drawn anew")
    assert "figure.png was changed" in run("verify", folder)[2]
    (folder / "reports/figure.png").unlink()
    assert "figure.png is missing" in run("verify", folder)[2]


def test_the_default_runs_equal_those_that_we_publish():
    shutil.rmtree("results")
    plan = Plan(Study.of({"seeds": 1}))
    batches = make_runs(plan, "paper", plan.batches("paper", PAPERS_ALGORITHMS))
    write_tables(open_scenario(PAPER)[1], batches, PAPER)
    assert "All 5 runs equal those that we publish" in run("verify", PAPER)[1]


def test_the_published_runs_give_the_committed_table_5():
    runs = pd.read_csv(FOLDER / "searches.csv").query("scenario == 'paper' and seed <= 30")
    text = (ROOT / "reports/table5.md").read_text("utf-8")
    for name in PAPERS_ALGORITHMS:
        own = runs[runs.algorithm == name][["f1", "f2", "f3", "f4"]]
        assert " | ".join(f"{own[f].mean():.2f} ± {own[f].std():.2f}" for f in own) in text


def test_runs_that_differ_from_the_published_ones_are_counted_and_named():
    runs = pd.read_csv(PAPER / "runs.csv").assign(score=1.0, hypervolume=1.0, igd_plus=0.0)
    ours = runs.assign(f3=runs.f3.mask(runs.index == 5, 77.0))
    for name, table in {"measures": ours[:-1], "fresh-seeds": ours[:0]}.items():
        write_csv(table, PAPER / f"{name}.csv")
    for name in (
        "sensitivity",
        "survey",
        "timings",
        "congestion",
        "../operation/facts",
        "../operation/daily-a",
    ):
        write_csv(pd.DataFrame({"value": [1 / 3]}), PAPER / f"{name}.csv")
    publish([PAPER], PAPER / "survey.csv", operation := Path("results/operation"), Path("ours"))
    published = Published(Path("ours"))
    sentence = published.compared_with(PAPER, *open_scenario(PAPER))
    assert sentence.startswith("1 of 9 runs differ from those we publish: f3 of ga-f2, seed 2, is")
    assert sentence.endswith("but we publish 77.")
    assert "equal those that we publish" in next(published.compared_replays(operation))
    write_csv(pd.DataFrame({"value": [0.334]}), operation / "daily-a.csv")
    assert "publish: daily-a.csv" in next(published.compared_replays(operation))
