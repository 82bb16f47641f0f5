"""stored/ holds files that release 0.1.0 read or wrote. They are never made again.

`certified/` and `de-nsga3/` are results for goods.csv and rack.yaml, the first with stock.xlsx and
with plotly.js cut from its page. `paper/` is the scenario of config.yaml on 24 goods, with each
algorithm's plan for seed 3. notebook-imports.json has the parameters of what the notebooks import.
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
