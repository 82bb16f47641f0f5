"""All that the workflow does while Snakemake reads it, because no hook comes early enough.

Snakemake chooses the rules, takes its lock and plans the jobs before it calls `onstart`, and the
copies of it that run a cluster's jobs call no hook at all.
"""

import os
import shlex
import sys
from pathlib import Path

from snakemake.cli import get_argument_parser  # type: ignore[import-untyped]

from sixway.pipeline import recovery

BIN = str(Path(sys.executable).parent)
"""Where the Python that runs Snakemake is, whether or not its environment is activated."""


def recover() -> None:
    """Clear up after a crash: release a dead run's lock, and discard damaged batches."""
    recovery.release_dead_lock()
    recovery.discard_damaged(Path("results").glob("*/batches/*/*.npz"))


def keep_python_callable() -> None:
    """The SLURM executor puts Python's path in a command unquoted, so leave an odd one to PATH."""
    if shlex.quote(sys.executable) != sys.executable:
        os.environ["PATH"] = os.pathsep.join([BIN, *os.get_exec_path()])
        sys.executable = Path(sys.executable).name


def is_only_target(name: str) -> bool:
    """Whether the command line asks for this target and no other."""
    return name in sys.argv and get_argument_parser().parse_known_args()[0].targets == [name]
