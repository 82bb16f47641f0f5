"""The two sets of real orders in the SLAPStack wheel, downloaded unless `make operation` has it."""

import atexit
import shutil
import tempfile
from functools import cache
from pathlib import Path

import pandas as pd

from benchmarks.measure import ROOT, in_a_new_process
from sixway.research.operation import wepastacks
from sixway.research.operation.config import WHEEL


@cache
def wepa_tables() -> tuple[Path, Path]:
    """The files of WEPAStacks' orders and opening stock."""
    orders, opening = (_scratch() / f"{name}.csv" for name in ("orders", "opening"))
    in_a_new_process(wepastacks.unpack, _wheel(), orders, opening)
    return orders, opening


def cross_dock_orders() -> pd.DataFrame:
    """CrossStacks' orders."""
    return wepastacks.cross_dock_orders(_wheel())


@cache
def _wheel() -> Path:
    if not (wheel := ROOT / "results/operation" / WHEEL).exists():
        wepastacks.download(wheel := _scratch() / WHEEL)
    return wheel


@cache
def _scratch() -> Path:
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)
