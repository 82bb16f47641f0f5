"""The claims on DE-NSGA-III's ingredients, judged by ablations."""

from collections.abc import Sequence

from sixway.study.reproduction.ablations import (
    ADAPTATION,
    MATCHED,
    START,
    Ablation,
    Role,
    last_pairs,
)
from sixway.study.reproduction.outcome import Outcome
from sixway.study.reproduction.scope import DE
from sixway.study.reproduction.statistics import Comparison, Finding
from sixway.study.reproduction.verdicts import Judgement, shows
from sixway.study.reproduction.wording import number, percent, short, signed


def start_helps(whole: Outcome, ablations: Sequence[Ablation]) -> Judgement:
    taken_out = {a.role: a for a in ablations}
    evidence = [
        f"Without {role}: {_change(taken_out[role].test)}."
        if role in taken_out
        else f"No scenario takes out just {role}."
        for role in START
    ]
    if test := last_pairs(ablations).get(Role.BOTH_STARTS):
        evidence.append(f"Without both, where F and CR are constant: {_change(test)}.")
    return Judgement(
        "Opposition and perturbation help (§4.2)",
        "Taking out opposition, perturbation, or both lowers the final hypervolume "
        "significantly; and so does taking out both where F and CR are constant.",
        _parts(START, ablations),
        " ".join([_level(whole), *evidence]),
    )


def adaptation_helps(whole: Outcome, ablations: Sequence[Ablation]) -> Judgement:
    evidence = []
    for name, matched, other in (
        ("F", Role.ADAPTIVE_F, Role.OTHER_F),
        ("CR", Role.ADAPTIVE_CR, Role.OTHER_CR),
    ):
        mean = short(whole.schedule[name.lower()].mean())
        evidence += [
            f"{name} held at about its mean, {a.constant:g}: {_change(a.test)}."
            for a in ablations
            if a.role == matched
        ] or [f"No scenario holds {name} at its mean, {mean}."]
        evidence += [
            f"{name} at {a.constant:g}: {_change(a.test)}." for a in ablations if a.role == other
        ]
    evidence += [
        f"Both held at their means: {_change(a.test)}."
        for a in ablations
        if a.role == Role.BOTH_ADAPTIVE
    ]
    if test := last_pairs(ablations).get(Role.BOTH_ADAPTIVE):
        evidence.append(f"The same without opposition and perturbation: {_change(test)}.")
    return Judgement(
        "Adapting F and CR helps (§4.3)",
        f"Holding F, CR, or both at the mean of the adaptive values, to within {percent(MATCHED)}, "
        "lowers the final hypervolume significantly; and so does holding both without opposition "
        "and perturbation. Other constants also change the size, so they do not decide.",
        _parts(ADAPTATION, ablations),
        " ".join([_level(whole), *evidence]),
    )


def _parts(roles: Sequence[Role], ablations: Sequence[Ablation]) -> list[bool | None]:
    alone = {a.role: a.test for a in ablations}
    tests = [*map(alone.get, roles), last_pairs(ablations).get(roles[-1])]
    return [shows(test, Finding.WORSE) if test else None for test in tests]


def _level(whole: Outcome) -> str:
    return f"The hypervolume is {number(whole.of(DE)['hypervolume'].mean(), 3)}."


def _change(test: Comparison) -> str:
    return f"{signed(test.difference, test.margin, 3)}, {test.finding}"
