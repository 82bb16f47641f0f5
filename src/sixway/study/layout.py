"""Which files the workflow's jobs read: batches of seeds, and the package's own sources."""

import re
from bisect import bisect
from collections.abc import Iterable
from pathlib import Path

import sixway
from sixway.shipped import PROJECT
from sixway.study.config import CERTIFIED, REFERENCE_SEEDS, Study


def batch_files(
    study: Study, scenario: str, algorithm: str, seeds: int | None = None, after: int = 0
) -> list[str]:
    """The batches of an algorithm's runs in a scenario, for `seeds` seeds from `after` + 1 on."""
    folder = Path("results", study.owner(scenario, algorithm), "batches", algorithm)
    count = seeds or study[scenario].seeds
    at_hand = [
        range(batch.start - after, batch.stop - after)
        for batch in filter(None, map(seeds_in, folder.glob("*.npz")))
        if batch.start > after
    ]
    return [
        (folder / f"{after + batch[0]}-{after + batch[-1]}.npz").as_posix()
        for batch in split_seeds(count, study.batch_size, at_hand)
    ]


def reference_batch(study: Study, scenario: str) -> str:
    """The certified runs that a scenario's fronts are measured against."""
    owner, first, last = study.owner(scenario, CERTIFIED), REFERENCE_SEEDS[0], REFERENCE_SEEDS[-1]
    return f"results/{owner}/batches/{CERTIFIED}/{first}-{last}.npz"


def seeds_in(batch: Path) -> range | None:
    """The seeds that a file's name promises, such as 16-30.npz."""
    match = re.fullmatch(r"(\d+)-(\d+)", batch.stem)
    return range(int(match[1]), int(match[2]) + 1) if match else None


def split_seeds(count: int, size: int, at_hand: Iterable[range]) -> list[range]:
    """Split the seeds 1 to `count` into batches of at most `size`, keeping those at hand.

    Computing some or all of the batches does not change the split, so nothing is computed twice.
    """
    kept = sorted((batch for batch in at_hand if len(batch) <= size), key=len)
    longest = {batch.start: batch for batch in kept if batch.stop <= count + 1}
    starts = sorted({batch.start for batch in kept if batch.start <= count} | {count + 1})
    batches, first = [], 1
    while first <= count:
        new = range(first, min(first + size, starts[bisect(starts, first)]))
        batches.append(longest.get(first, new))
        first = batches[-1].stop
    return batches


def project_file(path: str) -> str:
    """A file of the workflow's own: in the working folder if that is a clone, else as shipped."""
    return path if Path("workflow/rules/searches.smk").exists() else str(PROJECT / path)


def sources(*patterns: str) -> list[str]:
    """The package's files that match; as inputs, they rerun a rule when its code changes."""
    package, here = Path(sixway.__file__).parent.resolve(), Path.cwd().resolve()
    found = []
    for pattern in patterns:
        if not (matches := sorted(package.glob(pattern))):
            raise FileNotFoundError(f"no source file matches {pattern}")
        found += [path.relative_to(here) if path.is_relative_to(here) else path for path in matches]
    return [str(path) for path in found]
