"""The example of docs/guide.md, run as it is written there."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).parents[2]


def test_the_guides_commands_run_on_the_example(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    guide = (ROOT / "docs" / "guide.md").read_text("utf-8").replace("\\\n", "")
    for command in re.findall(r"^sixway .*", guide, re.MULTILINE):
        arguments = [sys.executable, "-m", *shlex.split(command)]
        run = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stderr

    monday, tuesday = (pd.read_csv(tmp_path / day / "plan.csv") for day in ("monday", "tuesday"))
    assert len(monday) == pd.read_csv(ROOT / "examples" / "goods.csv").quantity.sum()
    assert set(monday.slot).isdisjoint(tuesday.slot)
    assert json.loads((tmp_path / "monday" / "summary.json").read_text())["gap"] <= 0.01
    assert (tmp_path / "monday" / "report.html").exists()
