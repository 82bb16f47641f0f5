"""Which batches of runs each job reads, and where they lie. Quick to import."""

import json
from collections.abc import Iterable
from functools import cache, cached_property
from pathlib import Path

from sixway.base.errors import InputError
from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.model.slot_table import SlotTable
from sixway.research.paper.multiverse.settings import Multiverse
from sixway.research.paper.scope import DE, GAS, is_judged_in_full, is_ranked
from sixway.research.pipeline.keys import runs_key
from sixway.research.pipeline.study import Study
from sixway.research.study.identity import deciding_settings, digest_of_goods
from sixway.research.study.peers import ALL_SOLVERS, obstacle
from sixway.research.study.seeds import seeds_in, split_seeds
from sixway.research.study.settings import (
    CERTIFIED,
    MOST_SEEDS,
    PAPER,
    RANKED,
    REFERENCE_SEEDS,
    STUDIED,
)

MOST_BATCHES = 2_000
"""Of one algorithm in one scenario. Snakemake takes about 40 seconds to plan five times as many."""


class Plan:
    """A study's batches. A scenario's files are read once, and only if a job needs it."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.inputs, self.folder = cache(self._inputs), cache(self._folder)

    def goods_file(self, scenario: str) -> str:
        """The goods that a scenario's runs read. Other goods would have another path."""
        return f"results/{scenario}/batches/goods-{digest_of_goods(self.inputs(scenario)[0])}.csv"

    def whole_settings(self, scenario: str) -> str:
        """A scenario as JSON, with its rack or its slots spelled out."""
        return self.study[scenario].at(self.inputs(scenario)[1]).model_dump_json()

    def settings(self, scenario: str, algorithm: str) -> str:
        """Those of them that decide an algorithm's runs."""
        site, kind = self.inputs(scenario)[1], self.study.kind_of(algorithm)
        return json.dumps(deciding_settings(self.study[scenario], site, kind))

    def batches(
        self, scenario: str, algorithms: Iterable[str], seeds: int | None = None, after: int = 0
    ) -> list[str]:
        """The batches of some algorithms, for `seeds` seeds from `after` + 1 on."""
        count, size, paths = seeds or self.study[scenario].seeds, self.study.batch_size, []
        if count > size * MOST_BATCHES:
            raise InputError(
                f"config: {count:,} seeds in batches of {size:,} would be more than the limit of "
                f"{MOST_BATCHES:,} jobs for one algorithm. Use fewer seeds, or a batch_size of at "
                f"least {-(-count // MOST_BATCHES):,}"
            )
        for folder in (self.folder(scenario, algorithm) for algorithm in algorithms):
            at_hand = [
                range(batch.start - after, batch.stop - after)
                for batch in filter(None, map(seeds_in, Path(folder).glob("*.npz")))
                if batch.start > after
            ]
            paths += [
                f"{folder}/{after + batch[0]}-{after + batch[-1]}.npz"
                for batch in split_seeds(count, size, at_hand)
            ]
        return paths

    def reference(self, scenario: str) -> str:
        """The certified runs that a scenario's fronts are measured against."""
        return f"{self.folder(scenario, CERTIFIED)}/{REFERENCE_SEEDS[0]}-{REFERENCE_SEEDS[-1]}.npz"

    def ranked(self, scenario: str) -> list[str]:
        """The batches of every ranked solver that can run."""
        budget = self.study[scenario].budget
        return self.batches(scenario, (own for own in STUDIED if not obstacle(own, budget)))

    def measured(self, name: str) -> list[str]:
        """Every batch that the article reads of a scenario, with the reference last."""
        study, scenario = self.study, self.study[name]
        if is_ranked(name, scenario):
            batches = self.ranked(name)
        else:
            # One certified run is enough for a bound. If the paper's runs serve, all are free.
            seeds = study[PAPER].seeds if study.owner(name, CERTIFIED) == PAPER else 1
            batches = self.batches(name, [DE]) + self.batches(name, [CERTIFIED], seeds)
        batches += self.batches(name, GAS)
        if is_judged_in_full(name, scenario) or scenario.kind == "ablation":
            batches += self.batches(name, [DE], after=MOST_SEEDS)
        return [*batches, self.reference(name)]

    def compared(self, name: str) -> list[str]:
        """The batches of the user's algorithms, of the rivals that can run, and any reference."""
        study, instance = self.study, self.study.instances[name]
        rivals = RANKED if study.rivals is None else dict.fromkeys(study.rivals or [DE])
        able = [rival for rival in rivals if not obstacle(rival, instance.budget)]
        able = [rival for rival in able if instance.has_bound or not ALL_SOLVERS[rival].proves]
        able = [
            own for own in able if len(instance.objectives) >= ALL_SOLVERS[own].least_objectives
        ]
        if not (algorithms := [*study.algorithms, *able]):
            raise InputError("config: there is no algorithm to compare, as no rival can run")
        for algorithm, own in study.algorithms.items():
            try:
                own.files(instance.name, range(1, instance.seeds + 1))
            except InputError as error:
                raise InputError(f"config: algorithm {algorithm}: {error}") from None
        return self.batches(name, algorithms) + [self.reference(name)] * instance.has_bound

    @cached_property
    def multiverse(self) -> Multiverse:
        """The multiverse of the scenario `paper` and its readings."""
        paper, *readings = (
            self.study[name].at(self.inputs(name)[1]) for name in (PAPER, *self.study.readings)
        )
        named = dict(zip(self.study.readings, readings, strict=True))
        return Multiverse.of(self.study.multiverse, paper, named)

    def unused(self) -> list[str]:
        """The batches and goods at hand that this config's scenarios have replaced by others."""
        known, unused = [*ALL_SOLVERS, *self.study.algorithms], []
        for name in self.study.folders:
            top = Path("results", name, "batches")
            for path in top.glob("goods-*.csv"):
                unused += [path] * (path != Path(self.goods_file(name)))
            for path in (own for own in top.glob("*/*") if own.parent.name in known):
                unused += [path] * (path != Path(self.folder(name, path.parent.name)))
        return sorted(map(str, unused))

    def _inputs(self, name: str) -> tuple[Goods, Rack | SlotTable]:
        scenario = self.study[name]
        try:
            for file in (own for own in scenario.files if not Path(own).is_file()):
                raise InputError(f"there is no file {file}")
            return scenario.goods.load(), scenario.load_site()
        except InputError as error:
            raise InputError(f"config: scenario {name}: {error}") from None

    def _folder(self, scenario: str, algorithm: str) -> str:
        """A scenario shares the runs of `paper` where they would be the same."""
        owner = self.study.owner(scenario, algorithm)
        settings, goods = json.loads(self.settings(owner, algorithm)), self.inputs(owner)[0]
        key = runs_key(settings, goods, algorithm, self.study.entry(algorithm))
        return f"results/{owner}/batches/{algorithm}/{key}"
