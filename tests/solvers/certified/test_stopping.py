"""The time limit and Ctrl-C. How quickly they act is measured by the benchmarks."""

import signal
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import assume, given, settings

import sixway
from sixway.model.goods import random_goods
from sixway.solvers.certified.solver import best_plan
from sixway.solvers.certified.stop import Stop
from sixway.solvers.problem import ProblemData
from sixway.warehouse.results.stored import open_result
from tests import command, lane_oracles
from tests.solvers.certified.lanes.test_solver import scores
from tests.strategies import deliveries, weightings


@pytest.fixture
def files(tmp_path):
    goods = random_goods(120)
    rows = "".join(
        f"A{n},{w},{t}\n" for n, (w, t) in enumerate(zip(goods.weight, goods.turnover, strict=True))
    )
    (tmp_path / "goods.csv").write_text("id,weight,turnover\n" + rows)
    (tmp_path / "lanes.yaml").write_text("lanes: x")
    (tmp_path / "plain.yaml").write_text("levels: 8")
    return tmp_path


@settings(max_examples=40)
@given(deliveries(), weightings)
def test_a_search_that_is_stopped_at_once_has_a_feasible_plan_and_a_true_bound(delivery, weights):
    (rack, goods, stock), judge = delivery, lane_oracles.Judge(*delivery)
    assume(plans := judge.every_plan())
    problem, stop = ProblemData(goods, rack, stock), Stop()
    stop.set()
    plan, certificate = best_plan(problem, weights, stop=stop)
    assert tuple(plan.tolist()) in plans
    assert certificate.lower_bound <= scores(problem, judge, plans, weights).min() + 1e-12


@pytest.mark.parametrize("rack", ["plain.yaml", "lanes.yaml"])
def test_a_time_limit_gives_a_result_that_verifies_and_says_that_it_stopped(files, rack):
    given = [files / "goods.csv", "--rack", files / rack, "--out", files / "out"]
    code, output, _ = command.run("solve", *given, "--time-limit", "0.000001")
    assert code == 0
    assert "stopped early" in output
    assert command.run("verify", files / "out")[0] == 0
    early, full = open_result(files / "out"), sixway.solve(files / "goods.csv", files / rack)
    assert early.stopped_early
    assert early.lower_bound <= full.score <= early.score

    in_time = sixway.solve(files / "goods.csv", files / rack, time_limit=1e6)
    assert not in_time.stopped_early
    assert np.array_equal(in_time.plans, full.plans)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["0"], "greater than 0"),
        (["nan"], "time_limit"),
        (["5", "--algorithm", "ga-f1"], "no --time-limit"),
    ],
)
def test_a_time_limit_that_cannot_be_kept_is_refused(files, flags, cause):
    code, _, errors = command.run(
        "solve", files / "goods.csv", "--out", files / "o", "--time-limit", *flags
    )
    assert code == 2
    assert cause in errors


ENDLESS = """
import sys, threading
from sixway.__main__ import run
from sixway.solvers.certified import solver
own = solver.best_plan
def endless(problem, *arguments):
    if len(problem.goods) > 100:
        print("searching", flush=True)
        threading.Event().wait()
    return own(problem, *arguments)
solver.best_plan = endless
run()
"""


def test_ctrl_c_ends_the_command_without_waiting_for_the_search(files):
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS, "solve", "goods.csv", "--out", "out"],
        cwd=files,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        try:
            assert process.stdout.readline() == "searching\n"
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=120)
        finally:
            process.kill()
    assert (process.returncode, errors.splitlines()[-1]) == (130, "Interrupted.")
    assert not (files / "out").exists()


def test_without_time_for_one_assignment_the_plan_is_feasible_and_the_bound_is_true():
    problem = ProblemData(random_goods(1900))
    plan, proof = best_plan(problem, stop=(stop := Stop(1e-9)))
    assert stop.cut_short
    problem.check(plan)
    best = problem.score(best_plan(problem, gap=0.01)[0])
    assert 0 < proof.lower_bound <= best < problem.score(plan)
