"""The one check of `--out`: a command replaces its own earlier output, and nothing else."""

from collections.abc import Iterable
from enum import Enum
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.files.atomic import check_replaceable, protect_inputs
from sixway.base.files.authorship import refuse_if_foreign, was_written


class Output(Enum):
    """The kinds of output that a folder can hold.

    Each value has a description for messages, the name of a file that marks such an output, and the
    bytes that this file starts with.
    """

    PLAN = "a plan by `sixway solve`", "summary.json", b"{"
    SIMULATION = "a simulation by `sixway simulate`", "measures.csv", b"policy,moves,"
    PUT_AWAY = "a plan by `sixway put-away`", "plan.csv", b"id,lot,slot,x,y,z,"
    RETRIEVAL = "a plan by `sixway retrieve`", "plan.csv", b"direction,id,lot,slot,"
    INSTANCE = "an instance by `sixway export`", "instance.json", b"{\n  instance:"

    def is_in(self, folder: Path) -> bool:
        """Whether a folder holds such an output."""
        _, name, start = self.value
        if not (folder / name).is_file():
            return False
        with (folder / name).open("rb") as file:
            return file.read(100).translate(None, b'"\r').startswith(start)


def check_destination(
    folder: Path, output: Output, names: Iterable[str], inputs: Iterable[Path]
) -> None:
    """Refuse, before any work is done, a folder where writing would fail or destroy something."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"{nearest} is a file, but --out needs a folder")
    for other in Output:
        if other is not output and other.is_in(folder):
            raise InputError(
                f"{folder} holds {other.value[0]}, whose files would be lost: choose another --out"
            )
    files = [folder / name for name in names]
    protect_inputs(files, inputs)
    check_replaceable(files)
    # A file that this run may not write, such as a report, is checked when the others are in.
    refuse_if_foreign(own for own in files if own == files[-1] or was_written(own))
