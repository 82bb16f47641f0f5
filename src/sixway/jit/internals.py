"""Kernels and their cache, built on numba's internals. `check` says whether those still fit."""

import inspect
import logging
import pickle
import sys
from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import Any

import numba
from numba.core import (
    caching,
    codegen,
    compiler,
    cpu,
    environment,
    registry,
    serialize,
    targetconfig,
)
from numba.core.runtime import rtsys

from sixway.cache import cache_folder, load, save
from sixway.jit.hashing import digest, hash_of

logger = logging.getLogger(__name__)


def check() -> None:
    """Raise an AttributeError or a TypeError unless all that this module uses is as it expects."""
    for function, parameters in (
        (caching.NullCache.load_overload, "self sig target_context"),
        (caching.NullCache.save_overload, "self sig cres"),
        (codegen.JITCPUCodegen.magic_tuple, "self"),
        (compiler.CompileResult._reduce, "self"),
        (
            compiler.CompileResult._rebuild,
            "target_context libdata fndesc env signature objectmode lifted typeann reload_init "
            "referenced_envs",
        ),
        (environment._rebuild_env, "modname consts env_name"),
        (rtsys.initialize, "ctx"),
        (serialize.dumps, "obj"),
        (targetconfig.ConfigStack.top_or_none, ""),
    ):
        if list(inspect.signature(function).parameters) != parameters.split():
            raise TypeError(f"{function} has other parameters")
    attrgetter("no_cfunc_wrapper", "no_cpython_wrapper", "_nrt")(cpu.CPUTargetOptions)
    attrgetter("has_dynamic_globals")(codegen.CPUCodeLibrary)
    attrgetter("nrt")(compiler.Flags)
    attrgetter("_cache", "_numba_type_")(registry.CPUDispatcher(check, targetoptions={}))


def compiled(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """A kernel that is compiled on first use, unless the cache has it."""
    kernel = _Kernel(function, targetoptions=options | {"no_cfunc_wrapper": True})
    kernel._cache = _Cache(function)
    return kernel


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
    """One file for each variant of a kernel, named after all that decides its code."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name, self._sources = function.__name__, hash_of(function.__module__)
        self._line = function.__code__.co_firstlineno

    def load_overload(self, signature: Any, context: Any) -> Any:
        if not (saved := load(self._file(signature, context))):
            _say_once(logging.INFO, "Compiling for this machine. Later runs skip this step.")
            return None
        # numba's own cache first imports all of the compiler, which compiled code does not need.
        rtsys.initialize(context)
        return compiler.CompileResult._rebuild(context, *pickle.loads(saved))

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # addresses that hold in this process only
            return
        *parts, environments = compiled._reduce()
        content = serialize.dumps((*parts, tuple(map(_Constants, environments))))
        if not save(self._file(signature, compiled.target_context), content):
            advice = "set NUMBA_CACHE_DIR to keep compiled code"
            _say_once(logging.WARNING, f"Cannot write to {cache_folder()}; {advice}.")

    def _file(self, signature: Any, context: Any) -> str:
        variant = (self._line, signature, context.codegen().magic_tuple(), sys.version)
        return f"{self._sources}/{self._name}-{digest(variant)}.nbc"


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
