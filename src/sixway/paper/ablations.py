"""What each ablation takes out of DE-NSGA-III, read from its settings and not from its name."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from sixway.paper.outcome import Outcome
from sixway.paper.scope import DE
from sixway.study.statistics import Contrast, compare

MATCHED = 0.1
"""A constant within this share of the adaptive value's mean takes out the adaptation alone."""


class Question(StrEnum):
    """The question that an ablation answers."""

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


START = (Question.OPPOSITION, Question.PERTURBATION, Question.BOTH_STARTS)
ADAPTATION = (Question.ADAPTIVE_F, Question.ADAPTIVE_CR, Question.BOTH_ADAPTIVE)


@dataclass(frozen=True, eq=False)
class Ablation:
    """A variant, with its test against the whole algorithm."""

    outcome: Outcome
    question: Question
    test: Contrast

    @property
    def constant(self) -> float | None:
        """The value at which it holds F or CR."""
        de = self.outcome.scenario.de
        return (
            de.fixed_cr
            if self.question in (Question.ADAPTIVE_CR, Question.OTHER_CR)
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
    for family in (START, ADAPTATION, set(Question) - {*START, *ADAPTATION}):
        samples = {o.name: o.of(DE)[measure] for o in own if questions[o.name] in family}
        tests |= compare(samples, whole.of(DE)[measure], higher_is_better=measure == "hypervolume")
    return [Ablation(o, questions[o.name], tests[o.name]) for o in own]


def last_pairs(ablations: Sequence[Ablation]) -> dict[Question, Contrast]:
    """For each pair of ingredients, the test of taking it out once the other pair is out."""
    volumes = {a.question: a.outcome.of(DE)["hypervolume"] for a in ablations}
    pairs = (Question.BOTH_STARTS, Question.BOTH_ADAPTIVE)
    tests = {}
    for pair, other in zip(pairs, reversed(pairs), strict=True):
        if other in volumes and Question.ALL_FOUR in volumes:
            sample = {pair.value: volumes[Question.ALL_FOUR]}
            tests[pair] = compare(sample, volumes[other], higher_is_better=True)[pair]
    return tests


def question_of(whole: Outcome, variant: Outcome) -> Question:
    """The question that a variant answers. It must change those ingredients and nothing else."""
    settings = whole.scenario.de
    changed = [(k, value) for k, value in variant.scenario.de if value != getattr(settings, k)]
    match changed:
        case [("opposed_share", 0)]:
            return Question.OPPOSITION
        case [("perturbed_share", 0)]:
            return Question.PERTURBATION
        case [("opposed_share", 0), ("perturbed_share", 0)]:
            return Question.BOTH_STARTS
        case [("fixed_f", f), ("fixed_cr", cr)] if settings.fixed_f is settings.fixed_cr is None:
            if _is_mean(f, whole, "f") and _is_mean(cr, whole, "cr"):
                return Question.BOTH_ADAPTIVE
        case [("opposed_share", 0), ("perturbed_share", 0), ("fixed_f", f), ("fixed_cr", cr)]:
            if _is_mean(f, whole, "f") and _is_mean(cr, whole, "cr"):
                return Question.ALL_FOUR
        case [("fixed_f", 0)]:
            return Question.DIFFERENCE
        case [("fixed_f", value)] if settings.fixed_f is None:
            return Question.ADAPTIVE_F if _is_mean(value, whole, "f") else Question.OTHER_F
        case [("fixed_cr", value)] if settings.fixed_cr is None:
            return Question.ADAPTIVE_CR if _is_mean(value, whole, "cr") else Question.OTHER_CR
    return Question.OTHER


def _is_mean(value: float, whole: Outcome, column: str) -> bool:
    mean = float(whole.schedule[column].mean())
    return abs(value - mean) <= MATCHED * mean
