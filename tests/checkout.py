"""A scratch copy of the project, in which tests run the real Snakemake."""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[1]
PARTS = ("Snakefile", "environment.yml", "config", "profiles", "src", "workflow")
TABLES = tuple(f"results/paper/{name}.csv" for name in ("runs", "plans", "table5"))
KEY = re.compile(r"/[0-9a-f]{16}(?=/)")  # tests name a batch without the key in its path
PATIENCE = 1200  # seconds, after which a test takes the workflow to hang


@dataclass
class Outcome:
    text: str

    @property
    def jobs(self):
        """For each rule, the first output of each job that ran, or that a dry run would run."""
        jobs = defaultdict(set)
        for rule, details in re.findall(r"^(?:local)?rule (\w+):\n((?: +.*\n)+)", self.text, re.M):
            jobs[rule].update(re.findall(r"^ +output: ([^,\n]+)", KEY.sub("", details), re.M))
        return {rule: outputs for rule, outputs in jobs.items() if outputs}


@dataclass
class Checkout:
    folder: Path

    @classmethod
    def fresh(cls, parent):
        checkout = cls(parent / "my project")
        checkout.folder.mkdir(parents=True)
        for part in PARTS:
            if (ROOT / part).is_dir():
                shutil.copytree(ROOT / part, checkout / part)
            else:
                shutil.copy2(ROOT / part, checkout / part)
        return checkout

    def copy(self, parent):
        """The same project, with its results and what Snakemake knows of them."""
        return Checkout(shutil.copytree(self.folder, parent / "my copy", symlinks=True))

    def __truediv__(self, path):
        return self.folder / path

    def edit(self, path):
        with (self / path).open("a") as file:
            file.write("# edited\n")

    def replace(self, path, old, new):
        text = (self / path).read_text()
        assert old in text
        (self / path).write_text(text.replace(old, new))

    def tables(self):
        return [(self / path).read_bytes() for path in TABLES]

    def batches(self):
        """When each batch was written."""
        paths = self.folder.glob("results/*/batches/*/*/*.npz")
        return {KEY.sub("", str(p.relative_to(self.folder))): p.stat().st_mtime_ns for p in paths}

    def batch(self, name):
        """The file of a batch that is named without its key."""
        [path] = self.folder.glob(f"{Path(name).parent}/*/{Path(name).name}")
        return path

    def start(self, *targets, options="", config=(), env=None):
        """Start Snakemake on the small config, in a process group of its own."""
        command = [sys.executable, "-m", "snakemake", *targets, *options.split()]
        command += [] if "--workflow-profile" in options or "--cores" in options else ["--cores=2"]
        command += ["--configfile", "config/small.yaml", *(["--config", *config] if config else [])]
        environment = os.environ | {"PYTHONPATH": str(self / "src")} | (env or {})
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        if "SIXWAY_TEST_CLUSTER" not in environment:
            # The SLURM plugin asks for a cluster at every start. Tests must not find a real one.
            environment["SLURM_CONF"] = os.devnull
        with self._printed.open("w") as file:
            return subprocess.Popen(
                command,
                cwd=self.folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                # A shell's background jobs, as in .ci/run, would ignore Ctrl-C.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )

    def finish(self, process, code=0):
        ended = process.wait(PATIENCE)
        assert ended == code, self.printed()
        return Outcome(self.printed())

    def run(self, *targets, code=0, **arguments):
        return self.finish(self.start(*targets, **arguments), code)

    def plan(self, *targets, config=()):
        """The jobs of a dry run."""
        return self.run(*targets, options="--dry-run", config=config).jobs

    def printed(self):
        return self._printed.read_text()

    def wait_for(self, condition, process=None):
        deadline = time.monotonic() + PATIENCE
        while not (found := condition()):
            assert time.monotonic() < deadline, self.printed()
            assert process is None or process.poll() is None, self.printed()
            time.sleep(0.1)
        return found

    @property
    def _printed(self):
        return self.folder.with_suffix(".txt")
