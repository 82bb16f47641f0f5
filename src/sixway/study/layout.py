"""Which files the workflow's jobs read: batches of seeds, and the package's own sources."""

from pathlib import Path

import sixway
from sixway.study.config import Study


def batch_files(study: Study, scenario: str, algorithm: str, seeds: int | None = None) -> list[str]:
    """The batches that hold an algorithm's runs in a scenario, for the seeds 1 to `seeds`."""
    folder = Path("results", study.owner(scenario, algorithm), "batches", algorithm)
    count = seeds or study.scenarios[scenario].seeds
    ends = {int(path.stem.split("-")[1]) for path in folder.glob("[0-9]*-[0-9]*.npz")}
    return [
        (folder / f"{first}-{last}.npz").as_posix()
        for first, last in seed_ranges(count, study.batch_size, ends)
    ]


def seed_ranges(seeds: int, size: int, ends_at_hand: set[int]) -> list[tuple[int, int]]:
    """Split the seeds into ranges of `size`, but also where a batch at hand ends.

    So a short last batch stays of use when more seeds are asked for.
    """
    ends = sorted({*range(size, seeds, size), *(e for e in ends_at_hand if e < seeds), seeds})
    return [(previous + 1, end) for previous, end in zip([0, *ends], ends, strict=False)]


def sources(*patterns: str) -> list[str]:
    """The package's files that match; as inputs, they rerun a rule when its code changes."""
    package, here = Path(sixway.__file__).parent.resolve(), Path.cwd().resolve()
    found = []
    for pattern in patterns:
        if not (matches := sorted(package.glob(pattern))):
            raise FileNotFoundError(f"no source file matches {pattern}")
        found += [path.relative_to(here) if path.is_relative_to(here) else path for path in matches]
    return [str(path) for path in found]
