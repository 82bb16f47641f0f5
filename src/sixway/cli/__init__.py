"""The `sixway` command. Each subcommand imports what it needs, so that `--help` is quick."""

import io
import sys
from collections.abc import Callable
from typing import Annotated

import typer

import sixway
from sixway.base.errors import as_a_command
from sixway.cli.inspection import inspect
from sixway.cli.planning import evaluate, generate, solve
from sixway.cli.put_away import put_away, retrieve
from sixway.cli.reproduction import PassingOn, reproduce
from sixway.cli.research import export, tune
from sixway.cli.results import pick, verify
from sixway.cli.simulation import simulate

__all__ = ["app", "as_a_command", "main"]

COMMANDS: tuple[Callable[..., None], ...] = (
    put_away,
    retrieve,
    inspect,
    solve,
    evaluate,
    verify,
    pick,
    simulate,
    generate,
    export,
    tune,
)

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command in COMMANDS:
    app.command()(_command)
app.command(cls=PassingOn)(reproduce)


def _print_version(asked: bool) -> None:
    if asked:
        print(sixway.__version__)
        raise typer.Exit


@app.callback()
def _sixway(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Slotting for six-way shuttle warehouses."""


def main() -> None:
    """The entry point."""
    # Redirected output on Windows is in a code page, which may lack a path's or an id's letters.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with as_a_command():
        # On Windows, Typer would replace a pattern such as --outbound DN-* by files' names.
        app(prog_name="sixway", windows_expand_args=False)
