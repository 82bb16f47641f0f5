"""A Problem's data from the user's tables, which need give only what its objectives read."""

from collections.abc import Mapping, Sequence

from sixway.model.rack import Rack
from sixway.model.weights import OBJECTIVES
from sixway.reading.inputs.arguments import File, Table
from sixway.reading.inputs.inspection import batch_to_plan
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.slot_table import read_slot_table
from sixway.research.study.specification import is_entry, named_objectives
from sixway.solvers.problem import ProblemData


def read_problem(
    goods: Table | None,
    rack: Rack | File,
    slots: Table | None,
    stock: Table | Sequence[Table],
    items: Table | None,
    orders: Table | None,
    options: ReadOptions | None,
    objectives: object,
) -> ProblemData:
    """It has no reserve, so that the score follows from the values that `evaluate` returns."""
    table = None if slots is None else read_slot_table(slots, options or ReadOptions())
    figures = _figures(objectives)
    with batch_to_plan(goods, rack, stock, items, orders, options, figures=figures) as tables:
        return ProblemData(tables.goods, table or tables.rack, tables.stock, reserve=False)


def _figures(objectives: object) -> list[str]:
    """What the goods must give. Nothing is known of what a function reads, so it gets both."""
    terms = OBJECTIVES if objectives is None else named_objectives(objectives).values()
    names = {own for own in terms if isinstance(own, str)}
    reads_all = any(callable(own) or is_entry(own) or isinstance(own, Mapping) for own in terms)
    return [own for own, f in (("weight", "f2"), ("turnover", "f1")) if reads_all or f in names]
