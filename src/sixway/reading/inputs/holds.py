"""Which rows of a stock list or a delivery are held, and which empty bins are locked."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Bools
from sixway.base.questions import Answer, Question, Stake
from sixway.base.wording import listed, quoted
from sixway.inventory.moves import HELD
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.coded import one_of
from sixway.reading.tables.labels import Label
from sixway.reading.tables.numbers import spell
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold, says_nothing
from sixway.reading.tables.vocabulary import bare, phrase

LOCKED_BIN = "locked and empty"
"""The status by which a stock.csv of Sixway's lists a slot that holds nothing and takes nothing."""
MOST_ASKED = 12
"""Any further unknown words come up once these are answered."""
_CHECK = "q[ac]"
_BLANK = "(blank)"
"""The status of an empty cell, where other rows say that they have passed a check."""


class Verdict(IntEnum):
    """What a cell says of its row. Of several columns, the gravest counts."""

    NOTHING, FREE, UNKNOWN, HELD = range(4)


class Statuses(NamedTuple):
    """By entry, the verdict and the status that gives it."""

    verdicts: list[Verdict]
    words: list[str]
    columns: list[int]
    """The columns that hold nothing but statuses."""

    @property
    def held(self) -> Bools:
        return np.array([own is Verdict.HELD for own in self.verdicts], bool)

    def without(self, dropped: Bools) -> "Statuses":
        """As `Table.without`."""
        kept = np.flatnonzero(~dropped).tolist()
        return Statuses(
            [self.verdicts[e] for e in kept], [self.words[e] for e in kept], self.columns
        )


def is_a_status(label: Label) -> bool:
    """Whether a header stands over a status, or over a yes or no as `Blocked` does."""
    header = phrase(f".*<status>|stocktype|{_CHECK}|<on_hold>")
    return not label.role and bool(header.fullmatch(label.key))


def says_held(status: str) -> bool:
    """Whether a status is known for a hold, even without `--held`."""
    return bool(phrase("<held>").fullmatch(_word(status))) and not says_free(status)


def says_free(status: str) -> bool:
    """Whether a status is known for no hold, even without `--free`."""
    return bool(phrase("<available>|<vacant>|<occupied>").fullmatch(_word(status)))


def hints_at_a_hold(cell: str) -> bool:
    """Whether a remark has a word in it such as `hold`."""
    return bool(phrase(r"\b<hints_at_a_hold>\b").search(fold(cell)[:200]))


def is_answered(label: Label, cell: str, options: ReadOptions) -> bool:
    """Whether a cell of a column that is no status is known to be a hold, or to be none."""
    return _judge(label, cell, options, is_sure=False)[0] is not Verdict.NOTHING


def read_statuses(table: Table, options: ReadOptions, excluded: Bools | None = None) -> Statuses:
    """Weigh the status and all columns without a role. The `excluded` entries are held too."""
    header = table.header
    named = header.candidates.get("status", [])[:1]
    is_sought = "status" in header.request.roles and header.request.columns.get("status") != ""
    verdicts, words, columns = [Verdict.NOTHING] * len(table), [""] * len(table), []
    others = [*header.unused(), *header.candidates.get("description", [])[:1]]
    for at in [*named, *(others if is_sought else ())]:
        label, cells = header.labels[at], table.coded(at)
        is_sure = at in named or is_a_status(label)
        columns += [at] * is_sure
        judged = [_judge(label, cell, options, is_sure=is_sure) for cell in cells.kinds]
        if phrase("<cleared>").fullmatch(label.key) and (Verdict.FREE, "") in judged:
            # Where some rows are marked as released, the others are not.
            judged = [
                own if cell else (Verdict.HELD, HELD)
                for own, cell in zip(judged, cells.kinds, strict=True)
            ]
        elif (
            is_sure
            and phrase("<of_a_check>").search(label.key)
            and any(map(says_free, cells.kinds))
        ):
            judged = [_judge(label, cell or _BLANK, options, is_sure=True) for cell in cells.kinds]
        for entry, kind in enumerate(cells.index.tolist() if any(v for v, _ in judged) else ()):
            verdict, word = judged[kind]
            if verdict is verdicts[entry] is Verdict.UNKNOWN:
                words[entry] += f", {word}"
            elif verdict > verdicts[entry]:
                is_explained = word == HELD and verdicts[entry] is Verdict.UNKNOWN
                verdicts[entry], words[entry] = verdict, words[entry] if is_explained else word
    for entry in np.flatnonzero(excluded).tolist() if excluded is not None else ():
        words[entry] = words[entry] if verdicts[entry] >= Verdict.UNKNOWN else HELD
        verdicts[entry] = Verdict.HELD
    return Statuses(verdicts, words, columns)


def doubts_on_statuses(table: Table, statuses: Statuses, ids: Sequence[str]) -> list[Question]:
    """The question on the words that are neither known nor answered. An empty bin has no id."""
    rows = [entry for entry, own in enumerate(statuses.verdicts) if own is Verdict.UNKNOWN]
    if not (words := list(dict.fromkeys(statuses.words[entry] for entry in rows))[:MOST_ASKED]):
        return []
    rarest, every = min(words, key=statuses.words.count), ",".join(words)
    it, others = "they" if words[1:] else "it", ",".join(own for own in words if own != rarest)
    titles = [table.header.title(at) for at in statuses.columns]
    answers = [
        Answer(f"{it} may be moved and used", (("free", every),)),
        Answer("such stock is on hold", (("held", every),)),
    ]
    if table.header.request.kind == "goods" and len(titles) == 1:
        absent = ("where", f"goods.{titles[0]}!={every}")
        answers.append(Answer("such goods have not come", (absent,), tuple(words)))
    if others:
        flags = ("held", rarest), ("free", others)
        answers.insert(0, Answer(f"only {quoted(rarest, 30)} means a hold", flags, tuple(words)))
    question = table.question(
        f"the status {listed([quoted(own, 30) for own in words], MOST_ASKED, 'or')} under "
        f"{listed(list(map(quoted, titles)), last='or')} is not known to be free",
        "such stock stays where it is",
        *answers,
        about=titles,
    )
    articles = {ids[entry] for entry in rows}
    return [question if "" in articles else question.at(Stake.MOVING, articles)]


def _word(cell: str) -> str:
    return bare(fold(cell)[:80])


def _judge(label: Label, cell: str, options: ReadOptions, *, is_sure: bool) -> tuple[Verdict, str]:
    """What a cell says, and the status for it. Under any other header, only a plain word counts."""
    if says_nothing(cell) and not (is_sure and cell.startswith("#")):  # as #N/A of a failed lookup
        return Verdict.NOTHING, ""
    word, parts = _word(cell), [part for part in cell.split(",") if part.strip()]
    # The flags' words are split at commas, so a cell's are too. A code such as 2 may be anything.
    may_be_listed = is_sure or word.isalpha() or hints_at_a_hold(cell)
    if may_be_listed and options.held and any(map(one_of(options.held), parts)):
        return Verdict.HELD, cell
    if may_be_listed and options.free and all(map(one_of(options.free), parts)):
        return Verdict.FREE, cell if is_sure else ""
    is_a_no = word.isalpha() and phrase("<no>").fullmatch(word)
    if phrase("<cleared>").fullmatch(label.key) and word.isalpha():
        if is_a_no:
            return Verdict.HELD, HELD
        if phrase("<yes>").fullmatch(word):
            return Verdict.FREE, ""
    if not is_sure:
        return (
            (Verdict.HELD, cell)
            if phrase("<surely_held>").fullmatch(word)
            else (Verdict.NOTHING, "")
        )
    if phrase("<on_hold>").fullmatch(label.key):
        amount = float(spelling.digits(".") or 0) if (spelling := spell(cell)) else None
        if amount or phrase("<yes>").fullmatch(word):
            return Verdict.HELD, HELD
        if amount == 0 or is_a_no or says_free(cell):
            return Verdict.NOTHING, ""
    if says_free(cell):
        return Verdict.FREE, cell
    if is_a_no and phrase("<withheld>").search(label.key):
        return Verdict.NOTHING, ""
    return (Verdict.HELD if says_held(cell) else Verdict.UNKNOWN), cell
