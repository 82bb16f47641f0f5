"""Ids between programs: a spreadsheet would run some as formulas, and systems spell them apart."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable

# An id that has apostrophes before such a sign gets one more, so that no two ids share a spelling.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")

_ROUNDED = re.compile(r"\d(?:[.,]\d+)?[Ee]\+\d\d")


def escape_id(text: str) -> str:
    """Put an apostrophe before an id that a spreadsheet would take for a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unescape_id(text: str) -> str:
    """Remove the apostrophe that `escape_id` adds, and no other."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def plain_id(name: str) -> str:
    """An id without what a trip through a spreadsheet or another system may add or take."""
    return " ".join(unicodedata.normalize("NFC", unescape_id(name)).split())


def match_ids(wanted: Iterable[str], known: Collection[str]) -> dict[str, str]:
    """The `known` id that each `wanted` one means, where there is one.

    Two systems may differ in letter case and in zeros, as in 007 and 7.0. That is overlooked only
    between ids that have no exact match, and only where it leaves no choice.
    """
    asked = dict.fromkeys(filter(None, wanted))
    matches = {name: name for name in asked if name in known}
    alike = defaultdict[str, list[str]](list)
    for name in known if len(matches) < len(asked) else ():
        alike[_loose(name)].append(name)
    for name in [name for name in asked if name not in matches]:
        found = alike.get(_loose(name), [])
        if len(found) == 1 and found[0] not in asked:
            matches[name] = found[0]
    return matches


def look_alikes(ids: Iterable[str]) -> list[list[str]]:
    """The groups of ids that differ only in what `match_ids` may overlook."""
    groups = defaultdict[str, list[str]](list)
    for name in dict.fromkeys(filter(None, ids)):
        groups[_loose(name)].append(name)
    return [group for group in groups.values() if len(group) > 1]


def _loose(name: str) -> str:
    plain = plain_id(name).casefold()
    number = re.fullmatch(r"(\d+)(?:[.,]0)?", plain)  # 101.0 has been through a float
    return number[1].lstrip("0") or "0" if number else plain


def is_rounded(id: str) -> bool:
    """Whether a spreadsheet has taken a long id for a number, and written it as 3.4E+17."""
    return bool(_ROUNDED.fullmatch(id))
