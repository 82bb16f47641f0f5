"""The compile cache, on a toy package that holds the real `jit` and two small kernels."""

import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

from sixway.base.folders import PACKAGE
from sixway.solvers import bits

CALLEE = """
from sixway.base.jit import kernel

@kernel
def step(x):
    return x + {}
"""
CALLER = """
from sixway.base.jit import kernel
from sixway.model.callee import step

@kernel
def twice(x):
    return 2 * step(x)
"""
CALL = """
import logging
logging.basicConfig(level="INFO")
from sixway.model.caller import twice
print(twice(3))
"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    package = tmp_path / "toy" / "sixway"
    shutil.copytree(PACKAGE / "base", package / "base")
    (package / "model").mkdir()
    (package / "__init__.py").touch()
    (package / "model/callee.py").write_text(CALLEE.format(1))
    (package / "model/caller.py").write_text(CALLER)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    return package


def python(package, code=CALL):
    """What some code prints, and its notes."""
    environment = os.environ | {"PYTHONPATH": str(package.parent)}
    done = subprocess.run(
        [sys.executable, "-Wignore", "-c", code], env=environment, capture_output=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.decode().strip(), done.stderr.decode()


def test_code_is_compiled_again_only_after_an_edit_to_a_kernel_even_in_another_file(toy, tmp_path):
    assert python(toy)[1].count("Compiling") == 1
    copy = shutil.copytree(toy, tmp_path / "other place" / "sixway", copy_function=shutil.copy)
    (copy / "plot.py").write_text("COLOUR = 'red'")
    assert python(copy) == ("8", "")
    (copy / "model/callee.py").write_text(CALLEE.format(2))
    assert python(copy)[0] == "10"


def test_kernels_run_where_the_cache_cannot_be_written(toy, tmp_path, monkeypatch):
    # Not even root can make a folder inside a file.
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file" / "cache"))
    printed, notes = python(toy)
    assert printed == "8"
    assert notes.count("set NUMBA_CACHE_DIR") == 1
    assert not list(toy.rglob("*.nb?"))


def test_other_users_of_numba_keep_their_own_cache(toy, tmp_path):
    (toy.parent / "theirs.py").write_text("import numba\none = numba.njit(cache=True)(lambda: 1)")
    python(toy, "import sixway.model.caller, theirs; theirs.one()")
    (index,) = tmp_path.rglob("theirs.*.nbi")
    assert not index.is_relative_to(tmp_path / "cache/sixway")


def test_every_file_with_a_kernel_is_part_of_the_caches_name():
    from sixway.base.jit import KERNEL_SOURCES

    covered = {file for pattern in KERNEL_SOURCES for file in PACKAGE.glob(pattern)}
    users = {f for f in PACKAGE.rglob("*.py") if "from sixway.base.jit" in f.read_text("utf-8")}
    assert len(users) > 10
    assert users <= covered


def test_a_debugger_gets_the_same_plans_without_compiling(monkeypatch):
    code = """
import sixway
from sixway.model.goods import random_goods
from sixway.solvers.algorithms import run
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search
search = Search(budget={"population": 12, "generations": 3}, gap=0.2)
for lanes, algorithm in zip([None] * 3 + ["y"], ["de-nsga3", "ga-f1"] + ["certified"] * 2):
    rack = sixway.Rack(columns=5, rows=3, levels=2, aisle_columns=[1, 4], lanes=lanes)
    print(run(ProblemData(random_goods(3), rack), algorithm, 1, search).cells)
"""
    compiled = python(PACKAGE, code)
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    assert python(PACKAGE, code) == (compiled[0], "")


@pytest.mark.parametrize(
    ("word", "leading", "trailing"), [(1, 63, 0), (0b101000, 58, 3), (2**63, 0, 63)]
)
def test_zeros_are_counted_alike_in_python_and_in_a_kernel(word, leading, trailing):
    import numba

    def count(word):
        return bits.leading_zeros(word), bits.trailing_zeros(word)

    assert count(np.uint64(word)) == numba.njit(count)(np.uint64(word)) == (leading, trailing)
