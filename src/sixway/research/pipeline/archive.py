"""archive.zip: the results for a reviewer, with all that is known of how they were made."""

import hashlib
import json
import platform
import subprocess
import zipfile
from collections.abc import Iterable
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, distribution, distributions
from pathlib import Path

from sixway import __version__
from sixway.base.files import checksums
from sixway.base.files.atomic import whole_file
from sixway.base.folders import PROJECT

ABOUT = """\
# Results of Sixway

Sixway {version} made these results, on Python {python} and {system}. {commit}

- `reports/` has the tables and the figures, and the notebooks that drew them.
- `results/` has a folder for each scenario, with its settings, its goods, and each run's plan.
- `packages.txt` gives the version of every package that was installed when this was packed.
- `SHA256SUMS` gives the checksum of each of the other files.

With Sixway installed, the first command below recomputes every run's objectives from its plan, and
Table 5 from the runs. The second makes the runs themselves again.

```sh
sixway verify .
sixway reproduce --out again --configfile results/paper/config.yaml
```
"""


def write_archive(files: Iterable[Path], out: Path) -> None:
    """Pack these files under their own paths, with the `descriptions` and the checksums."""
    sums: dict[str, str] = {}
    with whole_file(out) as draft, zipfile.ZipFile(draft, "w") as archive:

        def add(name: str, content: bytes) -> None:
            entry = zipfile.ZipInfo(name)  # without a date, so that equal files give equal bytes
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
            sums[name] = hashlib.sha256(content).hexdigest()

        for name, text in descriptions().items():
            add(name, text.encode())
        for file in sorted(set(files)):
            add(file.as_posix(), file.read_bytes())
        add(checksums.NAME, checksums.listing(sums).encode())


def descriptions() -> dict[str, str]:
    """The texts that say what made the results, by their names in the archive."""
    # Where a package is installed twice, Python imports the first.
    versions = {own.name.lower(): own.version for own in [*distributions()][::-1] if own.name}
    system = f"{platform.system()} {platform.machine()}"
    return {
        "README.md": ABOUT.format(
            version=__version__, python=platform.python_version(), system=system, commit=_commit()
        ),
        "packages.txt": "".join(f"{name}=={versions[name]}\n" for name in sorted(versions)),
    }


def _commit() -> str:
    """A clone knows its commit, and so does a package that pip installed from a git URL."""
    if (PROJECT / ".git").exists():
        with suppress(OSError, subprocess.CalledProcessError):
            changed = _git("status", "--porcelain", "--", "src", "workflow", "Snakefile")
            changes = ", with changes that were not committed" if changed else ""
            return f"Its commit is {_git('rev-parse', 'HEAD')}{changes}."
    with suppress(PackageNotFoundError, KeyError):
        origin = json.loads(distribution("sixway").read_text("direct_url.json") or "{}")
        return f"Its commit is {origin['vcs_info']['commit_id']}."
    return "Its commit is not known."


def _git(*arguments: str) -> str:
    command = ["git", "-C", str(PROJECT), *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
