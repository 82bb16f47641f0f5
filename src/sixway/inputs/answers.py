"""A file of answers: all that was settled about a warehouse's exports, kept for the next ones."""

import io
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from sixway.errors import InputError
from sixway.files.atomic import whole_file
from sixway.inputs.holds import is_a_status
from sixway.inputs.options import TAGS, ReadOptions
from sixway.inputs.yaml_file import MAX_BYTES, read_yaml
from sixway.tables.decoding import decode, read_bytes
from sixway.tables.labels import read_label
from sixway.tables.questions import Answer, Question, Stake
from sixway.tables.summary import Form
from sixway.tables.text import fold
from sixway.wording import listed, quoted

OF_ONE_RUN = {"answers", "strict", "since", "until", "today"}
"""These options say nothing about the form of a file, and are not saved."""
HEADING = """\
# How Sixway reads your exports. Give this file to any command as --answers FILE.
# The keys are those of the flags, and a flag overrides its key. An empty header means no column.
# `seen` lets Sixway say what has changed in a later export.
"""
_RIVALS = {
    "outbound": "inbound",
    "inbound": "outbound",
    "held": "free",
    "free": "held",
    "per_row": "per_unit",
    "per_unit": "per_row",
}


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


def under(given: dict[str, Any]) -> dict[str, Any]:
    """The fields of a ReadOptions, laid over those of the file that they name."""
    name, data = os.fspath(given["answers"]), read_yaml(given["answers"], as_text=True)
    if not isinstance(data, dict) or "answers" in data:
        raise InputError(
            f"{name}: this is no file of answers; `sixway inspect --save-answers` writes one"
        )
    saved = _brought_up_to_date(ReadOptions.parse(data, name).model_dump(exclude_unset=True))
    own = ReadOptions(**{key: value for key, value in given.items() if key != "answers"})
    for key, rival in _RIVALS.items():
        words = set(map(fold, getattr(own, key)))
        saved[rival] = [word for word in saved.get(rival, ()) if fold(word) not in words]

    def is_overridden(key: str) -> bool:
        """A flag for any kind of table overrides the role, unless only others had that header."""
        kind, _, role = key.rpartition(".")
        if (named := own.columns.get(role)) is None:
            return False
        seen = saved.get("seen", {}).items()
        having = [other for other, headers in seen if not _beyond([named], headers)]
        return kind in having or not having

    columns = {
        key: text for key, text in saved.get("columns", {}).items() if not is_overridden(key)
    }
    fields = own.model_dump(include=own.model_fields_set)
    replaced = {condition.header for condition in own.conditions}
    saved["where"] = [
        text
        for text in saved.get("where", ())
        if ReadOptions(where=(text,)).conditions[0].header not in replaced
    ]
    for key in ("ignore", "variant", "held", "free", "where", "per_row", "per_unit"):
        fields[key] = list(dict.fromkeys([*saved.get(key, ()), *getattr(own, key)]))
    return saved | fields | {"columns": columns | own.columns, "answers": given["answers"]}


def _brought_up_to_date(saved: dict[str, Any]) -> dict[str, Any]:
    """In the files of 0.4.0, `held` freed all other statuses seen, and `where` meant the orders."""
    seen = saved.get("seen", {})
    if (statuses := seen.pop("statuses", ())) and saved.get("held"):
        saved["free"] = [*saved.get("free", ()), *_beyond(statuses, saved["held"])]
    saved["where"] = [
        f"orders.{text}"
        if not _beyond([re.split("!?=", text)[0]], seen.get("orders", ()))
        else text
        for text in saved.get("where", ())
    ]
    return saved


def changes(table: str, form: Form, options: ReadOptions) -> Iterator[Question]:
    """What differs between a table and the one for which the answers were saved."""
    again = f"if that is right, run `sixway inspect --save-answers {options.answers}` on it"
    if form.is_familiar or not (before := options.seen.get(form.kind)):
        return
    new, gone = _beyond(form.headers, [*before, *options.ignore]), _beyond(before, form.headers)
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
    if is_by_hand and (words := _beyond(form.directions, listed_words)):
        fresh = listed([quoted(word) for word in words])
        seen = f"since {options.answers} was saved, the direction {fresh} has come up"
        assumed = "such lines are left out" if options.inbound else "such lines are inbound"
        known = {way: list(getattr(options, way)) for way in ("outbound", "inbound")}
        known["inbound"] = known["inbound"] or _beyond(
            options.seen.get("directions", ()), options.outbound
        )
        answers = (
            Answer(f"it is {way}", ((way, ",".join([*own, *words])),)) for way, own in known.items()
        )
        columns = form.roles.get("direction", "")
        advice = "if it moves nothing, list it under `seen`" * bool(options.inbound)
        yield Question(table, seen, assumed, (*answers,), (columns,), advice)


def _beyond(texts: Sequence[str], others: Sequence[str]) -> list[str]:
    """The texts that are not among the others."""
    known = set(map(fold, others))
    return [text for text in texts if fold(text) not in known]
