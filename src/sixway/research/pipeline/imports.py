"""The source files that a job runs, found from its imports. Its stamp is made of them."""

import ast
import json
import re
from collections.abc import Iterator
from functools import cache
from glob import escape
from pathlib import Path

import sixway
from sixway.base.folders import PACKAGE, PROJECT
from sixway.research.pipeline.sources import file_of, imports, package_of


def code_of(*entries: str) -> list[str]:
    """The package's files that these entries import, directly or not, with their data files.

    An entry is a notebook's path, a module's name, or `module:function`, which leaves out what
    only the module's other functions import. Elsewhere an import counts wherever it stands, except
    under TYPE_CHECKING. A module that is loaded by name must be an entry of its own.
    """
    files = set().union(*map(_closure, entries))
    return sources(*(escape(file.relative_to(PACKAGE).as_posix()) for file in sorted(files)))


@cache
def _closure(entry: str) -> frozenset[Path]:
    if entry.endswith(".ipynb"):
        files, unread = set(), list(imports(_notebook(Path(entry)), ""))
    else:
        module, _, function = entry.partition(":")
        if (file := file_of(module)) is None:
            raise ModuleNotFoundError(f"sixway has no module {module}")
        own, imported = _read(file, function)
        files, unread = {*own}, [module.rpartition(".")[0], *imported]
    while unread:
        name = unread.pop()
        if (file := file_of(name)) and file not in files:
            own, imported = _read(file)
            files |= own
            unread += [name.rpartition(".")[0], *imported]  # importing a module runs its package
    return frozenset(files)


@cache
def _read(file: Path, function: str = "") -> tuple[frozenset[Path], tuple[str, ...]]:
    """A module's file with its data files, and the names it imports."""
    tree = ast.parse(file.read_bytes(), file)
    if function:
        functions = {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}
        shared = [node for node in tree.body if node not in functions.values()]
        used = [functions.pop(function)]
        for own in used:  # it grows by the functions that each names
            named = (node.id for node in ast.walk(own) if isinstance(node, ast.Name))
            used += [functions.pop(name) for name in named if name[0] == "_" and name in functions]
        tree.body = [*shared, *used]
    return frozenset({file, *_data(file, tree)}), tuple(imports(tree, package_of(file)))


def _data(file: Path, tree: ast.Module) -> Iterator[Path]:
    """The data files that belong to a module.

    An `__init__.py` has the data files beside it. Any module has the files of each folder beside it
    that is not a package, if one of its strings names that folder.
    """
    source = file.read_text("utf-8")
    for path in file.parent.glob("[!.]*"):
        if path.is_file():
            if file.name == "__init__.py" and path.suffix not in (".py", ".typed"):
                yield path
        elif path.name in source and path.name in _first_words(tree):
            # A wheel's copy of the workflow is no module's data.
            is_data = not (path / "__init__.py").exists() and path.resolve() != PROJECT
            yield from filter(Path.is_file, path.rglob("[!.]*") if is_data else ())


def _first_words(tree: ast.Module) -> set[str]:
    texts = (node.value for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return {text.partition("/")[0] for text in texts if isinstance(text, str)}


def _notebook(path: Path) -> ast.Module:
    statements = []
    for cell in json.loads(path.read_bytes())["cells"]:
        source = "".join(cell["source"]) if cell["cell_type"] == "code" else ""
        try:
            statements += ast.parse(source).body
        except SyntaxError:  # IPython's magics, or a fault that running the notebook will name
            for line in re.findall(r"^\s*((?:from|import) sixway(?:.*\([^)]*\)|.*))", source, re.M):
                statements += ast.parse(line).body
    return ast.Module(statements, [])


def sources(*patterns: str) -> list[str]:
    """The package's files that match, from the working folder if they lie within it."""
    package, here = Path(sixway.__file__).parent.resolve(), Path.cwd().resolve()
    found = []
    for pattern in patterns:
        if not (matches := sorted(package.glob(pattern))):
            raise FileNotFoundError(f"no source file matches {pattern}")
        found += [path.relative_to(here) if path.is_relative_to(here) else path for path in matches]
    return [str(path) for path in found]
