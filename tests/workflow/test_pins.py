"""The pins against pyproject.toml, from which `make pins` derives them, and against each other."""

import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.checkout import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
EXTRAS = PROJECT["optional-dependencies"]


def pins(file):
    """The versions of each package: one for each environment marker."""
    versions = {}
    for line in (ROOT / file).read_text().splitlines():
        if not line.startswith("#"):
            pin = Requirement(line)  # an index's address is no requirement, and fails here
            (exact,) = pin.specifier
            assert exact.operator == "=="
            versions.setdefault(canonicalize_name(pin.name), set()).add(exact.version)
    return versions


@pytest.mark.parametrize(
    ("file", "extras"),
    [("requirements.txt", ["dev"]), ("requirements-peers.txt", ["peers"])],
)
def test_every_dependency_is_pinned_at_a_version_that_it_allows(file, extras):
    pinned, unmet = pins(file), []
    for text in PROJECT["dependencies"] + [text for extra in extras for text in EXTRAS[extra]]:
        need = Requirement(text)
        versions = pinned.get(canonicalize_name(need.name))
        if not versions or not all(version in need.specifier for version in versions):
            unmet.append(text)
    assert unmet == [], "run make pins"


def test_installing_the_peers_moves_no_other_pin():
    main, peers = pins("requirements.txt"), pins("requirements-peers.txt")
    assert [name for name in peers.keys() & main.keys() if not peers[name] <= main[name]] == []


def test_the_conda_environment_has_the_same_pins():
    text = (ROOT / "environment.yml").read_text()
    listed = dict(re.findall(r"^  - (\w+)==(\S+)", text, re.M))
    from_pip = re.findall(r"^ +- (\w+)$", text.split("--constraint requirements.txt")[1], re.M)
    named = {*listed, *from_pip}
    assert {"snakemake", "numpy", "pandas", "seaborn", "jupyter", "papermill"} <= named
    pinned = pins("requirements.txt")
    assert [name for name in listed if listed[name] not in pinned[name]] == [], "run make pins"
