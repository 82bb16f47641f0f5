"""The commands that hand an instance to another program, and that repeat a tuning."""

import csv
import sys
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
    from sixway.research.benchmark.export import export

    problem = export(name, out)
    print(f"Wrote {len(problem.goods):,} goods and {len(problem.tables.slots):,} slots to {out}")


def tune(
    name: Annotated[
        str, Argument(help="A compared method such as de-nsga3, or the policy abc or forecast.")
    ],
) -> None:
    """Repeat the search that chose a method's settings, and print each trial as a line of CSV."""
    from sixway.research.operation.tuning import TUNED, policy_trials
    from sixway.research.tuning.methods import method_trials

    out = csv.writer(sys.stdout, lineterminator="\n")
    for row in policy_trials(name) if name in TUNED else method_trials(name, [*TUNED]):
        out.writerow(row)
        sys.stdout.flush()
