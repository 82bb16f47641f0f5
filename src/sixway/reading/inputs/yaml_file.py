"""YAML files as people type them, read by the rules of YAML 1.2: `010` is ten, and `no` is text."""

import os
import re
import warnings
from itertools import pairwise
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.constructor import ConstructorError, SafeConstructor
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode
from ruamel.yaml.reader import ReaderError

from sixway.base.errors import InputError
from sixway.base.wording import quoted
from sixway.reading.tables.decoding import decode, line_at, read_bytes

MAX_BYTES = 250_000
MAX_VALUES = 250_000


def read_yaml(path: str | os.PathLike[str], *, as_text: bool = False) -> object:
    """The file's content as plain values, lists and dicts. An empty file is an empty dict.

    With `as_text`, a number or a word such as `true` stays as it is written.
    """
    name = os.fspath(path)
    decoded = decode(read_bytes(path, MAX_BYTES), name)
    # Text copied from a web page brings no-break spaces, which YAML takes for letters.
    text = re.sub("[\xa0\u3000]", " ", decoded.text)
    yaml = YAML(typ="safe", pure=True)
    yaml.Constructor = _TextConstructor if as_text else _Constructor
    try:
        with warnings.catch_warnings(action="ignore"):  # about an anchor that is used again
            data = yaml.load(text)
    except MarkedYAMLError as error:
        mark = error.problem_mark
        place = f"{name}, line {line_at(text, mark.index)}" if mark else name
        raise InputError(f"{place}: {_cause(error, text)}") from None
    except ReaderError as error:
        line = line_at(text, error.position)
        raise InputError(f"{name}, line {line}: a control character; is this YAML?") from None
    except RecursionError:
        raise InputError(f"{name}: the values are nested too deeply, or in themselves") from None
    # Such as an escape that is no character, or a value that does not suit its tag.
    except (YAMLError, ValueError, OverflowError, LookupError, TypeError, AssertionError) as error:
        raise InputError(f"{name}: this is not valid YAML: {error}") from None
    if decoded.doubt and not repr(data).isascii():
        raise InputError(f"{name}: the encoding is unclear ({decoded.doubt}); save it as UTF-8")
    return {} if data is None else data


def _cause(error: MarkedYAMLError, text: str) -> str:
    if isinstance(error, ConstructorError):
        return str(error.problem)
    if "'\\t'" in str(error.problem):
        return "YAML allows no tab here; use spaces"
    if error.problem_mark and text[: error.problem_mark.index].endswith("}"):
        return "text that starts with { needs quotes"
    context = error.context or ""
    if error.context_mark:
        context += f" from line {line_at(text, error.context_mark.index)}"
    return f"this is not valid YAML: {error.problem}" + (f" ({context})" if context else "")


class _Constructor(SafeConstructor):
    """Builds a document only once it has passed `_count_values`, and leaves dates as text."""

    def construct_document(self, node: Node) -> Any:
        _count_values(node, {})
        return super().construct_document(node)


_Constructor.add_constructor("tag:yaml.org,2002:timestamp", SafeConstructor.construct_yaml_str)


class _TextConstructor(_Constructor):
    """For a file of headers and codes, in which 0101 and 101 differ."""


for _tag in ("int", "float", "bool", "null"):
    _TextConstructor.add_constructor(
        f"tag:yaml.org,2002:{_tag}", SafeConstructor.construct_yaml_str
    )


def _count_values(node: Node, known: dict[Node, int]) -> int:
    """How many values a node holds once its aliases are spelled out, which is not done here."""
    if node not in known:
        children = []
        if isinstance(node, SequenceNode):
            _refuse_thousands(node)
            children = node.value
        elif isinstance(node, MappingNode):
            _refuse_repeated_keys(node)
            children = [child for pair in node.value for child in pair]
        known[node] = 1 + sum(_count_values(child, known) for child in children)
        if known[node] > MAX_VALUES:
            problem = f"the aliases expand to more than the limit of {MAX_VALUES:,} values"
            raise ConstructorError(problem=problem, problem_mark=node.start_mark)
    return known[node]


def _refuse_repeated_keys(mapping: MappingNode) -> None:
    seen: dict[str, Node] = {}
    for key, _ in mapping.value:
        if isinstance(key, ScalarNode) and seen.setdefault(key.value, key) is not key:
            first = seen[key.value].start_mark.line + 1
            problem = f"the key {quoted(key.value)} is given twice, first on line {first}"
            raise ConstructorError(problem=problem, problem_mark=key.start_mark)


def _refuse_thousands(sequence: SequenceNode) -> None:
    """`[1,094]` and `[23, 1,250]` are hardly meant as YAML reads them, unlike `[23,124]`."""
    pairs = list(pairwise(item for item in sequence.value if isinstance(item, ScalarNode)))
    tight = [(a, b) for a, b in pairs if b.start_mark.index - a.end_mark.index == 1]
    for before, after in tight:
        text = f"{before.value},{after.value}"
        if re.fullmatch(r"[1-9]\d?,\d{3}", text) and (",0" in text or len(tight) < len(pairs)):
            problem = f"{text} may be one number or two; leave out the comma, or add a space"
            raise ConstructorError(problem=problem, problem_mark=before.start_mark)
