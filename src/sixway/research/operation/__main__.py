"""The steps that the rules of the target `operation` call. Not a public interface."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from sixway.base.errors import as_a_command
from sixway.base.process import collect_seldom
from sixway.research.operation.config import Operation

if TYPE_CHECKING:
    from sixway.warehouse.simulation.workload import Workload

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
Settings = Annotated[Operation, typer.Argument(parser=Operation.model_validate_json)]


@app.command()
def download(wheel: Path) -> None:
    from sixway.research.operation import wepastacks

    wepastacks.download(wheel)


@app.command()
def unpack(wheel: Path, orders: Path, opening: Path) -> None:
    from sixway.research.operation import wepastacks

    wepastacks.unpack(wheel, orders, opening)


@app.command()
def facts(settings: Settings, out: Path) -> None:
    from sixway.research.operation.replays import write_facts

    write_facts(_workload(settings), out)


@app.command()
def replay(settings: Settings, variant: str, out: Path) -> None:
    from sixway.research.operation.replays import write_replays

    write_replays(variant, _workload(settings), settings, out)


@app.command()
def traffic(settings: Settings, out: Path) -> None:
    from sixway.research.operation.busy_days import write_busy_days

    write_busy_days(_workload(settings), settings, out)


@app.command()
def routine(settings: Settings, name: str, out: Path) -> None:
    from sixway.research.operation.daily import write_routine

    workload = _workload(settings)
    logging.getLogger("sixway").setLevel(logging.WARNING)  # or each day's files would be described
    write_routine(name, workload, settings, out)


@app.command()
def crowd(name: str, wheel: Path, out: Path) -> None:
    from sixway.research.operation.mixed_lanes import write_crowd

    write_crowd(name, wheel, out)


@app.command()
def report(settings: Settings, folder: Path, markdown: Path) -> None:
    from sixway.research.operation.report import write_report

    write_report(settings, folder, markdown)


def _workload(settings: Operation) -> "Workload":
    from sixway.research.operation.replays import workload_of

    return workload_of(settings)


if __name__ == "__main__":
    collect_seldom()
    with as_a_command():
        app()
