"""The workflow's config: one experiment, and scenarios that override parts of it."""

import re
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import (
    Discriminator,
    Field,
    NonNegativeFloat,
    PositiveFloat,
    PositiveInt,
    Tag,
    model_validator,
)

from sixway.errors import InputError
from sixway.model.goods import MAX_UNITS, Goods, random_goods
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.search import Search, Seed
from sixway.settings import Settings

PAPER = "paper"
PAPERS_ALGORITHMS = ("de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4")
ABLATION_KEYS = {"kind", "description", "seeds", "de"}

Range = tuple[NonNegativeFloat, NonNegativeFloat]
RackOrFile = Annotated[
    Annotated[Rack, Tag("keys")] | Annotated[str, Tag("file")],
    Discriminator(lambda value: "file" if isinstance(value, str) else "keys"),
]


class GoodsSource(Settings):
    """A goods file, or else how to draw goods."""

    file: str | None = None
    count: Annotated[int, Field(ge=1, le=MAX_UNITS)] = 200
    seed: Seed = 2025
    weight: Range = (1.0, 50.0)
    turnover: Range = (0.0, 1.0)
    skew: PositiveFloat = 1.0
    correlation: Annotated[float, Field(ge=-1, le=1)] = 0.0

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        if self.weight[0] > self.weight[1] or self.turnover[0] > self.turnover[1]:
            raise ValueError("a range gives its lower end first")
        return self

    def load(self) -> Goods:
        """Read or draw the goods."""
        if self.file is None:
            return random_goods(**self.model_dump(exclude={"file"}))
        from sixway.files.goods import read_goods  # slow to import, and seldom needed here

        return read_goods(self.file)


class Scenario(Search):
    """Everything that decides an experiment's results."""

    kind: Literal["reading", "ablation", "goods", "own"] = "own"
    description: str = ""
    seeds: Annotated[int, Field(ge=1, le=1_000_000)] = 30
    goods: GoodsSource = GoodsSource()
    rack: RackOrFile = Rack()
    reading: Reading = Reading()

    @property
    def files(self) -> list[str]:
        """The user's files that this scenario reads."""
        return [path for path in (self.goods.file, self.rack) if isinstance(path, str)]

    def settings_of(self, algorithm: str) -> str:
        """As JSON, just the settings on which an algorithm's run depends."""
        keys = {"goods", "rack", "reading", "weights"}
        keys |= {"gap"} if algorithm == "certified" else {"budget"}
        keys |= {algorithm.split("-")[0]} & {"de", "ga"}
        return self.model_dump_json(include=keys)


class _ConfigFile(Scenario):
    batch_size: PositiveInt = 15
    other_goods_seeds: PositiveInt = 10
    # Snakemake merges config files, so null is the one way for a later file to drop scenarios.
    scenarios: dict[Any, dict[str, Any] | None] | None = None

    def scenario(self, name: str, overrides: dict[str, Any]) -> Scenario:
        base = self.model_dump(include=set(Scenario.model_fields) - {"kind", "description"})
        if overrides.get("kind") == "goods":
            base["seeds"] = min(self.seeds, self.other_goods_seeds)
        source = f"config: scenario {name}"
        goods = overrides.get("goods")
        if isinstance(goods, dict) and (drawn := sorted(map(str, goods.keys() - {"file"}))):
            if goods.get("file") is not None:
                raise InputError(f"{source}: goods: {drawn[0]} has no effect on a goods file")
            base["goods"]["file"] = None  # whoever says how to draw goods wants them drawn
        if isinstance(self.rack, str) and isinstance(overrides.get("rack"), dict):
            from sixway.files.rack import read_rack  # slow to import, and seldom needed here

            base["rack"] = read_rack(self.rack).model_dump()
        scenario = Scenario.parse(_override(base, overrides), source)
        # An ablation's runs are tested against the paper's, so they must solve the same problem.
        if scenario.kind == "ablation" and (foreign := sorted(overrides.keys() - ABLATION_KEYS)):
            raise InputError(
                f"{source}: an ablation changes only de and seeds, not {foreign[0]}: use kind: own"
            )
        return scenario


class Study(Settings):
    """The validated config. The scenario `paper` is the one without overrides."""

    batch_size: int
    scenarios: dict[str, Scenario]

    @classmethod
    def of(cls, config: Mapping[str, Any]) -> Self:
        """Validate Snakemake's `config`, and apply each scenario's overrides."""
        file = _ConfigFile.parse(dict(config), "config")
        scenarios = {PAPER: file.scenario(PAPER, {})}
        for name, overrides in (file.scenarios or {}).items():
            if overrides is None:
                continue
            _check_name(name, taken=scenarios)
            scenarios[name] = file.scenario(name, overrides)
        return cls(batch_size=file.batch_size, scenarios=scenarios)

    def owner(self, scenario: str, algorithm: str) -> str:
        """The scenario whose runs of `algorithm` serve: `paper`, if they would be the same."""
        own, paper = (self.scenarios[name].settings_of(algorithm) for name in (scenario, PAPER))
        return PAPER if own == paper else scenario


def _check_name(name: object, taken: Iterable[str]) -> None:
    """A scenario's name becomes a folder's, and some file systems ignore case."""
    if not isinstance(name, str):
        fault = "is not text: put it in quotes"
    elif not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", name):
        fault = "must be letters, digits, - and _, and begin with a letter or a digit"
    elif name.lower() in map(str.lower, taken):
        fault = "is taken; choose another"
    else:
        return
    raise InputError(f"config: the scenario name {name!r} {fault}")


def _override(base: Any, overrides: Any) -> Any:
    if isinstance(base, dict) and isinstance(overrides, dict):
        return base | {key: _override(base.get(key), value) for key, value in overrides.items()}
    return overrides
