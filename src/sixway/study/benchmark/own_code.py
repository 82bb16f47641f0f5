"""The source files of an algorithm of the user's, found without importing any."""

import ast
import sys
import sysconfig
from collections.abc import Sequence
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from pathlib import Path

from sixway.errors import InputError
from sixway.sources import imports

_INSTALLED = [Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")]


def own_code(name: str, entry: str, folders: Sequence[Path]) -> list[str]:
    """The entry's module, and all that it imports of its own package or of the user's other files.

    As in a job, the first folder comes before Python's path, and the other folders after it.
    """
    module = entry.partition(":")[0]
    search = [str(folders[0]), *sys.path, *map(str, folders[1:])]
    if not _find(module, search):
        raise InputError(
            f"config: algorithm {name}: there is no module {module} in {folders[-1]}, "
            "nor is one installed"
        )
    files: dict[str, Path] = {}
    unread = [module]
    while unread:
        found = unread.pop()
        if found in files or found.partition(".")[0] in ("", "sixway"):
            continue
        if (spec := _find(found, search)) is None or not spec.has_location:
            continue
        file = Path(str(spec.origin))
        is_own = found.partition(".")[0] == module.partition(".")[0]
        if is_own or not any(map(file.is_relative_to, _INSTALLED)):
            files[found] = file
            unread.append(found.rpartition(".")[0])
            with suppress(SyntaxError, ValueError, ImportError):  # importing it will name the fault
                unread += imports(ast.parse(file.read_bytes()), spec.parent or "")
    here = folders[0]
    return sorted(str(f.relative_to(here) if f.is_relative_to(here) else f) for f in files.values())


def _find(module: str, search: Sequence[str]) -> ModuleSpec | None:
    package, _, last = module.rpartition(".")
    if not package:  # an editable install may have a finder of its own
        with suppress(ValueError):
            return PathFinder.find_spec(module, search) or find_spec(module)
        return None
    parent = _find(package, search)
    spec = parent and PathFinder.find_spec(last, list(parent.submodule_search_locations or ()))
    if spec:
        spec.name = module
    return spec
