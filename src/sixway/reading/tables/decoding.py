"""From a path to bytes, and from bytes to text."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import chardet

from sixway.base.errors import InputError
from sixway.base.files.sizes import too_large
from sixway.base.wording import listed, quoted

UNICODE = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
CODE_PAGES = ("cp1252", "cp1250", "cp1251", "gb18030", "big5", "cp949", "cp932", "cp866")
"""Those in which Excel saves CSV for the languages of the vocabulary."""
CLEAR_LEAD = 2
"""A code page is sure if chardet rates it so many times as high as any that gives other text."""
COMMONNESS = {"cp1252": 4, "cp866": 0.1}
"""A few words such as Piña fit cp1250 equally well, but cp1252 is by far the commoner."""

_FOREIGN_LINE = re.compile(rb"[^\r\n\x80-\xff]{0,200}[\x80-\xff][^\r\n]*")
_GARBLED = re.compile(r"\ufffd|Ã[^\w\s]|[£¥¹¾]+[a-zó]|[a-z][³а-яі][a-z]|[a-z][а-яі]|[가-힣][a-z]\b")
"""What a wrong code page makes of a word, as in KÃ¤se or M¹ka."""
_FOREIGN_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f]\w*")


@dataclass(frozen=True)
class Decoded:
    """A file's text. If there is a `doubt`, only its ASCII characters are sure to be right."""

    text: str
    encoding: str
    doubt: str = ""


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytes:
    """The content of a file or a pipe of at most `limit` bytes."""
    name = os.fspath(path)
    try:
        with Path(path).open("rb") as file:
            if os.fstat(file.fileno()).st_size <= limit >= len(data := file.read(limit + 1)):
                return data
    except FileNotFoundError:
        raise InputError(f"{name}: there is no such file") from None
    except IsADirectoryError:
        raise InputError(f"{name}: this is a folder, not a file") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{name}: the file cannot be read: {cause}") from None
    raise too_large(name, limit)


def decode(data: bytes, name: str, encoding: str | None = None, *, insist: bool = False) -> Decoded:
    """Decode a file. `encoding` settles a code page that is in doubt, or with `insist` any."""
    if b"\0" in data[:16]:  # as in UTF-16 and UTF-32
        found = chardet.detect(data[:2000], include_encodings=UNICODE, no_match_encoding=None)
        if found["encoding"]:
            return _decode_as(found["encoding"], data, name)
    with suppress(UnicodeError):
        return Decoded(data.decode("utf-8-sig"), "UTF-8")
    if encoding and insist:
        return _decode_as(encoding, data, name)
    guess = _guess(data)
    if encoding and guess.doubt:
        with suppress(InputError, LookupError):
            return _decode_as(encoding, data, name)
    return guess


def line_at(text: str, position: int) -> int:
    """The number of the line that holds a position, whatever the line ends."""
    feeds, returns, pairs = (text.count(end, 0, position) for end in ("\n", "\r", "\r\n"))
    return 1 + feeds + returns - pairs


def _decode_as(encoding: str, data: bytes, name: str) -> Decoded:
    try:
        return Decoded(data.decode(encoding).lstrip("\ufeff"), encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        place = f"{name}, line {line_at(before, len(before))}"
    raise InputError(f"{place}: the text is not valid {encoding}; save the file as UTF-8")


def _guess(data: bytes) -> Decoded:
    """chardet always names a winner, but on a word or two it is often wrong, so it is checked."""
    # In a whole file it would miss a lone header among many plain lines.
    sample = b"\n".join(line[0] for line in islice(_FOREIGN_LINE.finditer(data), 500))
    ratings: dict[str, tuple[float, str]] = {}
    for own in chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=(*UNICODE, *CODE_PAGES), compat_names=False
    ):
        page = own["encoding"] or "cp1252"
        rated = own["confidence"] * COMMONNESS.get(page, 1), page
        text = sample.decode(page, "replace")
        ratings[text] = max(rated, ratings.get(text, rated))
    lead, page = max(ratings.values())
    close = [
        f"{quoted(''.join(_FOREIGN_WORD.findall(text)[:1]), 20)} in {other}"
        for text, (rating, other) in ratings.items()
        if rating * CLEAR_LEAD >= lead
    ]
    text = data.decode(page, "replace").lstrip("\ufeff")
    if _GARBLED.search(sample.decode(page, "replace")) and (odd := _GARBLED.search(text)):
        return Decoded(text, page, f"line {line_at(text, odd.start())} does not look like {page}")
    return Decoded(text, page, f"it could say {listed(close, last='or')}" * bool(close[1:]))
