"""Compiling kernels with numba, into a cache that is never stale."""

import hashlib
import logging
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

from sixway.base.folders import PACKAGE, cache_folder, is_writable

F = TypeVar("F", bound=Callable[..., Any])

KERNEL_SOURCES = ("base/jit.py", "model/**/*.py", "solvers/**/*.py", "research/study/**/*.py")
"""The files that hold kernels, or constants and types that are compiled into them."""

logger = logging.getLogger(__name__)


def kernel(function: F) -> F:
    """Compile `function` on first use. Without `fastmath`, so that a seed means one result."""
    return _compile(function)


def inlined(function: F) -> F:
    """A kernel that is compiled into its callers: for small steps of hot loops."""
    return _compile(function, forceinline=True)


def non_allocating(function: F) -> F:
    """A kernel that makes and returns no array, nor do its callees. It counts no references."""
    return _compile(function, _nrt=False)


def _compile(function: F, **options: bool) -> F:
    jit = numba.njit(cache=_can_keep_code(), nogil=True, error_model="numpy", **options)
    # numba reads this setting as it decorates a function, so other code keeps its own cache.
    theirs = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.CacheLocator"
    try:
        return cast(F, jit(function))
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = theirs


class CacheLocator:
    """Tells numba to keep a kernel in a folder that is named after all the kernels' sources.

    By itself numba checks only a function's own file, so it would miss an edit to a kernel that
    the function calls. The name does not depend on where the package lies, so copies share code.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "CacheLocator":
        return cls(function)

    def get_cache_path(self) -> str:
        return str(_folder() / self._function.__module__)

    def ensure_cache_path(self) -> None:
        Path(self.get_cache_path()).mkdir(parents=True, exist_ok=True)

    def get_source_stamp(self) -> str:
        return _folder().name

    def get_disambiguator(self) -> str:
        return str(self._function.__code__.co_firstlineno)


@cache
def _folder() -> Path:
    digest = hashlib.sha256(f"{numba.__version__} {np.__version__}".encode())
    for pattern in KERNEL_SOURCES:
        for file in sorted(PACKAGE.glob(pattern)):
            digest.update(file.read_bytes())
    return cache_folder() / digest.hexdigest()[:16]


@cache
def _can_keep_code() -> bool:
    if not (writable := is_writable(_folder())):
        advice = "set NUMBA_CACHE_DIR to keep compiled code"
        logger.warning("Cannot write to %s; %s.", cache_folder(), advice)
    return writable


class _Notice(event.Listener):  # type: ignore[misc]
    """Says once why the first run on a machine takes long."""

    is_said = False

    def on_start(self, compiling: Any) -> None:
        if not self.is_said and compiling.data["dispatcher"].__module__.startswith("sixway."):
            self.is_said = True
            logger.info("Compiling for this machine. Later runs skip this step.")

    def on_end(self, compiling: Any) -> None:
        """numba requires both methods."""


event.register("numba:compile", _Notice())
