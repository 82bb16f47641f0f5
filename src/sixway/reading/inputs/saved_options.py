"""Reading a file of answers, as the options that lie under those of a command."""

import os
import re
from typing import Any

from sixway.base.errors import InputError
from sixway.reading.inputs.yaml_file import read_yaml
from sixway.reading.tables.text import fold, not_among

_RIVALS = {
    "outbound": "inbound",
    "inbound": "outbound",
    "held": "free",
    "free": "held",
    "per_row": "per_unit",
    "per_unit": "per_row",
}


def under(given: dict[str, Any], options: Any) -> dict[str, Any]:
    """The fields of a ReadOptions, laid over those of the file that they name.

    `options` is that class, which checks both.
    """
    name, data = os.fspath(given["answers"]), read_yaml(given["answers"], as_text=True)
    if not isinstance(data, dict) or "answers" in data:
        raise InputError(
            f"{name}: this is no file of answers; `sixway inspect --save-answers` writes one"
        )
    saved = _brought_up_to_date(options.parse(data, name).model_dump(exclude_unset=True))
    own = options(**{key: value for key, value in given.items() if key != "answers"})
    for key, rival in _RIVALS.items():
        words = set(map(fold, getattr(own, key)))
        saved[rival] = [word for word in saved.get(rival, ()) if fold(word) not in words]

    def is_overridden(key: str) -> bool:
        """A flag for any kind of table overrides the role, unless only others had that header."""
        kind, _, role = key.rpartition(".")
        if (named := own.columns.get(role)) is None:
            return False
        seen = saved.get("seen", {}).items()
        having = [other for other, headers in seen if not not_among([named], headers)]
        return kind in having or not having

    columns = {
        key: text for key, text in saved.get("columns", {}).items() if not is_overridden(key)
    }
    fields = own.model_dump(include=own.model_fields_set)
    replaced = {condition.header for condition in own.conditions}
    saved["where"] = [
        text
        for text in saved.get("where", ())
        if options(where=(text,)).conditions[0].header not in replaced
    ]
    for key in ("ignore", "variant", "held", "free", "where", "per_row", "per_unit"):
        fields[key] = list(dict.fromkeys([*saved.get(key, ()), *getattr(own, key)]))
    fields = saved | fields
    return dict(fields) | {"columns": columns | own.columns, "answers": given["answers"]}


def _brought_up_to_date(saved: dict[str, Any]) -> dict[str, Any]:
    """In the files of 0.4.0, `held` freed all other statuses seen, and `where` meant the orders."""
    seen = saved.get("seen", {})
    if (statuses := seen.pop("statuses", ())) and saved.get("held"):
        saved["free"] = [*saved.get("free", ()), *not_among(statuses, saved["held"])]
    saved["where"] = [
        f"orders.{text}"
        if not not_among([re.split("!?=", text)[0]], seen.get("orders", ()))
        else text
        for text in saved.get("where", ())
    ]
    return saved
