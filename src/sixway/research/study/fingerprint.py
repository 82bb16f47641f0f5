"""What made a batch, as the batch itself records it. Quick to import."""

import hashlib
import json
from pathlib import Path
from typing import NamedTuple, Self

from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.research.study.peers import solver_named
from sixway.research.study.settings import PROBLEM_KEYS, Instance, Scenario

_MARK = b"sixway batch "


def digest(content: object) -> str:
    """A short name for anything that JSON can hold."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def digest_of_goods(goods: Goods) -> str:
    """It is the same wherever the goods came from, and however their file was laid out."""
    figures = [(column + 0.0).tolist() for column in (goods.weight, goods.turnover)]
    return digest([goods.ids, *figures, goods.lots])


class Fingerprint(NamedTuple):
    """A digest of each thing that decides an algorithm's runs."""

    settings: str
    goods: str
    rack: str
    code: str
    entry: str
    """A user's algorithm as the config gives it, in JSON. It is empty for one of Sixway's."""

    @classmethod
    def of(
        cls,
        scenario: Scenario,
        goods: Goods,
        rack: Rack,
        algorithm: str,
        code: str = "",
        entry: str = "",
    ) -> Self:
        """Goods and rack count by their content, and not by the names of their files."""
        keys = (PROBLEM_KEYS | solver_named(algorithm).reads) - {"goods", "rack"}
        settings = scenario.model_dump(mode="json", include=keys)
        if scenario.random_stock:  # it is drawn as goods are
            settings["stock"] = scenario.goods.model_dump(mode="json", exclude={"file", "count"})
        if isinstance(scenario, Instance):
            settings["objectives"] = list(scenario.objectives.items())
        layout = digest(rack.model_dump(mode="json", exclude_defaults=True))
        return cls(digest([algorithm, settings]), digest_of_goods(goods), layout, code, entry)

    @classmethod
    def in_batch(cls, path: Path) -> Self | None:
        """None if the batch is missing, damaged or renamed, or is from release 0.3.0 or earlier."""
        try:
            archive, _, label = path.read_bytes().rpartition(_MARK)
            parts = json.loads(label)
            checksum, found = parts.pop("checksum"), cls(**parts)
        except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
            return None
        return found if checksum == found._checksum(archive[:-2], path.name) else None

    def added_to(self, archive: bytes, name: str) -> bytes:
        """A ZIP archive with this fingerprint as its comment, which other readers pass over."""
        body = archive[:-2]  # an archive without a comment ends in that comment's length
        parts = self._asdict() | {"checksum": self._checksum(body, name)}
        label = _MARK + json.dumps(parts).encode()
        return body + len(label).to_bytes(2, "little") + label

    def _checksum(self, body: bytes, name: str) -> str:
        return digest([hashlib.sha256(body).hexdigest(), name, self])
