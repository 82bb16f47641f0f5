"""The workflow's config: one experiment, and scenarios that override parts of it."""

import logging
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, Literal, Self

from pydantic import Field, PositiveInt

from sixway.base.errors import InputError
from sixway.base.validation import Settings
from sixway.model.weights import (
    EQUAL_WEIGHTS,
    OBJECTIVES,
    GivenWeights,
    some_weight,
    weights_by_name,
)
from sixway.research.paper.multiverse.settings import MultiverseSettings
from sixway.research.study.instances import INSTANCES
from sixway.research.study.overrides import overridden
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.settings import (
    INSTANCE,
    OWN_GOODS,
    PAPER,
    PROBLEM_KEYS,
    RANKED,
    REFERENCE,
    Instance,
    Scenario,
    SensitivityGrid,
    named_instance,
    reference_instance,
)
from sixway.research.study.specification import OwnAlgorithm, named_objectives
from sixway.research.study.variants import entries, swept
from sixway.solvers.evolution.parameters import DeParameters, with_both_ends
from sixway.solvers.settings import Search

notes = logging.getLogger("sixway")

TUNING = "results/tuning/{}.json"
"""Where a user's algorithm has its trials."""
ABLATION_KEYS = {"kind", "description", "base", "seeds", "de"}
NOT_INHERITED = {"kind", "description", "base", "exploratory"}


class ConfigFile(Scenario):
    """The config: the scenario `paper`, the other scenarios as overrides, and the rest."""

    weights: GivenWeights = EQUAL_WEIGHTS  # type: ignore[assignment]
    batch_size: PositiveInt = 30
    other_goods_seeds: PositiveInt = 10
    sensitivity: SensitivityGrid = SensitivityGrid()
    multiverse: MultiverseSettings = MultiverseSettings()
    algorithms: dict[Any, str | dict[str, Any] | None] | None = None
    objectives: tuple[str, ...] | dict[str, str | dict[str, str]] = OBJECTIVES
    rivals: tuple[Literal[RANKED], ...] | None = None  # type: ignore[valid-type]
    proposed: str | None = None
    instances: tuple[str | dict[str, dict[str, Any]], ...] | None = None
    operation: dict[str, Any] | None = None  # its own rules validate it
    figure: dict[str, Any] | None = None  # and so do these
    versions: dict[str, Any] | None = None  # of a config that was recorded beside its results
    # Snakemake merges config files, so null is the one way for a later file to drop scenarios.
    scenarios: dict[Any, dict[str, Any] | None] | None = None

    def named(self, name: str) -> Scenario:
        """A named instance, with the config's seeds and the settings of its algorithms."""
        keys = {"seeds", *Search.model_fields} - PROBLEM_KEYS
        return named_instance(name).model_copy(update={key: getattr(self, key) for key in keys})

    def instance(self, name: str, scenario: Scenario, overrides: Mapping[str, Any]) -> Instance:
        """A scenario with the config's objectives. `overrides` are those that it was made by."""
        objectives, weights = self.named_objectives, self.weights_under(overrides)
        own = {"name": name, "objectives": objectives, "weights": weights}
        weights_by_name({key: weights[key] for key in objectives if key in weights}, [*objectives])
        return Instance.model_validate(dict(scenario) | own)

    @property
    def named_objectives(self) -> dict[str, Any]:
        """Each objective of a comparison, by its name."""
        try:
            return named_objectives(self.objectives)
        except InputError as error:
            raise InputError(f"config: {error}") from None

    def weights_under(self, overrides: Mapping[str, Any]) -> dict[str, float]:
        """A scenario's weights by name, which are its own or else those of its base.

        A list is for the objectives if it is as long as they are, and otherwise for f1 to f4.
        """
        if "weights" not in overrides and overrides.get("base", PAPER) != PAPER:
            return self.weights_under((self.scenarios or {})[overrides["base"]] or {})
        given, names = overrides.get("weights", self.weights), [*self.named_objectives]
        is_list = isinstance(given, list | tuple)
        if is_list and len(given) == 4 and (len(names) != 4 or self.versions):
            names = [*OBJECTIVES]
        elif not is_list:
            names += [f for f in OBJECTIVES if f not in names]
        return weights_by_name(given, names)

    def scenario(self, name: str, overrides: dict[str, Any], parent: Scenario) -> Scenario:
        """`parent` with some keys overridden."""
        base = parent.model_dump(include=set(Scenario.model_fields) - NOT_INHERITED)
        if overrides.get("kind") == "goods":
            base["seeds"] = min(parent.seeds, self.other_goods_seeds)
        source = f"config: scenario {name}"
        try:
            weights = self.weights_under(overrides)
        except InputError as error:
            raise InputError(f"{source}: {str(error).removeprefix('invalid setting: ')}") from None
        if "rack" in overrides:
            base["slots"] = None  # a rack replaces the parent's table of slots
        goods = overrides.get("goods")
        if isinstance(goods, dict) and (drawn := sorted(map(str, goods.keys() - {"file"}))):
            if goods.get("file") is not None:
                raise InputError(f"{source}: goods: {drawn[0]} has no effect on a goods file")
            base["goods"]["file"] = None  # settings for drawing goods replace the parent's file
        if isinstance(parent.rack, str) and isinstance(overrides.get("rack"), dict):
            base["rack"] = parent.load_rack().model_dump()
        if "de" in overrides and parent.de.f_max == DeParameters().f_max:
            overrides = overrides | {"de": with_both_ends(overrides["de"])}
        four = {"weights": [weights.get(f, 1.0) for f in OBJECTIVES]}
        scenario = Scenario.parse(overridden(base, overrides) | four, source)
        some_weight(scenario.weights, f"{source}: weights: ")
        # Their runs are set beside those of their base, so they must solve the same problem.
        if scenario.kind in ("ablation", "parameters"):
            noun = "an ablation" if scenario.kind == "ablation" else "a set of parameters"
            if foreign := sorted(overrides.keys() - ABLATION_KEYS):
                raise InputError(
                    f"{source}: {noun} changes only de and seeds, not {foreign[0]}: use kind: own"
                )
            if scenario.base != PAPER and parent.kind != "parameters":
                raise InputError(f"{source}: the base of {noun} must be of the kind parameters")
        return scenario


class Study(Settings):
    """The validated config. The scenario `paper` is the one without overrides."""

    batch_size: int
    scenarios: dict[str, Scenario]
    sensitivity: SensitivityGrid = SensitivityGrid()
    multiverse: MultiverseSettings = MultiverseSettings()
    algorithms: dict[str, OwnAlgorithm] = Field(default_factory=dict)
    rivals: tuple[str, ...] | None = None
    proposed: str | None = None
    sweeps: list[dict[str, Any]] = Field(default_factory=list)
    """For each algorithm of a sweep and each setting that it varies: the entry and the value."""
    instances: dict[str, Instance] = Field(default_factory=dict)
    """The instances on which the user's algorithms are compared, by the names of their folders."""
    unfit: dict[str, str] = Field(default_factory=dict)
    """The scenarios that are sound, but do not fit the user's settings, each with the reason.

    They are refused only when they are asked for.
    """

    def __getitem__(self, name: str) -> Scenario:
        """The scenario or instance whose results are in results/<name>."""
        if name in self.unfit:
            raise InputError(
                f"{self.unfit[name]}. Change that scenario, or leave it out with "
                f"`scenarios: {{{name}: null}}`; `scenarios: null` leaves out all of them"
            )
        if name.startswith(REFERENCE):
            return reference_instance(name.removeprefix(REFERENCE))
        return self.scenarios.get(name) or self.instances[name]

    @property
    def folders(self) -> list[str]:
        """The names under results/ that can have runs."""
        return [*self.scenarios, *self.instances, *(REFERENCE + name for name in INSTANCES)]

    @property
    def readings(self) -> list[str]:
        """The scenarios that are factors of the multiverse. The study does not run them alone."""
        return [
            name
            for name, own in self.scenarios.items()
            if own.kind == "reading" and not own.exploratory and name != PAPER
        ]

    @classmethod
    def of(cls, config: Mapping[str, Any]) -> Self:
        """Validate Snakemake's `config`, and apply each scenario's overrides to its base."""
        # The recorded config of an instance also has that instance's name.
        given = {
            key: own for key, own in config.items() if key != "name" or "versions" not in config
        }
        file = ConfigFile.parse(given, "config")
        scenarios, unfit = _scenarios(file)
        grid = file.sensitivity.model_copy(
            update={"seeds": min(file.sensitivity.seeds, file.seeds)}
        )
        entered = _own_algorithms(file.algorithms or {})
        algorithms = dict[str, OwnAlgorithm]()
        for name, own in entered.items():
            algorithms |= entries(name, own, scenarios[PAPER])
        if file.proposed not in (
            None,
            *algorithms,
            *(RANKED if file.rivals is None else file.rivals),
        ):
            names = ", ".join([*algorithms, *(file.rivals or ())])
            raise InputError(
                f"config: proposed: {file.proposed!r} is none of the algorithms {names}"
            )
        return cls(
            proposed=file.proposed,
            sweeps=[
                {"algorithm": own, "entry": name, "setting": key, "value": str(value)}
                for name in entered
                for own, choice in swept(name, entered[name]).items()
                for key, value in choice.items()
            ],
            batch_size=file.batch_size,
            scenarios=scenarios,
            sensitivity=grid,
            multiverse=file.multiverse,
            algorithms=algorithms,
            rivals=file.rivals,
            unfit=unfit,
            instances=_instances(file, scenarios, unfit),
        )

    def entry(self, algorithm: str) -> str:
        """A user's algorithm as JSON, which jobs are given. It is empty for one of Sixway's."""
        own = self.algorithms.get(algorithm)
        return own.model_dump_json(exclude_defaults=True) if own else ""

    def kind_of(self, algorithm: str) -> str:
        """The algorithm of Sixway's that an entry is a variant of, or else its own name."""
        own = self.algorithms.get(algorithm)
        return (own.built_in if own else "") or algorithm

    def owner(self, scenario: str, algorithm: str) -> str:
        """The scenario that holds these runs. It is `paper` if they would be the same as there."""
        if scenario in self.instances or scenario.startswith(REFERENCE):
            return scenario
        own, paper = (self[name].settings_of(algorithm) for name in (scenario, PAPER))
        return PAPER if own == paper else scenario


def _scenarios(file: ConfigFile) -> tuple[dict[str, Scenario], dict[str, str]]:
    """The scenarios that can be run, and why each of the others cannot."""
    scenarios, unfit = {PAPER: file.scenario(PAPER, {}, file)}, dict[str, str]()
    # A scenario that is valid on the defaults, but not on the user's settings, is only unfit.
    dropped, on_defaults = [], {PAPER: Scenario()}
    for name, overrides in (file.scenarios or {}).items():
        if overrides is None or (base := overrides.get("base", PAPER)) in dropped:
            dropped.append(name)
            continue
        _check_name("scenario", name, taken=[*scenarios, *unfit])
        if base not in [*scenarios, *unfit]:
            raise InputError(f"config: scenario {name}: no scenario {base!r} comes before it")
        with suppress(InputError):
            parent = on_defaults.get(base, on_defaults[PAPER])
            on_defaults[name] = file.scenario(name, overrides, parent)
        if base in unfit:
            unfit[name] = unfit[base]
            continue
        try:
            scenarios[name] = file.scenario(name, overrides, scenarios[base])
        except InputError as error:
            if name not in on_defaults:
                raise
            unfit[name] = str(error)
    return scenarios, unfit


def _instances(
    file: ConfigFile, scenarios: Mapping[str, Scenario], unfit: Mapping[str, str]
) -> dict[str, Instance]:
    """Each is a named instance, a scenario's name, or a name with a scenario's overrides."""
    if not file.instances:
        return {OWN_GOODS: file.instance(PAPER, scenarios[PAPER], {})}
    chosen, made_by = dict[str, Scenario](), dict[str, Any]()
    for given in file.instances:
        if isinstance(given, dict):
            for name, overrides in given.items():
                _check_name("instance", name, taken=[*chosen, *INSTANCES])
                if (base := overrides.get("base", PAPER)) not in list(scenarios):
                    raise InputError(f"config: instance {name}: there is no scenario {base!r}")
                chosen[name] = file.scenario(name, overrides, scenarios[base])
                made_by[name] = overrides
        elif given in INSTANCES:
            if given != PAPER and given in scenarios:
                notes.warning(f"The instance {given} is Sixway's own, and not your scenario.")
            chosen[given] = file.named(given)
        elif given in scenarios:
            chosen[given], made_by[given] = scenarios[given], {"base": given}
        else:
            raise InputError(
                unfit.get(given)
                or f"config: instances: {given!r} is neither a scenario nor one of "
                + ", ".join(INSTANCES)
            )
    return {
        INSTANCE + name: file.instance(name, own, made_by.get(name, {}))
        for name, own in chosen.items()
    }


def _own_algorithms(given: Mapping[Any, object]) -> dict[str, OwnAlgorithm]:
    algorithms: dict[str, OwnAlgorithm] = {}
    for name, own in given.items():
        if own is None:  # as with scenarios, this is how a later file drops one
            continue
        _check_name("algorithm", name, taken=[*ALL_SOLVERS, *algorithms])
        algorithms[name] = OwnAlgorithm.of(own, f"config: algorithm {name}")
    return algorithms


def _check_name(kind: str, name: object, taken: Iterable[str]) -> None:
    """Refuse a name that cannot be a folder's. Some file systems ignore case."""
    if not isinstance(name, str):
        fault = "is not text: put it in quotes"
    elif not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", name):
        fault = "must be letters, digits, - and _, and begin with a letter or a digit"
    elif name.lower() in map(str.lower, taken):
        fault = "is taken; choose another"
    else:
        return
    raise InputError(f"config: the {kind} name {name!r} {fault}")
