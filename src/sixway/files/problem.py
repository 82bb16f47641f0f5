"""A batch's problem, from the user's files or tables."""

import os
from collections.abc import Sequence

from sixway.errors import InputError
from sixway.files.arguments import File, Table, several
from sixway.files.inputs import read_inputs
from sixway.files.inspection import advice_on_room
from sixway.files.options import ReadOptions
from sixway.files.rack import as_rack
from sixway.model.rack import Rack
from sixway.solvers.problem import ProblemData


def read_problem(
    goods: Table | None,
    rack: Rack | File,
    stock: Table | Sequence[Table],
    items: Table | None,
    orders: Table | None,
    options: ReadOptions,
    *,
    reserve: bool = True,
) -> ProblemData:
    """Read the tables, and refuse goods that clearly do not fit."""
    rack = as_rack(rack, options)
    batch, held, _ = read_inputs(
        goods, rack, options, stock=several(stock), items=items, orders=orders
    )
    try:
        return ProblemData(batch, rack, held, reserve=reserve)
    except InputError as error:
        name = f"{goods}: " if isinstance(goods, str | os.PathLike) else ""
        advice = advice_on_room(batch, held, rack)
        raise InputError(f"{name}{error}" + (f". {advice}" if advice else "")) from None
