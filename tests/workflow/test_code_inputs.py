"""A job's code inputs, against the modules that it was seen to load."""

from collections import defaultdict

import pytest

from tests.checkout import ROOT, Outcome

FILES = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("src/sixway/**/*.*"))


@pytest.fixture(scope="module")
def declared(finished):
    """For each job's log and outputs, its inputs; a search's stamp stands for its own."""
    inputs = Outcome((finished / "plan.txt").read_text()).inputs
    return {
        job: own.union(*(inputs[path] for path in own if path.startswith("results/.compiled/")))
        for job, own in inputs.items()
    }


@pytest.fixture(scope="module")
def loaders(finished):
    """For each source file, the logs of the jobs that loaded it."""
    jobs = defaultdict(set)
    for line in (finished / "loaded.txt").read_text().splitlines():
        log, file = line.split("\t")
        jobs[file].add(log)
    return jobs


def test_every_module_and_data_file_is_an_input_of_each_job_that_loads_it(
    finished, declared, loaders
):
    holes = [(file, log) for file in FILES for log in loaders[file] if file not in declared[log]]
    assert holes == []
    # The witness saw steps, modules that are loaded by name, notebooks' kernels, and data.
    assert "logs/paper/ga-f1/1-2.log" in loaders["src/sixway/inputs/goods.py"]
    assert "logs/paper/goods.log" in loaders["src/sixway/pipeline/__main__.py"]
    assert "logs/paper/ga-f1/1-2.log" in loaders["src/sixway/solvers/evolution/ga.py"]
    assert loaders["src/sixway/plots/flowchart.py"] == {"logs/figures/fig6.log"}
    assert "logs/reproduction.log" in loaders["src/sixway/study/tuning/trials/pygmo.csv"]


def test_a_run_names_each_jobs_data_and_the_reports_folder_but_no_sources(finished):
    run = Outcome((finished / "study.txt").read_text())
    assert "results/paper/goods.csv" in run.inputs["logs/paper/ga-f1/1-2.log"]
    assert not set(FILES) & set().union(*run.inputs.values())
    assert f"reports are in {finished / 'reports'}" in run.text


@pytest.mark.parametrize(
    "unused",
    [
        *["api.py", "cli", "results/", "plots/", "simulation/"],
        *["solvers/obstruction.py", "solvers/result.py", "solvers/certified/"],
        *["solvers/evolution/de_nsga3.py", "paper/"],
    ],
)
def test_a_search_does_not_depend_on_code_that_it_does_not_use(finished, declared, unused):
    jobs = ("results/paper/goods.csv", "results/paper/batches/ga-f1/1-2.npz")
    inputs = set().union(*(declared[job] for job in jobs))
    assert [path for path in inputs if path.startswith(f"src/sixway/{unused}")] == []
