"""A plan from outside: a slot for each good."""

from collections import defaultdict, deque

from sixway.arrays import Cells
from sixway.errors import InputError
from sixway.files.options import ReadOptions
from sixway.files.tables import Source, read_table
from sixway.model.problem import Problem


def read_plan(source: Source, problem: Problem, options: ReadOptions = ReadOptions()) -> Cells:  # noqa: B008
    """Read the slot of each of the problem's goods. Repeated ids are paired in order."""
    table = read_table(source, ["id", "slot"])
    if sorted(map(str, table.id)) != sorted(problem.goods.ids):
        raise InputError(f"{source}: the plan's ids are not those of the goods")
    slots = defaultdict[str, deque[int]](deque)
    for name, slot in zip(table.id, table.slot, strict=True):
        slots[str(name)].append(slot)
    return problem.check([slots[name].popleft() for name in problem.goods.ids])
