"""The workflow's config, from its files and its command line, and the files that it names."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from sixway.base.errors import InputError
from sixway.base.folders import PROJECT, started_in
from sixway.reading.inputs.yaml_file import read_yaml
from sixway.research.study.overrides import overridden

RECORDED = "versions"
"""The key that marks a config which the workflow has recorded beside its results."""
FILE_KEYS = {"file", "rack", "slots", "orders", "opening", "wheel"}


def project_file(path: str) -> str:
    """A file of the workflow's own: in the working folder if that is a clone, else as shipped."""
    return path if Path("workflow/rules/paper.smk").exists() else str(PROJECT / path)


def read_config(path: str | Path) -> dict[str, Any]:
    """A file's keys, by the rules of YAML 1.2. A key that is given twice is refused."""
    if not (isinstance(config := read_yaml(path), dict) and config):
        raise InputError(f'{path}: a config has lines such as "seeds: 5", but this one has none')
    return config


def merged_config(files: Sequence[str | Path], typed: Mapping[str, Any]) -> dict[str, Any]:
    """The defaults, under the user's files, under the keys `typed` on the command line.

    Snakemake's own `config` will not do. It reads 1e-3 as text, takes the last of two equal keys,
    and mixes the `objectives` of several files.
    """
    layers = [_with_its_goods(read_config(file), Path(file)) for file in files]
    is_whole = any(RECORDED in layer for layer in layers)
    defaults = ["scenarios"] if is_whole else ["config", "scenarios"]
    config: dict[str, Any] = {}
    for layer in (
        *(read_config(project_file(f"config/{name}.yaml")) for name in defaults),
        *layers,
        _with_numbers(typed),
    ):
        config = overridden(config, layer)
    found: dict[str, Any] = located(config)
    return found


def located(config: Any) -> Any:
    """The config, with each file looked up in the user's folder, and then among those shipped."""
    if isinstance(config, list):
        return list(map(located, config))
    if not isinstance(config, dict):
        return config
    return {
        key: _locate(value) if key in FILE_KEYS and isinstance(value, str) else located(value)
        for key, value in config.items()
    }


def _locate(path: str) -> str:
    if started_in() == Path.cwd() and Path(path).exists():
        return path
    places = (started_in() / path, Path(path), PROJECT / path)
    return str(next((place for place in places if place.exists()), path))


def _with_its_goods(config: dict[str, Any], path: Path) -> dict[str, Any]:
    """Give a recorded config the goods.csv beside it. The file it names may be gone or changed."""
    goods, beside = config.get("goods"), path.absolute().with_name("goods.csv")
    is_a_result = RECORDED in config and path.name == "config.yaml" and beside.is_file()
    if is_a_result and isinstance(goods, dict) and goods.get("file"):
        return config | {"goods": goods | {"file": str(beside)}}
    return config


def _with_numbers(typed: Any, is_a_setting: bool = False) -> Any:
    """Nested values come from Snakemake as text. Only a user's own settings have no known type."""
    if isinstance(typed, Mapping):
        return {
            key: _with_numbers(own, is_a_setting or key in ("settings", "tune", "sweep"))
            for key, own in typed.items()
        }
    if isinstance(typed, list):
        return [_with_numbers(own, is_a_setting) for own in typed]
    for number in (int, float) if is_a_setting and isinstance(typed, str) else ():
        with suppress(ValueError):
            return number(typed)
    words = {"null": None} | ({"true": True, "false": False} if is_a_setting else {})
    return words.get(typed, typed) if isinstance(typed, str) else typed
