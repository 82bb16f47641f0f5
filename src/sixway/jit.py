"""Compiling kernels with numba, into a cache that is never stale and is safe to share.

numba checks only a function's own file, so it misses an edit to a kernel that the function calls.
A module's cache folder is therefore named after a hash of its source and of all that it imports,
and after nothing else: copies of the package share their compiled code, wherever they lie.
"""

import hashlib
import logging
import os
import re
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from filelock import FileLock
from numba.core import caching, config, event

F = TypeVar("F", bound=Callable[..., Any])
IMPORT = re.compile(r"^(?:from|import) (sixway[\w.]*)(?: import (\([^)]*|.*))?", re.MULTILINE)

logger = logging.getLogger(__name__)


def kernel(function: F) -> F:
    """Compile `function` on first use. Without `fastmath`, so that a seed means one result."""
    return _compile(function, inline=False)


def inlined(function: F) -> F:
    """A kernel that is compiled into its callers: for small steps of hot loops."""
    return _compile(function, inline=True)


def _compile(function: F, *, inline: bool) -> F:
    # numba reads this setting while decorating; other users of numba keep their own folders.
    theirs, config.CACHE_LOCATOR_CLASSES = config.CACHE_LOCATOR_CLASSES, f"{__name__}._Locator"
    try:
        options = {"cache": True, "nogil": True, "error_model": "numpy", "forceinline": inline}
        return cast(F, numba.njit(**options)(function))
    finally:
        config.CACHE_LOCATOR_CLASSES = theirs


class _Locator(caching.InTreeCacheLocator):  # type: ignore[misc]
    """Tells numba where a kernel's compiled code belongs."""

    def __init__(self, function: Callable[..., Any], file: str) -> None:
        super().__init__(function, file)
        self._folder = cache_folder() / _hash_of(function.__module__)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name


@cache
def cache_folder() -> Path:
    """Under NUMBA_CACHE_DIR, else the user's cache, else a folder that lasts for this process."""
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_path()
    folder = Path(root, "sixway")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        logger.warning("Cannot write to %s; set NUMBA_CACHE_DIR to keep compiled code.", folder)
        return Path(_scratch().name)
    return folder


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="sixway-")


@cache
def _hash_of(module: str) -> str:
    sources, unread = {}, [module]
    while unread:
        if (name := unread.pop()) not in sources:
            sources[name], imported = _read(name)
            unread += imported
    key = (module, numba.__version__, np.__version__, sorted(sources.items()))
    return hashlib.sha256(repr(key).encode()).hexdigest()[:16]


@cache
def _read(module: str) -> tuple[str, list[str]]:
    """A module's source, empty if the name is no module's, and the names that it imports."""
    path = Path(__file__).parents[1].joinpath(*module.split("."))
    file = path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
    source = file.read_text("utf-8") if file.is_file() else ""
    imported = []
    for parent, names in IMPORT.findall(source):
        imported += [parent, *(f"{parent}.{name}" for name in re.findall(r"\w+", names))]
    return source, imported


class _OneWriter(event.Listener):  # type: ignore[misc]
    """Holds a file lock from a cache miss until numba has saved the result.

    Two processes that save at once can give two compiled variants the same file name. Loading
    takes no lock, so a warm cache serves any number of jobs at once.
    """

    def __init__(self) -> None:
        self._lock = FileLock(cache_folder() / "lock")
        self._thread = threading.local()
        self._announced = False

    def on_start(self, started: Any) -> None:
        if started.kind == "numba:compiler_lock":
            self._thread.depth = getattr(self._thread, "depth", 0) + 1
        elif started.data["dispatcher"].py_func.__module__.startswith("sixway."):
            if not self._announced:
                self._announced = True
                logger.info("Compiling for this machine. Later runs skip this step.")
            self._lock.acquire()

    def on_end(self, ended: Any) -> None:
        if ended.kind == "numba:compiler_lock":
            self._thread.depth = max(getattr(self._thread, "depth", 0) - 1, 0)
            if self._thread.depth == 0:
                self._lock.release(force=True)


_one_writer = _OneWriter()
event.register("numba:compiler_lock", _one_writer)
event.register("numba:compile", _one_writer)
