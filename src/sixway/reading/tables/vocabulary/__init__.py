"""The words that tables are written in, as data: `roles.toml`, and a file for each language.

To add a language, copy the shape of `en.toml`, which explains it. No code changes.
"""

import re
import tomllib
import unicodedata
from collections import defaultdict
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def _documents() -> dict[str, dict[str, Any]]:
    paths = sorted(files(__name__).iterdir(), key=lambda path: path.name)
    return {
        path.name: tomllib.loads(path.read_text("utf-8"))
        for path in paths
        if path.name.endswith(".toml")
    }


def _languages() -> list[dict[str, Any]]:
    return [document for name, document in _documents().items() if name != "roles.toml"]


def roles() -> dict[str, dict[str, Any]]:
    """What `roles.toml` says of each role, in the order in which headers are tried."""
    return _documents()["roles.toml"]


def bare(text: str) -> str:
    """Folded text without accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFD", text.replace("ł", "l"))))


@cache
def words(*, preferred: bool = False) -> dict[str, set[str]]:
    """The classes of each word of a header, in all languages or in the `preferred` ones."""
    classes = defaultdict(set)
    for language in _languages():
        if language.get("preferred") or not preferred:
            for name, listing in language["words"].items():
                for word in listing.casefold().split():
                    classes[word if word.isascii() else bare(word)].add(name)
    return dict(classes)


def spellings(section: str, name: str) -> str:
    """One regular expression for a unit or a phrase in all languages."""
    found = (language.get(section, {}).get(name) for language in _languages())
    return "|".join(filter(None, found))


@cache
def phrase(template: str) -> re.Pattern[str]:
    """A regular expression in which `<name>` stands for that phrase in any language."""
    return re.compile(
        re.sub(r"<(\w+)>", lambda name: f"(?:{spellings('phrases', name[1])})", template)
    )


@cache
def months() -> list[tuple[str, int]]:
    """Each month's name, without accents, and its number."""
    return [
        (bare(name), number % 12 + 1)
        for language in _languages()
        for number, name in enumerate(language.get("months", "").split())
    ]
