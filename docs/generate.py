"""Write the reference of commands and of rack keys from the code: `python docs/generate.py`."""

import ast
import inspect
import json
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import typer
from pydantic import BaseModel

from sixway import Rack, ReadOptions
from sixway.base.wording import listed
from sixway.cli import app

NOTICE = "<!-- docs/generate.py writes this page from the code. Do not edit it. -->"
FLAGS = ("Argument", "Default", "Meaning")
READING = {"column", *ReadOptions.model_fields}


def commands() -> str:
    """Each command with its own flags. One that several commands share is explained once."""
    group: Any = typer.main.get_command(app)
    shown = {
        name: [flag for flag in command.params if not getattr(flag, "hidden", False)]
        for name, command in group.commands.items()
    }
    rows = Counter(_row(flag) for flags in shown.values() for flag in flags)
    parts = [
        f"# Commands\n\n{NOTICE}",
        "Results go to standard output, and notes go to standard error. If an input cannot be "
        "used, a command exits with 2 and names the cause.",
    ]
    shared = dict[tuple[str, str, str], None]()
    for name, flags in shown.items():
        others = [flag for flag in flags if flag.name not in READING]
        common = [own for own in others if rows[_row(own)] > 1 and own.opts[0].startswith("-")]
        shared |= dict.fromkeys(map(_row, common))
        also = [f"`{flag.opts[0]}`" for flag in common]
        also += ["the [flags for reading tables](#reading-tables)"] * (others != flags)
        own = [_row(flag) for flag in others if flag not in common]
        parts += [f"## sixway {name}", inspect.cleandoc(group.commands[name].help)]
        parts += [_table(FLAGS, own), *[f"It also takes {listed(also, 20)}."] * bool(also)]
    reading = [_row(flag) for flag in shown["solve"] if flag.name in READING]
    parts += ["## Shared flags", _table(FLAGS, [*shared])]
    return "\n\n".join([*parts, "## Reading tables", _table(FLAGS, reading)]) + "\n"


def rack_keys() -> str:
    """Each key of a rack file, with its default."""
    introduction = (
        "Every key of a [rack file](rack.md) is optional, and the defaults are the paper's rack. "
        "A key such as `cell.length` is written as `cell: {length: 1.1}`."
    )
    table = _table(("Key", "Default", "Meaning"), list(_keys(Rack)))
    return f"# Rack keys\n\n{NOTICE}\n\n{introduction}\n\n{table}\n"


PAGES = {"commands.md": commands, "rack-keys.md": rack_keys}


def _row(flag: Any) -> tuple[str, str, str]:
    default = "required" if flag.required else f"`{flag.default}`"
    if flag.param_type_name == "argument":
        name = flag.name.upper()
    elif flag.is_flag:
        name = ", ".join(flag.opts + flag.secondary_opts)
        default = "on" if flag.default else "off"
    else:
        name = f"{flag.opts[0]} {flag.metavar or flag.name.upper()}"
    return f"`{name}`", default.replace("`None`", ""), flag.help


def _keys(model: type[BaseModel], prefix: str = "") -> Iterator[tuple[str, str, str]]:
    [definition] = ast.parse(inspect.getsource(model)).body
    meanings = {
        ast.unparse(field.target): " ".join(ast.literal_eval(text.value).split())
        for field, text in pairwise(definition.body)
        if isinstance(field, ast.AnnAssign) and isinstance(text, ast.Expr)
    }
    for key, field in model.model_fields.items():
        if isinstance(field.default, BaseModel):
            yield from _keys(type(field.default), f"{key}.")
        else:
            default = "" if field.default is None else f"`{json.dumps(field.default)}`"
            yield f"`{prefix}{key}`", default, meanings[key]


def _table(header: tuple[str, ...], rows: list[tuple[str, str, str]]) -> str:
    lines = [header, ("---",) * len(header), *rows]
    return "\n".join(f"| {' | '.join(_escaped(cell) for cell in line)} |" for line in lines)


def _escaped(cell: str) -> str:
    return cell.replace("|", "\\|")


if __name__ == "__main__":
    for file, page in PAGES.items():
        Path(__file__).with_name(file).write_text(page(), "utf-8", newline="\n")
