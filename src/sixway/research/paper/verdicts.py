"""A claim's parts, and the verdict that follows from them."""

from collections.abc import Sequence
from dataclasses import dataclass

from sixway.research.analysis.statistics import Contrast, Finding


@dataclass(frozen=True)
class Judgement:
    """A claim, the criterion for each of its parts, and which parts meet it."""

    claim: str
    criterion: str
    parts: Sequence[bool | None]
    """None for a part that the results cannot decide."""
    evidence: str

    @property
    def verdict(self) -> str:
        """Whether the criterion is met by all, some or none of the parts that were decided."""
        decided = [part for part in self.parts if part is not None]
        if not decided:
            return "undecided"
        if any(decided) and not all(decided):
            return "holds in part"
        verdict = "holds" if all(decided) else "does not hold"
        return verdict if len(decided) == len(self.parts) else f"{verdict} where tested"


def shows(test: Contrast, finding: Finding) -> bool | None:
    """Whether a test has this finding, or None if it has too few runs to find anything."""
    return None if test.finding == Finding.TOO_FEW_RUNS else test.finding == finding
