"""A list that is laid out as blocks side by side, as one table with the blocks below each other."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from sixway.reading.tables.grid import LONG, Grid, Row
from sixway.reading.tables.header import Header
from sixway.reading.tables.labels import read_label
from sixway.reading.tables.matching import match
from sixway.reading.tables.request import Holds

BLOCK = "block"
"""The header of the added column, which has each block's title, or else its number."""


def stacked(header: Header) -> Grid | None:
    """The grid with its blocks below each other, the left one first; None if it has only one.

    Columns with the same header become one. Those to the left of the first block hold for all.
    """
    header = _unnumbered(header)
    if not (spans := _spans(header)):
        return None
    labels, shared = header.labels, range(spans[0].start)
    # By block, the column under each header. A header's second use in a block is another one.
    places = [
        {(labels[at].key, sum(labels[b].key == labels[at].key for b in span if b < at)): at
         for at in span}
        for span in spans
    ]  # fmt: skip
    alike = {key: [own[key] for own in places if key in own] for own in places for key in own}
    in_cells = {key for key, own in alike.items() if len({labels[at].unit for at in own}) > 1}
    marks = _titles(header, spans)
    if not marks and header.request.limits is LONG and len(alike) == len(spans[0]):
        marks = [str(number) for number in range(1, len(spans) + 1)]
    texts = [key[0] if key in in_cells else labels[own[0]].text for key, own in alike.items()]

    def cell(row: Row, at: int | None, with_unit: bool) -> str:
        text = "" if at is None else row.cell(at)
        unit = labels[at].unit if at is not None and with_unit and text.strip() else None
        return f"{text} {unit.name.split()[0]}" if unit else text

    def read() -> Iterator[Row]:
        yield from header.titles[: -1 if _titles(header, spans) else None]
        titles = [*(labels[at].text for at in shared), *texts, *[BLOCK] * bool(marks)]
        yield Row(header.rows[-1].line, titles)
        for number, own in enumerate(places):
            for row in header.body_rows():
                cells = [cell(row, own.get(key), key in in_cells) for key in alike]
                if "".join(cells).strip():
                    cells += marks[number : number + 1]
                    yield Row(row.line, [*map(row.cell, shared), *cells])

    remarks = (*header.grid.remarks, f"{len(spans)} blocks side by side")
    return replace(header.grid, read=read, remarks=remarks, merged=list)


def _unnumbered(header: Header) -> Header:
    """Blocks may have headers such as `Item 2`, or pandas' `Item.1`."""
    labels = [read_label(re.sub(r"\W*(?<!\d)\d\W*$", "", own.text)) for own in header.labels]
    counts = Counter(label.key for label in labels if label.role and not label.unit)
    if len(counts) < 2 or min(counts.values()) < 2:
        return header
    return replace(header, labels=labels, candidates=match(labels, header.request))


def _spans(header: Header) -> list[range]:
    """Each block's columns. Blocks repeat the header of the entries' names or keys."""
    labels, request = header.labels, header.request
    naming = request.holding(Holds.NAME, Holds.CODE, Holds.KEY)
    keys = [labels[own[0]].key for role, own in header.candidates.items() if role in naming]
    counts = Counter(label.key for label in labels if label.key)
    key = next((own for own in keys or counts if counts[own] > 1), None)
    anchors = [at for at, label in enumerate(labels) if label.key == key]
    # A join of two tables repeats a header too, but with the same cells.
    columns = {(own.key, *header.sample(at)) for at, own in enumerate(labels) if own.key}
    if not anchors or len(columns) == len(counts):
        return []

    def cut(lead: int) -> list[range]:
        edges = pairwise([*(at - lead for at in anchors), len(labels)])
        return [
            range(a, 1 + max((c for c in range(a, b) if labels[c].text), default=a))
            for a, b in edges
        ]

    cuts = [cut(lead) for lead in range(min(anchors[0], anchors[1] - anchors[0] - 1), -1, -1)]
    even = [spans for spans in cuts if len(set(map(len, spans))) == 1]
    apart = [spans for spans in cuts if all(a.stop < b.start for a, b in pairwise(spans))]
    is_telling = request.limits is LONG or sum(own > 1 for own in counts.values()) > 1
    return next(iter(apart + even), []) if is_telling or len(counts) == 1 else []


def _titles(header: Header, spans: Sequence[range]) -> list[str]:
    """The blocks' own titles, if the row above the header has one for each."""
    titles = [" ".join(map(row.cell, span)).strip() for row in header.titles[-1:] for span in spans]
    return titles if all(titles) and len(set(titles)) == len(spans) else []
