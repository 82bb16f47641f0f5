"""A result in a few lines of the terminal."""

import logging
from dataclasses import asdict

from rich import box
from rich.console import Console
from rich.table import Column, Table

from sixway.solvers.result import Result
from sixway.warehouse.results.comparison import (
    compare,
    gap_in_words,
    headings,
    plan_names,
    reserve_in_words,
    unfit_in_words,
)
from sixway.warehouse.results.facts import slot_counts
from sixway.warehouse.results.lanes import lanes_in_words

logger = logging.getLogger(__name__)


def print_summary(result: Result) -> None:
    """Print the plan's key figures beside the baselines', what is proven, and the room left."""
    counts = slot_counts(result)
    console = Console(markup=False, highlight=False, soft_wrap=True)
    console.print(
        f"Units placed: {counts['placed']:,}. Plan {result.chosen} of {len(result.plans)}, "
        f"by {result.algorithm} in {result.seconds:.2f} s."
    )
    console.print(_table(result))
    sentences = [unfit_in_words(result), gap_in_words(result), reserve_in_words(result)]
    if result.problem.rack.lanes:
        sentences.append(lanes_in_words(counts))
    console.print("\n".join(filter(None, sentences)))
    if behind := counts.get("behind_stock"):
        logger.warning(
            f"Warning: this plan puts {behind:,} of {counts['placed']:,} units behind stock, where "
            "a loaded shuttle cannot go. For a plan that keeps to deep lanes, set `lanes: y` or "
            "`lanes: x` in the rack file."
        )


def _table(result: Result) -> Table:
    plans, names = asdict(compare(result)), plan_names(result.problem)
    columns = [Column(name, justify="right") for name in names.values()]
    table = Table("Lower is better", *columns, box=box.SIMPLE_HEAD, pad_edge=False)
    for figure, heading in headings(result.problem).items():
        values = [plans[plan] and plans[plan][figure] for plan in names]
        cells = ("-" if value is None else f"{value:,.{heading.digits}f}" for value in values)
        table.add_row(str(heading), *cells)
    return table
