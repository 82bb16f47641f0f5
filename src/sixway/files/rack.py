"""The rack file."""

import os

from sixway.files.yaml_file import read_yaml
from sixway.model.rack import Rack


def read_rack(path: str | os.PathLike[str]) -> Rack:
    """Read a rack from YAML. A key that is left out keeps its default."""
    return Rack.parse(read_yaml(path), os.fspath(path))
