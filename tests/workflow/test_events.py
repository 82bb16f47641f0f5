"""Whatever happens between runs, and in whatever order, Table 5 is that of a clean run."""

import json
import os
import random
import shutil
from contextlib import suppress

import psutil
import pytest

from sixway.model.rack import Rack
from sixway.reading.inputs.goods import read_goods
from sixway.solvers.algorithms import run
from sixway.solvers.evolution.parameters import Budget, DeParameters, GaParameters
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
from tests.checkout import Checkout

TARGET, PAPER = "reports/table5.md", "results/paper"
ALGORITHMS = ("de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4")
# Run by each Python that starts: a search stands still just before it writes its batch.
PAUSE = """
import os, signal, sys

def pause(event, arguments):
    if event == "open" and ".draft-" in str(arguments[0]) and str(arguments[0]).endswith(".npz"):
        if not os.path.exists(mark := f"paused-{os.getpid()}"):
            open(mark, "w").close()
            os.kill(os.getpid(), signal.SIGSTOP)

sys.addaudithook(pause)
"""


class User:
    """Someone to whom things happen. Each event is a method."""

    def __init__(self, folder, seed):
        self.project, self.rng = Checkout.fresh(folder), random.Random(seed)
        self.generations, self.tournament, self.left_running = 3, 4, []
        self.swap_the_goods()
        self.swap_the_rack()

    def change_a_setting(self):
        if self.rng.random() < 0.5:
            self.generations += 1
        else:
            self.tournament += 1

    def swap_the_goods(self):
        rows = (f"G{n},{self.rng.randint(1, 50)},{self.rng.randint(1, 9)}\n" for n in range(6))
        self._as_an_old_file("goods.csv", "id,weight,turnover\n" + "".join(rows))

    def swap_the_rack(self):
        self.rack = {"columns": 4, "rows": self.rng.randint(3, 30), "aisle_columns": [1]}
        self._as_an_old_file("rack.yaml", json.dumps(self.rack))

    def kill_and_leave_jobs_running(self):
        """They have searched with settings that nobody asks for afterwards."""
        (hooks := self.project / "hooks").mkdir(exist_ok=True)
        (hooks / "sitecustomize.py").write_text(PAUSE)
        env = {"PYTHONPATH": f"{self.project / 'src'}:{hooks}"}
        before = set(self.project.folder.glob("paused-*"))
        process = self.project.start(TARGET, config=self._config(generations=200), env=env)
        self.project.wait_for(lambda: set(self.project.folder.glob("paused-*")) - before, process)
        process.kill()
        process.wait()
        self.left_running.append(process.pid)

    def delete_an_output(self):
        self._an_output().unlink()

    def damage_an_output(self):
        path = self._an_output()
        content, date = path.read_bytes(), path.stat().st_mtime
        place = self.rng.randrange(len(content))
        path.write_bytes(content[:place] + bytes([content[place] ^ 1]) + content[place + 1 :])
        os.utime(path, (date, date))

    def damage_table_5(self):
        for path in (TARGET, f"{PAPER}/table5.csv"):
            with suppress(FileNotFoundError):
                self._as_an_old_file(path, (self.project / path).read_text().replace(".", "1."))

    def lose_snakemakes_records(self):
        shutil.rmtree(self.project / ".snakemake")

    def run_and_check(self):
        self.project.run(TARGET, config=self._config(self.generations))
        self.let_the_old_jobs_end()
        assert self.project.plan(TARGET, config=self._config(self.generations)) == {}
        text = (self.project / TARGET).read_text()
        for values in self._clean_runs():
            cells = zip(values.mean(axis=0), values.std(axis=0, ddof=1), strict=True)
            assert " | ".join(f"{mean:.2f} ± {spread:.2f}" for mean, spread in cells) in text

    def let_the_old_jobs_end(self):
        def have_ended():
            alive = False
            for process in psutil.process_iter():
                with suppress(psutil.Error, ProcessLookupError):
                    if (
                        os.getpgid(process.pid) in self.left_running
                        and process.status() != "zombie"
                    ):
                        process.resume()
                        alive = True
            return not alive

        self.project.wait_for(have_ended)
        self.left_running.clear()

    def _clean_runs(self):
        """Each algorithm's values, worked out here without the workflow."""
        problem = ProblemData(read_goods(self.project / "goods.csv"), Rack(**self.rack))
        search = Search(
            budget=Budget(population=12, generations=self.generations),
            de=DeParameters(divisions=2),
            ga=GaParameters(tournament=self.tournament),
        )
        for algorithm in ALGORITHMS:
            yield problem.evaluate([run(problem, algorithm, s, search).cells for s in (1, 2)])

    def _config(self, generations):
        return [
            *("seeds=2", "goods={file: goods.csv}", "rack=rack.yaml"),
            f"budget={{generations: {generations}}}",
            f"ga={{tournament: {self.tournament}}}",
        ]

    def _as_an_old_file(self, path, text):
        (self.project / path).write_text(text)
        os.utime(self.project / path, (10**9, 10**9))

    def _an_output(self):
        paths = [*(self.project / PAPER).glob("*.*"), *(self.project / PAPER).glob("*/*/*/*.npz")]
        return self.rng.choice(sorted(paths))


EVENTS = [
    User.change_a_setting,
    User.swap_the_goods,
    User.swap_the_rack,
    User.kill_and_leave_jobs_running,
    User.delete_an_output,
    User.damage_an_output,
    User.damage_table_5,
    User.lose_snakemakes_records,
]


@pytest.mark.parametrize("seed", range(int(os.environ.get("SIXWAY_TEST_SEQUENCES", 1))))
def test_random_events_always_end_in_the_table_5_of_a_clean_run(tmp_path, seed):
    user = User(tmp_path, seed)
    user.run_and_check()
    events = user.rng.sample(EVENTS, len(EVENTS))
    try:
        while events:
            # Several at once may hide one another, and so may a run between them.
            for _ in range(min(user.rng.choice([1, 1, 2]), len(events))):
                events.pop()(user)
            user.run_and_check()
    finally:
        user.let_the_old_jobs_end()
