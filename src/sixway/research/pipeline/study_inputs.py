"""What the jobs of a study would be made from, as the workflow finds it while it plans them."""

from functools import cache
from pathlib import Path

from sixway.base.errors import InputError
from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.research.pipeline.provenance import fingerprint
from sixway.research.study.config import Study
from sixway.research.study.fingerprint import Fingerprint
from sixway.research.study.settings import CERTIFIED, GoodsSource, reference_instance


class StudyInputs:
    """Reads a scenario's files once, and only if a job of that scenario is planned.

    What counts is what they give. So an edit to a reader, or a file that is saved anew or under
    another name, repeats nothing unless the goods or the rack come out otherwise.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        self.wanted, self._load = cache(self._wanted), cache(GoodsSource.load)
        self._racks: dict[str, Rack] = {}

    def files(self, name: str) -> list[str]:
        """The user's files that a scenario reads."""
        for file in (files := self.study[name].files):
            if not Path(file).is_file():
                raise InputError(f"config: scenario {name}: there is no file {file}")
        return files

    def goods_and_rack(self, name: str) -> tuple[Goods, Rack]:
        """Raise an InputError that names the scenario if either cannot be read."""
        scenario = self.study[name]
        self.files(name)  # it refuses a file that is missing
        try:
            rack = scenario.rack
            if isinstance(rack, str):
                rack = self._racks[rack] = self._racks.get(rack) or scenario.load_rack()
            return self._load(scenario.goods), rack
        except InputError as error:
            raise InputError(f"config: scenario {name}: {error}") from None

    def _wanted(self, name: str, algorithm: str) -> Fingerprint:
        """The fingerprint that an algorithm's batches in a scenario must have."""
        entry = self.study.entry(algorithm)
        return fingerprint(self.study[name], *self.goods_and_rack(name), algorithm, entry)

    @staticmethod
    def wanted_of_instance(name: str) -> Fingerprint:
        """The fingerprint that the reference runs on a named instance must have."""
        scenario = reference_instance(name)
        return fingerprint(scenario, scenario.goods.load(), scenario.load_rack(), CERTIFIED)
