"""The warehouse's own names for slots: a pattern over x, y and z, or a table."""

import re
import unicodedata
from functools import lru_cache
from itertools import product
from typing import NamedTuple

CodeTable = tuple[tuple[int, str], ...]
"""Pairs of a cell number and its code."""

LONGEST = 100
"""The most characters that a pattern may have. A code may have twice as many."""
AXES = ("x", "y", "z")

_FIELD = re.compile(r"\{([xyz])([-+][0-9]{1,6})?(?::(0[1-9]|A|a))?\}")
_FORMS = "{x}, {x:02} with zeros in front, {x:A} in letters, or {x-1} to count from 0"


class SlotCodes(NamedTuple):
    """The code of each cell, and the cell of each code."""

    by_cell: dict[int, str]
    by_code: dict[str, int]

    def cell(self, code: str) -> int:
        """The cell that a code names, whatever its letter case; 0 if there is none."""
        return self.by_code.get(plain_code(code), 0)


@lru_cache(maxsize=4)
def slot_codes(given: str | CodeTable, size: tuple[int, int, int]) -> SlotCodes:
    """The codes of a rack of this size. Raises a ValueError unless each names one cell."""
    pairs = tuple(enumerate(_spell_out(given, size), 1)) if isinstance(given, str) else given
    codes = SlotCodes({}, {})
    for cell, code in pairs:
        if not 1 <= cell <= size[0] * size[1] * size[2]:
            raise ValueError(f"slot {cell} is outside the rack")
        if not 0 < len(plain_code(code)) <= 2 * LONGEST or not code.isprintable():
            raise ValueError(
                f"slot {cell} has the code {code[:LONGEST]!r}, "
                f"but a code must have 1 to {2 * LONGEST} printable characters"
            )
        if codes.by_cell.setdefault(cell, code) != code:
            raise ValueError(f"slot {cell} has two codes, {codes.by_cell[cell]!r} and {code!r}")
        if (other := codes.by_code.setdefault(plain_code(code), cell)) != cell:
            advice = "; give each number a width, as in {x:02}" if isinstance(given, str) else ""
            raise ValueError(f"slots {other} and {cell} would both be {code!r}{advice}")
    # A spreadsheet takes 020301 for a number, and drops its first zero.
    short = {code.lstrip("0"): cell for code, cell in codes.by_code.items() if code.isdecimal()}
    if len(short) == len(codes.by_code):
        codes.by_code.update(short)
    return codes


def plain_code(code: str) -> str:
    """A code without differences of case, width and spacing."""
    return " ".join(unicodedata.normalize("NFKC", code).casefold().split())


def _spell_out(pattern: str, size: tuple[int, int, int]) -> list[str]:
    """Every cell's code, by cell number. The pattern is only taken apart, never evaluated."""
    if len(pattern) > LONGEST:
        raise ValueError(f"a pattern has at most {LONGEST} characters")
    pieces = _FIELD.split(pattern)
    texts, fields = pieces[::4], list(zip(pieces[1::4], pieces[2::4], pieces[3::4], strict=True))
    if odd := re.search(r"\{[^{}]*\}|[{}]", " ".join(texts)):
        raise ValueError(f"{odd[0]!r} is no field; write {_FORMS}")
    used = [axis for axis, _, _ in fields]
    if absent := [a for a, last in zip(AXES, size, strict=True) if last > 1 and a not in used]:
        raise ValueError(
            f'{pattern!r} lacks {{{absent[0]}}}; a pattern is like "{{x:02}}-{{y}}-{{z}}"'
        )

    parts = []  # for each field: its axis, and what it and the text after it are at each place
    for (axis, offset, form), text in zip(fields, texts[1:], strict=True):
        numbers = range(1 + int(offset or 0), size[AXES.index(axis)] + 1 + int(offset or 0))
        parts.append((2 - AXES.index(axis), [_spell(number, form) + text for number in numbers]))
    return [
        texts[0] + "".join([spelled[place[axis]] for axis, spelled in parts])
        for place in product(*map(range, reversed(size)))
    ]


def _spell(number: int, form: str | None) -> str:
    in_letters = form in ("A", "a")
    if number < (1 if in_letters else 0):
        raise ValueError("the offset goes below 0, or below the letter A")
    if form is None or not in_letters:
        return str(number).zfill(int(form or 1))
    letters = ""
    while number:  # as a spreadsheet's columns: Z, AA, AB
        number, letter = divmod(number - 1, 26)
        letters = chr(ord(form) + letter) + letters
    return letters
