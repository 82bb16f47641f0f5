"""The settings of one experiment. Quick to import."""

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

from sixway.base.errors import InputError
from sixway.base.validation import Seed, Settings
from sixway.model.goods import MAX_UNITS, Goods, random_goods
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.model.slot_table import SlotTable
from sixway.model.weights import OBJECTIVES, Weight, Weights
from sixway.research.study.instances import INSTANCES
from sixway.research.study.peers import ALL_SOLVERS, PEERS, solver_named
from sixway.research.study.specification import is_entry
from sixway.solvers.evolution.parameters import Factor, Share
from sixway.solvers.settings import Search

PAPER = "paper"
PAPERS_ALGORITHMS = ("de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4")
CERTIFIED = "certified"
RANKED = tuple(
    name
    for name in dict.fromkeys([PAPERS_ALGORITHMS[0], *PEERS, CERTIFIED, *ALL_SOLVERS])
    if ALL_SOLVERS[name].objective is None
)
"""The solvers that give a Pareto front."""
STUDIED = tuple(name for name in RANKED if name not in ("nsga2", "moead"))
"""Those that the article runs. It is about the NSGA-III that the paper builds on."""
INSTANCE = "instance."
REFERENCE = "reference."
OWN_GOODS = f"compared.{PAPER}"
"""The prefixes of an instance's folders, and the folder for comparing on the config's own goods.

None can clash with a scenario's, as a user's names have no dot.
"""
MOST_SEEDS = 1_000_000
REFERENCE_SEEDS = range(MOST_SEEDS + 1, MOST_SEEDS + 6)
"""The certified runs whose pooled front the others are measured against."""
PROBLEM_KEYS = {"goods", "rack", "slots", "random_stock", "reading", "weights"}
SCHEDULE_RUNS = 5
"""The runs over which the F and CR that the adaptive rules give are measured."""

Range = tuple[NonNegativeFloat, NonNegativeFloat]
RackOrFile = Annotated[
    Annotated[Rack, Tag("keys")] | Annotated[str, Tag("file")],
    Discriminator(lambda value: "file" if isinstance(value, str) else "keys"),
]
SlotsOrFile = Annotated[
    Annotated[SlotTable, Tag("columns")] | Annotated[str, Tag("file")],
    Discriminator(lambda value: "file" if isinstance(value, str) else "columns"),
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
        from sixway.reading.inputs.goods import read_goods  # slow to import, and seldom needed

        return read_goods(self.file)


class Scenario(Search):
    """Everything that decides an experiment's results."""

    kind: Literal["reading", "parameters", "ablation", "goods", "own"] = "own"
    description: str = ""
    base: str = PAPER
    exploratory: bool = False
    seeds: Annotated[int, Field(ge=1, le=MOST_SEEDS)] = 30
    goods: GoodsSource = GoodsSource()
    rack: RackOrFile = Rack()
    slots: SlotsOrFile | None = None
    random_stock: Annotated[int, Field(ge=0, le=MAX_UNITS)] = 0
    reading: Reading = Reading()

    @property
    def files(self) -> list[str]:
        """The user's files that this scenario reads."""
        return [
            path for path in (self.goods.file, self.slots or self.rack) if isinstance(path, str)
        ]

    @property
    def objective_names(self) -> tuple[str, ...]:
        """Only an Instance can have others than the paper's."""
        return OBJECTIVES

    def load_rack(self) -> Rack:
        """The rack, from its file if it has one."""
        if isinstance(self.rack, Rack):
            return self.rack
        from sixway.reading.inputs.rack import read_rack  # slow to import, and seldom needed

        return read_rack(self.rack)

    def load_site(self) -> Rack | SlotTable:
        """The table of slots if it has one, and else the rack."""
        if not isinstance(self.slots, str):
            return self.slots or self.load_rack()
        from sixway.reading.inputs.slot_table import read_slot_table  # slow to import

        return read_slot_table(self.slots)

    def at(self, site: Rack | SlotTable) -> Self:
        """The same scenario with its site spelled out, so that it needs no file for that."""
        spelled = {"rack": site} if isinstance(site, Rack) else {"rack": Rack(), "slots": site}
        return self.model_copy(update=spelled)

    def settings_of(self, algorithm: str) -> str:
        """The settings on which an algorithm's run depends, as JSON."""
        return self.model_dump_json(include=PROBLEM_KEYS | solver_named(algorithm).reads)


class Instance(Scenario):
    """A scenario on which algorithms are compared. Their runs also record their progress."""

    name: str
    objectives: dict[str, Any]
    weights: Weights | dict[str, Weight] = Field(default_factory=dict)  # type: ignore[assignment]
    """By the objectives' names. Earlier releases recorded those of f1 to f4."""

    @property
    def objective_names(self) -> tuple[str, ...]:
        return tuple(self.objectives)

    @property
    def has_bound(self) -> bool:
        """Whether no objective is a function."""
        return not any(map(is_entry, self.objectives.values()))

    @property
    def entries(self) -> list[str]:
        """The functions of the user's that its objectives need."""
        terms = (own["costs"] if isinstance(own, dict) else own for own in self.objectives.values())
        return list(filter(is_entry, terms))


def recorded(settings: dict[str, Any], source: str) -> Scenario:
    """The scenario or the instance whose settings these are."""
    return (Instance if "objectives" in settings else Scenario).parse(settings, source)


def named_instance(name: object) -> Scenario:
    """One of the benchmark's instances."""
    if not (isinstance(name, str) and name in INSTANCES):
        raise InputError(
            f"there is no instance {name!r}: the instances are {', '.join(INSTANCES)}. "
            'Give a problem of your own with a name, as in {"mine": problem}'
        )
    return Scenario(**INSTANCES[name])


class SensitivityGrid(Settings):
    """The values of F and CR at which DE-NSGA-III's sensitivity is measured."""

    f_max: Annotated[tuple[Factor, ...], Field(min_length=1)] = (
        *(0.0003, 0.001, 0.003, 0.01),
        *(0.03, 0.1, 0.3, 0.9),
    )
    cr: tuple[Share, ...] = (0.1, 0.3, 0.5, 0.7, 0.9)
    seeds: PositiveInt = 5

    @property
    def runs(self) -> int:
        """How many runs the grid takes. Beside each constant CR, it tries the CR of eq. 26."""
        return len(self.f_max) * (len(self.cr) + 1) * self.seeds


def reference_instance(name: str) -> Scenario:
    """An instance as its reference runs solve it, with the certified solver doing all it can."""
    return named_instance(name).model_copy(update={"gap": 0.0})
