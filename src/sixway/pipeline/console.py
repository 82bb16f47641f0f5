"""What a run of the workflow prints."""

from logging import LogRecord
from pathlib import Path

from sixway.sources import PACKAGE


def without_sources(record: LogRecord) -> bool:
    """A filter for Snakemake's logger, which leaves Sixway's source files out of a job's inputs.

    A job has up to a few hundred of them, which would bury everything else.
    """
    if isinstance(inputs := getattr(record, "input", None), list):
        package = PACKAGE.resolve()
        record.input = [path for path in inputs if package not in Path(path).absolute().parents]
    return True
