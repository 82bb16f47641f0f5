"""Compiling kernels with numba, into a cache that is never stale and is safe to share.

`internals` does so through numba's internals, which compiles and loads in less time. Where those
are not as it expects, numba's public cache takes its place.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from types import ModuleType
from typing import Any, TypeVar, cast

import numba

from sixway.cache import cache_folder
from sixway.jit.hashing import hash_of

F = TypeVar("F", bound=Callable[..., Any])

OPTIONS = {"nopython": True, "nogil": True, "error_model": "numpy"}


def kernel(function: F) -> F:
    """Compile `function` on first use. Without `fastmath`, so that a seed means one result."""
    return _compile(function, forceinline=False)


def inlined(function: F) -> F:
    """A kernel that is compiled into its callers: for small steps of hot loops."""
    return _compile(function, forceinline=True)


def non_allocating(function: F) -> F:
    """A kernel that makes and returns no array, nor do its callees. It counts no references."""
    return _compile(function, forceinline=False, _nrt=False)


def _compile(function: F, forceinline: bool, **internal_options: bool) -> F:
    if numba.config.DISABLE_JIT:
        return function
    options = OPTIONS | {"forceinline": forceinline}
    if internals := _internals():
        return cast(F, internals.compiled(function, options | internal_options))
    return cast(F, _with_the_public_cache(function, options))


@cache
def _internals() -> ModuleType | None:
    try:
        from sixway.jit import internals

        internals.check()
    except (ImportError, AttributeError, TypeError):
        return None
    return internals


def _with_the_public_cache(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """numba picks a function's folder as it is decorated, so other code keeps its own folder."""
    folder, theirs = cache_folder() / hash_of(function.__module__), numba.config.CACHE_DIR
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    # Without this folder, numba would turn to one in which kernels can grow stale.
    is_writable = os.access(folder, os.R_OK | os.W_OK)
    numba.config.CACHE_DIR = str(folder)
    try:
        return numba.jit(cache=is_writable, **options)(function)
    finally:
        numba.config.CACHE_DIR = theirs
