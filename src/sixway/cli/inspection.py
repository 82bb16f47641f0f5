"""`sixway inspect`: how the files were read, without compiling or solving."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from typer import Option

from sixway.base.errors import InputError
from sixway.base.wording import counted, quoted, shown
from sixway.cli.flags import Goods, Items, Orders, RackFile, Stock, check_csv_name, reads_tables
from sixway.reading.inputs.options import ReadOptions

if TYPE_CHECKING:
    import pandas as pd

    from sixway.base.questions import Question
    from sixway.reading.inputs.reading_log import ReadingLog
    from sixway.reading.tables.summary import TableSummary

FIRST_ROWS = 5

# So that a line for `solve` works as it stands.
Unused = Annotated[str | None, Option(hidden=True)]
UnusedSwitch = Annotated[bool, Option(hidden=True)]


@reads_tables
def inspect(
    goods: Goods = None,
    out: Annotated[
        Path | None, Option(metavar="FILE", help="Write the goods as a clean CSV file.")
    ] = None,
    rack: RackFile = None,
    stock: Stock = None,
    items: Items = None,
    orders: Orders = None,
    save_answers: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="Write all that is settled, for --answers. A terminal asks each open question.",
        ),
    ] = None,
    command: Annotated[
        Literal["put-away", "retrieve", "simulate", "solve"] | None,
        Option(
            "--for",
            metavar="COMMAND",
            help="Show the questions of put-away, retrieve, simulate or solve alone, in place of "
            "those of any command.",
        ),
    ] = None,
    algorithm: Unused = None,
    weights: Unused = None,
    seed: Unused = None,
    gap: Unused = None,
    time_limit: Unused = None,
    population: Unused = None,
    generations: Unused = None,
    reserve: UnusedSwitch = True,
    report: UnusedSwitch = True,
    *,
    options: ReadOptions,
) -> None:
    """Show how the files are read and what they leave open, without writing a plan.

    It exits with 2 if a question would stop a command.
    """
    from sixway.base.files.atomic import protect_inputs
    from sixway.base.files.csv_output import write_own_csv
    from sixway.cli.interview import interview
    from sixway.model.rack import Rack
    from sixway.reading.inputs.answers import write_answers
    from sixway.reading.inputs.goods import PIECES
    from sixway.reading.inputs.inspection import Inspection
    from sixway.reading.inputs.reading_log import ReadingLog

    if out:
        check_csv_name(out)
    if out and command:
        raise InputError("--for only shows a command's questions, so it takes no --out")
    inputs = list(filter(None, [goods, rack, items, orders, *(stock or ())]))
    protect_inputs(list(filter(None, [out, save_answers])), inputs)

    def read(options: ReadOptions, log: ReadingLog) -> Inspection | None:
        if command:
            _try_out(command, goods, rack, stock or [], items, orders, options, log)
            return None
        return Inspection.of(goods, rack or Rack(), options, stock or (), items, orders, log)

    def questions(options: ReadOptions) -> list["Question"]:
        read(options, log := ReadingLog(options, lambda _: None))
        return log.questions

    if save_answers and sys.stdin.isatty():
        options = interview(options, questions)
    log, found = ReadingLog(options, _print_summary), None
    with log.going_on():
        found = read(options, log)
    if found:
        for title, units in (("Goods", found.goods), ("Stock", found.stock)):
            if len(units):
                _print_table(title, units)
        print(f"The rack has {counted(found.free_slots, 'free slot')}.")
        if len(found.goods) > found.free_slots:
            print(f"The goods do not fit. {PIECES}.")
    if save_answers and log.forms:
        write_answers(save_answers, options, log.forms, log.questions)
        left = f", which leaves {counted(len(log.questions), 'question')} open"
        print(f"Wrote {save_answers}{left * bool(log.questions)}")
    if found or log.errors:  # a command that was tried out has closed the log itself
        log.moving = None if out else log.moving  # that file is for `solve`
        sys.stdout.flush()
        log.close()
    if out and found:
        write_own_csv(found.goods, out)
        print(f"Wrote {out}")


def _try_out(
    command: str,
    table: Path | None,
    rack: Path | None,
    stock: list[Path],
    items: Path | None,
    orders: Path | None,
    options: ReadOptions,
    log: "ReadingLog",
) -> None:
    """Do what a command does until it is sure of its questions."""
    from sixway.reading.inputs.rack import PAPER, needed
    from sixway.warehouse.daily.policies import DEFAULT_POLICY

    if command == "solve":
        from sixway.warehouse.solving import read_problem

        read_problem(table, rack or PAPER, stock, items, orders, options, log=log)
    elif command == "simulate" and (ledger := table or orders):
        from sixway.warehouse.simulation.inputs import read_workload

        read_workload(ledger, needed(rack), stock=stock, items=items, options=options, log=log)
    elif table:
        from sixway.warehouse.daily.put_away import put_away
        from sixway.warehouse.daily.retrieval import retrieve

        (put_away if command == "put-away" else retrieve)(
            table,
            needed(rack),
            stock=stock,
            orders=orders,
            items=items,
            policy=DEFAULT_POLICY,
            mixed_lanes=False,
            seed=1,
            options=options,
            log=log,
        )
    else:
        raise InputError(f"--for {command} needs the table that {command} takes")


def _print_summary(summary: "TableSummary") -> None:
    print(summary.heading)
    headers = [quoted(column.header) for column in summary.columns]
    for header, column in zip(headers, summary.columns, strict=True):
        unit = f" in {column.units}" if column.units else ""
        print(f"  {header:{max(map(len, headers))}}  {column.role or '(not used)'}{unit}")
    for note in summary.notes:
        print(f"  - {note}")
    if summary.account:
        print(*(f"\n  {line}" for line in summary.account), sep="")
    print()


def _print_table(title: str, units: "pd.DataFrame") -> None:
    """The totals, and the first rows, with units that are alike in one."""
    ids = set(units.get("id", ())) - {""}
    articles = f" of {counted(len(ids), 'id')}" if ids else ""
    print(f"{title}: {counted(len(units), 'unit')}{articles}, {units.weight.sum():,.10g} kg")
    rows = units
    if "slot" not in units:
        rows = units.groupby(list(units), sort=False).size().reset_index(name="units")
    first = rows.head(FIRST_ROWS).map(lambda c: shown(c, 40) if isinstance(c, str) else c)
    for line in first.to_string(index=False, float_format="{:.6g}".format).splitlines():
        print(f"  {line}")
    print(f"  and {len(rows) - FIRST_ROWS:,} more\n" if len(rows) > FIRST_ROWS else "")
