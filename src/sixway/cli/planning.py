"""The commands that make and score plans."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import sixway
from sixway.base.errors import InputError
from sixway.cli.flags import (
    Goods,
    Items,
    Orders,
    Out,
    RackFile,
    Report,
    Reserve,
    Seed,
    Stock,
    Weights,
    check_csv_name,
    parse_weights,
    reads_tables,
)
from sixway.reading.inputs.options import ReadOptions
from sixway.solvers.settings import Search
from sixway.solvers.table import ALGORITHMS, Algorithm

DEFAULTS = Search()


def generate(
    out: Annotated[Path, Option(metavar="FILE", help="The CSV file to write.")],
    goods: Annotated[int, Option(help="How many goods to draw.")] = 200,
    seed: Annotated[int, Option(min=0, help="The source of every random choice.")] = 2025,
) -> None:
    """Write random goods, as in the paper's experiment."""
    from sixway.base.files.csv_output import write_own_csv
    from sixway.model.goods import random_goods
    from sixway.model.goods_table import goods_table

    check_csv_name(out)
    write_own_csv(goods_table(random_goods(goods, seed)), out)
    print(f"Wrote {goods:,} goods to {out}")


@reads_tables
def solve(
    out: Out,
    goods: Goods = None,
    rack: RackFile = None,
    stock: Stock = None,
    items: Items = None,
    orders: Orders = None,
    algorithm: Annotated[
        Algorithm,
        Option(metavar="NAME", help=f"One of {', '.join(ALGORITHMS)}. Only the first has a proof."),
    ] = "certified",
    weights: Weights = "1,1,1,1",
    reserve: Reserve = True,
    seed: Seed = 1,
    gap: Annotated[
        str, Option(help="The proven gap at which certified stops, such as 0.001 or 0.1%.")
    ] = f"{DEFAULTS.gap:.2%}",
    time_limit: Annotated[
        float | None,
        Option(
            metavar="SECONDS", help="Stop certified after this time, with its best plan so far."
        ),
    ] = None,
    population: Annotated[
        int, Option(help="How many plans the paper's algorithms keep at a time.")
    ] = DEFAULTS.budget.population,
    generations: Annotated[
        int, Option(help="How many generations the paper's algorithms run for.")
    ] = DEFAULTS.budget.generations,
    report: Report = True,
    *,
    options: ReadOptions,
) -> None:
    """Optimise one batch for the paper's four objectives, with a proven gap."""
    from sixway.base.wording import percent_at_most
    from sixway.warehouse.results.terminal import print_summary

    target = _parse_gap(gap)
    result = sixway.solve(
        goods,
        rack or sixway.Rack(),
        stock=stock or (),
        items=items,
        orders=orders,
        algorithm=algorithm,
        reserve=reserve,
        weights=parse_weights(weights),
        seed=seed,
        gap=target,
        time_limit=time_limit,
        population=population,
        generations=generations,
        options=options,
        out=out,
        report=report,
        progress=True,
    )
    print_summary(result)
    if result.gap is not None and result.gap > target + 1e-9:
        reached = percent_at_most(result.gap)
        print(f"The plan is valid, but its proven gap is {reached}, not the {gap} aimed at.")
    if stock and orders:
        print("For daily deliveries into a stocked rack, `sixway put-away` travels less over time.")
    print(f"Wrote {out}")


@reads_tables
def evaluate(
    goods: Annotated[Path, Argument(help="A table with id, weight and turnover.")],
    plan: Annotated[Path, Argument(help="A table with id and slot.")],
    rack: RackFile = None,
    stock: Stock = None,
    items: Items = None,
    orders: Orders = None,
    *,
    options: ReadOptions,
) -> None:
    """Print a plan's four objectives as JSON."""
    values = sixway.evaluate(
        goods,
        plan,
        rack or sixway.Rack(),
        stock=stock or (),
        items=items,
        orders=orders,
        options=options,
    )
    print(json.dumps(values))


def _parse_gap(text: str) -> float:
    try:
        return float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        raise InputError(f"--gap needs a number such as 0.001 or 0.1%, not {text!r}") from None
