"""An HTML document that works offline, in Sixway's look."""

from collections.abc import Mapping, Sequence
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import (
    Environment,
    FileSystemLoader,
    StrictUndefined,
)

from sixway.base.wording import percent_at_most

ASSETS = Path(__file__).with_name("assets")
_PLOTLY = "<plotly>"
"""A placeholder for plotly.js, whose 5 MB are copied to the file without being decoded.

A user's text cannot be taken for it, because its angle brackets would be escaped.
"""


def write_document(
    path: Path,
    template: str,
    *,
    data: Mapping[str, Any],
    scripts: Sequence[str],
    styles: Sequence[str] = (),
    assets: Path = ASSETS,
    questions: Sequence[object] = (),
    **values: Any,
) -> None:
    """Fill in a template that extends document.html: its `title` and blocks `header` and `main`.

    The template, scripts and styles are files in `assets`, or else this package's. Scripts run
    after document.js, which gives them `data`; styles add to page.css. The `values` are escaped.
    Any `questions` stand at the top.
    """
    environment = Environment(
        loader=FileSystemLoader([assets, ASSETS]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.filters |= {"number": _number, "percent_at_most": percent_at_most}

    def texts(first: str, names: Sequence[str]) -> list[str]:
        found = (assets / n if (assets / n).exists() else ASSETS / n for n in (first, *names))
        return [file.read_text("utf-8") for file in found]

    parts = environment.get_template(template).generate(
        **values,
        data=data,
        questions=questions,
        style="\n".join(texts("page.css", styles)),
        scripts=texts("document.js", scripts),
        plotly=_PLOTLY,
    )
    plotly = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    with path.open("wb") as file:
        for part in parts:
            file.write(plotly if part == _PLOTLY else part.encode(errors="backslashreplace"))


def _number(value: float | None, digits: int | None = None) -> str:
    """With thousands separated; to `digits` decimals, or else to as many as it needs."""
    if value is None:
        return "–"
    return f"{value:,.10g}" if digits is None else f"{value:,.{digits}f}"
