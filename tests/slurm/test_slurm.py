"""The shipped profile on a real SLURM, which cluster.sh starts: `make test-slurm`."""

import os
import re
import signal
import subprocess
import sys

import pytest

from sixway.research.study.batches import read_batches
from tests.checkout import TABLES, Checkout

pytestmark = pytest.mark.skipif(
    "SIXWAY_TEST_CLUSTER" not in os.environ, reason="needs the cluster of `make test-slurm`"
)

PROFILE = (
    "--workflow-profile workflow/profiles/slurm"
    " --slurm-init-seconds-before-status-checks 1 --seconds-between-status-checks 1"
)
CONFIG = ["goods={count: 30}", "seeds=3", "batch_size=3", "description=$HOME costs `nothing`"]
RUNS = TABLES[0]
BATCH = "results/paper/batches/{}/1-3.npz"


def command(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def slurm_jobs(checkout):
    """What SLURM itself says of the jobs that were submitted from a folder, oldest first."""
    names = ("id", "state", "comment", "memory", "limit", "partition", "folder")
    lines = command(
        "squeue", "--noheader", "--states=all", "--sort=i", "-o", "%i|%T|%k|%m|%l|%P|%Z"
    )
    jobs = (dict(zip(names, line.split("|"), strict=True)) for line in lines.splitlines())
    return [job for job in jobs if job["folder"] == str(checkout.folder)]


def searches(checkout, state=None):
    jobs = (job for job in slurm_jobs(checkout) if job["comment"].startswith("rule_search_"))
    return [job for job in jobs if state in (None, job["state"])]


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    checkout = Checkout.fresh(tmp_path_factory.mktemp("local"))
    checkout.run(RUNS, config=CONFIG)
    return checkout


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """A run on the cluster from nothing, during which a running search is cancelled."""
    checkout = Checkout.fresh(tmp_path_factory.mktemp("cluster"))
    options = f"{PROFILE} --default-resources slurm_partition=other"
    targets = ("reports/table5.md", "reports/figures/fig7.png")
    process = checkout.start(*targets, options=options, config=CONFIG)
    running = checkout.wait_for(lambda: searches(checkout, "RUNNING"), process)
    command("scancel", running[0]["id"])
    checkout.finish(process)
    return checkout


def test_the_cluster_gives_the_bytes_of_a_local_run(cluster, local):
    assert cluster.tables() == local.tables()
    assert (cluster / "reports/figures/fig7.png").read_bytes().startswith(b"\x89PNG")


def test_the_command_lines_config_reaches_the_jobs(cluster):
    plans = (cluster / "results/paper/plans.csv").read_text().splitlines()
    assert len(plans) == 1 + 5 * 3 * 30


def test_slurm_ran_all_but_the_trivial_rules_in_the_users_partition(cluster):
    done = [job for job in slurm_jobs(cluster) if job["state"] == "COMPLETED"]
    rules = [re.sub(r"^rule_|_wildcards.*", "", job["comment"]) for job in done]
    assert sorted(rules) == ["fig7", *["search"] * 5]
    assert {job["partition"] for job in done} == {"other"}


def test_a_cancelled_job_is_retried_with_twice_the_memory_and_time(cluster):
    (cancelled,) = searches(cluster, "CANCELLED")
    (retry,) = (j for j in searches(cluster, "COMPLETED") if j["comment"] == cancelled["comment"])
    for request in ("memory", "limit"):
        first, second = (int(re.match(r"\d+", job[request])[0]) for job in (cancelled, retry))
        assert second == 2 * first


def test_reproduce_sends_an_algorithm_of_the_users_to_the_cluster(tmp_path):
    (tmp_path / "my_module.py").write_text(
        "import os\n"
        "def mine(problem, seed, skip):\n"
        "    assert 'SLURM_JOB_ID' in os.environ\n"
        "    return problem.slots[: len(problem.weight)]\n"
    )
    (tmp_path / "mine.yaml").write_text(
        "{algorithms: {mine: {function: 'my_module:mine', sweep: {skip: [0.5]}}},"
        " rivals: [rule-of-thumb], seeds: 2}"
    )
    table = "results/comparison/paper/measures.csv"
    words = f"reproduce {table} --out out --profile slurm --configfile mine.yaml --".split()
    words += PROFILE.split()[2:]
    subprocess.run([sys.executable, "-m", "sixway", *words], cwd=tmp_path, check=True)
    batches = tmp_path.glob("out/results/*/batches/mine-skip=0.5/*/*.npz")
    assert [run.seed for run in read_batches(batches)] == [1, 2]


def test_the_full_grid_of_a_multiverse_runs_on_the_cluster_and_verifies(tmp_path):
    checkout = Checkout.fresh(tmp_path)
    (checkout / "config/scenarios.yaml").write_text(
        "scenarios: {niching: {kind: reading, de: {selection: niching}}}"
    )
    grid = "multiverse={combinations: all, goods_seed: [1, 2, 3], batch_size: 3}"
    checkout.run("results/multiverse/multiverse.csv", options=PROFILE, config=[grid])
    rules = [
        re.sub(r"^rule_multiverse_|_wild.*", "", own["comment"]) for own in slurm_jobs(checkout)
    ]
    assert sorted(rules) == ["plans", "plans", "tuning", "verdicts", "verdicts"]
    printed = command(sys.executable, "-m", "sixway", "verify", checkout.folder)
    assert "the plans of 6 combinations give multiverse.csv" in printed


def test_jobs_that_outlive_a_killed_workflow_are_not_redone(local, tmp_path):
    checkout = local.copy(tmp_path)
    for path in (checkout / RUNS, *(checkout.batch(BATCH.format(f"ga-f{k}")) for k in (1, 2))):
        path.unlink()
    process = checkout.start(RUNS, options=f"{PROFILE} --jobs 1", config=CONFIG)
    checkout.wait_for(lambda: searches(checkout, "RUNNING"), process)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    checkout.wait_for(lambda: not command("squeue", "--noheader"))
    done = checkout.batches()

    checkout.run(RUNS, options=PROFILE, config=CONFIG)
    assert done.items() < checkout.batches().items()
    assert [job["state"] for job in searches(checkout)] == ["COMPLETED"] * 2
    assert checkout.tables() == local.tables()


def test_a_full_disk_fails_the_job_and_a_rerun_gives_the_same_bytes(local, tmp_path):
    """It needs no scheduler, only the cluster's right to mount."""
    checkout = local.copy(tmp_path)
    batch = checkout.batch(BATCH.format("de-nsga3"))
    for path in (checkout / RUNS, batch):
        path.unlink()
    command("mount", "-t", "tmpfs", "-o", "nr_blocks=1", "tmpfs", batch.parent)
    failed = checkout.run(RUNS, config=CONFIG, code=1)
    assert "No space left on device" in failed.text
    assert not list(batch.parent.iterdir())
    assert not (checkout / RUNS).exists()

    command("mount", "-o", "remount,size=1m", batch.parent)
    checkout.run(RUNS, config=CONFIG)
    assert checkout.tables() == local.tables()
