"""The rack file."""

import logging
import os

from sixway.errors import InputError
from sixway.files.wording import listed, quoted
from sixway.files.yaml_file import read_yaml
from sixway.model.rack import Rack

logger = logging.getLogger(__name__)


def read_rack(path: str | os.PathLike[str]) -> Rack:
    """Read a rack from YAML. A key that is left out keeps its default."""
    name, data = os.fspath(path), read_yaml(path)
    if not isinstance(data, dict):
        raise InputError(
            f'{name}: a rack file has lines such as "columns: 21", with a space after the colon, '
            f"but this one holds {quoted(str(data))}"
        )
    if data.get("blocked_slots") is None:  # a list whose last entry was deleted
        data.pop("blocked_slots", None)
    rack = Rack.parse(data, name)
    oddities = [] if 1 in rack.aisle_rows else ["row 1 is no aisle"]
    if columns := [column for column in rack.lifts if column not in rack.aisle_columns]:
        oddities.append(f"a lift stands in storage column {listed(columns)}")
    if oddities:
        logger.info(
            "%s: %s, but shuttles are still taken to run along row 1", name, " and ".join(oddities)
        )
    return rack
