"""reports/reproduction.md, and the tables behind it."""

from collections.abc import Mapping, Sequence
from functools import cache, partial
from importlib.metadata import version
from pathlib import Path

import jinja2
import pandas as pd
import yaml

from sixway.files.atomic import whole_file
from sixway.files.csv_output import write_csv
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.model.weights import OBJECTIVES
from sixway.study import published
from sixway.study.peers import LIBRARIES, PEERS, obstacle
from sixway.study.reproduction import claims, comparisons, ratios, statistics, summaries, wording
from sixway.study.reproduction.outcome import Outcome
from sixway.study.reproduction.scope import CERTIFIED, DE, is_ranked


def write_report(folders: Sequence[Path], markdown: Path) -> None:
    """Report on scenarios' folders, the paper's first. The tables go beside those folders."""
    paper, *others = map(Outcome.load, folders)
    versions = yaml.safe_load((folders[0] / "config.yaml").read_bytes())["versions"]
    versions |= {
        library: version(library)
        for peer, library in LIBRARIES.items()
        if len(paper.of(peer)) and not obstacle(peer)
    }
    text = render(paper, others, versions)
    tables = {
        "verdicts.csv": _verdicts(paper, others),
        "tests.csv": comparisons.table_of_tests(paper, others),
        "scenarios.csv": summaries.scenarios_table([paper, *others]).reset_index(),
    }
    for name, table in tables.items():
        write_csv(table, folders[0].parent / name)
    with whole_file(markdown) as draft:
        draft.write_text(text, encoding="utf-8")


def render(paper: Outcome, others: Sequence[Outcome], versions: Mapping[str, str]) -> str:
    """The report as Markdown."""
    ranked = [o for o in (paper, *others) if is_ranked(o.name, o.scenario)]
    verdicts, volumes = _verdicts(paper, others), summaries.ranking(ranked)
    return _template().render(
        paper=paper,
        readings=_of_kind(others, "reading"),
        ablations=_of_kind(others, "ablation"),
        other_goods=_of_kind(others, "goods"),
        own=_of_kind(others, "own"),
        departures=_departures(paper),
        judgements=claims.judge(paper, others),
        dissent=partial(summaries.dissent, verdicts),
        summary=summaries.scenarios_table([paper, *others]),
        our_ratios=ratios.ratios(paper.table5, paper.random),
        minimum_ratios=ratios.of_minima(paper),
        differences=ratios.differences(paper.table5, paper.random),
        ablation_tests=partial(comparisons.ablations_against_de, paper, others),
        peer_tests=partial(comparisons.peers_against_de, paper),
        volumes=volumes,
        reordered=summaries.reordered(volumes),
        left_out={
            name: obstacle(name, paper.scenario.budget) or "it was not run"
            for name in PEERS
            if paper.of(name).empty
        },
        versions=versions,
    )


def _of_kind(outcomes: Sequence[Outcome], kind: str) -> list[Outcome]:
    return [outcome for outcome in outcomes if outcome.scenario.kind == kind]


def _verdicts(paper: Outcome, others: Sequence[Outcome]) -> pd.DataFrame:
    readings = {o.name: claims.judge_reading(o) for o in _of_kind(others, "reading")}
    return summaries.verdicts_table({paper.name: claims.judge(paper, others)} | readings)


def _departures(paper: Outcome) -> list[str]:
    """Where the config leaves what the paper does state."""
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
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "number": wording.number,
        "percent": wording.percent,
        "p_value": wording.p_value,
        "listed": wording.listed,
        "label": wording.LABELS.__getitem__,
        "code": "`{}`".format,
        "interval": lambda sample, digits=2: wording.plus_minus(
            sample.mean(), statistics.margin(sample), digits
        ),
    }
    environment.globals |= {
        "DE": DE,
        "CERTIFIED": CERTIFIED,
        "OBJECTIVES": OBJECTIVES,
        "ALPHA": statistics.ALPHA,
        "PUBLISHED_RATIOS": ratios.PUBLISHED_RATIOS,
        "published": published,
        "claims": claims,
        "described": _described,
    }
    environment.tests["on_the_published_f4_scale"] = lambda o: all(claims.f4_is_on_scale(o).parts)
    return environment.get_template("reproduction.md.jinja")
