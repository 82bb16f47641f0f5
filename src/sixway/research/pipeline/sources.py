"""Sixway's own source files, and what each imports."""

import ast
from collections.abc import Iterator
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

from sixway.base.folders import PACKAGE


@cache
def file_of(name: str) -> Path | None:
    """A module's file. None for another package's module, and for a name that is no module's."""
    top, *parts = name.split(".")
    path = PACKAGE.joinpath(*parts)
    files = (path / "__init__.py", path.with_suffix(".py")) if top == "sixway" else ()
    # By the folder's listing, as some file systems would take the class Rack for rack.py.
    return next((f for f in files if f.is_file() and f in f.parent.iterdir()), None)


def package_of(file: Path) -> str:
    """The name of the package that a source file lies in."""
    return ".".join(file.parent.relative_to(PACKAGE.parent).parts)


def imports(node: ast.AST, package: str) -> Iterator[str]:
    """The names that some code imports when it runs, so not those under TYPE_CHECKING.

    `from a import b` gives both `a` and `a.b`, since `b` may be a module.
    """
    if isinstance(node, ast.Import):
        yield from (alias.name for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        module = resolve_name("." * node.level + (node.module or ""), package)
        yield from (module, *(f"{module}.{alias.name}" for alias in node.names))
    elif not isinstance(node, ast.expr):
        for_types = isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING")
        for child in getattr(node, "orelse", []) if for_types else ast.iter_child_nodes(node):
            yield from imports(child, package)
