"""Print the named benchmarks, or all, as Markdown. Exits with 1 on a miss that is not known."""

import os
import platform
import re
import sys
from collections.abc import Callable, Iterator
from importlib.metadata import version
from pathlib import Path

from benchmarks.comparing import comparing
from benchmarks.daily import depths, size
from benchmarks.dispatch import dispatch
from benchmarks.history import history
from benchmarks.lanes import lanes, scip
from benchmarks.long_tails import articles, limits, mixed
from benchmarks.measure import KnownMiss, Row
from benchmarks.operation import operation
from benchmarks.put_away import calls, gains, losses
from benchmarks.startup import startup
from benchmarks.suites import algorithms, evaluation, gaps, growth, workflow
from benchmarks.tenfold import tenfold
from benchmarks.traffic import traffic
from sixway.base.errors import InputError
from sixway.research.study.peers import LIBRARIES, available_peers, obstacle

_SOLVING = (algorithms, evaluation, comparing, gaps, growth, lanes, scip, articles, limits)
_STARTING = (startup, history)
_OPERATING = (gains, losses, depths, mixed, calls, size, operation, dispatch, traffic)
SUITES = {
    suite.__name__: suite for suite in (*_SOLVING, *_STARTING, *_OPERATING, tenfold, workflow)
}


def machine() -> str:
    """The processor and the versions."""
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    peers = dict.fromkeys(LIBRARIES[peer] for peer in available_peers() if peer in LIBRARIES)
    versions = ", ".join(f"{name} {version(name)}" for name in ["numpy", "numba", *peers])
    processor = named[1] if named else platform.machine()
    return f"{processor}, {os.cpu_count()} cores; Python {platform.python_version()}, {versions}."


def _rows(suite: Callable[[], Iterator[Row]]) -> Iterator[Row]:
    """A suite that cannot get its data counts as missed, and the others still run."""
    try:
        yield from suite()
    except InputError as error:
        yield [f"Not run: {error}", False]


def _text(cell: str | bool | KnownMiss) -> str:
    if isinstance(cell, KnownMiss):
        return f"known miss: {cell.reason}"
    return cell if isinstance(cell, str) else "met" if cell else "MISSED"


def main(names: list[str]) -> int | str:
    """Run the benchmarks; return the exit status."""
    if unknown := set(names) - set(SUITES):
        return f"Unknown benchmark {unknown.pop()!r}: there are {', '.join(SUITES)}."
    if reason := obstacle("pygmo-nsga3"):
        return f"The benchmarks count time in runs of pygmo, but {reason}."
    print(machine())
    missed = False
    for suite in (SUITES[name] for name in names or SUITES):
        print(f"\n{suite.__doc__}\n")
        for number, row in enumerate(_rows(suite)):
            missed |= row[-1] is False
            print("|", " | ".join(map(_text, row)), "|", flush=True)
            if number == 0:
                print("| --- " + "| ---: " * (len(row) - 1) + "|")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
