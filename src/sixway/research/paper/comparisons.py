"""The study's families of tests."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields

import pandas as pd

from sixway.research.analysis.statistics import Contrast, compare
from sixway.research.paper.ablations import ablations_of, last_pairs
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.scope import DE, GAS, is_judged_in_full, is_ranked
from sixway.research.study.peers import LIBRARIES, PEERS
from sixway.research.study.settings import STUDIED

Family = dict[str, Contrast]
MEASURES = ("hypervolume", "score")


def peers_against_de(outcome: Outcome, measure: str) -> Family:
    """Each peer that ran, and the certified solver, against DE-NSGA-III."""
    samples = {name: outcome.of(name)[measure] for name in STUDIED if name != DE}
    return compare(
        {name: sample for name, sample in samples.items() if len(sample)},
        outcome.of(DE)[measure],
        higher_is_better=measure == "hypervolume",
        fixed=[name for name, peer in PEERS.items() if not peer.is_random],
    )


def libraries_against_de(whole: Outcome, paper: Outcome) -> Family:
    """The IGD+ of each library that ran, against DE-NSGA-III's under a set of parameters."""
    samples = {name: paper.of(name)["igd_plus"] for name in LIBRARIES if len(paper.of(name))}
    return compare(samples, whole.of(DE)["igd_plus"], higher_is_better=False)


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
        if in_full:
            yield from _ablation_families(outcome, others, "")
            fresh = [other.on_fresh_seeds for other in others]
            yield from _ablation_families(outcome.on_fresh_seeds, fresh, "fresh-")
            yield outcome.name, "libraries", "igd_plus", libraries_against_de(outcome, paper)
            yield outcome.name, "gas", "score", gas_against_de(outcome)
            yield outcome.name, "random-plans", "f3", aisle_balance_against_random(outcome)
        if is_ranked(outcome.name, outcome.scenario):
            for measure in MEASURES:
                yield outcome.name, "peers", measure, peers_against_de(outcome, measure)


def _ablation_families(
    whole: Outcome, others: Sequence[Outcome], prefix: str
) -> Iterator[tuple[str, str, str, Family]]:
    for measure in MEASURES:
        tests = {a.outcome.name: a.test for a in ablations_of(whole, others, measure)}
        yield whole.name, f"{prefix}ablations", measure, tests
    pairs = last_pairs(ablations_of(whole, others))
    yield whole.name, f"{prefix}last-pair", "hypervolume", {str(k): v for k, v in pairs.items()}
