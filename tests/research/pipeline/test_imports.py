import json
from pathlib import Path

import pytest

from sixway import sources
from sixway.research.pipeline import imports

FILES = {
    "__init__.py": "if TYPE_CHECKING:\n    import sixway.typed\nelse:\n    import sixway.always",
    "always.py": "",
    "typed.py": "",
    "lazy.py": "import numpy, sixway.room.door as door",
    "room/__init__.py": "",
    "room/door.py": "from . import hinge\nfrom ..lazy import name\nLOADER = Loader('pages')",
    "room/hinge.py": "",
    "room/words.toml": "",
    "room/pages/a [1].html": "",
    "room/other/b.html": "",
    "steps.py": "def one():\n    from sixway import lazy\ndef two():\n    import sixway.typed",
}
ALWAYS = {"__init__.py", "always.py"}
HINGE = {"room/__init__.py", "room/words.toml", "room/hinge.py"}
ROOM = HINGE | {"lazy.py", "room/door.py", "room/pages/a [1].html"}


@pytest.fixture
def code_of(tmp_path, monkeypatch):
    """`code_of` in a made-up package."""
    package = tmp_path / "sixway"
    for name, text in FILES.items():
        (package / name).parent.mkdir(parents=True, exist_ok=True)
        (package / name).write_text(text)
    monkeypatch.chdir(package)
    monkeypatch.setattr(imports, "PACKAGE", package)
    monkeypatch.setattr(imports.sixway, "__file__", str(package / "__init__.py"))
    monkeypatch.setattr(sources, "PACKAGE", package)
    for name in ("_closure", "file_of"):
        monkeypatch.setattr(imports, name, getattr(imports, name).__wrapped__)
    return lambda *entries: set(imports.code_of(*entries))


@pytest.mark.parametrize(
    ("entry", "files"),
    [
        ("sixway.room.hinge", HINGE),
        ("sixway.lazy", ROOM),
        ("sixway.steps:one", ROOM | {"steps.py"}),
        ("sixway.steps:two", {"steps.py", "typed.py"}),
        ("sixway.steps", ROOM | {"steps.py", "typed.py"}),
    ],
)
def test_every_way_to_import_is_followed_and_nothing_else(code_of, entry, files):
    assert code_of(entry) == ALWAYS | files


def test_a_notebooks_imports_count_also_beside_magics(code_of):
    cells = [
        {"cell_type": "markdown", "source": ["import sixway.steps"]},
        {"cell_type": "code", "source": ["%time 1\n", "from sixway import (\n", "typed,\n)"]},
    ]
    Path("../mine.ipynb").write_text(json.dumps({"cells": cells}))
    assert code_of("../mine.ipynb") == ALWAYS | {"typed.py"}


def test_an_entry_that_is_no_module_is_an_error(code_of):
    with pytest.raises(ModuleNotFoundError, match="renamed"):
        code_of("sixway.renamed")
