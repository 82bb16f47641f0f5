import re

import pytest
import yaml

from tests.checkout import ROOT


def pins(name):
    lines = (ROOT / name).read_text().splitlines()
    return {line for line in lines if not line.startswith("#")}


@pytest.mark.parametrize("name", ["requirements.txt", "requirements-peers.txt"])
def test_pins_are_exact_and_name_no_index_or_url(name):
    assert pins(name)
    assert [pin for pin in pins(name) if not re.fullmatch(r"[\w.-]+==[\w.]+( ; [^/]+)?", pin)] == []


def test_the_peers_pins_agree_with_the_main_ones():
    def package(pin):
        return pin.partition("==")[0]

    main = pins("requirements.txt")
    shared = {pin for pin in pins("requirements-peers.txt") if package(pin) in map(package, main)}
    assert {pin.partition(" ;")[0] for pin in shared} <= {pin.partition(" ;")[0] for pin in main}


def test_conda_installs_the_same_pins():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text())
    assert environment["dependencies"][-1] == {
        "pip": ["--requirement requirements.txt", "--editable ."]
    }
