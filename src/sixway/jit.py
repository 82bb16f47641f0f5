"""Compiling kernels with numba, into a cache that is never stale and is safe to share.

numba checks only a function's own file, so it misses an edit to a kernel that the function calls.
A module's cache folder is therefore named after a hash of its source and of all that it imports,
and after nothing else: copies of the package share their compiled code, wherever they lie.
"""

import ast
import hashlib
import logging
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import caching, compiler, registry, serialize, targetconfig
from numba.core.runtime import rtsys

from sixway.cache import cache_folder
from sixway.sources import file_of, imports, package_of

F = TypeVar("F", bound=Callable[..., Any])

logger = logging.getLogger(__name__)


def kernel(function: F) -> F:
    """Compile `function` on first use. Without `fastmath`, so that a seed means one result."""
    return _compile(function, forceinline=False)


def inlined(function: F) -> F:
    """A kernel that is compiled into its callers: for small steps of hot loops."""
    return _compile(function, forceinline=True)


def non_allocating(function: F) -> F:
    """A kernel that makes and returns no array, nor do its callees. It counts no references."""
    return _compile(function, forceinline=False, _nrt=False)


def _compile(function: F, **own_options: bool) -> F:
    if numba.config.DISABLE_JIT:
        return function
    options = {"nopython": True, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    compiled = _Kernel(function, targetoptions=options | own_options)
    compiled._cache = _Cache(function)
    return cast(F, compiled)


class _Kernel(registry.CPUDispatcher):  # type: ignore[misc]
    """A function that Python calls through the cache, and other kernels call directly."""

    @property
    def _numba_type_(self) -> Any:
        caller = targetconfig.ConfigStack.top_or_none()
        return numba.types.Dispatcher(_callee(self, counts_references=not caller or caller.nrt))


@cache
def _callee(kernel: _Kernel, *, counts_references: bool) -> Any:
    # The wrapper that unpacks Python's arguments often takes longer to compile than the body.
    options = {"no_cpython_wrapper": True, "_nrt": counts_references} | kernel.targetoptions
    return registry.CPUDispatcher(kernel.py_func, targetoptions=options)


class _Cache(caching.NullCache):  # type: ignore[misc]
    """One file for each variant of a kernel, named after all that decides its code.

    There is no index to update and a file appears whole, so processes need no lock, which many
    network disks lack.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name, self._sources = function.__name__, _hash_of(function.__module__)
        self._line = function.__code__.co_firstlineno

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            parts = pickle.loads(self._file(signature, context).read_bytes())
        except (OSError, EOFError, pickle.UnpicklingError):
            _say_once(logging.INFO, "Compiling for this machine. Later runs skip this step.")
            return None
        # numba's own cache first imports all of the compiler, which compiled code does not need.
        rtsys.initialize(context)
        return compiler.CompileResult._rebuild(context, *parts)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # addresses that hold in this process only
            return
        file = self._file(signature, compiled.target_context)
        *parts, environments = compiled._reduce()
        draft = file.with_suffix(f".{os.urandom(6).hex()}")
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(serialize.dumps((*parts, tuple(map(_Constants, environments)))))
            draft.replace(file)
        except OSError:
            with suppress(OSError):
                draft.unlink()
            if not file.exists():  # else Windows refused because another process is reading it
                advice = "set NUMBA_CACHE_DIR to keep compiled code"
                _say_once(logging.WARNING, f"Cannot write to {cache_folder()}; {advice}.")

    def _file(self, signature: Any, context: Any) -> Path:
        variant = (self._line, signature, context.codegen().magic_tuple(), sys.version)
        return cache_folder() / self._sources / f"{self._name}-{_digest(variant)}.nbc"


class _Constants:
    """A callee's environment, pickled without the module that its function comes from.

    Only code that falls back to Python reads that module, and some of numba's import SciPy.
    """

    def __init__(self, environment: Any) -> None:
        self._environment = environment

    def __reduce__(self) -> tuple[Any, ...]:
        rebuild, (_, *rest) = self._environment.__reduce__()
        return rebuild, ("builtins", *rest)


@cache
def _say_once(level: int, message: str) -> None:
    logger.log(level, message)


def _digest(key: object) -> str:
    return hashlib.sha256(repr(key).encode()).hexdigest()[:16]


@cache
def _hash_of(module: str) -> str:
    sources, unread = {}, [module]
    while unread:
        if (name := unread.pop()) not in sources and (file := file_of(name)):
            sources[name], imported = _read(file)
            unread += imported
    return _digest((module, numba.__version__, np.__version__, sorted(sources.items())))


@cache
def _read(file: Path) -> tuple[str, list[str]]:
    """A module's source, and the names that it imports."""
    source = file.read_text("utf-8")
    return source, list(imports(ast.parse(source), package_of(file)))
