"""The `sixway` command. Each subcommand imports what it needs, so that `--help` is quick."""

import json
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import sixway
from sixway.errors import InputError
from sixway.search import Algorithm, Search

if TYPE_CHECKING:
    from sixway.files.options import ReadOptions

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
DEFAULTS = Search()

Goods = Annotated[Path, Argument(help="CSV, TSV or xlsx with id, weight and turnover.")]
Folder = Annotated[Path, Argument(metavar="DIR", help="A folder that `sixway solve` wrote.")]
Out = Annotated[Path, Option(metavar="DIR", help="The folder to write to.")]
RackFile = Annotated[Path | None, Option(help="A rack file (YAML). Default: the paper's rack.")]
Stock = Annotated[
    list[Path] | None, Option(help="What the rack holds already, such as a plan.csv. Repeatable.")
]
Report = Annotated[bool, Option(help="Write report.html and plan.xlsx.")]
Columns = Annotated[
    list[str] | None,
    Option(
        metavar="ROLE=HEADER",
        help='Name a column: weight="Gross weight", or stock.weight="#3". Repeatable.',
    ),
]
Sheet = Annotated[
    str | None, Option(help="The sheet to read; for goods and stock, 'Inbound/Rack'.")
]
Encoding = Annotated[str | None, Option(help="The text's encoding, such as gbk or cp1252.")]
Decimal = Annotated[str | None, Option(metavar="[.|,]", help="The decimal mark.")]


def _print_version(asked: bool) -> None:
    if asked:
        print(sixway.__version__)
        raise typer.Exit


@app.callback()
def _sixway(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Storage plans for six-way shuttle warehouses."""


@app.command()
def generate(
    out: Annotated[Path, Option(help="The CSV file to write.")],
    goods: Annotated[int, Option(help="How many goods.")] = 200,
    seed: Annotated[int, Option(min=0)] = 2025,
) -> None:
    """Write random goods, as in the paper's experiment."""
    from sixway.files.csv_output import write_goods
    from sixway.model.goods import random_goods

    if out.is_dir() or out.suffix.lower() in (".xlsx", ".xls", ".tsv"):
        raise InputError(f"{out}: --out needs the name of a CSV file, such as goods.csv")
    write_goods(random_goods(goods, seed), out)
    print(f"Wrote {goods:,} goods to {out}")


@app.command()
def solve(
    goods: Goods,
    out: Out,
    rack: RackFile = None,
    stock: Stock = None,
    algorithm: Algorithm = "certified",
    weights: Annotated[
        str, Option(help="How much travel time, height, level balance and aisle balance count.")
    ] = "1,1,1,1",
    seed: Annotated[int, Option(help="The source of every random choice.")] = 1,
    gap: Annotated[
        str, Option(help="The proven gap at which certified stops: 0.001 or 0.1%.")
    ] = f"{DEFAULTS.gap:.2%}",
    population: Annotated[
        int, Option(help="For de-nsga3 and the GAs.")
    ] = DEFAULTS.budget.population,
    generations: Annotated[
        int, Option(help="For de-nsga3 and the GAs.")
    ] = DEFAULTS.budget.generations,
    report: Report = True,
    column: Columns = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
) -> None:
    """Choose a slot for each good."""
    from sixway.report.comparison import percent_at_most
    from sixway.report.terminal import print_summary

    target = _parse_gap(gap)
    result = sixway.solve(
        goods,
        rack or sixway.Rack(),
        stock=stock or (),
        algorithm=algorithm,
        weights=_parse_weights(weights),
        seed=seed,
        gap=target,
        population=population,
        generations=generations,
        options=_read_options(column, sheet, encoding, decimal),
        out=out,
        report=report,
        progress=True,
    )
    print_summary(result)
    if result.gap is not None and result.gap > target + 1e-9:
        print(f"The search reached a gap of {percent_at_most(result.gap)}, not the {gap} aimed at.")
    print(f"Wrote {out}")


@app.command()
def evaluate(
    goods: Goods,
    plan: Annotated[Path, Argument(help="A table with id and slot.")],
    rack: RackFile = None,
    stock: Stock = None,
    column: Columns = None,
    sheet: Sheet = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
) -> None:
    """Print a plan's four objectives as JSON."""
    options = _read_options(column, sheet, encoding, decimal)
    values = sixway.evaluate(goods, plan, rack or sixway.Rack(), stock=stock or (), options=options)
    print(json.dumps(values))


@app.command()
def verify(folder: Folder) -> None:
    """Recheck a result's plan and bound from its files."""
    from sixway.files.stored import open_result
    from sixway.report.comparison import gap_in_words

    result = open_result(folder)
    print(f"The plan is feasible and scores {result.score:.6f}.")
    if result.lower_bound is not None:
        print(f"The certificate proves that every plan scores {result.lower_bound:.6f} or more.")
    print(gap_in_words(result))


@app.command()
def pick(
    folder: Folder,
    plan: Annotated[int, Option(metavar="K", help="The plan's number in front.csv.")],
    out: Out,
    report: Report = True,
) -> None:
    """Take another plan from a result's front."""
    from dataclasses import replace

    from sixway.files.results import FILES, check_destination, write_result
    from sixway.files.stored import open_result
    from sixway.report.terminal import print_summary

    check_destination(out, [folder / name for name in FILES])
    result = open_result(folder)
    if not 1 <= plan <= len(result.plans):
        raise InputError(f"{folder / 'front.csv'} has plans 1 to {len(result.plans)}, not {plan}")
    picked = replace(result, chosen=plan)
    write_result(picked, out, report=report)
    print_summary(picked)
    print(f"Wrote {out}")


def _parse_weights(text: str) -> list[float]:
    try:
        f1, f2, f3, f4 = map(float, text.split(","))
    except ValueError:
        raise InputError(f"--weights needs four numbers such as 2,1,0.5,1, not {text!r}") from None
    return [f1, f2, f3, f4]


def _parse_gap(text: str) -> float:
    try:
        return float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        raise InputError(f"--gap needs a number such as 0.001 or 0.1%, not {text!r}") from None


def _read_options(
    columns: list[str] | None, sheet: str | None, encoding: str | None, decimal: str | None
) -> "ReadOptions":
    named: dict[str, str] = {}
    for choice in columns or ():
        role, equals, header = choice.partition("=")
        if not equals:
            raise InputError(f'--column needs ROLE=HEADER, such as weight="Gross", not {choice!r}')
        if named.setdefault(role.strip(), header) != header:
            raise InputError(f"--column gives two headers for {role}")
    options = {"columns": named, "sheet": sheet, "encoding": encoding, "decimal": decimal}
    return sixway.ReadOptions.parse(options, "invalid option")


@contextmanager
def as_a_command() -> Iterator[None]:
    """Send notes to standard error, and turn a fault that the user can mend into exit code 2."""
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
