"""The files that a config names, when the workflow does not run in the folder that has them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

FILE_KEYS = {"file", "rack", "orders", "opening", "wheel"}


def located(config: dict[str, Any], folders: Sequence[Path]) -> dict[str, Any]:
    """The config, with each file that the working folder lacks looked up in `folders`, in order."""
    found = dict(config)
    for key, value in config.items():
        if key in FILE_KEYS and isinstance(value, str):
            found[key] = _locate(value, folders)
        elif isinstance(value, dict):
            found[key] = located(value, folders)
    return found


def _locate(path: str, folders: Sequence[Path]) -> str:
    candidates = (path, *(str(folder / path) for folder in folders))
    return next((candidate for candidate in candidates if Path(candidate).exists()), path)
