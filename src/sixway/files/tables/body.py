"""The rows below the header: which of them are entries of the list, and which are not."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from sixway.errors import InputError
from sixway.files.tables.grid import Row
from sixway.files.tables.header import Block, Header
from sixway.files.tables.numbers import is_number
from sixway.files.tables.text import fold
from sixway.files.tables.units import weight_units_in_title

_REMARK = re.compile(
    r"[-=_`~*:\s]{3,}$|[#*] |//|\(?\d+ (?:rows?|records?|items?)\b|"
    r"(?:notes?|remarks?|source|date|signature|units?) ?:|page \d|end of |(?:all )?weights |"
    r"(?:generated|exported|printed|prepared|created|checked|approved)(?::| by| on| at| from)|"
    r"(?:erstellt|gedruckt|exportiert|geprüft)(?::| am| von| durch)|seite \d|"
    r"(?:hinweis|anmerkung|quelle|datum|stand) ?:|\d+ (?:zeilen|datensätze|einträge)|"
    r"共计? ?\d+ ?[条行项页]|导出|"
    r"备注|注:|单位:|说明|制表|制单|审核|填表|打印|日期|经办|负责人|签字|第.*页"
)


@dataclass
class Body:
    """The entries, block after block, and the lines that were skipped, by reason."""

    rows: list[Row] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    remarks: list[Row] = field(default_factory=list)
    skipped: defaultdict[str, list[int]] = field(default_factory=lambda: defaultdict(list))

    def cells(self, role: str) -> list[str]:
        """Each entry's cell for a role."""
        return [row.cell(block[role]) for row, block in zip(self.rows, self.blocks, strict=True)]


def read_body(header: Header, blocks: Sequence[Block]) -> Body:
    """Read the rest of the grid."""
    body, rows, gap = Body(), [], []
    body.skipped["above the header"] = [row.line for row in header.titles]
    columns = [at for block in blocks for role, at in block.items() if role != "unit"]
    numeric = [at for b in blocks for role, at in b.items() if role not in ("id", "unit")]
    # Stock needs no ids, but a row that has one is an entry, even if its slot was forgotten.
    labelled = [at for at, label in enumerate(header.labels) if label.role == "id"]
    ids = [] if "id" in blocks[0] else labelled
    repeats = {tuple(fold(row.cell(at)) for at in columns) for row in header.rows}
    titles = {tuple(row.cells) for row in header.titles}

    for row in list(header.grid.rows()):  # whole, so that a limit is met before any other work
        if row.line <= header.rows[-1].line:
            continue
        if row.is_empty():
            gap.append(row.line)
            continue
        if gap:  # only here, so that the empty rows at the end go unmentioned
            body.skipped["empty"] += gap
            gap = []
        if any(map(is_number, map(row.cell, numeric))):
            rows.append(row)
        elif tuple(fold(row.cell(at)) for at in columns) in repeats or tuple(row.cells) in titles:
            body.skipped["the header again"].append(row.line)
        elif _is_remark(row, columns + ids):
            body.remarks.append(row)
            body.skipped["a remark"].append(row.line)
        else:
            rows.append(row)

    if header.grid.separator:
        _refuse_split_cells(header, rows, columns)
    for block in blocks:
        held = [at for role, at in block.items() if role != "unit"]
        filled = [
            row for row in rows if len(blocks) == 1 or any(row.cell(at).strip() for at in held)
        ]
        body.rows += filled
        body.blocks += [block] * len(filled)
    return body


def _is_remark(row: Row, columns: Sequence[int]) -> bool:
    """Whether a row without numbers is plainly no entry. A bare `B,,` is one, with faults."""
    texts = [text for at in columns if (text := fold(row.cell(at)))]
    if not texts or (len(texts) == 1 and weight_units_in_title(texts)):
        return True
    first = next(cell for cell in row.cells if cell.strip())
    return any(_REMARK.match(text[:200]) for text in (fold(first), texts[0]))


def _refuse_split_cells(header: Header, rows: Sequence[Row], columns: Sequence[int]) -> None:
    """In `A,12,5,1`, a separator inside a value has moved the cells after it to other columns."""
    width = len(header.labels)
    named = 1 + max(at for at, label in enumerate(header.labels) if label.text or at in columns)
    usual = Counter(len(row.cells) for row in rows).most_common(1)
    lines = [
        row.line
        for row in rows
        if len(row.cells) > width
        and (
            "".join(row.cells[named:]).strip()
            # The move may also end in a last column that is mostly empty.
            or (len(row.cells) > usual[0][0] and named - 1 not in columns and row.cell(named - 1))
        )
    ]
    if lines:
        raise InputError(
            f"{header.grid.name}: there are more cells on {header.grid.lines(lines)} than in the "
            f"header; a value that holds the separator {header.grid.separator!r} needs quotes"
        )
