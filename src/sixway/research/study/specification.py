"""How a user describes objectives and algorithms of their own. Quick to import."""

import re
from collections.abc import Callable, Iterable, Mapping
from math import prod
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import ConfigDict, Field, model_validator

from sixway.base.errors import InputError
from sixway.base.folders import started_in
from sixway.base.validation import Settings
from sixway.model.weights import OBJECTIVES
from sixway.research.study.climbing import TRIALS

FEWEST, MOST = 1, 8
MOST_SWEPT = 100
TAKEN = {
    *("algorithm", "instance", "seed", "score", "gap", "hypervolume", "igd_plus"),
    *("lower_bound", "first_score", "plans", "evaluations", "seconds", "plan", "reserve"),
}
"""The other columns of the tables that have a column for each objective."""


def is_entry(text: object) -> bool:
    """Whether this names a function as `module:function`."""
    return isinstance(text, str) and bool(re.fullmatch(r"\w+(\.\w+)*:\w+", text))


def is_table(text: object) -> bool:
    """Whether this names a file of costs."""
    return isinstance(text, str) and text.endswith((".csv", ".npy"))


def users_file(pattern: str, instance: str = "", seed: int = 0) -> Path:
    """A file that must exist, named from the folder in which the command was given."""
    path = started_in() / pattern.replace("{instance}", instance).replace("{seed}", str(seed))
    if not path.is_file():
        raise InputError(f"there is no file {path}")
    return path


def named_objectives(given: object) -> dict[str, Any]:
    """Each objective by its name, from a mapping or from a list of the paper's."""
    if isinstance(given, list | tuple):
        if not all(isinstance(name, str) and name in OBJECTIVES for name in given):
            raise InputError(
                "a list of objectives takes only f1 to f4. Give others with their names, "
                'as in {"f1": "f1", "energy": costs}'
            )
        pairs = [(name, name) for name in given]
    elif isinstance(given, Mapping):
        pairs = list(given.items())
    else:
        raise InputError(f"the objectives must be a list or a mapping, not {given!r:.60}")
    if not FEWEST <= len(pairs) <= MOST:
        raise InputError(f"there must be from {FEWEST} to {MOST} objectives, not {len(pairs)}")
    papers = [term for _, term in pairs if isinstance(term, str) and term in OBJECTIVES]
    for name, term in pairs:
        if fault := _fault(name, term, papers):
            raise InputError(f"objective {name!r}: {fault}")
    return dict(pairs)


def _fault(name: object, term: object, papers: list[str]) -> str:
    if not (isinstance(name, str) and re.fullmatch(r"\w[\w -]{0,39}", name)) or name in TAKEN:
        return "its name must be up to 40 letters, digits, - and _, and no column of the tables"
    if name in OBJECTIVES and not (isinstance(term, str) and term == name):
        return "that name is kept for the paper's objective"
    if isinstance(term, str):
        if papers.count(term) > 1:
            return f"{term} is given twice"
        if not (term in OBJECTIVES or is_entry(term) or is_table(term)):
            return f'{term!r} is neither f1 to f4, nor "module:function", nor a .csv or .npy file'
    elif isinstance(term, Mapping) and not (list(term) == ["costs"] and is_entry(term["costs"])):
        return 'a function that makes an array of costs is given as {costs: "module:function"}'
    return ""


class OwnAlgorithm(Settings):
    """A function or an algorithm of Sixway's with its settings, or else runs from elsewhere."""

    # The workflow's jobs get it as JSON, in which pydantic would write infinity as null.
    model_config = ConfigDict(ser_json_inf_nan="constants")

    function: str | Callable[..., Any] | None = None
    settings: dict[str, Any] = Field(default_factory=dict)
    """Its keyword arguments, or what it changes in the parameters of one of Sixway's."""
    sweep: dict[str, Annotated[list[Any], Field(min_length=1)]] = Field(default_factory=dict)
    """Values for some of them, each combination of which is an algorithm of its own."""
    tune: dict[str, Annotated[list[Any], Field(min_length=1)]] = Field(default_factory=dict)
    """The values to try for some of them."""
    inputs: tuple[str, ...] = ()
    """Further files that its runs depend on."""
    plans: str | None = None
    """The file of a run, with {instance} and {seed} in its name."""

    @classmethod
    def of(cls, given: object, source: str) -> Self:
        """From a mapping of these keys, or from a function alone."""
        return cls.parse(dict(given) if isinstance(given, Mapping) else {"function": given}, source)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.function is None) == (self.plans is None):
            raise ValueError("give either a function or plans")
        if self.plans and (self.settings or self.tune or self.sweep):
            raise ValueError("plans that were made elsewhere take neither settings nor tune")
        for key in self.sweep.keys() & self.tune.keys():
            raise ValueError(f"{key} cannot be both swept and tuned")
        if (count := prod(map(len, self.sweep.values()))) > MOST_SWEPT:
            raise ValueError(f"the sweep has {count:,} combinations, and the limit is {MOST_SWEPT}")
        if (trials := 1 + sum(len(values) - 1 for values in self.candidates.values())) > TRIALS:
            raise ValueError(
                f"tune would take {trials} trials, but every method gets {TRIALS}: "
                "one for the start, and one for each further value"
            )
        return self

    @property
    def built_in(self) -> str:
        """The name of the algorithm of Sixway's that it is a variant of, if it is one."""
        return (
            self.function if isinstance(self.function, str) and not is_entry(self.function) else ""
        )

    def files(self, instance: str, seeds: Iterable[int]) -> list[Path]:
        """The files that these runs depend on, beside the function's modules."""
        plans = [users_file(self.plans, instance, seed) for seed in seeds] if self.plans else []
        return [*map(users_file, self.inputs), *plans]

    def with_settings(self, choice: Mapping[str, Any]) -> Self:
        """The same algorithm, with some settings changed."""
        return self.model_copy(update={"settings": self.settings | dict(choice)})

    @property
    def candidates(self) -> dict[str, list[Any]]:
        """The values to try. The search starts from `settings`, or else from the first of each."""
        starts = {key: self.settings.get(key, values[0]) for key, values in self.tune.items()}
        return {
            key: [start, *(value for value in self.tune[key] if value != start)]
            for key, start in starts.items()
        }
