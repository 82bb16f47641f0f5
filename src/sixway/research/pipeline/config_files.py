"""The workflow's config files, and the files that they name."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from sixway.base.errors import InputError
from sixway.base.files.receipts import STATE, checksum
from sixway.research.pipeline.layout import project_file

RECORDED = "versions"
"""The key that marks a config which the workflow has recorded beside its results."""
FILE_KEYS = {"file", "rack", "orders", "opening", "wheel"}


def read_config(path: Path) -> dict[str, Any]:
    """A config's keys. Where Snakemake would only say that it is not valid, this names the line."""
    try:
        text = path.read_text("utf-8")
        config = yaml.safe_load(text.expandtabs() if path.suffix == ".json" else text)
    except UnicodeDecodeError:
        raise InputError(f"{path}: a config must be saved as UTF-8") from None
    except (yaml.YAMLError, ValueError) as error:
        mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", error)
        place = f"{path}, line {mark.line + 1}" if mark else path
        raise InputError(f"{place}: this is not valid YAML: {problem}") from None
    if not isinstance(config, dict):
        raise InputError(f'{path}: a config has lines such as "seeds: 5", but this one has none')
    return config


def default_files(given: dict[str, Any]) -> list[str]:
    """The files under the command line's config. A recorded one is whole, and takes no defaults.

    Snakemake merges mappings key by key, so a default could otherwise get into its rack.
    """
    names = ["scenarios"] if RECORDED in given else ["config", "scenarios"]
    files = [project_file(f"config/{name}.yaml") for name in names]
    for file in files:
        read_config(Path(file))
    return files


def with_recorded_goods(config: dict[str, Any], files: Sequence[str | Path]) -> dict[str, Any]:
    """Give a recorded config the goods.csv beside it. The file it names may be gone or changed."""
    goods = config.get("goods")
    if not (RECORDED in config and isinstance(goods, dict) and goods.get("file")):
        return config
    for path in map(Path, reversed(files)):
        beside, own = path.with_name("goods.csv"), read_config(path)
        is_result = path.name == "config.yaml" and RECORDED in own and beside.is_file()
        if is_result and own.get("goods") == goods:
            if beside.resolve().is_relative_to(Path("results").resolve()):  # a job may replace it
                (copies := STATE / "goods").mkdir(parents=True, exist_ok=True)
                beside = Path(shutil.copyfile(beside, copies / f"{checksum(beside)[:16]}.csv"))
            return config | {"goods": goods | {"file": str(beside)}}
    return config


def located(config: Any, folders: Sequence[Path]) -> Any:
    """The config, with each file that the working folder lacks looked up in `folders`, in order."""
    if isinstance(config, list):
        return [located(entry, folders) for entry in config]
    if not isinstance(config, dict):
        return config
    return {
        key: _locate(value, folders)
        if key in FILE_KEYS and isinstance(value, str)
        else located(value, folders)
        for key, value in config.items()
    }


def _locate(path: str, folders: Sequence[Path]) -> str:
    candidates = (path, *(str(folder / path) for folder in folders))
    return next((candidate for candidate in candidates if Path(candidate).exists()), path)
