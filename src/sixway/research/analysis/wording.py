"""How the report writes names, numbers and the user's own text."""

import re
from collections.abc import Iterable
from math import isnan

from sixway.research.study.peers import ALL_SOLVERS

LABELS = {name: solver.label for name, solver in ALL_SOLVERS.items()}
AISLES = {
    "lift": "one aisle for each lift",
    "lift-and-level": "one aisle for each lift and level",
    "column": "one aisle for each storage column",
}
STEPS = {
    "cell-numbers": "cell numbers",
    "coordinates": "coordinates",
    "travel-ranks": "slots ranked by travel time",
}


def label(algorithm: str) -> str:
    """An algorithm of the user's goes by its own name."""
    return LABELS.get(algorithm, algorithm)


def number(value: float, digits: int = 2) -> str:
    """Write a number with a true minus sign. A zero has no sign, and NaN becomes a dash."""
    return "–" if isnan(value) else f"{value:z,.{digits}f}".replace("-", "−")


def percent(share: float, digits: int = 0) -> str:
    """A share as a percentage."""
    return "–" if isnan(share) else f"{number(100 * share, digits)}%"


def plus_minus(value: float, margin: float, digits: int = 2) -> str:
    """A value with its margin, if it has one."""
    return number(value, digits) + ("" if isnan(margin) else f" ± {number(margin, digits)}")


def signed(value: float, margin: float, digits: int = 2) -> str:
    """A difference with its sign and its margin."""
    return "+" * bool(round(value, digits) > 0) + plus_minus(value, margin, digits)


def short(value: float) -> str:
    """Write a number to two significant digits."""
    return "–" if isnan(value) else f"{value:.2g}"


def p_value(p: float) -> str:
    """Write a p-value to three decimals, but never as 0."""
    return "< 0.001" if p < 0.001 else f"{p:.3f}"


def listed(items: Iterable[str]) -> str:
    """Join the items as in "a, b and c"."""
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def as_text(text: str) -> str:
    """One line that Markdown shows as it is, inside a table too."""
    return re.sub(r"([\\`*_\[\]<>|&~$#!])", r"\\\1", " ".join(text.split()))
