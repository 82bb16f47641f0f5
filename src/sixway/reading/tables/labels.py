"""What the text of a header says about its column, and that of a label about its row."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from sixway.reading.tables import vocabulary
from sixway.reading.tables.text import fold
from sixway.reading.tables.units import UnitOfMeasure, base_unit, split_unit

_LONGEST = 80
# A slash means "per", unless it stands between two languages.
_SLASH = r"(?<=[a-z]) ?/ ?(?=[a-z])|(?<=[一-鿿])/(?=[一-鿿])"
_BRACKETED = re.compile(r"[(\[] ?([^\W\d_一-鿿]+|[一-鿿]{1,2})\.? ?[)\]]")
_TOTAL = "(?:<total>|<mean>)"
_ONLY_A_TOTAL = rf"\W*{_TOTAL}(?: ?\(.*\)| <totalled>| ?/? ?{_TOTAL})?\W*|\*+"

Words = dict[int, list[tuple[int, set[str]]]]
"""The known words in a header's key: by where each starts, its end and its classes."""


class Label(NamedTuple):
    """A header. `key` is its bare name; of two labels with one role, the lower `rank` is surer."""

    text: str
    key: str
    unit: UnitOfMeasure | None = None
    role: str | None = None
    form: int = 0
    """Which of the role's forms in the vocabulary it has."""
    rank: tuple[int, ...] = ()
    preferred: bool = True
    """Whether it is in one of the vocabulary's preferred languages."""

    @property
    def unknown_unit(self) -> str:
        """A lone word in brackets that means nothing to us, and so may be a unit."""
        found = None if self.unit else _BRACKETED.search(fold(self.text))
        return found[1] if found and vocabulary.bare(found[1]) not in vocabulary.words() else ""

    def misfit(self, role: str) -> str:
        """What a header that speaks of a role holds instead, if anything."""
        facts = vocabulary.roles().get(role, {})
        if "misfits" not in facts or not _says(facts["hint"]["phrase"], self.key):
            return ""
        return next((rule["is"] for rule in facts["misfits"] if _applies(rule, self.text)), "")

    def hints_at(self, role: str) -> bool:
        """Whether an unknown header, such as `Open qty`, has to do with a role."""
        hint = vocabulary.roles().get(role, {}).get("hint")
        if self.role or not hint or any(map(self.misfit, vocabulary.roles())):
            return False
        if base_unit(role) and self.unit and self.unit.role == role:
            return _applies(hint | {"phrase": None}, self.text)
        return bool(self.key and _applies(hint, self.text))


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label:
    """Understand one header."""
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return Label(text, "")
    name, unit = split_unit(fold(re.sub("(?<=[a-z])(?=[A-Z][a-z]*$)", " ", text)))
    label = Label(text, _key(name), unit)
    if any(map(label.misfit, vocabulary.roles())):
        return label
    if known := _with_role(label, [unit.role] if unit else vocabulary.roles()):
        return known
    if unit and not label.key and unit.name == base_unit(unit.role):
        return label._replace(role=unit.role, rank=(1,))
    if label.unknown_unit:
        rest = label._replace(key=_key(_BRACKETED.sub("", name)))
        if known := _with_role(rest, filter(base_unit, vocabulary.roles())):
            return known._replace(rank=(2,))
    return label


def label_in(cells: Sequence[str]) -> str:
    """The first cell that says `Total` or the like, and nothing else."""
    text = " ".join(cells)
    if "*" not in text and not mentions_a_total(text):  # most rows, so worth a short cut
        return ""
    says_it = vocabulary.phrase(_ONLY_A_TOTAL).fullmatch
    return next((cell for cell in cells if says_it(fold(cell)[:80])), "")


def mentions_a_total(text: str) -> bool:
    """Whether a text has such a word in it."""
    return bool(vocabulary.phrase(rf"(?<![a-z]){_TOTAL}(?![a-z])|^\*+$").search(text.lower()))


def _key(name: str) -> str:
    return vocabulary.bare(re.sub(_SLASH, "per", name).replace("#", "no"))


def _with_role(label: Label, roles: Iterable[str]) -> Label | None:
    forms = [(r, *form) for r in roles for form in enumerate(vocabulary.roles()[r]["forms"])]
    for tier, preferred in enumerate((True, False)):
        words = _words_in(label.key, vocabulary.words(preferred=preferred))
        for role, number, form in forms if len(label.key) in words else ():
            if _has_form(words, len(label.key), form):
                rank = (form.get("weak", False), tier, number)
                return label._replace(role=role, form=number, rank=rank, preferred=preferred)
    return None


def _words_in(key: str, known: dict[str, set[str]]) -> Words:
    """Every way to cut a key into words, from its start. Keys have no spaces, as in Chinese."""
    words: Words = {0: []}
    for start in range(len(key)):
        for end in range(start + 1, len(key) + 1) if start in words else ():
            if classes := known.get(key[start:end]):
                inside = start > 0 and end < len(key)
                words[start].append((end, classes if inside else classes - {"link", "each"}))
                words.setdefault(end, [])
    return words


def _has_form(words: Words, length: int, form: dict[str, Any]) -> bool:
    """Whether some cut of the key has one core at least, and nothing that the form lacks."""

    def after(start: int, classes: str) -> set[int]:
        ends = {start}
        for name in classes.split():
            ends = {end for at in ends for end, has in words[at] if name in has}
        return ends

    has_core = {0: False}  # by how far the key is covered
    for start in sorted(words):
        if start in has_core:
            for part in (*form.get("also", ()), *form["core"]):
                for end in after(start, part):
                    has_core[end] = has_core.get(end) or has_core[start] or part in form["core"]
    return has_core.get(length, False)


def _applies(rule: dict[str, Any], header: str) -> bool:
    text = fold(re.sub("(?<=[a-z])(?=[A-Z])", " ", header))
    text = re.sub(_SLASH, " per ", text)
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    text = " ".join(re.findall(r"[^\W_]+|[$€£¥]", text))
    if rule["phrase"] and not _says(rule["phrase"], text):
        return False
    return not any(_says(name, text) for name in rule.get("unless", ()))


def _says(phrase: str, text: str) -> bool:
    return bool(vocabulary.phrase(f"<{phrase}>").search(text))
