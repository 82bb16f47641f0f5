"""CSV and its relatives."""

import csv
import re
from collections.abc import Iterator
from functools import partial

from sixway.errors import InputError
from sixway.files.decoding import decode, line_at
from sixway.files.tables.grid import MAX_CELLS, MAX_LINES, Grid, Row, over_limit
from sixway.files.tables.own import OWN_HEADERS
from sixway.files.tables.request import Request

_SEPARATORS = {
    ",": "commas",
    ";": "semicolons",
    "\t": "tabs",
    "|": "bars",
    "，": "full-width commas",
    " ": "spaces",
}
_LINE = re.compile(r"[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n")
_OWN_STARTS = tuple(",".join(header) + "\n" for header in OWN_HEADERS)
_NO_TABLE = re.compile(r"%PDF|\s*<[?!a-zA-Z]|\s*[\[{]\s*[\[{\"]|[^\r\n]{0,200}[\x00-\x08]")
_RETURN = "\ud800"  # stands in for a carriage return; no decoded text holds a lone surrogate


def text_grids(data: bytes, name: str, request: Request) -> list[Grid]:
    """The text as each usual separator splits it. The header will show which one is right."""
    decoded = decode(data, name, request.options.encoding, insist=request.binding)
    text = decoded.text.rstrip("\x1a")  # DOS's end of file
    if _NO_TABLE.match(text):
        raise InputError(f"{name}: this is neither CSV nor xlsx; save the table as one of these")
    if line_at(text, len(text)) > MAX_LINES:
        raise over_limit(name, MAX_LINES, "lines")
    declared = re.match(r'"?sep=([^\r\n" ])"?[\r\n]', text, re.IGNORECASE)
    separators = [declared[1]] if declared else [s for s in _SEPARATORS if s == "," or s in text]
    return [
        Grid(
            name,
            partial(_rows, text, separator, name),
            separator=separator,
            remarks=(decoded.encoding, _SEPARATORS.get(separator, separator)),
            encoding_doubt=decoded.doubt,
        )
        for separator in separators
    ]


def _rows(text: str, separator: str, name: str) -> Iterator[Row]:
    if text.count(separator) > MAX_CELLS:
        raise over_limit(name, MAX_CELLS, "cells")
    own = text.startswith(_OWN_STARTS)
    # Before Python 3.13, the csv module writes an id with a carriage return without quotes.
    if masked := own and "\r" in text:
        text = re.sub(r"\r(?!\n)", _RETURN, text)
    lines = (match[0] for match in _LINE.finditer(text))
    if separator == " ":
        lines = (line.strip() for line in lines)
    # Strict, or one stray quote would swallow the lines after it.
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=not own, strict=True)
    line = 1
    try:
        for cells in reader:
            yield Row(line, [cell.replace(_RETURN, "\r") for cell in cells] if masked else cells)
            line = reader.line_num + 1
    except csv.Error as error:
        cause = "a quotation mark opens a cell, but none closes it at its end"
        if "limit" in str(error):
            cause = f"a cell has more than {csv.field_size_limit():,} characters, or {cause}"
        raise InputError(f"{name}, line {line}: {cause}") from None
