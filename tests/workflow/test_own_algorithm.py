"""`sixway reproduce` outside a clone, with an algorithm of the user's."""

import os
import signal
import subprocess
import sys

import pandas as pd
import pytest

import sixway
from tests.checkout import PATIENCE, Checkout, Outcome

pytestmark = pytest.mark.xdist_group("own algorithm")

FILES = {
    "mine.yaml": """
algorithms:
  mine: {function: 'my_module:mine', tune: {fewer: [29, 0]}}
  theirs: {plans: '{instance}-{seed}.csv'}
objectives: {f1: f1, f4: f4, energy: {costs: 'my_costs:energy'}}
rivals: [de-nsga3]
scenarios: {hall: {description: My own}}
instances: [hall]
seeds: 2
""",
    "my_module.py": """
import numpy as np
from my_tools import PLANS

def mine(problem, seed, fewer):
    rng, goods = np.random.default_rng(seed), len(problem.weight)
    plans = [rng.choice(problem.slots, goods, replace=False) for _ in range(PLANS - fewer)]
    problem.evaluate(plans)
    return plans
""",
    "my_tools.py": "PLANS = 30\n",
    "my_costs.py": "def energy(problem):\n    return problem.weight[:, None] * problem.travel\n",
    **{
        f"hall-{seed}.csv": ",".join(
            str(23 + seed + 21 * row + 357 * z) for row in (0, 1, 2) for z in range(8)
        )
        for seed in (1, 2)
    },
}
BATCH = "results/instance.hall/batches/{}/1-2.npz"


def start(folder, *arguments):
    command = [sys.executable, "-P", "-m", "sixway", "reproduce", "--out", "my results"]
    command += ["--configfile", "config/small.yaml", "--configfile", "mine.yaml", "--cores", "2"]
    with folder.with_suffix(".txt").open("w") as file:
        return subprocess.Popen(
            [*command, *arguments],
            cwd=folder,
            env=os.environ | {"SLURM_CONF": os.devnull},
            stdout=file,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )


def reproduce(folder, *arguments, code=0):
    ended, printed = start(folder, *arguments).wait(PATIENCE), folder.with_suffix(".txt")
    assert ended == code, printed.read_text()
    return Outcome(printed.read_text())


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The comparison, which is killed once it has begun to search, and then resumed."""
    folder = tmp_path_factory.mktemp("own") / "work"
    folder.mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text)
    process, watched = start(folder, "compare"), Checkout(folder)
    watched.wait_for(lambda: "localrule search:" in watched.printed(), process)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    reproduce(folder, "compare")
    return folder


def test_the_workflow_gives_the_figures_of_the_python_call(folder, monkeypatch):
    monkeypatch.syspath_prepend(folder)
    table = pd.read_csv(folder / "my results/results/comparison.csv")
    assert table.algorithm.tolist() == ["mine", "mine", "theirs", "theirs", "de-nsga3", "de-nsga3"]
    assert table.evaluations.fillna(-1).tolist() == [30, 30, -1, -1, 108, 108]
    assert set(table.instance) == {"hall"}
    objectives = {"f1": "f1", "f4": "f4", "energy": {"costs": "my_costs:energy"}}
    goods = folder / "my results/results/instance.hall/goods.csv"
    problem = sixway.Problem(goods, objectives=objectives)
    mine = {"function": "my_module:mine", "settings": {"fewer": 0}}
    called = sixway.benchmark({"mine": mine}, {"hall": problem}, seeds=2)
    columns = ["hypervolume", "igd_plus", "score", "gap"]
    assert table[columns][:2].to_numpy() == pytest.approx(called[columns].to_numpy())


def test_the_report_and_its_pictures_are_in_the_folder_and_nothing_is_beside_it(folder):
    reports = folder / "my results/reports"
    assert "| **mine** |" in (reports / "comparison.md").read_text()
    assert len(list(reports.glob("comparison/**/*.png"))) == 6
    assert "Instance & mine & theirs & DE-NSGA-III" in (reports / "comparison.tex").read_text()
    assert {path.name for path in folder.iterdir()} - {"__pycache__"} == {*FILES, "my results"}


def test_snakemakes_report_holds_the_comparisons_figures(folder):
    reproduce(folder, "compare", "--", "--report", "report.html")
    page = (folder / "my results/report.html").read_text()
    assert all(f"{name}.png" in page for name in ("hypervolume", "convergence", "fronts"))


def test_neither_a_folder_called_slurm_nor_an_unwritable_cache_is_in_the_way(tmp_path, monkeypatch):
    (folder := tmp_path / "work").mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text)
    (folder / "slurm").mkdir()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(folder / "mine.yaml/cache"))
    text = reproduce(folder, "--profile", "slurm", "--", "--dry-run").text
    assert "workflow/profiles/slurm" in text
    assert "so the cache is kept in my results" in text


def test_an_edit_to_what_the_module_imports_reruns_its_runs_alone_and_a_fault_names_it(folder):
    assert reproduce(folder, "compare", "--", "--dry-run").jobs == {}
    (folder / "my_tools.py").write_text("PLANS = 109\n")
    os.utime(folder / "my_tools.py", (0, 0))
    (folder / "hall-2.csv").write_text(FILES["hall-1.csv"])
    jobs = reproduce(folder, "compare", "--", "--dry-run").jobs
    assert jobs["search"] == {BATCH.format("mine"), BATCH.format("theirs")}
    failed = reproduce(folder, "compare", code=1)
    assert "algorithm mine, seed 1: the budget is 108" in failed.text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--configfile", "absent.yaml"], "there is no file absent.yaml"),
        (["--configfile", "my_module.py"], "my_module.py, line "),
        (["--", "--config", "seeds"], "Error: --config: "),
        (["--cores", "0"], "--cores must be"),
        (["--out", "mine.yaml/results"], "mine.yaml is a file"),
        (["--", "--config", "algorithms={other: 'absent:mine'}"], "there is no module absent"),
    ],
)
def test_bad_input_is_exit_2_with_its_cause(tmp_path, arguments, cause):
    (folder := tmp_path / "work").mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text)
    assert cause in reproduce(folder, *arguments, code=2).text
