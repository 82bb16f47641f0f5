"""The arguments and flags that several commands share."""

import inspect
import sys
from collections.abc import Callable, Iterable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from sixway.base.errors import InputError
from sixway.reading.inputs.options import ReadOptions

Command = Callable[..., None]

Folder = Annotated[Path, Argument(metavar="DIR", help="A folder that `sixway solve` wrote.")]
Out = Annotated[Path, Option(metavar="DIR", help="The folder to write to.")]
RackFile = Annotated[
    Path | None, Option(metavar="FILE", help="A rack file. Without it, the paper's rack is used.")
]
OwnRack = Annotated[
    Path | None,
    Option(
        metavar="FILE", help="Your rack's file, which is needed, or paper for the paper's rack."
    ),
]
Stock = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="What the rack holds already, with slots. It can be repeated."),
]
Items = Annotated[
    Path | None, Option(metavar="FILE", help="An item master, for what the other tables lack.")
]
Orders = Annotated[
    Path | None, Option(metavar="FILE", help="Order lines or movements, which give the turnover.")
]
Goods = Annotated[
    Path | None,
    Argument(help="A table with id, weight and turnover. Without it, --orders gives the articles."),
]
MixedLanes = Annotated[
    bool,
    Option("--mixed-lanes", help="Let articles share a lane once empty lanes are scarce."),
]
Seed = Annotated[int, Option(help="The source of every random choice.")]
Weights = Annotated[
    str, Option(help="How much travel time, load height, level balance and aisle balance count.")
]
Reserve = Annotated[bool, Option(help="Let the solver keep good lanes for goods still to come.")]
Report = Annotated[bool, Option(help="Write report.html and plan.xlsx.")]


def _flag(kind: Any, metavar: str, text: str) -> Any:
    return Annotated[kind | None, Option(metavar=metavar, help=text)]


def _switch(name: str, text: str) -> Any:
    return Annotated[bool, Option(name, help=text)]


_READING = {
    "column": _flag(
        list[str],
        "ROLE=HEADER",
        'Say which column has a role, as in weight="Gross weight". It can be repeated.',
    ),
    "sheet": _flag(str, "NAME", "The sheet to read. Inbound/stock:Rack also names the stock's."),
    "encoding": _flag(str, "NAME", "The encoding of a text file, such as gbk or cp1252."),
    "decimal": _flag(str, "[.|,]", "The decimal mark, for a number such as 1.250."),
    "dates": _flag(str, "[dmy|mdy|ymd]", "The order of day, month and year in 01/02/25."),
    "weight_unit": _flag(str, "UNIT", "The unit of weights that state none, such as g or lb."),
    "per_row": _flag(list[str], "[weight|turnover]", "Share this figure among a row's units."),
    "per_unit": _flag(list[str], "[weight|turnover]", "Take this figure as that of each unit."),
    "classes": _flag(str, "A=10,B=3,C=1", "The turnover of each class."),
    "missing": _flag(
        str, "[skip|median]", "Skip a row with a faulty figure, or give it the column's median."
    ),
    "skip_outside": _switch("--skip-outside", "Leave out stock that is not in the rack."),
    "outbound": _flag(
        list[str],
        "WORDS",
        "The directions that are outbound, such as 261,601. It also takes the sign of an "
        "outbound quantity: positive or negative.",
    ),
    "inbound": _flag(
        list[str],
        "WORDS",
        "The directions that are inbound. With --outbound too, other lines are left out. The word "
        "all says that the ledger has receipts alone.",
    ),
    "site": _flag(
        list[str], "PLACE", "The place that is your rack, in a ledger with a From and a To."
    ),
    "where": _flag(
        list[str],
        "HEADER=VALUES",
        "Count only the rows with one of these values, or with != only the others. Write "
        "picks.Status=Open for one kind of table alone. Other stock stays where it is.",
    ),
    "variant": _flag(
        list[str], "HEADER", "A column that is a part of the article, such as a size."
    ),
    "totals": _flag(str, "[skip|keep]", "What becomes of rows that may be totals."),
    "fill_down": _switch(
        "--fill-down", "Give a ledger's line without a date that of the one above."
    ),
    "pieces": _switch("--pieces", "A pick list counts the same pieces as the stock list does."),
    "today": _flag(
        str,
        "YYYY-MM-DD",
        "The day by which stock has expired. By default it is that of the move, or the clock's.",
    ),
    "lots": _flag(
        str,
        "[oldest|named|expiry]",
        "Which lot leaves: the oldest, the one that a ledger's line names, or the first to expire. "
        "By default it is the first to expire, and without such dates the oldest.",
    ),
    "held": _flag(
        list[str], "WORDS", "The statuses that mean held stock or a locked bin, such as Q,B2."
    ),
    "free": _flag(list[str], "WORDS", "The statuses that mean neither, such as F,S1."),
    "since": _flag(str, "YYYY-MM-DD", "The first day whose orders count."),
    "until": _flag(str, "YYYY-MM-DD", "The last day whose orders count."),
    "ignore": _flag(list[str], "HEADER", "A column that has no role, and needs no question."),
    "answers": _flag(
        Path, "FILE", "Answers that `inspect --save-answers` wrote. Other flags override them."
    ),
    "strict": _switch("--strict", "Stop even at a question that cannot change the result."),
}
"""The flags that make up a ReadOptions."""


def reads_tables(command: Command) -> Command:
    """Give a command the flags for reading tables. It receives them as `options`.

    In a terminal, the questions that would stop it are asked, and it goes on with the answers.
    """

    @wraps(command)
    def run(**arguments: Any) -> None:
        options = _read_options({name: arguments.pop(name) for name in _READING})
        is_talking = sys.stdin is not None and sys.stdin.isatty() and sys.stderr.isatty()
        if is_talking and "save_answers" not in arguments:  # `inspect` asks only if it is to save
            from sixway.cli.interview import run_asking

            run_asking(lambda own: command(**arguments, options=own), options)
        else:
            command(**arguments, options=options)

    signature, keyword = inspect.signature(command), inspect.Parameter.KEYWORD_ONLY
    parameters = [p for p in signature.parameters.values() if p.name != "options"] + [
        inspect.Parameter(name, keyword, default=None, annotation=annotation)
        for name, annotation in _READING.items()
    ]
    vars(run)["__signature__"] = signature.replace(parameters=parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def parse_weights(text: str) -> list[float]:
    """The four numbers of `--weights`."""
    try:
        f1, f2, f3, f4 = map(float, text.split(","))
    except ValueError:
        raise InputError(f"--weights needs four numbers such as 2,1,0.5,1, not {text!r}") from None
    return [f1, f2, f3, f4]


def check_csv_name(out: Path) -> None:
    """Refuse an `--out` that is no name for a CSV file."""
    if out.is_dir() or out.suffix.lower() in (".xlsx", ".xls", ".ods", ".tsv"):
        raise InputError(f"{out}: --out needs the name of a CSV file, such as goods.csv")


def _read_options(flags: dict[str, Any]) -> ReadOptions:
    given = {name: value for name, value in flags.items() if value}
    given["columns"] = _pairs(
        given.pop("column", ()), "--column", 'ROLE=HEADER, such as weight="Gross"'
    )
    classes = given.pop("classes").split(",") if "classes" in given else ()
    if classes:
        given["classes"] = _pairs(classes, "--classes", "CLASS=TURNOVER, such as A=10,B=3,C=1")
    return ReadOptions.parse(given, "invalid option")


def _pairs(choices: Iterable[str], flag: str, form: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for choice in choices:
        key, equals, value = choice.partition("=")
        if not equals:
            raise InputError(f"{flag} needs {form}, not {choice!r}")
        if pairs.setdefault(key.strip(), value) != value:
            raise InputError(f"{flag} gives two values for {key}")
    return pairs
