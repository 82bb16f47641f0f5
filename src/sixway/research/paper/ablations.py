"""What each ablation takes out of DE-NSGA-III, read from its settings and not from its name."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from sixway.research.analysis.statistics import Contrast, compare
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.scope import DE

MATCHED = 0.1
"""A constant within this share of the adaptive value's mean takes out the adaptation alone."""


class TakenOut(StrEnum):
    """What an ablation takes out, which is the question that it answers."""

    OPPOSITION = "opposition"
    PERTURBATION = "perturbation"
    ADAPTIVE_F = "adaptive F"
    ADAPTIVE_CR = "adaptive CR"
    BOTH_STARTS = "opposition and perturbation"
    BOTH_ADAPTIVE = "adaptive F and CR"
    ALL_FOUR = "all four"
    OTHER_F = "another constant F"
    OTHER_CR = "another constant CR"
    DIFFERENCE = "the difference vector"
    OTHER = "other"


START = (TakenOut.OPPOSITION, TakenOut.PERTURBATION, TakenOut.BOTH_STARTS)
ADAPTATION = (TakenOut.ADAPTIVE_F, TakenOut.ADAPTIVE_CR, TakenOut.BOTH_ADAPTIVE)


@dataclass(frozen=True, eq=False)
class Ablation:
    """A variant, with its test against the whole algorithm."""

    outcome: Outcome
    question: TakenOut
    test: Contrast

    @property
    def constant(self) -> float | None:
        """The value at which it holds F or CR."""
        de = self.outcome.scenario.de
        return (
            de.fixed_cr
            if self.question in (TakenOut.ADAPTIVE_CR, TakenOut.OTHER_CR)
            else de.fixed_f
        )


def ablations_of(
    whole: Outcome, others: Sequence[Outcome], measure: str = "hypervolume"
) -> list[Ablation]:
    """Each ablation of a set of parameters.

    The tests of one claim are a family of their own, so that adding variants cannot weaken them.
    """
    own = [o for o in others if o.scenario.kind == "ablation" and o.scenario.base == whole.name]
    questions = {o.name: question_of(whole, o) for o in own}
    tests: dict[str, Contrast] = {}
    for family in (START, ADAPTATION, set(TakenOut) - {*START, *ADAPTATION}):
        samples = {o.name: o.of(DE)[measure] for o in own if questions[o.name] in family}
        tests |= compare(samples, whole.of(DE)[measure], higher_is_better=measure == "hypervolume")
    return [Ablation(o, questions[o.name], tests[o.name]) for o in own]


def last_pairs(ablations: Sequence[Ablation]) -> dict[TakenOut, Contrast]:
    """For each pair of ingredients, the test of taking it out once the other pair is out."""
    volumes = {a.question: a.outcome.of(DE)["hypervolume"] for a in ablations}
    pairs = (TakenOut.BOTH_STARTS, TakenOut.BOTH_ADAPTIVE)
    tests = {}
    for pair, other in zip(pairs, reversed(pairs), strict=True):
        if other in volumes and TakenOut.ALL_FOUR in volumes:
            sample = {pair.value: volumes[TakenOut.ALL_FOUR]}
            tests[pair] = compare(sample, volumes[other], higher_is_better=True)[pair]
    return tests


def question_of(whole: Outcome, variant: Outcome) -> TakenOut:
    """The question that a variant answers. It must change those ingredients and nothing else."""
    settings = whole.scenario.de
    changed = [(k, value) for k, value in variant.scenario.de if value != getattr(settings, k)]
    match changed:
        case [("opposed_share", 0)]:
            return TakenOut.OPPOSITION
        case [("perturbed_share", 0)]:
            return TakenOut.PERTURBATION
        case [("opposed_share", 0), ("perturbed_share", 0)]:
            return TakenOut.BOTH_STARTS
        case [("fixed_f", f), ("fixed_cr", cr)] if settings.fixed_f is settings.fixed_cr is None:
            if _is_mean(f, whole, "f") and _is_mean(cr, whole, "cr"):
                return TakenOut.BOTH_ADAPTIVE
        case [("opposed_share", 0), ("perturbed_share", 0), ("fixed_f", f), ("fixed_cr", cr)]:
            if _is_mean(f, whole, "f") and _is_mean(cr, whole, "cr"):
                return TakenOut.ALL_FOUR
        case [("fixed_f", 0)]:
            return TakenOut.DIFFERENCE
        case [("fixed_f", value)] if settings.fixed_f is None:
            return TakenOut.ADAPTIVE_F if _is_mean(value, whole, "f") else TakenOut.OTHER_F
        case [("fixed_cr", value)] if settings.fixed_cr is None:
            return TakenOut.ADAPTIVE_CR if _is_mean(value, whole, "cr") else TakenOut.OTHER_CR
    return TakenOut.OTHER


def _is_mean(value: float, whole: Outcome, column: str) -> bool:
    mean = float(whole.schedule[column].mean())
    return abs(value - mean) <= MATCHED * mean
