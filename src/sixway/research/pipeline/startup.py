"""What the workflow does before its jobs, mostly while it is read, as no hook comes early enough.

Snakemake chooses the rules, takes its lock and plans the jobs before it calls `onstart`, and the
copies of it that run a cluster's jobs call no hook at all.
"""

import logging
import os
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

from snakemake.cli import get_argument_parser  # type: ignore[import-untyped]

from sixway.base.errors import InputError
from sixway.base.files.atomic import protect_inputs
from sixway.base.folders import STARTED_IN
from sixway.research.pipeline import recovery, stamps
from sixway.research.pipeline.set_aside import set_aside

PYTHON = sys.executable
BIN = str(Path(sys.executable).parent)
"""Where the Python that runs Snakemake is, whether or not its environment is activated."""

logger = logging.getLogger(__name__)


def prepare(*, dry_run: bool) -> None:
    """Take over from any run that was killed, and mark the outputs that are damaged."""
    if not dry_run:
        recovery.take_over()
    stamps.renew()
    for path in stamps.backdate_damaged():
        logger.warning("%s is not as its job wrote it, and is made again when it is needed.", path)


def keep_users_files(outputs: Sequence[str], inputs: Sequence[str]) -> None:
    """Before the jobs start, refuse to replace an input, and set aside what else would be lost.

    Only `sixway reproduce` sets files aside. In a clone the reports come from git, not from a job.
    """
    protect_inputs(map(Path, outputs), map(Path, inputs))
    if STARTED_IN in os.environ:
        set_aside(outputs)


def keep_python_callable() -> None:
    """The SLURM executor puts Python's path in a command unquoted, so leave an odd one to PATH."""
    if shlex.quote(sys.executable) != sys.executable:
        os.environ["PATH"] = os.pathsep.join([BIN, *os.get_exec_path()])
        sys.executable = Path(sys.executable).name


def targets_beside(name: str) -> set[str] | None:
    """The command line's other targets, if this one is among them."""
    targets = get_argument_parser().parse_known_args()[0].targets if name in sys.argv else ()
    return set(targets) - {name} if name in targets else None


def point_to_other_config(*, can_go_on: bool) -> None:
    """Say that `figures` has found a comparison that this config does not describe."""
    cause = (
        "results/comparison was made with another config, or is not complete, so its figures "
        "cannot be redrawn. Give that config too, with a --configfile of its own"
    )
    if not can_go_on:
        raise InputError(cause)
    logger.warning("%s.", cause)
