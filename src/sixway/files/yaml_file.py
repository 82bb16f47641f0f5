"""YAML files as people type them."""

import os
from pathlib import Path

import yaml

from sixway.errors import InputError


def read_yaml(path: str | os.PathLike[str]) -> object:
    """The file's content; an empty file is an empty mapping."""
    try:
        data = yaml.safe_load(Path(path).read_bytes())
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"{path}: {error}") from None
    return {} if data is None else data
