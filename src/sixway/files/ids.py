"""Ids in CSV files, where a spreadsheet would run some of them as formulas."""

import re

# An id that has apostrophes before such a sign gets one more, so that no two ids share a spelling.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def escape_id(text: str) -> str:
    """Put an apostrophe before an id that a spreadsheet would take for a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unescape_id(text: str) -> str:
    """Remove the apostrophe that `escape_id` adds, and no other."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
