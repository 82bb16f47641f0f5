"""Cells' text, without the differences that nobody sees or means."""

import unicodedata


def fold(text: str) -> str:
    """Text without differences of case and width, and without surrounding space."""
    return trim(unicodedata.normalize("NFKC", text).casefold())


def trim(text: str) -> str:
    """Text without the spaces and the invisible padding that exports leave around it."""
    return text.strip().strip("\0\u200b\u200e\u200f\ufeff").strip()
