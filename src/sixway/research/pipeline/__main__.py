"""The steps that the workflow's rules call. Not a public interface.

Each step imports what it needs, from which its rule makes its stamp.
"""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from sixway.base.errors import as_a_command
from sixway.base.process import collect_seldom
from sixway.research.study.settings import (
    CERTIFIED,
    REFERENCE_SEEDS,
    GoodsSource,
    Scenario,
    SensitivityGrid,
    recorded,
    reference_instance,
)

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
Settings = Annotated[
    Scenario, typer.Argument(parser=lambda text: recorded(json.loads(text), "config"))
]


@app.command()
def goods(source: str, out: Path) -> None:
    from sixway.base.files.csv_output import write_csv
    from sixway.model.goods_table import goods_table

    write_csv(goods_table(GoodsSource.model_validate_json(source).load()), out)


@app.command()
def record(scenario: Settings, out: Path) -> None:
    from sixway.research.study.scenario import record_scenario

    record_scenario(scenario, out)


@app.command()
def warm_up(names: list[str], entry: str = "") -> None:
    from sixway.research.pipeline.searches import solver_for
    from sixway.research.study import runs

    for name in names:
        runs.warm_up(solver_for(name, entry))


@app.command()
def tune(name: str, out: Path, entry: str = "") -> None:
    from sixway.research.pipeline.searches import write_tuning

    write_tuning(name, entry, out)


@app.command()
def search(folder: Path, algorithm: str, first: int, last: int, out: Path, entry: str = "") -> None:
    from sixway.research.pipeline.searches import write_runs
    from sixway.research.study.scenario import open_scenario

    write_runs(*open_scenario(folder), algorithm, range(first, last + 1), out, entry)


@app.command()
def tables(folder: Path) -> None:
    from sixway.research.paper.tables import write_tables
    from sixway.research.study.scenario import open_scenario

    write_tables(open_scenario(folder)[1], _batches(folder), folder)


@app.command()
def typeset(folder: Path, markdown: Path, latex: Path, language: str = "en") -> None:
    from sixway.research.paper.typeset import write_table5

    write_table5(folder, markdown, latex, "zh" if language == "zh" else "en")


@app.command()
def measures(folder: Path) -> None:
    from sixway.research.paper.outcome import write_measures

    write_measures(folder, _batches(folder))


@app.command()
def traces(folder: Path) -> None:
    from sixway.research.study.traces import write_traces

    write_traces(folder, _batches(folder))


@app.command()
def timings(folder: Path) -> None:
    from sixway.research.paper.timings import write_timings

    write_timings(folder, _batches(folder))


@app.command()
def congestion(folder: Path) -> None:
    from sixway.research.paper.timings import write_congestion

    write_congestion(folder)


@app.command()
def schedule(folder: Path) -> None:
    from sixway.research.paper.sensitivity import write_schedule

    write_schedule(folder)


@app.command()
def sensitivity(folder: Path, grid: str) -> None:
    from sixway.research.paper.sensitivity import write_sensitivity

    write_sensitivity(folder, SensitivityGrid.model_validate_json(grid))


@app.command()
def report(markdown: Path, folders: list[Path]) -> None:
    from sixway.research.paper.report import write_report

    write_report(folders, markdown)


@app.command()
def survey(folder: Path) -> None:
    from sixway.research.paper.survey import write_survey

    write_survey(folder, *_batches(folder))


@app.command()
def extremes(folder: Path) -> None:
    from sixway.research.paper.extremes import write_extremes

    write_extremes(folder, *_batches(folder))


@app.command()
def compared_runs(folder: Path, out: Path) -> None:
    from sixway.research.benchmark.measures import write_measures
    from sixway.research.pipeline.searches import posed
    from sixway.research.study.scenario import open_scenario

    scenario, plain = open_scenario(folder)
    write_measures(folder, scenario, posed(scenario, plain), _batches(folder), out)


@app.command()
def comparison(markdown: Path, latex: Path, table: Path, folders: list[Path]) -> None:
    from sixway.research.benchmark.report import write_comparison

    tunings = {path.stem: json.loads(path.read_bytes()) for path in _paths()}
    write_comparison(folders, tunings, markdown, latex, table)


@app.command()
def solve_instance(name: str, out: Path) -> None:
    from sixway.research.pipeline.searches import write_runs
    from sixway.research.study.scenario import problem_of

    scenario = reference_instance(name)
    write_runs(scenario, problem_of(scenario), CERTIFIED, REFERENCE_SEEDS, out)


@app.command()
def best_known(folder: Path, batches: list[Path]) -> None:
    from sixway.research.benchmark.known import write_known
    from sixway.research.pipeline.provenance import check_batches

    for batch in batches:
        scenario = reference_instance(batch.stem)
        check_batches([batch], scenario, scenario.goods.load(), CERTIFIED)
    write_known(batches, folder)


@app.command()
def archive(out: Path) -> None:
    from sixway.research.pipeline.archive import write_archive

    write_archive(_paths(), out)


@app.command()
def publish(out: Path, operation: Path, folders: list[Path]) -> None:
    from sixway.research.paper.published_runs import publish

    publish(folders, operation, out)


def _paths() -> list[Path]:
    """The paths on standard input: thousands of them would not fit a command line."""
    return [Path(line) for line in sys.stdin.read().splitlines() if line]


def _batches(folder: Path) -> list[Path]:
    """Those paths, once each is seen to be a batch of the scenario in `folder`."""
    from sixway.research.pipeline.provenance import check_batches
    from sixway.research.study.scenario import open_scenario

    (scenario, problem), batches = open_scenario(folder), _paths()
    check_batches(batches, scenario, problem.goods)
    return batches


if __name__ == "__main__":
    collect_seldom()
    with as_a_command():
        app()
