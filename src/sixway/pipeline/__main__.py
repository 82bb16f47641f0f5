"""The steps that the workflow's rules call. Not a public interface.

Each step imports what it needs, from which its rule takes its code inputs.
"""

import sys
from pathlib import Path
from typing import Annotated

import typer

from sixway.errors import as_a_command
from sixway.solvers.table import Solver
from sixway.study.benchmark.own import OwnSolver
from sixway.study.peers import ALL_SOLVERS
from sixway.study.settings import GoodsSource, Scenario, SensitivityGrid

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
Settings = Annotated[Scenario, typer.Argument(parser=Scenario.model_validate_json)]


@app.command()
def goods(source: str, out: Path) -> None:
    from sixway.files.csv_output import write_goods

    write_goods(GoodsSource.model_validate_json(source).load(), out)


@app.command()
def record(scenario: Settings, out: Path) -> None:
    from sixway.study.scenario import record_scenario

    record_scenario(scenario, out)


@app.command()
def warm_up(names: list[str], entry: str = "", folder: str | None = None) -> None:
    from sixway.study import runs

    for name in names:
        runs.warm_up(_solver(name, entry, folder))


@app.command()
def search(
    scenario: Settings,
    goods: Path,
    algorithm: str,
    first: int,
    last: int,
    out: Path,
    entry: str = "",
    folder: str | None = None,
) -> None:
    from sixway.study.batches import write_batch
    from sixway.study.runs import records
    from sixway.study.scenario import problem_of

    problem, seeds = problem_of(scenario, goods), range(first, last + 1)
    solver = _solver(algorithm, entry, folder)
    write_batch(records(problem, algorithm, seeds, scenario, solver), out)


@app.command()
def tables(folder: Path) -> None:
    from sixway.paper.tables import write_tables
    from sixway.study.scenario import open_scenario

    write_tables(open_scenario(folder)[1], _batches(), folder)


@app.command()
def typeset(folder: Path, markdown: Path, latex: Path) -> None:
    from sixway.paper.typeset import write_table5

    write_table5(folder, markdown, latex)


@app.command()
def measures(folder: Path, out: Path | None = None) -> None:
    from sixway.paper.outcome import write_measures

    write_measures(folder, _batches(), out)


@app.command()
def traces(folder: Path, out: Path | None = None) -> None:
    from sixway.paper.traces import write_traces

    write_traces(folder, _batches(), out)


@app.command()
def timings(folder: Path) -> None:
    from sixway.paper.timings import write_timings

    write_timings(folder, _batches())


@app.command()
def schedule(folder: Path) -> None:
    from sixway.paper.sensitivity import write_schedule

    write_schedule(folder)


@app.command()
def sensitivity(folder: Path, grid: Path) -> None:
    from sixway.paper.sensitivity import write_sensitivity

    write_sensitivity(folder, SensitivityGrid.model_validate_json(grid.read_bytes()))


@app.command()
def report(markdown: Path, folders: list[Path]) -> None:
    from sixway.paper.report import write_report

    write_report(folders, markdown)


@app.command()
def survey(folder: Path, reference: Path) -> None:
    from sixway.paper.survey import write_survey

    write_survey(folder, reference)


@app.command()
def extremes(folder: Path, reference: Path) -> None:
    from sixway.paper.extremes import write_extremes

    write_extremes(folder, reference)


@app.command()
def comparison(markdown: Path, table: Path, folders: list[Path]) -> None:
    from sixway.study.benchmark.report import write_comparison

    write_comparison(folders, markdown, table)


@app.command()
def solve_instance(name: str, out: Path) -> None:
    from sixway.study.benchmark.known import solve_instance

    solve_instance(name, out)


@app.command()
def best_known(folder: Path, batches: list[Path]) -> None:
    from sixway.study.benchmark.known import write_known

    write_known(batches, folder)


def _solver(name: str, entry: str, folder: str | None) -> Solver:
    return OwnSolver(name, entry, folder=folder) if entry else ALL_SOLVERS[name]


def _batches() -> list[Path]:
    """The paths on standard input: thousands of them would not fit a command line."""
    return [Path(line) for line in sys.stdin.read().splitlines()]


if __name__ == "__main__":
    with as_a_command():
        app()
