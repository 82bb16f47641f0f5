"""stored/ holds files that release 0.1.0 read or wrote. They are never made again.

`certified/` and `de-nsga3/` are results for goods.csv and rack.yaml, the first with stock.xlsx and
with plotly.js cut from its page. `paper/` is the scenario of config.yaml on 24 goods, with each
algorithm's plan for seed 3. notebook-imports.json has the parameters of what the notebooks import.

stored/0.2.0/ is the same for release 0.2.0 (commit 5a8c1fb): `plan/` is a result of format 2, and
`simulation/` a replay, both from the tables beside them.

stored/0.3.0/ is from release 0.3.0 (commit 7725d58): `plan/` is of format 3, `put-away/` and
`simulation/` come from the same tables, `workflow/` is a small run of the workflow on a user's
goods file, which is gone, and modules.txt lists every module of that release.
"""

import shutil
from pathlib import Path

import pytest

STORED = Path(__file__).parent / "stored"


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """Work in a copy of the stored files."""
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path
