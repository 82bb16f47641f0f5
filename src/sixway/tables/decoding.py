"""From a path to bytes, and from bytes to text."""

import codecs
import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from sixway.errors import InputError
from sixway.wording import listed, quoted

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's.
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_SAMPLE = 20_000
_FOREIGN = re.compile(r"[^\x00-\x7f]")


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
    raise InputError(f"{name}: the file is larger than the limit of {limit / 1e6:g} MB")


def decode(
    data: bytes,
    name: str,
    encoding: str | None = None,
    *,
    insist: bool = False,
    known: Callable[[str], int] = lambda start: 0,
) -> Decoded:
    """Decode a file. Unicode shows itself; a code page is told by the words that it gives.

    `encoding` settles a code page that is in doubt, or with `insist` any code page. `known` counts
    the words outside ASCII that the caller expects at the start of the text.
    """
    if marked := _unicode_form(data):
        return _decode_as(marked, data, name)
    with suppress(UnicodeError):
        return Decoded(data.decode(), "UTF-8")
    if encoding and insist:
        return _decode_as(encoding, data, name)
    guess = _by_known_words(data, known) or _guess(data)
    if encoding and guess.doubt:
        with suppress(InputError, LookupError):
            return _decode_as(encoding, data, name)
    return guess


def line_at(text: str, position: int) -> int:
    """The number of the line that holds a position, whatever the line ends."""
    feeds, returns, pairs = (text.count(end, 0, position) for end in ("\n", "\r", "\r\n"))
    return 1 + feeds + returns - pairs


def _unicode_form(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte of each separator, digit and line end.
    start = data[:200]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if 0 in start[:16] and max(even, odd) > len(start) / 8 + 4 * min(even, odd):
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    return None


def _decode_as(encoding: str, data: bytes, name: str) -> Decoded:
    try:
        return Decoded(data.decode(encoding).lstrip("\ufeff"), encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        place = f"{name}, line {line_at(before, len(before))}"
    except UnicodeError:
        place = name
    raise InputError(f"{place}: the text is not valid {encoding}; save the file as UTF-8")


def _by_known_words(data: bytes, known: Callable[[str], int]) -> Decoded | None:
    """The text in the one code page that gives the most known words, if there is one."""
    pages = ("utf-8", *_LOOKS_RIGHT, "cp1250", "cp950", "cp866", "koi8-r", "euc_jp")
    counts = {page: known(data[:4000].decode(page, "replace")) for page in pages}
    best = [page for page, count in counts.items() if count == max(counts.values())]
    with suppress(UnicodeError):
        return Decoded(data.decode(best[0]), best[0]) if len(best) == 1 else None
    return None


def _guess(data: bytes) -> Decoded:
    texts = {}  # samples, as the whole may be large
    for encoding in _LOOKS_RIGHT:
        with suppress(UnicodeError):
            texts[encoding] = _sample(data.decode(encoding))
    likely = [name for name, text in texts.items() if _LOOKS_RIGHT[name](text)]

    patched = data.decode(errors="replace")
    sample = _sample(patched)
    if likely != ["gb18030"] and len(_FOREIGN.findall(sample)) >= 2 * sample.count("\ufffd"):
        line = line_at(patched, patched.index("\ufffd"))
        return Decoded(patched, "UTF-8", f"it is UTF-8 in part, but line {line} is not")
    if likely in (["cp1252"], ["gb18030"]):
        return Decoded(data.decode(likely[0]), likely[0])

    names = likely or list(texts)
    readings = [f"{quoted(_first_foreign_word(texts[name]))} in {name}" for name in names]
    doubt = f"it could say {listed(readings, last='or')}" if names else "it is not UTF-8"
    # Chinese headers are worth keeping; others that are known have shown their code page.
    fallback = data.decode("gb18030" if "gb18030" in texts else "cp1252", "replace")
    return Decoded(fallback, "an unknown code page", doubt)


def _sample(text: str) -> str:
    """A stretch of the text, from just before its first character outside ASCII."""
    first = _FOREIGN.search(text)
    start = max(first.start() - 20, 0) if first else 0
    return text[start : start + _SAMPLE]


def _foreign_words(text: str) -> list[str]:
    return [word for word in re.findall(r"[A-Za-z\x80-\U0010ffff]+", text) if not word.isascii()]


def _first_foreign_word(text: str) -> str:
    return "".join(_foreign_words(_sample(text))[:1])[:20]


def _mostly(verdicts: list[bool]) -> bool:
    return sum(verdicts) >= 0.9 * len(verdicts)


def _looks_western(text: str) -> bool:
    """Accents come singly, or two in a word with plain letters. Signs in a word are Polish."""
    odd = re.compile(r"[^A-Za-z]{3}|^[^A-Za-z]{2}$|[£¥¯³¹¼¾Ÿ]\w|[a-z][¹¿]|[à-ÿ][À-Þ]")
    words = _foreign_words(text.replace("\xa0", " "))
    return _mostly([not odd.search(word) for word in words])


def _looks_chinese(text: str) -> bool:
    """The characters are in GB 2312, and half at least are outside its level of rarer ones."""
    codes = [char.encode("gb2312", "ignore") for char in _FOREIGN.findall(text)]
    rare = sum(code >= b"\xd8" for code in codes)
    return _mostly([bool(code) for code in codes]) and 2 * rare <= len(codes)


def _looks_cyrillic(text: str) -> bool:
    shape = re.compile("[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+")
    words = _foreign_words(text)
    return _mostly([bool(shape.fullmatch(word)) for word in words]) and any(w[1:] for w in words)


def _looks_korean(text: str) -> bool:
    letters = _FOREIGN.findall(text)
    return _mostly(["가" <= char <= "힣" and len(char.encode("euc_kr")) == 2 for char in letters])


def _looks_japanese(text: str) -> bool:
    return bool(re.search("[ぁ-ヶ]{2}", text))


# Statistical detectors need more text than a few ids, and always name a winner. These tests can
# also say "unsure". Only the first two code pages are ever chosen; the others are there to object.
_LOOKS_RIGHT: dict[str, Callable[[str], bool]] = {
    "cp1252": _looks_western,
    "gb18030": _looks_chinese,
    "cp1251": _looks_cyrillic,
    "cp949": _looks_korean,
    "cp932": _looks_japanese,
}
