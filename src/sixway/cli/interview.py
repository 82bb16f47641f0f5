"""Asking each open question in a terminal, with numbered choices."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.questions import Answer, Question, Unanswered
from sixway.base.wording import quoted, shown
from sixway.reading.inputs.answers import write_answers
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.summary import Form

USUAL_FILE = Path("answers.yaml")


def run_asking(command: Callable[[ReadOptions], None], options: ReadOptions) -> None:
    """Run a command until no question stops it, and then offer to save the answers."""
    asked, given, forms, questions = set[tuple[str, str]](), options, list[Form](), list[Question]()
    while True:
        try:
            command(options)
            break
        except Unanswered as error:
            forms, questions = vars(error).get("forms", forms), [*questions, *error.questions]
            if (answered := _answer_one(error.questions, options, asked)) is None:
                raise
            options = answered
    while options is not given:
        path = options.answers or USUAL_FILE
        typed = _typed(
            f"Keep these answers? Type y for {path}, or another file's name, or nothing: "
        )
        if typed.lower() in ("", "n", "no"):
            return
        path = path if typed.lower() in ("y", "yes") else Path(typed)
        try:
            write_answers(path, options, forms, questions)
        except (InputError, OSError) as error:
            _say(str(error))
        else:
            _say(f"Wrote {path}. Next time, add --answers {path}")
            return


def interview(
    options: ReadOptions, read: Callable[[ReadOptions], Sequence[Question]]
) -> ReadOptions:
    """Read the tables again after each answer, until no question is left that has one."""
    asked: set[tuple[str, str]] = set()
    while True:
        try:
            questions = read(options)
        except Unanswered as error:
            questions = error.questions
        if (answered := _answer_one(questions, options, asked)) is None:
            return options
        options = answered


def _answer_one(
    questions: Sequence[Question], options: ReadOptions, asked: set[tuple[str, str]]
) -> ReadOptions | None:
    """The options with the first answer that the user gives, since one may settle the others."""
    for question in questions:
        if question.answers and (question.table, question.seen) not in asked:
            asked.add((question.table, question.seen))
            if answer := _ask(question):
                return options.answered(answer)
    return None


def _say(text: str, end: str = "\n") -> None:
    """On standard error, so that a command's output may go to a file."""
    print(text, end=end, file=sys.stderr, flush=True)


def _typed(prompt: str) -> str:
    _say(prompt, end="")
    return sys.stdin.readline().strip()


def _ask(question: Question) -> Answer | None:
    _say(f"\n{replace(question, assumed='', answers=())}")
    choices = [
        f"{own.meaning[0].upper()}{own.meaning[1:]}{', or others that I choose' * bool(own.among)}"
        for own in question.answers
    ]
    if not (picked := _numbers(choices, "Type a number, or nothing to leave it open: ", most=1)):
        return None
    answer = question.answers[picked[0]]
    if not answer.among:
        return answer
    (flag, example), *others = answer.flags
    prompt = f"Type the numbers of the values for --{flag}, or nothing for {shown(example)}: "
    if not (picked := _numbers([quoted(own) for own in answer.among], prompt, len(answer.among))):
        return answer
    header = example.partition("=")[0] + "=" if flag == "where" else ""
    values = [answer.among[at] for at in picked]
    # What is now outbound cannot be inbound too, and what is not held is free.
    rests = {name: text.split(",") for name, text in others if name == "inbound"}
    rests |= {"free": list(answer.among)}
    others = [
        (name, ",".join(own for own in rests[name] if own not in values) if name in rests else text)
        for name, text in others
    ]
    return answer._replace(flags=((flag, header + ",".join(values)), *others))


def _numbers(choices: Sequence[str], prompt: str, most: int) -> list[int]:
    """The places of the choices that the user types the numbers of."""
    for number, choice in enumerate(choices, 1):
        _say(f"  {number}. {choice}")
    valid = [str(number) for number in range(1, len(choices) + 1)]
    while True:
        typed = _typed(prompt).replace(",", " ").split()
        if len(typed) <= most and set(typed) <= set(valid):
            return list(map(valid.index, typed))
        _say(f"Please choose {'one' if most == 1 else 'some'} of 1 to {len(choices)}.")
