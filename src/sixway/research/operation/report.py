"""reports/operation.md. Every figure in it, and every word that judges one, is computed."""

from pathlib import Path
from typing import NamedTuple

import jinja2
import numpy as np
import pandas as pd

from sixway.base.files.atomic import whole_file
from sixway.research.analysis import wording
from sixway.research.analysis.markdown import markdown_environment
from sixway.research.operation import mixed_lanes
from sixway.research.operation.config import CROWDS, ROUTINES, VARIANTS, Operation
from sixway.research.operation.weeks import (
    Estimate,
    Weeks,
    mean_of_seeds,
    read_crowds,
    read_replays,
    read_routines,
)

SPENT = 0.25
"""More shuttles hardly help once each adds less than this share of what the first ones give."""
BUSY = 0.7
"""The lifts count as the limit once they are at work for this share of the time."""


class Limit(NamedTuple):
    """The fleet beyond which more shuttles hardly raise the throughput."""

    shuttles: int
    capacity: float
    lift_use: float


def write_report(settings: Operation, folder: Path, markdown: Path) -> None:
    """Write the report from the replays in `folder`."""
    facts = pd.read_csv(folder / "facts.csv").iloc[0]
    crowds = None if settings.orders else read_crowds(folder)
    tables = read_replays(folder), read_routines(folder), pd.read_csv(folder / "traffic.csv")
    text = render(settings, facts, *tables, crowds)
    with whole_file(markdown) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")


def render(
    settings: Operation,
    facts: pd.Series,
    replays: pd.DataFrame,
    routines: pd.DataFrame,
    traffic: pd.DataFrame,
    crowds: pd.DataFrame | None = None,
) -> str:
    """The report's Markdown."""
    parts = {str(part): rows for part, rows in mean_of_seeds(replays).groupby("part")}
    fleets = parts["fleet"].set_index(["variant", "shuttles"])
    controls = traffic.groupby(["dispatch", "traffic"], sort=False)
    return _template().render(
        settings=settings,
        facts=facts,
        overall=parts["all"].set_index("variant"),
        weeks=Weeks(replays),
        daily=Weeks(routines),
        unserved=routines.groupby("variant")["unserved"].sum().max(),
        fleets=fleets,
        sizes=sorted(set(settings.fleets)),
        limit=limit_of(parts["fleet"][parts["fleet"]["variant"] == "forecast"]),
        handling=parts["handling"].set_index(["factor", "variant"]),
        crowds=None if crowds is None else _against_nearest(crowds),
        controls={control: Weeks(rows) for control, rows in controls},
    )


def _against_nearest(crowds: pd.DataFrame) -> pd.DataFrame:
    """The runs with mixed lanes, each with the change of its time a retrieval against `nearest`."""
    runs = crowds.set_index(["crowd", "run"])
    nearest = runs.loc[runs["policy"] == "nearest", "retrieval_time"]
    change = runs["retrieval_time"].to_numpy() / nearest.reindex(runs.index).to_numpy() - 1
    return crowds.assign(change=change)


def limit_of(runs: pd.DataFrame) -> Limit | None:
    """Find the limit in runs sorted by the fleet. None if the largest fleet still gains."""
    shuttles, capacity = runs["shuttles"].to_numpy(), runs["capacity"].to_numpy()
    gains = np.diff(capacity) / np.diff(shuttles)
    if not (is_spent := gains < SPENT * capacity[0] / shuttles[0]).any():
        return None
    step = int(is_spent.argmax())
    return Limit(shuttles[step], capacity[step], runs["lift_use_at_capacity"].iloc[step])


def in_words(change: Estimate, less: str, more: str) -> str:
    """Such as "4.0 ± 0.5% shorter"; a change whose interval holds 0 is called no clear one."""
    if not change.sign:
        return f"not clearly {less} or {more} ({_change(change)})"
    size = wording.plus_minus(100 * abs(change.value), 100 * change.margin, 1)
    return f"{size}% {less if change.sign < 0 else more}"


def _change(change: Estimate) -> str:
    return f"{wording.signed(100 * float(change.value), 100 * change.margin, 1)}%"


def _template() -> jinja2.Template:
    environment = markdown_environment(__package__, "templates")
    environment.filters |= {
        "as_text": wording.as_text,
        "change": _change,
        "extent": lambda own: " to ".join(_change(Estimate(f(own), np.nan)) for f in (min, max)),
        "in_words": in_words,
        "estimate": lambda own, digits, unit=1: wording.plus_minus(
            own.value / unit, own.margin / unit, digits
        ),
    }
    environment.globals |= {
        "CROWDS": CROWDS,
        "ROUTINES": ROUTINES,
        "mixed_lanes": mixed_lanes,
        "VARIANTS": VARIANTS,
        "SWEPT": [name for name, variant in VARIANTS.items() if variant.swept],
        "SPENT": SPENT,
        "BUSY": BUSY,
        "Estimate": Estimate,
    }
    return environment.get_template("operation.md.jinja")
