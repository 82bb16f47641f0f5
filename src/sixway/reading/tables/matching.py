"""From rows to labels, and from labels to the columns that could have each role."""

from collections.abc import Sequence
from itertools import pairwise

from sixway.reading.tables.grid import Row
from sixway.reading.tables.labels import Label, read_label
from sixway.reading.tables.numbers import is_number
from sixway.reading.tables.request import Request
from sixway.reading.tables.text import fold
from sixway.reading.tables.units import base_unit, unit_named
from sixway.reading.tables.vocabulary import phrase

_UNIT_LIKE = r"[-–—/]*|[(\[].*[)\]]|<below_header>"


def match(labels: Sequence[Label], request: Request) -> dict[str, list[int]]:
    """The best columns for each role: those that the user named, or else the vocabulary's."""
    named = {role: find_named(header, labels) for role, header in request.columns.items()}
    taken = {at for found in named.values() for at in found}
    taken |= {
        at for header in (*request.ignored, *request.variants) for at in find_named(header, labels)
    }
    candidates, texts = {}, tuple(label.text for label in labels)
    is_familiar = any(texts[: len(own)] == own for own in request.familiar)
    for name, role in request.roles.items():
        found = named.get(name, [])
        settled = name in named and (name in request.insisted or not request.columns[name])
        if not found and not settled and is_familiar and name in texts:
            found = [texts.index(name)]
        if not found and not settled:
            ranks = {
                at: (not (role.prefers and role.prefers(label)), label.rank)
                for at, label in enumerate(labels)
                if label.role == name and at not in taken
            }
            found = [at for at, rank in ranks.items() if rank == min(ranks.values())]
        if found:
            candidates[name] = found
    return candidates


def find_named(header: str, labels: Sequence[Label]) -> list[int]:
    """The columns that the user means by a header or by `#3`."""
    wanted = fold(" ".join(header.split()))
    found = [at for at, label in enumerate(labels) if wanted and fold(label.text) == wanted]
    return found or [
        at
        for at, label in enumerate(labels)
        if wanted == f"#{at + 1}" and not is_number(label.text)
    ]


def stack(upper: Row, lower: Row, request: Request) -> list[Label] | None:
    """The labels of a header of two rows, or None if these are a title or data and a header.

    The lower row may give units, or divide a merged header into `Net` and `Gross`.
    """
    if any(map(is_number, lower.cells)):
        return None
    if grouped := _in_groups(upper, lower):
        return grouped

    def known(label: Label) -> bool:
        role = request.roles.get(label.role or "")
        return role is not None and not role.lenient

    labels, group = [], ""
    uses_upper = uses_lower = may_be_data = gives_unit = False
    for at in range(max(len(upper.cells), len(lower.cells))):
        above, below = read_label(upper.cell(at)), read_label(lower.cell(at))
        group = above.text or group
        joined = read_label(f"{group} {below.text}") if below.text else above
        if (known(joined) and not joined.unknown_unit) or unit_named(below.text):
            label = joined if known(joined) or not known(above) else above
        elif known(above):
            label, measured = above, base_unit(above.role or "")
            may_be_data |= bool(measured) or not phrase(_UNIT_LIKE).fullmatch(fold(below.text))
        else:
            label = below if below.role or not above.text else above
        labels.append(label)
        uses_upper |= known(label) and not known(below)
        uses_lower |= bool(below.text and (known(label) or label.unit))
        gives_unit |= bool(base_unit(label.role or "") and unit_named(below.text))
    return labels if uses_upper and uses_lower and (gives_unit or not may_be_data) else None


def _in_groups(upper: Row, lower: Row) -> list[Label] | None:
    """The labels of a header in which cells such as `Issues` span a `Quantity` and a `Price`.

    Beside such groups stand headers with nothing below them, which a title or data would not have.
    """
    width = max(len(upper.cells), len(lower.cells))
    above, below = ([row.cell(at).strip() for at in range(width)] for row in (upper, lower))
    starts = [at for at in range(width) if above[at]]
    spans = [range(start, end) for start, end in pairwise([*starts, width])]
    groups = [span for span in spans if len(span) > 1 and all(below[at] for at in span)]
    alone = [span for span in spans if len(span) == 1 and not below[span[0]]]
    if len(groups) < 2 or not (alone or any(below[: starts[0]])):
        return None
    labels = [read_label(top or bottom) for top, bottom in zip(above, below, strict=True)]
    for span in groups:
        for at in span:
            own, joined = read_label(below[at]), read_label(f"{above[span[0]]} {below[at]}")
            is_unique = below.count(below[at]) == 1 and (own.role or not joined.role)
            labels[at] = own if is_unique and not unit_named(below[at]) else joined
    return labels
