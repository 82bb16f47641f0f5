"""A ledger as it was read, in figures by which someone who knows the warehouse can check it."""

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.wording import counted, listed, shown
from sixway.reading.inputs.ledger.lines import Lines
from sixway.reading.inputs.ledger.movements import Movements

BUSIEST = 5


def account(lines: Lines, moved: Movements, stated: Floats) -> list[str]:
    """Lines of text. `stated` is each line's quantity as the file gives it."""
    rows = [("", "Lines", "Units", "")]
    for name, way in (("In", ~moved.outbound), ("Out", moved.outbound)):
        rows.append((name, f"{way.sum():,}", _number(moved.quantity[way].sum()), ""))
    for reason, own in lines.left_out.items():
        where = lines.table.lines(np.flatnonzero(own)[:1])
        figures = f"{own.sum():,}", _number(stated[own].sum())
        rows.append(("Left out", *figures, f"because {reason}, as on {where}"))
    text = [
        f"{name:8}  {count:>9}  {units:>11}  {why}".rstrip() for name, count, units, why in rows
    ]

    issues = moved.article[moved.outbound]
    count, units = np.bincount(issues), np.bincount(issues, moved.quantity[moved.outbound])
    busiest = [
        f"{shown(moved.ids[at], 30)} ({counted(int(count[at]), 'line')}, {_number(units[at])} out)"
        for at in np.argsort(-count, kind="stable")[:BUSIEST]
        if count[at]
    ]
    articles = counted(len(np.unique(moved.article)), "article")
    return [
        *text,
        f"Of {articles}, the busiest: {listed(busiest)}"
        if busiest
        else f"No line of its {articles} is outbound",
    ]


def _number(units: float) -> str:
    return f"{units:,.10g}"
