"""The source files of a function of the user's, found without importing any."""

import ast
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec, resolve_name
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.folders import started_in

_INSTALLED = [Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")]


def own_code(owner: str, entry: str) -> list[Path]:
    """The entry's module, and all that it imports of its own package or of the user's files."""
    return sorted(_modules(owner, entry).values())


def make_importable(owner: str, entry: str) -> None:
    """Put the user's folders first on Python's path. Refuse a module whose name is taken."""
    for module, file in _modules(owner, entry).items():
        if module in sys.modules and getattr(sys.modules[module], "__file__", None) != str(file):
            raise InputError(
                f"{owner}: {file} has the name of a module that Sixway itself uses, "
                "so Python would not import it. Rename it"
            )
    sys.path[:0] = _own_folders()


def _own_folders() -> list[str]:
    return list(dict.fromkeys([str(started_in()), str(Path.cwd())]))


def _modules(owner: str, entry: str) -> dict[str, Path]:
    module, search = entry.partition(":")[0], [*_own_folders(), *sys.path]
    if not _find(module, search):
        raise InputError(
            f"config: {owner}: there is no module {module} in {search[0]}, nor is one installed"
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
                unread += _imports(file, spec.parent or "")
    return files


def _imports(file: Path, package: str) -> Iterator[str]:
    """`from a import b` gives both `a` and `a.b`, since `b` may be a module."""
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (module, *(f"{module}.{alias.name}" for alias in node.names))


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
