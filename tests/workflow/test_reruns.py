"""A change reruns all that depends on it, and nothing else."""

import json
import os
import shutil
import zipfile

import numpy as np

from tests.checkout import Checkout

RUNS = "results/paper/runs.csv"
ALGORITHMS = ("de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4")


def outputs(jobs):
    return set().union(*jobs.values())


def test_a_second_call_does_nothing_even_with_other_resources_and_a_larger_batch(project):
    project.replace("src/sixway/research/pipeline/resources.py", "= 4, 1.25", "= 8, 2")
    project.replace("workflow/rules/figures.smk", "mem_mb=1000", "mem_mb=900")
    (project / "src/sixway/model/rack.py").touch()
    options = "--cores 1 --set-resources search:runtime=99"
    outcome = project.run("study", options=options, config=["batch_size=3"])
    assert "Nothing to be done" in outcome.text


def test_an_edit_to_a_reader_or_a_profile_repeats_nothing_even_with_a_users_files(project):
    for path in (
        "src/sixway/reading/tables/vocabulary/nl.toml",
        "src/sixway/reading/inputs/goods.py",
    ):
        project.edit(path)
    project.edit("workflow/profiles/slurm/config.yaml")
    project.edit("my rack.yaml")
    assert project.plan("study") == {}


def test_without_snakemakes_records_all_is_made_again_but_the_searches_that_match(project):
    shutil.rmtree(project / ".snakemake")
    jobs = project.plan(config=["ga={tournament: 2}"])
    assert jobs["search"] == {path for path in project.batches() if "paper/batches/ga-" in path}
    assert {"record", "tables", "table5", "fig1"} < jobs.keys()


def test_without_snakemakes_records_a_return_to_an_earlier_setting_is_noticed(project, finished):
    project.run(RUNS, config=["ga={tournament: 2}"])
    assert project.tables() != finished.tables()
    shutil.rmtree(project / ".snakemake")
    assert project.run(RUNS).jobs.keys() == {"record", "tables"}
    assert project.tables() == finished.tables()

    kept = len([*project.folder.glob("results/*/batches/*/*/*.npz")])
    project.run("prune")
    assert len([*project.folder.glob("results/*/batches/*/*/*.npz")]) == kept - 4 * 2
    assert "search" not in project.plan("study")


def test_another_version_of_numpy_repeats_the_runs_and_each_batch_names_its_own(project, tmp_path):
    with zipfile.ZipFile(project.batch("results/paper/batches/ga-f1/1-2.npz")) as batch:
        assert json.loads(batch.comment)["versions"]["numpy"] == np.__version__
    (about := tmp_path / "numpy-99.dist-info").mkdir()
    (about / "METADATA").write_text("Name: numpy\nVersion: 99\n")
    env = {"PYTHONPATH": f"{project / 'src'}:{tmp_path}"}
    jobs = project.run("study", options="--dry-run", env=env).jobs
    assert jobs["search"] == set(project.batches())
    assert "results/paper/config.yaml" in jobs["record"]


def test_figures_follow_results_that_were_replaced_by_older_ones(project):
    shutil.copy(project / "results/mine/runs.csv", runs := project / "results/paper/runs.csv")
    os.utime(runs, (0, 0))
    assert project.plan("figures").keys() == {"spread", "table5"}


def test_an_edit_to_a_plot_redraws_only_figures(project):
    project.edit("src/sixway/research/plots/style.py")
    written = outputs(project.plan())
    assert len(written) == 11
    assert all(path.startswith(("reports/figures/", "reports/notebooks/")) for path in written)


def test_an_edit_to_the_model_reruns_every_search_but_not_for_the_figures_target(project):
    project.edit("src/sixway/model/objectives.py")
    assert project.plan("study")["search"] == set(project.batches())

    (project / "reports/figures/fig7.png").unlink()
    written = outputs(project.plan("figures"))
    assert written
    assert all(path.startswith("reports/") for path in written)


def test_the_key_figure_redraws_the_studys_figures_too_and_repeats_no_search(project):
    narrow = ["figure={width: 3.5, formats: [svg], dpi: 100}"]
    for target in ("figures", "study"):
        jobs = project.plan(target, config=narrow)
        assert {"fig1", "fig9", "choice", "convergence", "width"} < jobs.keys()
        assert all(path.startswith("reports/") for path in outputs(jobs))
    assert project.plan("figures", config=["figure={dpi: 250}"]) == {}

    project.run("reports/figures/fig2.svg", config=narrow)
    assert 'width="252pt"' in (project / "reports/figures/fig2.svg").read_text()


def test_figures_starts_no_search_beside_a_comparison_of_another_config(tmp_path):
    project = Checkout.fresh(tmp_path)
    (project / "results/comparison/instance.hall").mkdir(parents=True)
    assert "was made with another config" in project.run("figures", code=2).text


def test_a_setting_of_one_algorithm_reruns_it_alone(project):
    jobs = project.plan(config=["de={cr_max: 0.8}"])
    assert jobs["search"] == {f"results/paper/batches/de-nsga3/{s}.npz" for s in ("1-2", "3-4")}


def test_more_seeds_compute_only_the_new_ones(finished):
    assert finished.plan(config=["seeds=7"])["search"] == {
        f"results/paper/batches/{algorithm}/{seeds}.npz"
        for algorithm in ALGORITHMS
        for seeds in ("5-6", "7-7")
    }


def test_a_changed_scenario_is_rerun_alone(project):
    project.replace("config/scenarios.yaml", "opposed_share: 0", "opposed_share: 0.1")
    jobs = project.plan("study")
    folder = "results/no-opposition/"
    batches = ("1-2", "3-4", "1000001-1000002", "1000003-1000004")
    assert jobs["search"] == {f"{folder}batches/de-nsga3/{seeds}.npz" for seeds in batches}
    assert jobs["tables"] == {f"{folder}runs.csv"}


def test_an_edit_to_a_users_rack_file_reruns_that_scenario_alone(project):
    project.replace("my rack.yaml", "[9]", "[10]")
    assert project.plan("study")["search"] == {p for p in project.batches() if "/mine/" in p}


def test_a_dry_run_plans_ten_thousand_runs(tmp_path):
    checkout = Checkout.fresh(tmp_path)
    # Nested values reach the workflow as text.
    jobs = checkout.plan(config=["seeds=2000", "batch_size=20", "budget={generations: 500}"])
    assert jobs["search"] == {
        f"results/paper/batches/{algorithm}/{first}-{first + 19}.npz"
        for algorithm in ALGORITHMS
        for first in range(1, 2001, 20)
    } | {"results/paper/batches/certified/1000001-1000005.npz"}
    assert not (checkout / "results").exists()


def test_too_many_seeds_for_the_size_of_a_batch_are_refused_at_once(tmp_path):
    text = Checkout.fresh(tmp_path).run(config=["seeds=1000000"], code=2).text
    assert text.splitlines()[-1].endswith("or a batch_size of at least 500")
