"""The command that hands a benchmark's instance to another program."""

from typing import Annotated

from typer import Argument

from sixway.cli.flags import Out


def export(
    name: Annotated[
        str,
        Argument(help="A named instance such as paper, or a scenario's folder of results."),
    ],
    out: Out,
) -> None:
    """Write an instance as goods.csv, slots.csv and instance.json, for a program of your own."""
    from sixway.study.benchmark.export import export

    problem = export(name, out)
    print(f"Wrote {len(problem.goods):,} goods and {len(problem.tables.slots):,} slots to {out}")
