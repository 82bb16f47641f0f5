"""A batch: one algorithm's runs for a range of seeds, in one file."""

import io
import json
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Self

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.model.weights import Weights
from sixway.research.study.seeds import seeds_in
from sixway.solvers.front import hypervolume
from sixway.solvers.problem import ProblemData
from sixway.solvers.table import Found

if TYPE_CHECKING:
    from sixway.solvers.result import Result

# Reading a damaged archive raises one of these, depending on which of its bytes are wrong.
DAMAGE_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    TypeError,
    ValueError,
    EOFError,
    RuntimeError,
    OSError,
)


UNKNOWN = -1
"""The evaluations of a run that was made elsewhere."""


def checkpoints(budget: int) -> list[int]:
    """The numbers of evaluations at which a comparison measures the runs' progress."""
    return sorted({-(-budget * step // 40) for step in range(1, 41)})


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
    """The objective values of each plan of the front; the first row is `plan`'s."""
    history: Floats
    """As in evolution.run.Run; empty if the algorithm has no generations."""
    score: float
    hypervolume: float
    lower_bound: float
    """NaN if the algorithm proves none."""
    seconds: float
    evaluations: int = 0
    """How many plans the run evaluated. Batches of release 0.2.0 lack this count."""
    volumes: Floats = field(default_factory=lambda: np.empty(0))
    """In a comparison, the hypervolume of all its plans so far at each of the `checkpoints`."""

    @classmethod
    def found(
        cls,
        problem: ProblemData,
        weights: Weights,
        algorithm: str,
        seed: int,
        found: Found,
        seconds: float,
        evaluations: int = 0,
    ) -> Self:
        """Reduce what a solver found to its record."""
        front = problem.evaluate(found.plans)
        return cls(
            algorithm=algorithm,
            seed=seed,
            plan=found.plans[0],
            extremes=found.plans[front.argmin(axis=0)],
            front=front,
            history=np.empty((0, front.shape[1] + 1)) if found.history is None else found.history,
            score=float(problem.scales.score(front[0], weights)),
            hypervolume=hypervolume(problem.scales, front),
            lower_bound=found.certificate.lower_bound if found.certificate else np.nan,
            seconds=seconds,
            evaluations=evaluations,
        )

    @classmethod
    def of(cls, result: "Result") -> Self:
        """Reduce a result to its record."""
        found = Found(result.plans, result.certificate, result.history)
        return cls.found(
            result.problem, result.weights, result.algorithm, result.seed, found, result.seconds
        )


def write_batch(records: Iterable[Record], path: Path, made_by: object = None) -> None:
    """Write records as a NumPy archive, with keys such as `7/plan` for seed 7.

    What they were `made_by` is the archive's comment, in JSON, which `unzip -z` shows.
    """
    # The fields are written in reverse, so that the optional ones come first. An archive that is
    # cut short then lacks a required field, and is seen to be damaged.
    arrays = {f"{r.seed}/{k}": value for r in records for k, value in reversed(asdict(r).items())}
    np.savez_compressed(archive := io.BytesIO(), **arrays)
    with zipfile.ZipFile(archive, "a") as commented:
        commented.comment = json.dumps(made_by).encode()
    with whole_file(path) as draft:
        draft.write_bytes(archive.getvalue())


def read_batches(paths: Iterable[Path]) -> Iterator[Record]:
    """The records of each file in turn, with one file in memory at a time."""
    for path in paths:
        # This is outside the `try`, because an error of the disk is not damage to the file.
        content = io.BytesIO(path.read_bytes())
        try:
            yield from _records(zipfile.ZipFile(content), seeds_in(path))
        except DAMAGE_ERRORS as error:
            raise InputError(f"{path} is damaged ({error}); delete it, and run again") from None


def _records(archive: zipfile.ZipFile, promised: range | None) -> Iterator[Record]:
    # The comment ends the file, so it is the first to be cut off. Release 0.4.0 gave it a prefix.
    json.loads(archive.comment.removeprefix(b"sixway batch ") or b"null")
    members: dict[int, list[str]] = defaultdict(list)
    for name in archive.namelist():
        members[int(name.split("/")[0])].append(name)
    if promised is not None and list(members) != list(promised):
        raise ValueError("it does not hold the seeds in its name")
    for names in members.values():
        # Reading a member to its end verifies its checksum, which NumPy's own reader may not do.
        arrays = {Path(name).stem: np.load(io.BytesIO(archive.read(name))) for name in names}
        yield Record(**{key: a if a.ndim else a.item() for key, a in arrays.items()})
