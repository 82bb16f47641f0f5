"""The folder in which the workflow runs: one run at a time, and no file of the user's is lost."""

import atexit
import json
import logging
import shutil
import subprocess
from collections.abc import Callable, Iterable
from contextlib import chdir, suppress
from functools import cached_property
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from sixway.base.errors import InputError
from sixway.base.files.atomic import protect_inputs, whole_file
from sixway.base.files.checksums import checksum

WRITTEN, SET_ASIDE = Path("results/.sixway-written"), Path("set-aside")
BEING_WRITTEN = "?"
"""It marks the checksum of a file that a run is about to replace, in case that run is killed."""

logger = logging.getLogger(__name__)


class Folder:
    """Snakemake removes an output before its job starts, so this knows which ones jobs wrote."""

    def __init__(self) -> None:
        self._lock = FileLock(".snakemake/sixway.lock", blocking=False)

    def enter(self, wanted: Iterable[str], inputs: Iterable[str]) -> None:
        """Take the folder, and set aside what was changed among the `wanted` files or folders.

        Snakemake then finds them missing. An executed notebook is there to be changed, and stays.
        """
        try:
            self._lock.acquire()  # it ends with the process, however that ends
        except Timeout:
            raise InputError(f"another run is at work in {Path.cwd()}; wait for it") from None
        _at_the_end(self._clear_drafts)
        names, named = {*wanted}, {Path(own).resolve() for own in inputs}
        for name in self._written:
            is_used = name in names or name.partition("/")[0] in names
            stays = name.endswith(".ipynb") or Path(name).resolve() in named
            if is_used and not stays and self.was_changed(name) and not self._is_committed(name):
                self._set_aside(Path(name), "was changed since its job wrote it")

    def make_way(self, outputs: Iterable[str], inputs: Iterable[str]) -> None:
        """Before the jobs start, set aside the user's files among their outputs."""
        outputs = sorted(map(str, outputs))
        foreign = [own for own in outputs if Path(own).is_file() and not self._is_ours(own)]
        protect_inputs(map(Path, foreign), map(Path, inputs))
        for name in foreign:
            self._set_aside(Path(name), "is not as a job wrote it, and is about to be replaced")
        for name in {*outputs} & {*self._written}:
            self._written[name] = BEING_WRITTEN + self._written[name].lstrip(BEING_WRITTEN)
        self._save()
        _at_the_end(lambda: self._note(outputs))

    def was_changed(self, name: str) -> bool:
        """Whether a file is known to differ from what its job wrote."""
        noted = self._written.get(name, BEING_WRITTEN)
        is_known = not noted.startswith(BEING_WRITTEN) and Path(name).is_file()
        return is_known and checksum(name) != noted

    @cached_property
    def _written(self) -> dict[str, str]:
        with suppress(FileNotFoundError, ValueError):
            return dict(json.loads(WRITTEN.read_bytes()))
        return {}

    def _is_ours(self, name: str) -> bool:
        noted = self._written.get(name, "").lstrip(BEING_WRITTEN)
        return checksum(name) == noted or not Path(name).stat().st_size or self._is_committed(name)

    def _is_committed(self, name: str) -> bool:
        """A clone's reports come from git, which keeps them."""
        return name in self._unchanged_in_git

    @cached_property
    def _unchanged_in_git(self) -> set[str]:
        def git(*arguments: str) -> set[str]:
            command = ["git", *arguments, "-z", "reports"]
            return {*subprocess.run(command, capture_output=True, text=True).stdout.split("\0")}

        has_git = Path(".git").exists() and shutil.which("git")
        return git("ls-files") - git("ls-files", "--modified") if has_git else set()

    def _set_aside(self, path: Path, cause: str) -> None:
        places = (SET_ASIDE / path.with_stem(f"{path.stem}.{number}") for number in count(1))
        place = next(own for own in places if not own.exists())
        place.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(path, place)
        logger.warning("%s %s. It is kept as %s.", path, cause, place.absolute())

    def _note(self, outputs: Iterable[str]) -> None:
        self._written.update({name: checksum(name) for name in outputs if Path(name).is_file()})
        with suppress(OSError):  # on a full disk, the marks stay
            self._save()

    def _save(self) -> None:
        kept = {name: own for name, own in sorted(self._written.items()) if Path(name).exists()}
        with whole_file(WRITTEN) as draft:
            draft.write_text(json.dumps(kept, indent=0), "utf-8")

    def _clear_drafts(self) -> None:
        """A job that is killed cannot remove its own."""
        for top in ("results", "reports"):
            for drafts in [*Path(top).rglob(".draft-*")]:
                shutil.rmtree(drafts, ignore_errors=True)


def _at_the_end(step: Callable[[], None]) -> None:
    """Do something as the process ends, which no hook of Snakemake's does after Ctrl-C."""

    def step_in(folder: Path) -> None:
        with chdir(folder):  # Snakemake has left it by then
            step()

    atexit.register(step_in, Path.cwd())
