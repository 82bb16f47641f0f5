"""Cells' text, without the differences that nobody sees or means."""

import unicodedata
from collections.abc import Iterable
from difflib import SequenceMatcher

from sixway.reading.tables.vocabulary import phrase

ADDED = "(new)"
"""What a user's own columns hold on a row that was added later. An empty cell may mean more."""


def fold(text: str) -> str:
    """Text without differences of case and width, and without surrounding space."""
    return trim(unicodedata.normalize("NFKC", text).casefold())


def trim(text: str) -> str:
    """Text without the spaces and the invisible padding that exports leave around it."""
    return text.strip().strip("\0\u200b\u200e\u200f\ufeff").strip()


def says_nothing(cell: str) -> bool:
    """Whether a cell is empty, or holds a dash, `n/a` or the like."""
    return cell == ADDED or bool(phrase("|--?|[–—/?]|<nothing>").fullmatch(fold(cell)))


def not_among(texts: Iterable[str], others: Iterable[str]) -> list[str]:
    """The texts that are none of the others, whatever their case."""
    known = set(map(fold, others))
    return [text for text in texts if fold(text) not in known]


def is_near(typed: str, cell: str) -> bool:
    """Whether a word that is not in a table may be a slip for one of its cells."""
    return (
        not typed.isdecimal()
        and SequenceMatcher(None, fold(typed), fold(cell[:80])).ratio() >= 0.75
    )
