"""Which rows of a stock list or a delivery are held, and which empty bins are locked."""

import re
from collections.abc import Callable
from enum import IntEnum
from functools import partial
from itertools import compress
from typing import NamedTuple

from sixway.arrays import Bools
from sixway.inputs.options import ReadOptions
from sixway.inventory.moves import HELD
from sixway.tables.coded import one_of
from sixway.tables.labels import Label
from sixway.tables.questions import Answer, Question, examples
from sixway.tables.sample import says_nothing
from sixway.tables.table import Table
from sixway.tables.text import fold
from sixway.tables.vocabulary import bare, phrase
from sixway.wording import quoted

LOCKED_BIN = "locked and empty"
"""The status by which a stock.csv of Sixway's lists a slot that holds nothing and takes nothing."""
_CHECK = "q[ac]"
_FREE = "<available>|<vacant>|<occupied>|<no>"


class Statuses(NamedTuple):
    """By entry. Of several columns, the gravest gives its word."""

    words: list[str]
    held: list[bool]
    unknown: tuple[str, ...]
    """The words that are taken for no hold, without being known."""
    remark: Question | str

    def without(self, dropped: Bools) -> "Statuses":
        """As `Table.without`."""
        kept = (~dropped).tolist()
        return self._replace(words=[*compress(self.words, kept)], held=[*compress(self.held, kept)])


class _Verdict(IntEnum):
    NOTHING, FREE, UNKNOWN, HELD = range(4)


def is_a_status(label: Label) -> bool:
    """Whether a header stands over a status, or over a yes or no as `Blocked` does."""
    return not label.role and bool(
        phrase(f".*<status>|stocktype|{_CHECK}|<on_hold>").fullmatch(label.key)
    )


def says_held(status: str) -> bool:
    """Whether a status is known for a hold, even without `--held`."""
    return bool(phrase("<held>").fullmatch(bare(fold(status)[:80])))


def read_statuses(table: Table, options: ReadOptions) -> Statuses:
    """Weigh all columns that no role has, unless the user named one. A bin may have its own."""
    header, is_a_word = table.header, one_of(options.held)

    def is_listed(cell: str) -> bool:
        """The flag's words are split at commas, so a cell's are too."""
        return any(is_a_word(part.strip()) for part in cell.split(","))

    named = header.candidates.get("status", [])[:1]
    is_open = "status" in header.request.roles and not header.is_settled("status")
    words, grades = [""] * len(table), [_Verdict.NOTHING] * len(table)
    unknown: dict[str, str] = {}
    for at in [*named, *(header.unused() if is_open else ())]:
        label = header.labels[at]
        rows = map(table.row, range(len(table)))
        cells = table.texts("status") if at in named else [row.cell(at).strip() for row in rows]
        is_sure = at in named or is_a_status(label)
        judge = partial(_judge, label, is_listed, is_sure=is_sure)
        verdicts = {cell: judge(cell) for cell in dict.fromkeys(cells)}
        for entry, cell in enumerate(cells):
            grade, word = verdicts[cell]
            # A remark that the user has not listed as a hold must not become a status.
            is_dismissed = grade is _Verdict.UNKNOWN and not is_sure and options.held
            if grade > grades[entry] and not is_dismissed:
                is_explained = word == HELD and grades[entry] is _Verdict.UNKNOWN
                grades[entry], words[entry] = grade, words[entry] if is_explained else word
        doubtful = (cell for cell, own in verdicts.items() if own[0] is _Verdict.UNKNOWN)
        unknown |= dict.fromkeys(doubtful, header.title(at))
    held = [grade is _Verdict.HELD for grade in grades]
    settled = {*compress(words, held)} - {*compress(words, (not own for own in held))}
    unknown = {word: title for word, title in unknown.items() if word not in settled}
    return Statuses(words, held, tuple(unknown), _remark(table, unknown, words, options))


def _judge(
    label: Label, is_listed: Callable[[str], bool], cell: str, *, is_sure: bool
) -> tuple[_Verdict, str]:
    """What a cell says, and the status for it.

    Under a header that is not sure to be a status, only a plain word is a hold. A remark with such
    a word in it is asked about.
    """
    word = bare(fold(cell)[:80])
    if says_nothing(cell):
        return _Verdict.NOTHING, ""
    is_a_no = word.isalpha() and phrase("<no>").fullmatch(word)
    if is_a_no and phrase("<cleared>").fullmatch(label.key):
        return _Verdict.HELD, HELD
    if not is_sure:
        is_a_name = label.role == "id" or "descr" in label.key
        is_hinted = not is_a_name and phrase(r"\b<hints_at_a_hold>\b").search(fold(cell)[:200])
        is_text = word.isalpha() or is_hinted  # a listed code such as 2 may be anything here
        if phrase("<surely_held>").fullmatch(word) or (is_text and is_listed(cell)):
            return _Verdict.HELD, cell
        return (_Verdict.UNKNOWN, cell) if is_hinted else (_Verdict.NOTHING, "")
    is_a_flag = phrase("<on_hold>").fullmatch(label.key)
    is_ambiguous = is_a_no and re.fullmatch(_CHECK, label.key)  # not due, or not passed?
    if not (is_listed(cell) or is_ambiguous) and phrase(_FREE).fullmatch(word):
        return (_Verdict.NOTHING, "") if is_a_flag else (_Verdict.FREE, cell)
    if is_a_flag and phrase("<yes>").fullmatch(word):
        return _Verdict.HELD, HELD
    is_held = is_listed(cell) or says_held(cell)
    return (_Verdict.HELD if is_held else _Verdict.UNKNOWN), cell


def _remark(
    table: Table, unknown: dict[str, str], words: list[str], options: ReadOptions
) -> Question | str:
    """`--held` settles all of a file's words, or with saved answers those that were seen then."""
    new = list(unknown)
    if options.held:
        seen = {*map(fold, options.seen.get("statuses", ()))}
        new = [word for word in new if options.answers and fold(word) not in seen]
    if not new:
        return f"a status such as {examples(unknown)} is taken for no hold" if unknown else ""
    rarest = min(new[:100], key=words.count)
    answers = (
        Answer(f"{quoted(rarest, 30)} means a hold", (("held", rarest),), tuple(new)),
        Answer("none of these means one", (("held", "none"),)),
    )
    title = unknown[new[0]]
    under_it = examples(word for word in new if unknown[word] == title)
    return table.question(
        f"a status such as {under_it} under {quoted(title)} is not known",
        "such stock may leave, and such a bin may be filled",
        *(() if options.held else answers),
        about=dict.fromkeys(map(unknown.__getitem__, new)),
        advice=f"list it in {options.answers}, under `held` or `seen`" * bool(options.held),
    )
