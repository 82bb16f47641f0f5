"""The evolutionary algorithms' settings. docs/assumptions.md gives the reason for each default."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from sixway.base.errors import InputError
from sixway.base.validation import Settings

MAX_GENES = 50_000_000

Share = Annotated[float, Field(ge=0, le=1)]
Factor = Annotated[float, Field(gt=0, le=1)]
Population = Annotated[int, Field(ge=4, le=5_000)]  # eq. 21 needs four different individuals
Generations = Annotated[int, Field(ge=0, le=1_000_000)]
Tie = Literal["higher", "lower"]
StepOn = Literal["cell-numbers", "coordinates", "travel-ranks"]


class Budget(Settings):
    """Every algorithm evaluates `population` plans at the start and in each generation."""

    population: Population = 120
    generations: Generations = 500

    @classmethod
    def within(cls, evaluations: int, population: int = 120) -> Self:
        """That population, or a smaller one that pygmo accepts, for as many generations as fit."""
        population = max(4, min(population, evaluations // 8 * 4))
        return cls(population=population, generations=max(0, evaluations // population - 1))

    @property
    def evaluations(self) -> int:
        """How many plans a run evaluates."""
        return self.population * (self.generations + 1)

    def check_size(self, goods: int) -> None:
        """Refuse a population that would take gigabytes."""
        if self.population * goods > MAX_GENES:
            raise InputError(f"population × units exceeds {MAX_GENES:,}: lower the population")


class DeParameters(Settings):
    """Adaptive DE-NSGA-III (§4.2). F, CR and `divisions` are the best that the tuning found.

    F multiplies differences of cell numbers, which run into the thousands, so it is small.
    """

    divisions: Annotated[int, Field(ge=1, le=30)] = 7
    opposed_share: Share = 0.5
    perturbed_share: Share = 0.2
    perturbed_genes: Share = 0.2
    f_min: Factor = 0.0044
    f_max: Factor = 0.01
    cr_min: Share = 0.1
    cr_max: Share = 0.9
    fixed_f: Share | None = None
    fixed_cr: Share | None = None
    f_with_distance: Literal["falls", "rises"] = "falls"
    selection: Literal["against-parent", "niching"] = "against-parent"
    repair_tie: Tie = "higher"
    step_on: StepOn = "cell-numbers"

    def changed(self, changes: Mapping[str, Any], source: str) -> Self:
        """One end of F's range brings its other end, unless this range was set by hand."""
        is_tuned = self.f_max == DeParameters().f_max
        return super().changed(with_both_ends(dict(changes)) if is_tuned else changes, source)

    @model_validator(mode="before")
    @classmethod
    def _complete_range(cls, data: Any) -> Any:
        return with_both_ends(data)

    @model_validator(mode="after")
    def _check_ranges(self) -> Self:
        for name, low, high in (("f", self.f_min, self.f_max), ("cr", self.cr_min, self.cr_max)):
            if low > high:
                raise ValueError(
                    f"{name}_min must not exceed {name}_max, but they are {low:g} and {high:g}: "
                    "state both"
                )
        return self


def with_both_ends(settings: Any) -> Any:
    """Complete settings that give only one of `f_min` and `f_max`.

    The other end is the tuned default, unless the given value is of the textbook's size. Then the
    other end is the textbook's too.
    """
    if not isinstance(settings, dict) or ("f_min" in settings) == ("f_max" in settings):
        return settings
    with suppress(TypeError, ValueError):  # the field's own check reports a bad value
        low, high = float(settings.get("f_min", 0)), float(settings.get("f_max", 0))
        if low > DeParameters().f_max or high >= TEXTBOOK.f_min:
            return TEXTBOOK.model_dump(include={"f_min", "f_max"}) | settings
    return settings


TEXTBOOK = DeParameters(f_min=0.4, f_max=0.9, cr_min=0.1, cr_max=0.9, divisions=7)
"""The ranges that are usual in differential evolution on real numbers."""


class GaParameters(Settings):
    """The single-objective genetic algorithms."""

    tournament: Annotated[int, Field(ge=1, le=100)] = 4
    crossover_rate: Share = 0.9
    mutations: Annotated[int, Field(ge=1, le=100)] = 1
    swap_share: Share = 0.4
