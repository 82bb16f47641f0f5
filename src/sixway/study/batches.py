"""A batch: one algorithm's runs for a range of seeds, in one file."""

import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Self

import numpy as np

from sixway.arrays import Cells, Floats
from sixway.errors import InputError
from sixway.files.atomic import whole_file
from sixway.model.front import hypervolume
from sixway.result import Result


@dataclass(frozen=True, eq=False)
class Record:
    """What the study keeps of a run: five plans and the front's values, not the population."""

    algorithm: str
    seed: int
    plan: Cells
    """The best compromise; from a GA, its best plan."""
    extremes: Cells
    """The front's best plan for each objective."""
    front: Floats
    """f1 to f4 of each plan of the front; the first row is `plan`'s."""
    history: Floats
    """As in evolution.run.Run; empty if the algorithm has no generations."""
    score: float
    hypervolume: float
    lower_bound: float
    """NaN if the algorithm proves none."""
    seconds: float

    @classmethod
    def of(cls, result: Result) -> Self:
        """Reduce a result to its record."""
        front = result.problem.evaluate(result.plans)
        return cls(
            algorithm=result.algorithm,
            seed=result.seed,
            plan=result.cells,
            extremes=result.plans[front.argmin(axis=0)],
            front=front,
            history=np.empty((0, 5)) if result.history is None else result.history,
            score=result.score,
            hypervolume=hypervolume(result.problem.scales, front),
            lower_bound=np.nan if result.lower_bound is None else result.lower_bound,
            seconds=result.seconds,
        )


def write_batch(records: Iterable[Record], path: Path) -> None:
    """Write records as a NumPy archive, with keys such as `7/plan` for seed 7."""
    arrays = {f"{r.seed}/{name}": value for r in records for name, value in asdict(r).items()}
    with whole_file(path) as draft:
        np.savez_compressed(draft, **arrays)


def read_batches(paths: Iterable[Path]) -> Iterator[Record]:
    """The records of each file in turn, one in memory at a time."""
    for path in paths:
        try:
            # A zip file ends with its index and checks each member, so damage cannot pass.
            with path.open("rb") as file, np.lib.npyio.NpzFile(file) as archive:
                for seed in dict.fromkeys(key.split("/")[0] for key in archive.files):
                    arrays = [archive[f"{seed}/{field.name}"] for field in fields(Record)]
                    yield Record(*(array if array.ndim else array.item() for array in arrays))  # type: ignore[arg-type]
        except (zipfile.BadZipFile, zlib.error, KeyError, ValueError, EOFError) as error:
            raise InputError(f"{path} is damaged ({error}): delete it and run again") from None
