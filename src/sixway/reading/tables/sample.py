"""What the first cells of a column look like, whatever its header says."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from sixway.reading.tables.dates import looks_like_a_date
from sixway.reading.tables.labels import Label
from sixway.reading.tables.numbers import spell
from sixway.reading.tables.text import says_nothing

_COUNTER = re.compile(r"(.*?)(\d{1,15})(\D*)")


@dataclass(frozen=True, eq=False)
class Sample:
    """A column's header and first cells, among the other columns of its table."""

    at: int
    label: Label
    cells: Sequence[str]
    """One for each row, without the spaces around it."""
    table: Sequence["Sample"]

    @cached_property
    def kinds(self) -> list[str]:
        """The different cells that say something, in the order of their first rows."""
        return [cell for cell in dict.fromkeys(self.cells) if not says_nothing(cell)]

    @cached_property
    def filled(self) -> list[str]:
        """The cells that say something."""
        kinds = set(self.kinds)
        return [cell for cell in self.cells if cell in kinds]

    @cached_property
    def numbers(self) -> list[float]:
        """The size of each cell that is a number, roughly. It is empty unless half of them are."""
        spelled = {cell: spell(cell.strip("()-")) for cell in self.kinds if not _is_a_time(cell)}
        values = {cell: own.with_point or own.with_comma for cell, own in spelled.items() if own}
        found = [abs(float(digits)) for cell in self.filled if (digits := values.get(cell))]
        return found if 2 * len(found) >= len(self.filled) else []

    @cached_property
    def is_fractional(self) -> bool:
        """Whether most cells are numbers with a fraction, as prices are."""
        return 2 * sum(number % 1 > 0 for number in self.numbers) > len(self.filled)

    @cached_property
    def holds_dates(self) -> bool:
        """Whether most rows have a date."""
        dates = set(filter(looks_like_a_date, self.kinds))
        return sum(cell in dates for cell in self.filled) > 0.6 * len(self.cells)

    @cached_property
    def holds_times(self) -> bool:
        """Whether most cells are dates or times of day."""
        return 2 * sum(map(_is_a_time, self.kinds)) > len(self.kinds)

    @cached_property
    def is_running(self) -> bool:
        """Whether it numbers the rows, or the lines of each document as in 10, 20, 10."""
        numbers = self.numbers
        if len(numbers) < max(3, 0.9 * len(self.filled)) or self.is_fractional:
            return False
        steps = [after - before for before, after in pairwise(numbers)]
        if steps.count(1) >= 0.8 * len(steps) or steps.count(-1) >= 0.8 * len(steps):
            return True
        first, restarts = numbers[0], numbers[1:].count(numbers[0])
        is_regular = steps.count(first) + restarts == len(steps)
        return len(steps) >= 5 and first in (1, 10) and is_regular and 0 < restarts < len(steps)

    @cached_property
    def comes_back(self) -> bool:
        """Whether a value occurs again after another one, as an article does in a ledger."""
        return sum(1 for _ in groupby(self.filled)) > len(self.kinds)

    @cached_property
    def is_counted(self) -> bool:
        """Whether each new value has a higher number than the last of its form, as documents do."""
        series: dict[tuple[str, str], list[int]] = {}
        for cell in self.kinds:
            if not (parts := _COUNTER.fullmatch(cell[:80])):
                return False
            series.setdefault((parts[1], parts[3]), []).append(int(parts[2]))
        is_sorted = all(own in (sorted(own), sorted(own)[::-1]) for own in series.values())
        return is_sorted and not self.comes_back and len(self.kinds) >= max(3, len(series) + 2)

    def mirrors(self, other: "Sample") -> bool:
        """Whether the two tell the same rows apart, as an article's number and its name do."""
        own, others = len(set(self.cells)), len(set(other.cells))
        return own == others == len(set(zip(self.cells, other.cells, strict=True)))


def _is_a_time(cell: str) -> bool:
    return looks_like_a_date(cell) or bool(re.match(r"\d\d?:\d\d", cell))
