"""The study's families of tests."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields

import pandas as pd

from sixway.study.peers import PEERS
from sixway.study.reproduction.ablations import ablations_of, last_pairs
from sixway.study.reproduction.outcome import Outcome
from sixway.study.reproduction.scope import DE, GAS, RANKED, is_judged_in_full, is_ranked
from sixway.study.reproduction.statistics import Contrast, compare

Family = dict[str, Contrast]
MEASURES = ("hypervolume", "score")


def peers_against_de(outcome: Outcome, measure: str) -> Family:
    """Each peer that ran, and the certified solver, against DE-NSGA-III."""
    samples = {name: outcome.of(name)[measure] for name in RANKED if name != DE}
    return compare(
        {name: sample for name, sample in samples.items() if len(sample)},
        outcome.of(DE)[measure],
        higher_is_better=measure == "hypervolume",
        fixed=[name for name, peer in PEERS.items() if not peer.is_random],
    )


def gas_against_de(outcome: Outcome) -> Family:
    """The score of each GA's plan against that of the compromise."""
    samples = {name: outcome.of(name)["score"] for name in GAS}
    return compare(samples, outcome.of(DE)["score"], higher_is_better=False)


def aisle_balance_against_random(outcome: Outcome) -> Family:
    """The f3 of the GA on f4 against that of random plans."""
    samples = {"ga-f4": outcome.of("ga-f4")["f3"]}
    return compare(samples, outcome.random_plans["f3"], higher_is_better=False)


def table_of_tests(paper: Outcome, others: Sequence[Outcome]) -> pd.DataFrame:
    """Every test that the report rests on, one a row."""
    labels = ["scenario", "family", "measure", "subject"]
    return pd.DataFrame(
        [
            (scenario, name, measure, subject, *asdict(comparison).values())
            for scenario, name, measure, family in _families(paper, others)
            for subject, comparison in family.items()
        ],
        columns=labels + [field.name for field in fields(Contrast)],
    )


def _families(paper: Outcome, others: Sequence[Outcome]) -> Iterator[tuple[str, str, str, Family]]:
    for outcome in (paper, *others):
        in_full = is_judged_in_full(outcome.name, outcome.scenario)
        for measure in MEASURES if in_full else ():
            tests = {a.outcome.name: a.test for a in ablations_of(outcome, others, measure)}
            yield outcome.name, "ablations", measure, tests
        if in_full:
            pairs = last_pairs(ablations_of(outcome, others))
            yield outcome.name, "last-pair", "hypervolume", {str(k): v for k, v in pairs.items()}
        if is_ranked(outcome.name, outcome.scenario):
            for measure in MEASURES:
                yield outcome.name, "peers", measure, peers_against_de(outcome, measure)
        if in_full or outcome.scenario.kind == "reading":
            yield outcome.name, "gas", "score", gas_against_de(outcome)
            yield outcome.name, "random-plans", "f3", aisle_balance_against_random(outcome)
