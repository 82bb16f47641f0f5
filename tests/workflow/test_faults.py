"""Whatever goes wrong, the same command ends with the tables of an unbroken run."""

import os
import signal

import pytest

from tests.checkout import Checkout

RUNS = "results/paper/runs.csv"


def test_a_killed_run_resumes_to_the_same_bytes_with_other_cores_and_batches(finished, tmp_path):
    checkout = Checkout.fresh(tmp_path)
    # No laptop has that much memory; what a job would ask of a cluster must not hold it back.
    call = {
        "options": "--cores 1 --set-resources search:mem_mb=9999999",
        "config": ["batch_size=4"],
    }
    process = checkout.start(RUNS, **call)
    checkout.wait_for(lambda: checkout.printed().count("localrule search:") >= 3, process)
    os.killpg(process.pid, signal.SIGSTOP)
    try:
        assert "another run is at work" in checkout.run(RUNS, code=2, **call).text
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
    done = dict(sorted(checkout.batches().items(), key=lambda item: item[1])[:2])
    assert len(done) == 2
    assert not (checkout / RUNS).exists()

    checkout.run(RUNS, **call)
    assert done.items() < checkout.batches().items()
    assert checkout.tables() == finished.tables()


def test_damaged_batches_and_a_full_disk_are_never_taken_for_results(project, finished, tmp_path):
    cut, empty = (f"results/paper/batches/{name}.npz" for name in ("de-nsga3/3-4", "ga-f2/1-2"))
    os.truncate(project.batch(cut), project.batch(cut).stat().st_size // 2)
    os.truncate(project.batch(empty), 0)
    (project / RUNS).unlink()

    # Each job's shell reads this file. A batch is larger than 2 KiB, so writing it fails halfway.
    (tmp_path / "limit.sh").write_text("ulimit -f 2")
    full = project.run(RUNS, code=1, env={"BASH_ENV": str(tmp_path / "limit.sh")})
    assert "File too large" in full.text
    assert project.batches().keys() == finished.batches().keys() - {cut, empty}
    assert not list((project / "results").rglob(".draft-*"))
    assert not (project / RUNS).exists()

    assert project.run(RUNS).jobs["search"] == {cut, empty}
    assert project.tables() == finished.tables()


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        (
            "budget={generation: 5}",
            "budget: unknown key 'generation' (did you mean 'generations'?)",
        ),
        ("goods={count: 5000}", "more goods than slots: 5,000 units, but the rack has 2,176 free"),
        ("rack={max_weight: 10}", "over the rack's max_weight of 10 kg"),
        ("goods={file: absent.csv}", "there is no file absent.csv"),
        ("goods={file: negative.csv}", "negative.csv"),
    ],
)
def test_a_bad_config_exits_with_its_cause_before_anything_is_written(tmp_path, setting, cause):
    checkout = Checkout.fresh(tmp_path)
    (checkout / "negative.csv").write_text("id,weight,turnover\nA,-1,0.5\n")
    text = checkout.run(config=[setting], code=2).text
    assert text.splitlines()[-1].startswith("Error: config: ")
    assert cause in text.splitlines()[-1]
    assert "Traceback" not in text
    assert not any((checkout / folder).exists() for folder in ("results", "reports", "logs"))
