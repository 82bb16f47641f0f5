"""A file of answers: all that was settled about a warehouse's exports, kept for the next ones."""

import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.questions import Answer, Question, Stake
from sixway.base.wording import listed, quoted
from sixway.reading.inputs.holds import is_a_status
from sixway.reading.inputs.options import TAGS, ReadOptions
from sixway.reading.inputs.yaml_file import MAX_BYTES
from sixway.reading.tables.decoding import decode, read_bytes
from sixway.reading.tables.labels import read_label
from sixway.reading.tables.summary import Form
from sixway.reading.tables.text import not_among

OF_ONE_RUN = {"answers", "strict", "since", "until", "today"}
"""These options say nothing about the form of a file, and are not saved."""
HEADING = """\
# How Sixway reads your exports. Give this file to any command as --answers FILE.
# The keys are those of the flags, and a flag overrides its key. An empty header means no column.
# `seen` lets Sixway say what has changed in a later export.
"""


def write_answers(
    path: Path, options: ReadOptions, forms: Sequence[Form], open_questions: Sequence[Question]
) -> None:
    """Add the options, and each role that is sure, to a file. What is still a question stays one.

    The file keeps its earlier answers and its comments. A file of anything else is refused.
    """
    from ruamel.yaml import YAML

    yaml, text = YAML(), io.StringIO()
    yaml.allow_unicode, yaml.width = True, 100
    document, before = dict[str, Any](), ReadOptions()
    if path.exists():
        earlier = decode(read_bytes(path, MAX_BYTES), str(path)).text
        if not (
            earlier.startswith(HEADING[:30]) or (options.answers and path.samefile(options.answers))
        ):
            raise InputError(
                f"{path} is no file of answers, and would be lost: choose another name"
            )
        given = options.model_dump(exclude_defaults=True)
        before, options = (
            ReadOptions(answers=path),
            ReadOptions.parse(given | {"answers": path}, str(path)),
        )
        document = yaml.load(earlier) or {}
    unchanged = before.model_dump(mode="json")
    for key, value in _settled(options, forms, open_questions).items():
        if value != unchanged[key] and isinstance(value, dict):
            own = document.setdefault(key, {})
            for gone in {*own} - {*value}:
                del own[gone]
            own.update({k: _on_one_line(v) for k, v in value.items() if v != unchanged[key].get(k)})
        elif value != unchanged[key]:
            document[key] = _on_one_line(value)
    yaml.dump(document, text)
    with whole_file(path) as draft:
        draft.write_text(HEADING * (not path.exists()) + text.getvalue(), encoding="utf-8")


def _settled(
    options: ReadOptions, forms: Sequence[Form], open_questions: Sequence[Question]
) -> dict[str, Any]:
    """Every option that is to be saved. Each says which kind of table it is for."""
    saved = options.model_dump(mode="json", exclude=OF_ONE_RUN)
    in_doubt = {header for question in open_questions for header in question.columns}
    used = {role for form in forms for role in form.roles}
    columns = {key: own for key, own in saved.pop("columns").items() if key not in used}
    kinds = {form.kind for form in forms}
    seen = {kind: own for kind, own in saved.pop("seen").items() if kind not in kinds}
    for form in forms:
        for role, header in form.roles.items():
            is_named = role in options.columns or f"{form.kind}.{role}" in options.columns
            # Naming one of these would say more than where it stands.
            is_plain = role not in ("unit", "quantity") and (form.kind, role) != ("picks", "date")
            if is_named or (is_plain and header not in in_doubt and not form.is_familiar):
                columns.setdefault(f"{form.kind}.{role}", header)
        headers = options.seen.get(form.kind, ()) if form.is_familiar else form.headers
        seen[form.kind] = list(dict.fromkeys([*seen.get(form.kind, ()), *headers]))
        if form.directions:
            seen["directions"] = list(
                dict.fromkeys([*seen.get("directions", ()), *form.directions])
            )
    saved["where"] = [
        f"{kind}{text}"
        for text in options.where
        for kind in _scopes(text, forms) or [""]
    ]  # fmt: skip
    for key in ("decimal", "dates"):
        if len(proven := {form.marks[key] for form in forms if key in form.marks}) == 1:
            saved[key] = saved[key] or proven.pop()
    return {"columns": columns} | saved | {"seen": seen}


def _scopes(condition: str, forms: Sequence[Form]) -> list[str]:
    """The kinds of table that a condition without one was applied to, as prefixes."""
    [own] = ReadOptions(where=(condition,)).conditions
    return [*{f"{form.kind}.": 0 for form in forms if own.name in form.conditions and not own.kind}]


def _on_one_line(value: object) -> object:
    from ruamel.yaml.comments import CommentedSeq

    if not isinstance(value, list):
        return value
    (listing := CommentedSeq(value)).fa.set_flow_style()
    return listing


def changes(table: str, form: Form, options: ReadOptions) -> Iterator[Question]:
    """What differs between a table and the one for which the answers were saved."""
    again = f"if that is right, run `sixway inspect --save-answers {options.answers}` on it"
    if form.is_familiar or not (before := options.seen.get(form.kind)):
        return
    new, gone = not_among(form.headers, [*before, *options.ignore]), not_among(before, form.headers)
    # A new column is accounted for like any other, but the loss of one would pass unseen.
    vital = [options.columns.get(f"{form.kind}.{role}") for role in ("lot", *TAGS)]
    grave = [text for text in gone if text in vital or is_a_status(read_label(text))]
    if form.kind == "stock":  # there may be several files, each with some of the headers
        gone = grave
    for verb, own in (("gained", new), ("lost", gone)):
        if own:
            columns = f"the column{'s' * (len(own) > 1)} {listed([quoted(text) for text in own])}"
            seen = f"since {options.answers} was saved, this export has {verb} {columns}"
            stake = Stake.EVERYTHING if verb == "lost" and grave else Stake.NOTHING
            yield Question(table, seen, "the answers are applied", (), (*own,), again, stake)
    listed_words = [*options.seen.get("directions", ()), *options.outbound, *options.inbound]
    is_by_hand = options.outbound and not any(word.endswith("*") for word in listed_words)
    if is_by_hand and (words := not_among(form.directions, listed_words)):
        fresh = listed([quoted(word) for word in words])
        seen = f"since {options.answers} was saved, the direction {fresh} has come up"
        assumed = "such lines are left out" if options.inbound else "such lines are inbound"
        known = {way: list(getattr(options, way)) for way in ("outbound", "inbound")}
        known["inbound"] = known["inbound"] or not_among(
            options.seen.get("directions", ()), options.outbound
        )
        answers = (
            Answer(f"it is {way}", ((way, ",".join([*own, *words])),)) for way, own in known.items()
        )
        columns = form.roles.get("direction", "")
        advice = "if it moves nothing, list it under `seen`" * bool(options.inbound)
        yield Question(table, seen, assumed, (*answers,), (columns,), advice)
