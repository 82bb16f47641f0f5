"""The rows of a long table, a batch at a time. Only the roles' cells are kept, each text once."""

from collections.abc import Hashable
from functools import cache
from itertools import dropwhile, islice

from sixway.files.tables.body import Body, Sieve, reads_as_a_remark, refuse_split_cells
from sixway.files.tables.grid import Row, identity
from sixway.files.tables.header import Block, Header
from sixway.files.tables.request import Holds
from sixway.files.tables.text import fold
from sixway.files.tables.totals import label_in

_BATCH = 500  # so few that the garbage collector does not take the rows for lasting objects


def read_long_body(header: Header, block: Block) -> Body:
    """Read the rest of the grid. Rows are looked at closely only where their name is odd."""
    body = Body(cells={role: [] for role in block})
    sieve, width = Sieve(header, [block], body), max(block.values()) + 1
    name = block[header.request.holding(Holds.NAME)[0]]
    headings = {fold(cell) for row in (*header.titles, *header.rows) for cell in row.cells}

    @cache
    def is_odd(cell: str) -> bool:
        return fold(cell) in {"", *headings} or reads_as_a_remark(cell) or bool(label_in([cell]))

    def keeps(row: Row) -> bool:
        if row.is_empty() or not sieve.keeps(row):
            return False
        if label_in(row.cells) and not all(row.cell(at).strip() for at in block.values()):
            body.skipped["totals"].append(row.line)
            return False
        return True

    known: dict[Hashable, str] = {}
    rest = dropwhile(lambda row: row.line <= header.rows[-1].line, header.grid.rows())
    while batch := list(islice(rest, _BATCH)):
        rows = [
            r for r in batch if (len(r.cells) >= width and not is_odd(r.cells[name])) or keeps(r)
        ]
        refuse_split_cells(header, rows, sieve.columns)
        body.lines += [row.line for row in rows]
        for role, at in block.items():
            cells = [cells[at] if at < len(cells) else "" for _, cells in rows]
            keys = cells if header.grid.separator else map(identity, cells)
            body.cells[role] += map(known.setdefault, keys, cells)
    body.blocks = [block] * len(body.lines)
    return body
