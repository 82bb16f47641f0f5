"""What a job's stamp or fingerprint covers, against the modules that it was seen to load."""

from collections import defaultdict
from pathlib import Path

import pytest

from sixway.research.pipeline.provenance import search_code
from tests.checkout import ROOT, Outcome

FILES = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("src/sixway/**/*.*"))
READERS = ("src/sixway/reading/inputs/", "src/sixway/reading/tables/")
INTAKE = {"logs/mine/goods.log", "logs/mine/record.log"}


def code_of_a_search(algorithm):
    return {Path(file).resolve().relative_to(ROOT).as_posix() for file in search_code(algorithm)}


@pytest.fixture(scope="module")
def covered(finished):
    """For each job's log, the source files whose change has it run again."""
    jobs = {}
    for path, inputs in Outcome((finished / "study.txt").read_text()).inputs.items():
        lists = [finished / f"{own}/files.txt" for own in inputs if "/stamps/" in own]
        jobs[path] = {file for own in lists for file in own.read_text().splitlines()}
        if ".snakemake/sixway/now" in inputs and path.startswith("logs/"):
            jobs[path] = code_of_a_search(Path(path).parent.name)
    return jobs


@pytest.fixture(scope="module")
def loaders(finished):
    """For each source file, the logs of the jobs that loaded it."""
    jobs = defaultdict(set)
    for line in (finished / "loaded.txt").read_text().splitlines():
        log, file = line.split("\t")
        jobs[file].add(log)
    return jobs


def test_every_module_and_data_file_counts_for_each_job_that_loads_it(covered, loaders):
    # The jobs that take in a user's files go by what the readers give, and not by their code.
    holes = [(f, log) for f in FILES for log in loaders[f] - INTAKE if f not in covered[log]]
    assert holes == []
    # The witness saw steps, modules that are loaded by name, notebooks' kernels, and data.
    assert "logs/paper/goods.log" in loaders["src/sixway/research/pipeline/__main__.py"]
    assert "logs/paper/ga-f1/1-2.log" in loaders["src/sixway/solvers/evolution/ga.py"]
    assert loaders["src/sixway/research/plots/flowchart.py"] == {"logs/figures/fig6.log"}
    assert "logs/reproduction.log" in loaders["src/sixway/research/tuning/trials/pygmo.csv"]


def test_only_the_jobs_that_take_in_a_users_files_load_a_reader(loaders):
    assert set().union(*(loaders[file] for file in FILES if file.startswith(READERS))) == INTAKE


def test_a_run_names_the_reports_folder(finished):
    assert f"reports are in {finished / 'reports'}" in (finished / "study.txt").read_text()


@pytest.mark.parametrize(
    "unused",
    [
        *["api.py", "cli", "results/", "plots/", "simulation/", "inputs/", "tables/", "paper/"],
        *["solvers/obstruction.py", "solvers/result.py", "solvers/certified/"],
        *["solvers/evolution/de_nsga3.py", "study/config.py"],
    ],
)
def test_a_search_does_not_depend_on_code_that_it_does_not_use(unused):
    assert [f for f in code_of_a_search("ga-f1") if f.startswith(f"src/sixway/{unused}")] == []
