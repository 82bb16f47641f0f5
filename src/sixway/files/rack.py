"""The rack file."""

import os

from sixway.errors import InputError
from sixway.files.wording import quoted
from sixway.files.yaml_file import read_yaml
from sixway.model.rack import Rack


def read_rack(path: str | os.PathLike[str]) -> Rack:
    """Read a rack from YAML. A key that is left out keeps its default."""
    name, data = os.fspath(path), read_yaml(path)
    if not isinstance(data, dict):
        raise InputError(
            f'{name}: a rack file has lines such as "columns: 21", with a space after the colon, '
            f"but this one holds {quoted(str(data))}"
        )
    return Rack.parse(data, name)
