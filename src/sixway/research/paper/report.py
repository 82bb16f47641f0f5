"""The article reports/reproduction.md, its appendix, and the tables behind them."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path

import jinja2
import pandas as pd

from sixway.base.files.atomic import whole_file
from sixway.base.files.csv_output import write_csv
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.model.weights import NAMES, OBJECTIVES
from sixway.research.analysis import wording
from sixway.research.analysis.markdown import markdown_environment
from sixway.research.analysis.statistics import ALPHA
from sixway.research.paper import (
    claims,
    comparisons,
    congestion,
    dependence,
    published,
    ratios,
    summaries,
    width,
)
from sixway.research.paper.ablations import TakenOut, ablations_of
from sixway.research.paper.multiverse.settings import WITH
from sixway.research.paper.multiverse.shares import Findings, Share
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.scope import DE, DESIGNED, FLEETS, GAS, is_ranked
from sixway.research.paper.survey import WIDE
from sixway.research.paper.verdicts import Judgement
from sixway.research.study import climbing
from sixway.research.study.peers import LIBRARIES, obstacle
from sixway.research.study.reference import CHOICES, EXTENTS
from sixway.research.study.scenario import read_record
from sixway.research.study.settings import CERTIFIED, STUDIED
from sixway.research.tuning import record

PAGES = ("reproduction", "appendix")


def write_report(folders: Sequence[Path], multiverse: Path, markdown: Path) -> None:
    """Report on scenarios' folders, the paper's first. The tables go beside those folders.

    The appendix goes beside the article.
    """
    paper, *others = map(Outcome.load, folders)
    versions = read_record(folders[0])[1]
    versions |= {
        library: version(library)
        for peer, library in LIBRARIES.items()
        if len(paper.of(peer)) and not obstacle(peer)
    }
    pages = render(paper, others, Findings.load(multiverse), versions)
    tables = {
        "verdicts.csv": _verdicts(paper, others),
        "tests.csv": comparisons.table_of_tests(paper, others),
        "scenarios.csv": summaries.scenarios_table([paper, *others]).reset_index(),
    }
    for name, table in tables.items():
        write_csv(table, folders[0].parent / name)
    for path, text in zip((markdown, markdown.with_name("appendix.md")), pages, strict=True):
        with whole_file(path) as draft:
            draft.write_text(text, encoding="utf-8")


def render(
    paper: Outcome, others: Sequence[Outcome], multiverse: Findings, versions: Mapping[str, str]
) -> tuple[str, str]:
    """The article and its appendix, as Markdown."""
    ranked = [o for o in (paper, *others) if is_ranked(o.name, o.scenario)]
    verdicts, volumes = _verdicts(paper, others), summaries.ranking(ranked)
    designed = paper.timings[paper.timings["algorithm"] == DESIGNED]
    encodings = [o for o in _of_kind(others, "parameters") if _has_another_step(o, paper)]
    facts = {
        "paper": paper,
        "judgements": _judge(paper, paper, others),
        "multiverse": multiverse,
        "evaluations": wording.number(paper.scenario.budget.evaluations, 0),
        "budget": paper.scenario.budget,
        "confidence": wording.percent(1 - ALPHA),
        "exploratory": _of_kind(others, "reading"),
        "encodings": encodings,
        "parameter_sets": [o for o in _of_kind(others, "parameters") if o not in encodings],
        "other_goods": _of_kind(others, "goods"),
        "own": _of_kind(others, "own"),
        "departures": _departures(paper),
        "judge": partial(_judge, paper=paper, others=others),
        "mean_extents": width.mean_extents(paper),
        "effects": congestion.effects(paper.congestion, ["carries", "setup", "shuttles"]),
        "controls": congestion.effects(designed, ["handling", "shuttles"]),
        "dissent": partial(summaries.dissent, verdicts),
        "summary": summaries.scenarios_table([paper, *others]),
        "our_ratios": ratios.ratios(paper.table5, paper.random),
        "minimum_ratios": ratios.of_minima(paper),
        "differences": ratios.differences(paper.table5, paper.random),
        "ablations_of": partial(ablations_of, others=[other.on_fresh_seeds for other in others]),
        "first_verdicts": partial(claims.judge_ingredients, others=others),
        "survey": width.surveyed(paper),
        "repeats": width.surveyed(paper, repeated=True),
        "tunings": dependence.tunings(),
        "grid": dependence.grid_cells(paper),
        "peer_tests": partial(comparisons.peers_against_de, paper),
        "volumes": volumes,
        "reordered": summaries.reordered(volumes),
        "left_out": {
            name: obstacle(name, paper.scenario.budget) or "it was not run"
            for name in STUDIED
            if paper.of(name).empty
        },
        "versions": versions,
    }
    texts = (_environment().get_template(f"{page}.md.jinja").render(facts) for page in PAGES)
    article, appendix = (re.sub(r"\n{3,}", "\n\n", text) for text in texts)  # left by absent parts
    return article, appendix


def _of_kind(outcomes: Sequence[Outcome], kind: str) -> list[Outcome]:
    return [outcome for outcome in outcomes if outcome.scenario.kind == kind]


def _judge(whole: Outcome, paper: Outcome, others: Sequence[Outcome]) -> list[Judgement]:
    """Judge every claim under a set of parameters. Congestion does not depend on them."""
    return [
        *claims.judge(whole, others),
        congestion.balance_prevents_congestion(paper.congestion),
        width.front_is_diverse(whole, paper),
        width.front_offers_a_choice(whole),
    ]


def _verdicts(paper: Outcome, others: Sequence[Outcome]) -> pd.DataFrame:
    judged = [paper, *_of_kind(others, "parameters")]
    return summaries.verdicts_table({o.name: _judge(o, paper, others) for o in judged})


def _has_another_step(outcome: Outcome, paper: Outcome) -> bool:
    return outcome.scenario.de.step_on != paper.scenario.de.step_on


def _departures(paper: Outcome) -> list[str]:
    """The ways in which the config departs from what the paper states."""
    seeds = paper.scenario.seeds
    checks = {
        f"{paper.goods:,} goods, not {published.GOODS}": paper.goods != published.GOODS,
        f"only {seeds} of its {published.RUNS} runs": seeds < published.RUNS,
        "another rack": paper.scenario.rack != Rack(),
        "another reading of the model": paper.scenario.reading != Reading(),
    }
    return [text for text, departs in checks.items() if departs]


def _described(outcome: Outcome) -> str:
    name, description = f"`{outcome.name}`", wording.as_text(outcome.scenario.description)
    return f"{description} ({name})" if description else name


@cache
def _environment() -> jinja2.Environment:
    environment = markdown_environment(__package__, "templates")
    environment.globals |= {
        "DE": DE,
        "GAS": GAS,
        "CERTIFIED": CERTIFIED,
        "OBJECTIVES": OBJECTIVES,
        "NAMES": NAMES,
        "AISLES": wording.AISLES,
        "STEPS": wording.STEPS,
        "search": climbing,
        "DESIGNED": DESIGNED,
        "FLEETS": FLEETS,
        "TASKS": congestion.TASKS,
        "TakenOut": TakenOut,
        "origin": dependence.origin,
        "signed": wording.signed,
        "WIDE": WIDE,
        "WITH": WITH,
        "share": Share.of,
        "trials": record.trials,
        "EXTENTS": EXTENTS,
        "CHOICES": CHOICES,
        "PUBLISHED_RATIOS": ratios.PUBLISHED_RATIOS,
        "published": published,
        "PUBLISHED_MARGIN": ratios.published_margin(),
        "claims": claims,
        "claims_with": summaries.claims_with,
        "described": _described,
    }
    environment.tests["on_the_published_f4_scale"] = lambda o: all(claims.f4_is_on_scale(o).parts)
    environment.filters |= {"described": _described, "as_text": wording.as_text}
    return environment
