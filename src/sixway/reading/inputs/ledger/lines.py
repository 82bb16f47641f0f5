"""Which lines of a ledger count, and why the others do not."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from sixway.base.arrays import Bools
from sixway.base.errors import InputError
from sixway.base.questions import Answer, Question, Stake, Unanswered, refuse_if_blocked
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.table import Table


class Lines:
    """A ledger's table as it is being read, with what there is to say about it."""

    def __init__(self, table: Table, options: ReadOptions, questions: list[Question]) -> None:
        self.table, self.options = table, options
        self.kept = np.ones(len(table), bool)
        self.left_out: dict[str, Bools] = {}
        """The lines that do not count, by a reason that can follow "because"."""
        self.notes: list[str] = []
        self.questions = questions
        self.marks: dict[str, str] = {}
        """What the cells prove of an option, such as the order of day and month."""

    def ask(
        self, seen: str, assumed: str, *answers: Answer, about: Iterable[str] = (), advice: str = ""
    ) -> None:
        """Note a question about some columns. With nothing to assume, the reading ends here."""
        self.note(self.table.question(seen, assumed, *answers, about=about, advice=advice))

    def note(self, *questions: Question) -> None:
        """The same for questions that are worded already."""
        refuse_if_blocked(questions)
        self.questions += questions

    def leave_out(self, lines: Bools, reason: str) -> None:
        """A line is left out for its first reason only."""
        if (new := lines & self.kept).any():
            self.left_out[reason] = new | self.left_out.get(reason, False)
            self.kept = self.kept & ~new

    def require(self, *roles: str, assumed: str = "", stake: Stake = Stake.MOVING) -> None:
        """Ask about the lines with a faulty cell in these roles, unless `--missing` is given."""
        faulty = self.table.unusable(*roles) & self.kept
        can_skip = bool(faulty.any() and (self.kept & ~faulty).any())
        if self.options.missing and can_skip:
            self.leave_out(faulty, "a cell cannot be used")
            self.notes.append(f"a cell cannot be used on {self.table.every_line(faulty)}")
        try:
            if any(map(self.table.faults, roles)):
                advice = "no line can be used, so change how that column is written"
                self.table.without(~self.kept).check(roles, "" if can_skip else advice)
        except Unanswered as error:
            answers = [Answer("such lines are to be left out", (("missing", "skip"),))] * can_skip
            is_blank = "time" in roles and "" in map(str.strip, self.table.texts("time"))
            if can_skip and is_blank and not self.options.fill_down:
                answers.append(Answer("they belong to the line above", (("fill-down", ""),)))
            question = error.questions[0]
            answers = [*question.answers, *answers]
            self.note(replace(question, assumed=assumed, answers=(*answers,), stake=stake))

    def refusal(self, cause: str) -> InputError:
        """An error that names the file."""
        return InputError(f"{self.table.name}: {cause}")
