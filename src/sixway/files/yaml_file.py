"""YAML files as people type them, read by the rules of YAML 1.2.

PyYAML follows YAML 1.1, where `010` is 8, `1:30` is 90, `no` is false and `1e3` is text.
"""

import os
import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import yaml
from yaml.constructor import ConstructorError

from sixway.errors import InputError
from sixway.files.decoding import decode, line_at, read_bytes
from sixway.files.wording import quoted

MAX_BYTES = 250_000
MAX_VALUES = 250_000

_TAG = "tag:yaml.org,2002:"
_SCALARS: dict[str, tuple[str, Callable[[str], object]]] = {
    "null": ("~|null|Null|NULL|", lambda _: None),
    "bool": ("true|True|TRUE|false|False|FALSE", lambda text: text.lower() == "true"),
    "int": ("[-+]?[0-9]{1,40}", int),
    "float": (r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?", float),
}


def read_yaml(path: str | os.PathLike[str]) -> object:
    """The file's content as plain values, lists and dicts. An empty file is an empty dict."""
    name = os.fspath(path)
    decoded = decode(read_bytes(path, MAX_BYTES), name)
    # Text copied from a web page brings no-break spaces, which YAML takes for letters.
    text = re.sub("[\xa0\u3000]", " ", decoded.text)
    try:
        data = yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        place = f"{name}, line {line_at(text, mark.index)}" if mark else name
        raise InputError(f"{place}: {_cause(error, text)}") from None
    except yaml.reader.ReaderError as error:
        line = line_at(text, error.position)
        raise InputError(f"{name}, line {line}: a control character; is this YAML?") from None
    except RecursionError:
        raise InputError(f"{name}: the values are nested too deeply, or in themselves") from None
    except (ValueError, OverflowError) as error:  # such as an escape that is no character
        raise InputError(f"{name}: this is not valid YAML: {error}") from None
    if decoded.doubt and not repr(data).isascii():
        raise InputError(f"{name}: the encoding is unclear ({decoded.doubt}); save it as UTF-8")
    return {} if data is None else data


def _cause(error: yaml.MarkedYAMLError, text: str) -> str:
    if isinstance(error, ConstructorError):
        return str(error.problem)
    if "'\\t'" in str(error.problem):
        return "YAML allows no tab here; use spaces"
    context = error.context or ""
    if error.context_mark:
        context += f" from line {line_at(text, error.context_mark.index)}"
    return f"this is not valid YAML: {error.problem}" + (f" ({context})" if context else "")


class _Loader(yaml.SafeLoader):
    """Builds only YAML 1.2's core types, from a document that passed `_count_values`."""

    def construct_document(self, node: yaml.Node) -> Any:
        _count_values(node, {})
        return super().construct_document(node)

    def construct_core_scalar(self, node: yaml.ScalarNode) -> object:
        _, convert = _SCALARS[node.tag.removeprefix(_TAG)]
        return convert(self.construct_scalar(node))


_Loader.yaml_implicit_resolvers = {}
_Loader.yaml_constructors = {
    tag: yaml.SafeLoader.yaml_constructors[tag]
    for tag in (f"{_TAG}str", f"{_TAG}seq", f"{_TAG}map", None)
}
for _name, (_pattern, _) in _SCALARS.items():
    _Loader.add_implicit_resolver(_TAG + _name, re.compile(rf"(?:{_pattern})\Z"), None)
    _Loader.add_constructor(_TAG + _name, _Loader.construct_core_scalar)
_Loader.add_implicit_resolver(f"{_TAG}merge", re.compile(r"<<\Z"), None)


def _count_values(node: yaml.Node, known: dict[yaml.Node, int]) -> int:
    """How many values a node holds once its aliases are spelled out, which is not done here."""
    if node not in known:
        children = []
        if isinstance(node, yaml.SequenceNode):
            _refuse_thousands(node)
            children = node.value
        elif isinstance(node, yaml.MappingNode):
            _refuse_repeated_keys(node)
            children = [child for pair in node.value for child in pair]
        known[node] = 1 + sum(_count_values(child, known) for child in children)
        if known[node] > MAX_VALUES:
            problem = f"the aliases expand to more than the limit of {MAX_VALUES:,} values"
            raise ConstructorError(problem=problem, problem_mark=node.start_mark)
    return known[node]


def _refuse_repeated_keys(mapping: yaml.MappingNode) -> None:
    seen: dict[str, yaml.Node] = {}
    for key, _ in mapping.value:
        if isinstance(key, yaml.ScalarNode) and seen.setdefault(key.value, key) is not key:
            first = seen[key.value].start_mark.line + 1
            problem = f"the key {quoted(key.value)} is given twice, first on line {first}"
            raise ConstructorError(problem=problem, problem_mark=key.start_mark)


def _refuse_thousands(sequence: yaml.SequenceNode) -> None:
    """`[1,094]` and `[23, 1,250]` are hardly meant as YAML reads them, unlike `[23,124]`."""
    pairs = list(pairwise(item for item in sequence.value if isinstance(item, yaml.ScalarNode)))
    tight = [(a, b) for a, b in pairs if b.start_mark.index - a.end_mark.index == 1]
    for before, after in tight:
        text = f"{before.value},{after.value}"
        if re.fullmatch(r"[1-9]\d?,\d{3}", text) and (",0" in text or len(tight) < len(pairs)):
            problem = f"{text} may be one number or two; leave out the comma, or add a space"
            raise ConstructorError(problem=problem, problem_mark=before.start_mark)
