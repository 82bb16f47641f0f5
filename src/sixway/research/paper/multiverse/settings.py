"""The factors of the multiverse, and the scenario that each combination poses. Quick to import."""

from collections.abc import Mapping
from functools import reduce
from itertools import product
from math import ceil, prod
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, PositiveInt

from sixway.base.errors import InputError
from sixway.base.validation import Seed, Settings
from sixway.research.study.overrides import changes, overridden
from sixway.research.study.settings import PROBLEM_KEYS, Scenario
from sixway.solvers.evolution.parameters import Budget, Generations, Population

MOST_COMBINATIONS = 1_000_000
"""The size of the largest grid, and `MOST_SAMPLED` that of the largest sample of one."""
MOST_SAMPLED = 10_000
WITH = "with_"
"""The factor of a reading is named for its scenario, after this prefix."""

Combination = dict[str, int]
"""A level for each factor. A reading is 1 where it is taken, and else 0."""
Distinct = Field(min_length=1), AfterValidator(lambda levels: tuple(sorted(set(levels))))


class MultiverseSettings(Settings):
    """The factors beside the readings, and how many of the combinations are run."""

    generations: Annotated[tuple[Generations, ...], *Distinct] = (50, 100, 200, 500, 1000, 2000)
    population: Annotated[tuple[Population, ...], *Distinct] = (60, 120)
    goods_seed: Annotated[tuple[Seed, ...], *Distinct] = (1, 2, 3, 2025)
    combinations: Annotated[int, Field(ge=1, le=MOST_SAMPLED)] | Literal["all"] = 528
    seeds: Annotated[int, Field(ge=1, le=100)] = 5
    seed: Seed = 1
    batch_size: PositiveInt = 33

    @property
    def budgets(self) -> list[Budget]:
        """The algorithms are tuned anew for each of these."""
        pairs = product(self.generations, self.population)
        return [Budget(generations=count, population=size) for count, size in pairs]


class Multiverse(MultiverseSettings):
    """Those settings, with the scenario that all combinations start from and its readings."""

    base: dict[str, Any]
    readings: dict[str, dict[str, Any]]
    """What each reading changes."""
    descriptions: dict[str, str]

    @classmethod
    def of(
        cls, settings: MultiverseSettings, paper: Scenario, readings: Mapping[str, Scenario]
    ) -> Self:
        """A reading that changes nothing in `paper` is no factor."""
        keys = PROBLEM_KEYS | {"budget", "de", "ga"}
        base = paper.model_dump(mode="json", include=keys)
        changed = {
            name: overrides
            for name, own in readings.items()
            if (overrides := changes(base, own.model_dump(mode="json", include=keys)))
        }
        multiverse = cls(
            **dict(settings),
            base={key: own for key, own in base.items() if key not in ("budget", "ga")},
            readings=changed,
            descriptions={name: readings[name].description for name in changed},
        )
        if multiverse.size > MOST_COMBINATIONS:
            raise InputError(
                f"config: multiverse: its factors have {multiverse.size:,} combinations, and the "
                f"limit is {MOST_COMBINATIONS:,}. Give some readings the kind own"
            )
        return multiverse

    @property
    def factors(self) -> dict[str, tuple[int, ...]]:
        """The levels of each factor."""
        given = {key: getattr(self, key) for key in ("generations", "population", "goods_seed")}
        return given | {WITH + name: (0, 1) for name in self.readings}

    @property
    def size(self) -> int:
        """How many combinations the full grid has."""
        return prod(map(len, self.factors.values()))

    @property
    def count(self) -> int:
        """How many of them are run."""
        return self.size if self.combinations == "all" else min(self.size, self.combinations)

    @property
    def parts(self) -> range:
        """The numbers of the jobs among which they are shared."""
        return range(1, ceil(self.count / self.batch_size) + 1)

    def scenario(self, levels: Combination, tuned: Mapping[str, Any]) -> Scenario:
        """A combination's scenario, with the `tuned` settings. The readings have the last word."""
        given = {
            "budget": {key: levels[key] for key in Budget.model_fields},
            "goods": {"file": None, "seed": levels["goods_seed"]},
            "seeds": self.seeds,
        }
        taken = [name for name in self.readings if levels[WITH + name]]
        layers = [self.base, given, dict(tuned), *(self.readings[name] for name in taken)]
        source = f"config: multiverse: with {' and '.join(taken) or 'no reading'}"
        return Scenario.parse(reduce(overridden, layers), source)
