"""The claims on DE-NSGA-III's ingredients, judged by ablations."""

from collections.abc import Sequence

from sixway.research.analysis.statistics import Contrast, Finding
from sixway.research.analysis.wording import number, percent, short, signed
from sixway.research.paper.ablations import (
    ADAPTATION,
    MATCHED,
    START,
    Ablation,
    TakenOut,
    last_pairs,
)
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.scope import DE
from sixway.research.paper.verdicts import Judgement, shows


def start_helps(whole: Outcome, ablations: Sequence[Ablation]) -> Judgement:
    taken_out = {a.question: a for a in ablations}
    evidence = [
        f"Without {question}: {_change(taken_out[question].test)}."
        if question in taken_out
        else f"No scenario takes out just {question}."
        for question in START
    ]
    if test := last_pairs(ablations).get(TakenOut.BOTH_STARTS):
        evidence.append(f"Without both, where F and CR are constant: {_change(test)}.")
    return Judgement(
        "Opposition and perturbation help (§4.2)",
        "On fresh seeds, taking out opposition, perturbation, or both lowers the final hypervolume "
        "significantly; and so does taking out both where F and CR are constant.",
        _parts(START, ablations),
        " ".join([_hypervolume_sentence(whole), *evidence]),
    )


def adaptation_helps(whole: Outcome, ablations: Sequence[Ablation]) -> Judgement:
    evidence = []
    for name, matched, other in (
        ("F", TakenOut.ADAPTIVE_F, TakenOut.OTHER_F),
        ("CR", TakenOut.ADAPTIVE_CR, TakenOut.OTHER_CR),
    ):
        mean = short(whole.schedule[name.lower()].mean())
        evidence += [
            f"{name} held at about its mean, {a.constant:g}: {_change(a.test)}."
            for a in ablations
            if a.question == matched
        ] or [f"No scenario holds {name} at its mean, {mean}."]
        evidence += [
            f"{name} at {a.constant:g}: {_change(a.test)}."
            for a in ablations
            if a.question == other
        ]
    evidence += [
        f"Both held at their means: {_change(a.test)}."
        for a in ablations
        if a.question == TakenOut.BOTH_ADAPTIVE
    ]
    if test := last_pairs(ablations).get(TakenOut.BOTH_ADAPTIVE):
        evidence.append(f"The same without opposition and perturbation: {_change(test)}.")
    return Judgement(
        "Adapting F and CR helps (§4.3)",
        "On fresh seeds, holding F, CR, or both at the mean of the adaptive values, to within "
        f"{percent(MATCHED)}, lowers the final hypervolume significantly; and so does holding both "
        "without opposition and perturbation. Other constants also change the size, so they do "
        "not decide.",
        _parts(ADAPTATION, ablations),
        " ".join([_hypervolume_sentence(whole), *evidence]),
    )


def _parts(questions: Sequence[TakenOut], ablations: Sequence[Ablation]) -> list[bool | None]:
    alone = {a.question: a.test for a in ablations}
    tests = [*map(alone.get, questions), last_pairs(ablations).get(questions[-1])]
    return [shows(test, Finding.WORSE) if test else None for test in tests]


def _hypervolume_sentence(whole: Outcome) -> str:
    return f"The hypervolume is {number(whole.of(DE)['hypervolume'].mean(), 3)}."


def _change(test: Contrast) -> str:
    return f"{signed(test.difference, test.margin, 3)}, {test.finding}"
