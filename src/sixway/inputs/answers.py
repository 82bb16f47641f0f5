"""A file of answers: all that was settled about a warehouse's exports, kept for the next ones."""

import io
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from sixway.errors import InputError
from sixway.files.atomic import whole_file
from sixway.inputs.holds import is_a_status
from sixway.inputs.options import TAGS, ReadOptions
from sixway.tables.labels import read_label
from sixway.tables.questions import Question
from sixway.tables.summary import Form
from sixway.tables.text import fold
from sixway.wording import listed, quoted

OF_ONE_RUN = {"answers", "strict", "since", "until"}
"""These options say nothing about the form of a file, and are not saved."""
HEADING = """\
# How Sixway reads your exports. Give this file to any command as --answers FILE.
# The keys are those of the flags, and a flag overrides its key. An empty header means no column.
# `seen` lets Sixway say what has changed in a later export.
"""
_RIVALS = {
    "outbound": "inbound",
    "inbound": "outbound",
    "per_row": "per_unit",
    "per_unit": "per_row",
}


def write_answers(
    path: Path, options: ReadOptions, forms: Sequence[Form], open_questions: Sequence[Question]
) -> None:
    """Write the options, and each role that is sure. What is still a question stays one."""
    from ruamel.yaml import YAML

    saved = options.model_dump(mode="json", exclude_defaults=True, exclude=OF_ONE_RUN)
    if "lots" in options.model_fields_set:  # even its default answers a question
        saved["lots"] = options.lots
    kinds = {form.kind for form in forms}
    in_doubt = {header for question in open_questions for header in question.columns}
    # A role without a kind of table could be taken for another table's in another command.
    columns = {key: own for key, own in saved.pop("columns", {}).items() if "." in key}
    seen: dict[str, list[str]] = saved.pop("seen", {})
    seen = {kind: own for kind, own in seen.items() if kind not in kinds}
    for form in forms:
        for role, header in form.roles.items():
            is_named = role in options.columns or f"{form.kind}.{role}" in options.columns
            # Naming the stock's quantity, a unit or a status would say more than where it stands.
            is_plain = role not in ("unit", "status") and (form.kind, role) != ("stock", "quantity")
            if is_named or (is_plain and header not in in_doubt):
                columns.setdefault(f"{form.kind}.{role}", header)
        seen[form.kind] = list(dict.fromkeys([*seen.get(form.kind, ()), *form.headers]))
        for key, words in (("directions", form.directions), ("statuses", form.statuses)):
            if words:
                seen[key] = list(dict.fromkeys([*seen.get(key, ()), *words]))
    for key in ("decimal", "dates"):
        if len(proven := {form.marks[key] for form in forms if key in form.marks}) == 1:
            saved.setdefault(key, proven.pop())

    text = io.StringIO()
    for key, value in ({"columns": columns} | saved | {"seen": seen}).items():
        yaml = YAML(typ="safe", pure=True)
        yaml.allow_unicode, yaml.width = True, 100
        yaml.representer.sort_base_mapping_type_on_output = False
        # A list stands on one line, and each column on a line of its own.
        is_a_list = isinstance(value, list) or key == "seen"
        yaml.representer.default_flow_style = None if is_a_list else False
        yaml.dump({key: value}, text)
    with whole_file(path) as draft:
        draft.write_text(HEADING + text.getvalue(), encoding="utf-8")


def under(given: dict[str, Any]) -> dict[str, Any]:
    """The fields of a ReadOptions, laid over those of the file that they name."""
    from sixway.inputs.yaml_file import read_yaml

    name, data = os.fspath(given["answers"]), read_yaml(given["answers"], as_text=True)
    if not isinstance(data, dict) or "answers" in data:
        raise InputError(
            f"{name}: this is no file of answers; `sixway inspect --save-answers` writes one"
        )
    saved = ReadOptions.parse(data, name).model_dump(exclude_unset=True)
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
    ignored = [*saved.get("ignore", ()), *own.ignore]
    return (
        saved
        | fields
        | {"columns": columns | own.columns, "ignore": ignored, "answers": given["answers"]}
    )


def changes(table: str, form: Form, options: ReadOptions) -> Iterator[Question]:
    """What differs between a table and the one for which the answers were saved."""
    again = f"if that is right, run `sixway inspect --save-answers {options.answers}` on it"
    if form.is_familiar or not (before := options.seen.get(form.kind)):
        return
    new, gone = _beyond(form.headers, [*before, *options.ignore]), _beyond(before, form.headers)
    if form.kind == "stock":  # there may be several files, each with some of the headers
        vital = [options.columns.get(f"stock.{role}") for role in ("lot", *TAGS)]
        gone = [text for text in gone if text in vital or is_a_status(read_label(text))]
    parts = [
        f"{verb} the column{'s' * (len(own) > 1)} {listed([quoted(text) for text in own])}"
        for verb, own in (("has gained", new), ("has lost", gone))
        if own
    ]
    if parts:
        seen = f"since {options.answers} was saved, this export {' and '.join(parts)}"
        yield Question(
            table, seen, "the answers are applied all the same", (), (*new, *gone), again
        )
    listed_words = [*options.seen.get("directions", ()), *options.outbound, *options.inbound]
    is_by_hand = options.outbound and not any(word.endswith("*") for word in listed_words)
    if is_by_hand and (words := _beyond(form.directions, listed_words)):
        fresh = listed([quoted(word) for word in words])
        seen = f"since {options.answers} was saved, the direction {fresh} has come up"
        assumed = "such lines are left out" if options.inbound else "such lines are inbound"
        columns = (form.roles.get("direction", ""),)
        yield Question(
            table,
            seen,
            assumed,
            (),
            columns,
            "list it under `outbound` or `inbound`, or else under `seen`",
        )


def _beyond(texts: Sequence[str], others: Sequence[str]) -> list[str]:
    """The texts that are not among the others."""
    known = set(map(fold, others))
    return [text for text in texts if fold(text) not in known]
