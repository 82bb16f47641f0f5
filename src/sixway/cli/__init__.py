"""The `sixway` command. Each subcommand imports what it needs, so that `--help` is quick."""

import io
import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

import sixway
from sixway.cli.planning import evaluate, generate, solve
from sixway.cli.results import pick, verify
from sixway.errors import InputError

COMMANDS: tuple[Callable[..., None], ...] = (solve, evaluate, verify, pick, generate)

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for _command in COMMANDS:
    app.command()(_command)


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


@contextmanager
def as_a_command() -> Iterator[None]:
    """Send notes to standard error, and turn a fault that the user can mend into exit code 2."""
    # Redirected output on Windows is in a code page, which may lack a path's or an id's letters.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    notes, handler = logging.getLogger("sixway"), logging.StreamHandler()
    notes.setLevel(logging.INFO)
    notes.addHandler(handler)
    try:
        yield
    except (InputError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    finally:
        notes.removeHandler(handler)


def main() -> None:
    """The entry point."""
    with as_a_command():
        app(prog_name="sixway")
