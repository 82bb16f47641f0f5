"""CSV and its relatives."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import chain

from clevercsv import Sniffer

from sixway.base.errors import InputError
from sixway.reading.tables.decoding import Decoded, decode, line_at
from sixway.reading.tables.grid import Grid, Limits, Row, over_limit
from sixway.reading.tables.request import Request

_SEPARATORS = {
    ",": "commas",
    ";": "semicolons",
    "\t": "tabs",
    "|": "bars",
    "，": "full-width commas",
    " ": "spaces",
}
_PIECE = re.compile(r".{1,20000}[^\r\n]*[\r\n]*", re.DOTALL)  # whole lines, not all at once
_NO_TABLE = re.compile(r"%PDF|\s*<[?!a-zA-Z]|\s*[\[{]\s*[\[{\"]|[^\r\n]{0,200}[\x00-\x08]")
_DECLARED = re.compile(rb"\s*<.{0,2000}?(?:charset|encoding)=[\"']?([-\w]{2,20})", re.DOTALL)


def decode_table(data: bytes, name: str, request: Request) -> Decoded:
    """A table's text. A page may declare its code page."""
    declared = _DECLARED.match(data[:3000])
    encoding = request.encoding or (declared[1].decode() if declared else None)
    insist = bool(request.encoding and request.binding)
    return decode(data, name, encoding, insist=insist)


def text_grid(decoded: Decoded, name: str, limits: Limits, separator: str = "") -> Grid:
    """The text's cells. Spaces part them only on request, since any title has some."""
    text = decoded.text.rstrip("\x1a")  # DOS's end of file
    if _NO_TABLE.match(text):
        raise InputError(f"{name}: this is neither CSV nor a workbook; save the table as one")
    if line_at(text, len(text)) > limits.lines:
        raise over_limit(name, limits.lines, "lines")
    declared = re.match(r'"?sep=([^\r\n" ])"?[\r\n]', text, re.IGNORECASE)
    if not (separator := separator or (declared[1] if declared else "")):
        start = "\n".join(text[:50_000].replace("\0", "").splitlines()[:50])
        dialect = Sniffer().sniff(start, [*_SEPARATORS][:-1])
        separator = (dialect and dialect.delimiter) or ","
    return Grid(
        name,
        partial(_rows, text, separator, name, limits),
        limits,
        separator=separator,
        remarks=(decoded.encoding, _SEPARATORS.get(separator, separator)),
        encoding_doubt=decoded.doubt,
    )


def _rows(text: str, separator: str, name: str, limits: Limits) -> Iterator[Row]:
    if text.count(separator) > limits.cells:
        raise over_limit(name, limits.cells, "cells")
    pieces = (io.StringIO(piece[0], newline="") for piece in _PIECE.finditer(text))
    lines: Iterator[str] = chain.from_iterable(pieces)
    if separator == " ":
        lines = (line.strip() for line in lines)
    # Strict, or one stray quote would swallow the lines after it.
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield tuple.__new__(Row, (line, cells))  # twice as quick as Row(), for long files
            line = reader.line_num + 1
    except csv.Error as error:
        cause = "a quotation mark opens a cell, but none closes it at its end"
        if "limit" in str(error):
            cause = f"a cell has more than {csv.field_size_limit():,} characters, or {cause}"
        raise InputError(f"{name}, line {line}: {cause}") from None
