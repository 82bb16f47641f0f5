"""The range of seeds that a batch holds, which is its file's name."""

import re
from bisect import bisect
from collections.abc import Iterable
from pathlib import Path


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
