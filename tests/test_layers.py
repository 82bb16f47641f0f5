"""A module imports only from the rows below its own in the map of docs/architecture.md."""

import ast
import re
from collections import Counter
from pathlib import Path

import pytest

from sixway.sources import PACKAGE, imports, package_of

MAP = (Path(__file__).parents[1] / "docs/architecture.md").read_text("utf-8").split("\n## ")[2]
ROWS = [re.findall(r"`(\w+)/?`", row.split("|")[1]) for row in MAP.splitlines() if row[:3] == "| `"]
DEPTH = {name: depth for depth, row in enumerate([["__init__", "__main__"], *ROWS]) for name in row}


def imported(code, package):
    """The top-level names of sixway that some code imports when it runs."""
    names = imports(code, package)
    return {name.split(".")[1] for name in names if name.startswith("sixway.")} - {"__version__"}


@pytest.mark.parametrize(
    "code",
    [
        "from sixway import api",
        "import sixway.api",
        "import os, sixway.api as a",
        "from sixway.api import solve",
        "from .. import api",
        "def f():\n    from ..api import solve",
    ],
)
def test_every_way_to_import_is_seen(code):
    assert imported(ast.parse(code), "sixway.model") == {"api"}


def test_imports_run_one_way():
    upwards = []
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        for other in imported(ast.parse(path.read_text("utf-8")), package_of(path)) - {parts[0]}:
            # A name that is no module is the public interface, which stands at the top.
            if DEPTH.get(other, 0) <= DEPTH[parts[0]]:
                upwards.append(f"{'/'.join(parts)} imports {other}")
    assert upwards == []


def test_no_two_classes_share_a_name():
    trees = (ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py"))
    names = Counter(n.name for tree in trees for n in tree.body if isinstance(n, ast.ClassDef))
    assert [name for name in names if names[name] > 1 and not name.startswith("_")] == []
