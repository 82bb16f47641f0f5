"""The compile cache, on a toy package that holds the real `jit` and two small kernels."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numba.core.errors import NumbaError

import sixway.cache
import sixway.jit
import sixway.sources

CALLEE = """
from sixway.jit import kernel

@kernel
def step(x):
    return x + {}
"""
CALLER = """
{}
from sixway.jit import kernel

@kernel
def twice(x):
    return 2 * {}(x)
"""
CALL = """
import logging, sys
logging.basicConfig(level="INFO")
import numpy as np
from sixway.caller import twice
for dtype in sys.argv[1:] or ["int64"]:
    print(twice(np.dtype(dtype).type(3)))
"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    package = tmp_path / "toy" / "sixway"
    package.mkdir(parents=True)
    shutil.copytree(Path(sixway.jit.__file__).parent, package / "jit")
    for module in (sixway.cache, sixway.sources):
        shutil.copy(module.__file__, package)
    (package / "__init__.py").touch()
    (package / "callee.py").write_text(CALLEE.format(1))
    (package / "caller.py").write_text(CALLER.format("from sixway.callee import step", "step"))
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    return package


def start(package, *dtypes, code=CALL):
    return subprocess.Popen(
        [sys.executable, "-c", code, *dtypes],
        env=os.environ | {"PYTHONPATH": str(package.parent)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def finish(process):
    printed, notes = process.communicate()
    assert process.returncode == 0, notes
    return printed.split(), notes


def test_an_edit_to_a_kernel_in_another_file_takes_effect_however_it_is_imported(toy):
    (toy / "a.py").write_text(CALLER.format("from sixway import (\n    callee,\n)", "callee.step"))
    (toy / "b.py").write_text(CALLER.format("import sixway.callee", "sixway.callee.step"))
    (toy / "c.py").write_text(CALLER.format("from sixway.caller import step", "step"))
    code = "from sixway import a, b, c, caller; print(*(m.twice(3) for m in (a, b, c, caller)))"
    assert finish(start(toy, code=code))[0] == ["8"] * 4
    (toy / "callee.py").write_text(CALLEE.format(2))
    assert finish(start(toy, code=code))[0] == ["10"] * 4


def test_a_copy_elsewhere_with_an_unrelated_edit_compiles_nothing(toy, tmp_path):
    assert finish(start(toy))[1].count("Compiling") == 1
    copy = shutil.copytree(toy, tmp_path / "other place" / "sixway", copy_function=shutil.copy)
    (copy / "plot.py").write_text("COLOUR = 'red'")
    assert finish(start(copy)) == (["8"], "")


def test_kernels_run_where_the_cache_cannot_be_written(toy, tmp_path, monkeypatch):
    # Not even root can make a folder inside a file.
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file" / "cache"))
    printed, notes = finish(start(toy))
    assert printed == ["8"]
    assert "set NUMBA_CACHE_DIR" in notes
    assert not list(toy.rglob("*.nb?"))


def test_processes_that_compile_at_once_on_a_disk_without_locks_leave_every_variant(toy, tmp_path):
    dtypes = ["int64", "float64", "int64"]
    # Each has compiled and drafted its file before any moves one into place.
    together = f"""
import errno, fcntl, os, pathlib, time
def refuse(*arguments):
    raise OSError(errno.ENOLCK, "No locks available")
fcntl.flock = fcntl.lockf = refuse
folder, replace = pathlib.Path({str(tmp_path)!r}), pathlib.Path.replace
def replace_together(*paths):
    if paths[1].suffix != ".nbc":
        return replace(*paths)
    (folder / f"ready-{{os.getpid()}}").touch()
    for _ in range(1200):
        if len(list(folder.glob("ready-*"))) == {len(dtypes)}:
            return replace(*paths)
        time.sleep(0.05)
pathlib.Path.replace = replace_together
"""
    processes = [start(toy, dtype, code=together + CALL) for dtype in dtypes]
    assert [finish(process)[0] for process in processes] == [["8"], ["8.0"], ["8"]]
    assert [path.suffix for path in tmp_path.rglob("twice-*")] == [".nbc"] * 2
    assert finish(start(toy, *dtypes)) == (["8", "8.0", "8"], "")


def test_a_damaged_file_is_compiled_again_and_a_sound_one_loads_without_the_compiler(toy, tmp_path):
    (toy / "callee.py").write_text(
        "import numpy as np" + CALLEE.format("np.ones(1, np.int8).sum()")
    )
    finish(start(toy))
    (file,) = tmp_path.rglob("*.nbc")
    sound = file.read_bytes()
    code_at = sound.index(b"\x7fELF") if b"\x7fELF" in sound else 1000
    # The second is still a valid pickle, of machine code that would crash.
    for damaged in (sound[:1000], sound[: code_at + 64] + bytes(500) + sound[code_at + 564 :]):
        file.write_bytes(damaged)
        printed, notes = finish(start(toy))
        assert printed == ["8"]
        assert "Compiling" in notes
    code = CALL + "print('numba.np.linalg' in sys.modules)"
    assert finish(start(toy, code=code)) == (["8", "False"], "")


def test_kernels_run_where_the_home_folder_cannot_be_read(toy, tmp_path, monkeypatch):
    # Root may read any folder, so the refusal is made here.
    monkeypatch.delenv("NUMBA_CACHE_DIR")
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    refusing = """
import io, os
def refusing(call):
    def refuse(path, *arguments, **named):
        if str(path).startswith(os.environ["HOME"]):
            raise PermissionError(13, "Permission denied", str(path))
        return call(path, *arguments, **named)
    return refuse
io.open, os.stat, os.mkdir, os.unlink = map(refusing, (io.open, os.stat, os.mkdir, os.unlink))
"""
    printed, notes = finish(start(toy, code=refusing + CALL))
    assert printed == ["8"]
    assert "set NUMBA_CACHE_DIR" in notes


@pytest.mark.parametrize(
    "change",
    [
        "own = compiler.CompileResult._rebuild.__func__; "
        "compiler.CompileResult._rebuild = classmethod(lambda *parts: own(*parts))",
        "import sys; del numba.core.targetconfig; sys.modules['numba.core.targetconfig'] = None",
    ],
)
def test_with_other_internals_the_public_cache_is_used_and_is_not_stale(toy, tmp_path, change):
    code = f"import numba; from numba.core import compiler; numba.njit(lambda: 1)(); {change}{CALL}"
    code += "print(len(twice.stats.cache_hits), numba.config.CACHE_DIR[-5:])"
    assert finish(start(toy, code=code))[0] == ["8", "0", "cache"]
    assert finish(start(toy, code=code))[0] == ["8", "1", "cache"]
    assert list(tmp_path.glob("cache/sixway/*/*/*.nbi"))
    (toy / "callee.py").write_text(CALLEE.format(2))
    assert finish(start(toy, code=code))[0] == ["10", "0", "cache"]


def test_other_users_of_numba_keep_their_own_cache(toy, tmp_path):
    (toy.parent / "theirs.py").write_text("import numba\none = numba.njit(cache=True)(lambda: 1)")
    finish(start(toy, code="import sixway.caller, theirs; theirs.one()"))
    (index,) = tmp_path.rglob("theirs.*.nbi")
    assert not index.is_relative_to(Path(os.environ["NUMBA_CACHE_DIR"], "sixway"))


def test_a_kernel_counts_references_unless_its_caller_allocates_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(sixway.cache, "cache_folder", lambda: tmp_path)

    @sixway.jit.inlined
    def first(values):
        return values[:1].copy()[0]

    assert sixway.jit.kernel(lambda values: first(values))(np.arange(5, 8)) == 5
    with pytest.raises(NumbaError, match="NRT required"):
        sixway.jit.non_allocating(lambda values: first(values) + 1)(np.arange(5, 8))
    assert sixway.jit.non_allocating(lambda values: values[1])(np.arange(5, 8)) == 6
