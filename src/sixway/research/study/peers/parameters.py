"""The peers' settings. The defaults are those that the tuning adopted. Quick to import."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat, PositiveFloat

from sixway.base.validation import Settings
from sixway.solvers.evolution.parameters import Share

Eta = Annotated[float, Field(ge=1, le=100)]
Directions = Annotated[float, Field(gt=0, le=1)]


class PygmoParameters(Settings):
    """pygmo's NSGA-III."""

    mutated_genes: NonNegativeFloat = 0.5
    mutation_eta: Eta = 1
    crossover_eta: Eta = 100
    crossover_rate: Share = 1.0
    directions_per_individual: Directions = 1.0
    random_mating: bool = True
    memory: bool = False
    integer_genes: bool = False


class PymooParameters(Settings):
    """The operators that all of pymoo's algorithms have. The defaults are NSGA-II's."""

    crossover: Literal["uniform", "sbx", "two-point"] = "uniform"
    mutated_genes: NonNegativeFloat = 2
    mutation_eta: NonNegativeFloat = 0
    crossover_rate: Share = 0.9
    keeps_repairs: bool = False


class Nsga3Parameters(PymooParameters):
    """pymoo's NSGA-III."""

    mutation_eta: NonNegativeFloat = 1
    crossover_rate: Share = 1.0
    keeps_repairs: bool = True
    directions_per_individual: Directions = 1.0


class MoeadParameters(PymooParameters):
    """pymoo's MOEA/D."""

    decomposition: Literal["tchebycheff", "pbi", "weighted-sum"] = "weighted-sum"
    neighbours: Annotated[int, Field(ge=2)] = 40
    mutated_genes: NonNegativeFloat = 1
    mutation_eta: NonNegativeFloat = 1
    crossover_rate: Share = 1.0


class Climbing(Settings):
    """The local search."""

    smoothing: NonNegativeFloat = 0.3
    """How far from its minimum an objective is rounded off, as a share of its scale."""
    score_share: Share = 0.3
    """The share of the budget that goes to the score."""
    emphasis: PositiveFloat = 4.0
    """How much more a direction's own objective counts than each of the others."""
    swap_share: Share = 0.1
    """The share of the steps that swap two goods."""
    near_share: Share = 0.8
    """The share of the other steps that go beside some good, and not to a slot anywhere."""
