"""Naming compiled code after all the source that it depends on.

numba checks only a function's own file, so it misses an edit to a kernel that the function calls.
A module's cache folder is therefore named after a hash of its source and of all that it imports,
and after nothing else: copies of the package share their compiled code, wherever they lie.
"""

import ast
import hashlib
import json
from functools import cache
from pathlib import Path

import numba
import numpy as np

from sixway.cache import load, save
from sixway.sources import file_of, imports, package_of


def digest(key: object) -> str:
    """A short name for anything whose `repr` is the same in every process."""
    return hashlib.sha256(repr(key).encode()).hexdigest()[:16]


@cache
def hash_of(module: str) -> str:
    """A name that changes with a module, with what it imports, and with the compiler."""
    sources, unread = {}, [module]
    while unread:
        if (name := unread.pop()) not in sources and (file := file_of(name)):
            sources[name], imported = _read(file)
            unread += imported
    return digest((module, numba.__version__, np.__version__, sorted(sources.items())))


@cache
def _read(file: Path) -> tuple[str, list[str]]:
    """A digest of a module, and the names that it imports. Parsing is slow, so those are kept."""
    source, package = file.read_text("utf-8"), package_of(file)
    name = digest((source, package))
    if saved := load(f"imports/{name}"):
        return name, json.loads(saved)
    imported = list(imports(ast.parse(source), package))
    save(f"imports/{name}", json.dumps(imported).encode())
    return name, imported
