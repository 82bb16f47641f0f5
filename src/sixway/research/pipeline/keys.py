"""Keys that change with whatever decides a result: settings, goods, code and libraries.

A batch of runs has its key in its path, and any other rule has that of its code among its params.
"""

import platform
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from sixway import __version__
from sixway.base.files.checksums import checksum
from sixway.base.folders import PACKAGE, started_in
from sixway.model.goods import Goods
from sixway.research.pipeline.own_code import own_code
from sixway.research.study.identity import digest, experiment
from sixway.research.study.peers import LIBRARIES
from sixway.research.study.specification import OwnAlgorithm, is_entry, is_table, users_file

SEARCH_CODE = ("base/jit.py", "model", "inventory", "solvers", "research/study")
SEARCH_LIBRARIES = ("numpy", "numba", "llvmlite", "scipy", "moocore", "highspy")


def versions(*libraries: str) -> dict[str, str]:
    """Those of Python, of Sixway, of what searches compute with, and of any further libraries."""
    found = {"python": platform.python_version(), "sixway": __version__}
    return found | {
        name: own for name in (*SEARCH_LIBRARIES, *libraries) if (own := _version(name))
    }


@cache
def code(*parts: str, libraries: tuple[str, ...] = ("pandas",)) -> str:
    """The key of the searches' code and of further folders or files of the package."""
    return digest([[*map(_digest_of_part, (*SEARCH_CODE, *parts))], versions(*libraries)])


def contents(files: Iterable[str | Path]) -> str:
    """The key of some files. It goes by content, so that no date or name can mislead it."""
    return digest([checksum(file) for file in files])


def libraries_of(algorithm: str, entry: str) -> tuple[str, ...]:
    """The further libraries with which an algorithm's runs are computed."""
    kind = OwnAlgorithm.model_validate_json(entry).built_in if entry else algorithm
    return (LIBRARIES[kind],) if kind in LIBRARIES else ()


def runs_key(settings: dict[str, Any], goods: Goods, algorithm: str, entry: str = "") -> str:
    """The key of an algorithm's runs. An algorithm of the user's comes with its `entry`."""
    instance, files = settings.get("name", "paper"), list[Path]()
    for term in settings.get("objectives", {}).values():
        given = term["costs"] if isinstance(term, dict) else term
        files += own_code("objectives", given) if is_entry(given) else []
        files += [users_file(given, instance)] if is_table(given) else []
    own = own_key(algorithm, entry, instance) if entry else ""
    ours = code(libraries=libraries_of(algorithm, entry))
    return digest([experiment(settings, goods, algorithm), ours, own, contents(files)])


def own_key(algorithm: str, entry: str, instance: str = "paper") -> str:
    """The key of a user's algorithm: its entry, its modules, and its inputs or its plans."""
    given = OwnAlgorithm.model_validate_json(entry)
    files = [*map(users_file, given.inputs)]
    if given.plans:
        seeds = range(1, 1_000_000)
        paths = (
            given.plans.replace("{instance}", instance).replace("{seed}", str(s)) for s in seeds
        )
        files += _while_there(paths)
    elif not given.built_in:
        files += own_code(f"algorithm {algorithm}", str(given.function))
    return digest([entry, contents(files), code("research/tuning") if given.tune else ""])


def _while_there(paths: Iterable[str]) -> list[Path]:
    found = list[Path]()
    for path in (started_in() / own for own in paths):
        if not path.is_file() or path in found[:1]:
            break
        found.append(path)
    return found


@cache
def _digest_of_part(part: str) -> str:
    top = PACKAGE / part
    paths = sorted(top.rglob("[!.]*")) if top.is_dir() else [top]
    return contents(path for path in paths if not path.is_dir() and path.suffix != ".pyc")


@cache
def _version(library: str) -> str | None:
    with suppress(PackageNotFoundError):
        return version(library)
    return None
