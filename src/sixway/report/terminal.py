"""A result in a few lines of the terminal."""

from dataclasses import asdict

from rich import box
from rich.console import Console
from rich.table import Column, Table

from sixway.report.comparison import HEADINGS, PLAN_NAMES, compare, gap_in_words
from sixway.result import Result


def print_summary(result: Result) -> None:
    """Print the plan's key figures beside the baselines', and what is proven."""
    plans = asdict(compare(result))
    columns = [Column(name, justify="right") for name in PLAN_NAMES.values()]
    table = Table("Lower is better", *columns, box=box.SIMPLE_HEAD, pad_edge=False)
    for figure, heading in HEADINGS.items():
        values = [plans[plan][figure] for plan in PLAN_NAMES]
        digits = 4 if figure == "score" else 2
        table.add_row(heading, *("-" if v is None else f"{v:,.{digits}f}" for v in values))

    console = Console(markup=False, highlight=False, soft_wrap=True)
    console.print(
        f"Units placed: {len(result.cells):,}. Plan {result.chosen} of {len(result.plans)}, "
        f"by {result.algorithm} in {result.seconds:.2f} s."
    )
    console.print(table)
    console.print(gap_in_words(result))
