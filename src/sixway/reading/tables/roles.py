"""The one stage that gives columns their roles.

Each column gets points for each role. Its header gives the first, and the role's `weigh` turns them
into the final ones, by the column's values and by what the caller knows from other tables. The role
with the best column is settled first. It is sure if the user named the column, or if no other comes
within CLEAR points of it. Anything else is a Question.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import dropwhile, islice
from math import inf
from typing import NamedTuple

from sixway.base.errors import InputError
from sixway.base.questions import MOST_WORDED, Question, examples
from sixway.base.wording import listed, quoted
from sixway.reading.tables.grid import Row
from sixway.reading.tables.header import Header
from sixway.reading.tables.request import NUMERIC, Holds, Role
from sixway.reading.tables.sample import Sample

KNOWN, WEAK, FIRST = 8.0, 3.75, 4.0
"""The points of a header that has the role, or has it weakly. The best such header gets more."""
ENOUGH = 3.5
"""With so many points, a column takes a role although its header does not say so."""
CLEAR = 4.0
"""A column wins clearly if it has so many more points than the next."""
POSSIBLE = -1.0
"""With so many points, a column is worth a question."""
SAMPLE = 1000
"""So many rows are looked at to weigh a column by its values."""


class _Choice(NamedTuple):
    """What became of a role."""

    columns: list[int]
    """None, one, or several that the vocabulary cannot tell apart."""
    points: dict[int, float]
    """Of each column that could have it, the best first."""


def with_roles(header: Header) -> Header:
    """The header with each role's column, and with the questions that this leaves open."""
    request, table = header.request, samples_of(header)
    settled = [name for name in request.roles if header.is_settled(name)]
    choices = {
        name: _Choice(found, dict.fromkeys(found, KNOWN + FIRST))
        for name in settled
        if (found := header.candidates.get(name))
    }
    waiting = [role for name, role in request.roles.items() if name not in settled]
    while waiting:
        taken = {name: [table[at] for at in own.columns] for name, own in choices.items()}
        weighed = {role: _choose(role, header, table, taken, waiting) for role in waiting}
        role = max(waiting, key=lambda role: _merit(weighed[role]))
        choices[role.name] = weighed[role]
        waiting.remove(role)

    choices = {name: choices[name] for name in request.roles if name in choices}
    header = replace(
        header,
        candidates={name: own.columns for name, own in choices.items() if own.columns},
        possible={name: _rivals(name, choices, table, request.roles) for name in choices},
        points=sum(max(own.points.values(), default=0) for own in choices.values()),
    )
    asked = [request.roles[n] for n, own in choices.items() if n not in settled or own.columns[1:]]
    doubts = [own for role in asked for own in _questions(role, header, choices[role.name], table)]
    return replace(header, questions=tuple(doubts))


def samples_of(header: Header) -> list[Sample]:
    """Each column's first cells. Rows with a word that the user named are looked for further on."""
    rows, request, named = list[Row](), header.request, header.request.names_a_cell
    last = header.rows[-1].line if header.rows else inf
    rest = (row for row in dropwhile(lambda row: row.line <= last, header.grid.rows()))
    repeats = {tuple(row.cells) for row in header.rows}
    try:
        if last < inf and any(role.weigh for role in request.roles.values()):
            rows.extend(islice(rest, SAMPLE))
            if named and not any(any(map(named, row.cells)) for row in rows):
                rows.extend(islice((row for row in rest if any(map(named, row.cells))), SAMPLE))
        else:
            rows.extend(header.below)
    except InputError:  # reading the table will meet it again
        pass
    rows = [row for row in rows if not row.is_empty() and tuple(row.cells) not in repeats]
    table: list[Sample] = []
    for at, label in enumerate(header.labels):
        table.append(Sample(at, label, [row.cell(at).strip() for row in rows], table))
    return table


def _choose(
    role: Role,
    header: Header,
    table: Sequence[Sample],
    taken: Mapping[str, Sequence[Sample]],
    waiting: Sequence[Role],
) -> _Choice:
    """The vocabulary's column keeps the role unless it is impossible, or another wins clearly."""
    firsts = header.candidates.get(role.name, [])
    used = {own.at for columns in taken.values() for own in columns}
    used |= {*header.ignored, *header.variants}
    spoken_for = {at for other in waiting for at in header.candidates.get(other.name, ())}
    assigned = {name: columns[0] for name, columns in taken.items() if columns}
    points = {}
    for column in (own for own in table if own.at not in used):
        said = _points_of_header(role, column, is_first=column.at in firsts)
        own = role.weigh(column, said, assigned) if role.weigh else _plainly(role, column, said)
        if own >= POSSIBLE and (said or column.at not in spoken_for or own > KNOWN + FIRST):
            points[column.at] = own
    points = dict(sorted(points.items(), key=lambda pair: -pair[1]))
    if not points:
        return _Choice([], points)

    best = next(iter(points))
    kept = [at for at in firsts if at in points]
    kept = kept or [at for at in points if table[at].label.role == role.name][:1]
    # A header that its cells speak against does not stand in the way of a column that they allow.
    kept = [at for at in kept if points[at] >= 0 or points[best] < 0]
    close = [at for at in kept if points[at] > points[best] - CLEAR or _same(role, table, at, best)]
    if len({table[at].label.key for at in kept}) == 1 < len(kept) and close:
        close = kept
    return _Choice(close or [best] * (points[best] >= ENOUGH), points)


def _points_of_header(role: Role, column: Sample, *, is_first: bool) -> float:
    if column.label.role != role.name:
        return 0.0
    is_weak = column.label.rank[:1] == (True,) and len(column.label.rank) > 1
    return WEAK + is_first / 8 if is_weak else KNOWN + FIRST * is_first


def _plainly(role: Role, column: Sample, said: float) -> float:
    """Without a `weigh`, the header decides. Other numbers are offered where none is found."""
    is_free = role.holds in NUMERIC and not column.label.role and not column.label.misfit(role.name)
    if said or not (is_free and column.numbers) or column.is_running:
        return said or -inf
    return float(column.label.hints_at(role.name))


def _merit(choice: _Choice) -> float:
    """The points of the column that got the role."""
    return choice.points[choice.columns[0]] if choice.columns else -inf


def _same(role: Role, table: Sequence[Sample], one: int, other: int) -> bool:
    """Whether it makes no difference which of two columns is read."""
    first, second = table[one], table[other]
    only_tells_apart = role.holds is Holds.NAME or (role.lenient and first.holds_dates)
    if not (only_tells_apart and first.mirrors(second)):
        return first.cells == second.cells
    # Any two columns mirror each other if no cell repeats, so their headers must agree then.
    return (
        len(first.kinds) < len(first.filled) or first.label.role == second.label.role == role.name
    )


def _rivals(
    name: str, choices: Mapping[str, _Choice], table: Sequence[Sample], roles: Mapping[str, Role]
) -> list[int]:
    """The other columns that could have a role, unless they clearly have another."""
    columns, points = choices[name]
    elsewhere = {at: _merit(own) for own in choices.values() for at in own.columns}
    # A key that only one column could be leaves that column to no other key.
    keys = [
        own for key, own in choices.items() if roles[key].holds is roles[name].holds is Holds.KEY
    ]
    elsewhere |= {own.columns[0]: inf for own in keys if own.columns and len(own.points) == 1}
    is_said = bool(columns) and table[columns[0]].label.role == name and points[columns[0]] > 0
    return [
        at
        for at, own in points.items()
        if at not in columns[:1]
        and (own > 0 or not is_said)  # against a header, it takes more than being possible
        and own > _merit(choices[name]) - CLEAR
        and (at in columns or elsewhere.get(at, -inf) < own + CLEAR)
        and not (columns and _same(roles[name], table, columns[0], at))
    ]


def _questions(
    role: Role, header: Header, choice: _Choice, table: Sequence[Sample]
) -> Iterator[Question]:
    name, rivals = role.name, header.possible[role.name]
    if not choice.columns and not role.lenient and name not in header.missing:
        # An optional column that went unrecognised would change the result without an error.
        for at in [at for at, label in header.unused().items() if label.hints_at(name)][:1]:
            yield _which(role, header, table, [at], assumed="")
    is_alike = all(_same(role, table, choice.columns[0], at) for at in choice.columns[1:])
    if not (role.lenient or is_alike):
        # Of cases and loose pieces, the right one may be a third, such as their total.
        spare = [at for at in header.unused() if role.holds in NUMERIC and table[at].numbers]
        yield _which(role, header, table, [*choice.columns, *spare], assumed="")
    elif choice.columns and role.weigh and (rivals or _merit(choice) < 0):
        taken = f"{quoted(header.title(choice.columns[0]))} is taken as the {role.noun or name}"
        yield _which(role, header, table, [choice.columns[0], *rivals], taken)
    elif not choice.columns and rivals and role.otherwise and name not in header.missing:
        yield _which(role, header, table, rivals, role.otherwise)


def _which(
    role: Role, header: Header, table: Sequence[Sample], columns: Sequence[int], assumed: str
) -> Question:
    """The question which of these columns has a role, with an answer for each."""
    name, noun = role.name, role.noun or role.name
    titles = [header.title(at) for at in columns]
    shown = [
        f"{quoted(t)} ({examples(table[at].cells) or 'empty at first'})"
        for t, at in zip(titles, columns, strict=True)
    ]
    seen = f"the columns {listed(shown, MOST_WORDED)} could each be the {noun}"
    if len(columns) == 1:
        is_taken = header.candidates.get(name) == list(columns)
        seen = (
            f"the column {shown[0]} {'does not look like' if is_taken else 'could be'} the {noun}"
        )
    answers = [header.request.answer(f"it is {quoted(t)}", **{name: t}) for t in titles]
    is_needed = role.holds is Holds.NAME or header.request.missing({*header.candidates} - {name})
    if role.dispensable or not is_needed:
        answers.append(header.request.answer(f"there is no {noun}", **{name: ""}))
    return Question(header.grid.name, seen, assumed, tuple(answers), tuple(titles))
