"""The command that runs the workflow, wherever the package is installed."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option
from typer.core import TyperCommand

from sixway.errors import InputError
from sixway.shipped import PROJECT, STARTED_IN

PROFILES = PROJECT / "workflow" / "profiles"
PASSED_ON = "sixway.passed_on"


class PassingOn(TyperCommand):
    """A command that keeps what follows `--` apart from its own arguments."""

    def parse_args(self, ctx: Context, args: list[str]) -> list[str]:  # type: ignore[override]
        end = args.index("--") if "--" in args else len(args)
        ctx.meta[PASSED_ON] = args[end + 1 :]
        return super().parse_args(ctx, args[:end])


def reproduce(
    context: Context,
    out: Annotated[
        Path, Option(metavar="DIR", help="The folder for results/, reports/ and logs/.")
    ],
    targets: Annotated[
        list[str] | None,
        Argument(
            help="One of paper (the default), study, compare, operation, instances or figures."
        ),
    ] = None,
    cores: Annotated[str, Option(metavar="N", help="How many cores to use, or all.")] = "all",
    configfile: Annotated[
        list[Path] | None,
        Option(
            metavar="FILE",
            help="Settings to lay over the defaults. It can be repeated. "
            "config/small.yaml is shipped, for a quick trial.",
        ),
    ] = None,
    profile: Annotated[
        str | None,
        Option(
            metavar="NAME", help="Where to run: slurm, or a Snakemake profile's name or folder."
        ),
    ] = None,
) -> None:
    """Reproduce the paper: its Table 5 and Figures 1-9 go to DIR/reports/.

    Run the same command again to resume. Whatever follows -- is passed to Snakemake.
    """
    if os.name != "posix" or not find_spec("snakemake"):
        raise InputError("the workflow needs Snakemake and a POSIX shell; on Windows, use WSL")
    if not (cores == "all" or (cores.isdecimal() and int(cores))):
        raise InputError(f"--cores must be a whole number from 1, or all, not {cores!r}")
    nearest = next(path for path in (out, *out.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"{nearest} is a file, but --out needs a folder")
    arguments = [*(targets or ["paper"]), "--snakefile", str(PROJECT / "Snakefile")]
    arguments += ["--directory", str(out.absolute()), *_profile_flags(profile)]
    if configfile:
        arguments += ["--configfiles", *map(_config_file, configfile)]
    if not (profile and cores == "all"):  # on a cluster, it would limit the cores of all jobs
        arguments += ["--cores", cores]
    # A flag that takes no list comes last, so that no list above swallows what is passed on.
    arguments += ["--rerun-incomplete", *context.meta[PASSED_ON]]
    out.mkdir(parents=True, exist_ok=True)
    # Snakemake takes this process's place, so that signals and the exit code are its own.
    os.execve(sys.executable, [sys.executable, "-P", "-m", "snakemake", *arguments], _environment())


def _config_file(path: Path) -> str:
    """The user's file, or else the shipped one of that name."""
    for candidate in (path, PROJECT / path):
        if candidate.is_file():
            return str(candidate.absolute())
    raise InputError(f"--configfile: there is no file {path}")


def _profile_flags(profile: str | None) -> list[str]:
    """A shipped profile stands alone. The user's own is laid under the default one."""
    default = ["--workflow-profile", str(PROFILES / "default")]
    if profile is None:
        return default
    if Path(profile).is_dir():
        return [*default, "--profile", str(Path(profile).absolute())]
    shipped = PROFILES / profile.removeprefix("workflow/").removeprefix("profiles/")
    if shipped.is_dir():
        return ["--workflow-profile", str(shipped)]
    return [*default, "--profile", profile]


def _environment() -> dict[str, str]:
    """What Snakemake, Jupyter and matplotlib would keep in the home folder goes to our cache."""
    from sixway.cache import cache_folder

    cache = cache_folder().absolute()
    own = {
        "XDG_CACHE_HOME": cache / "tools",
        "MPLCONFIGDIR": cache / "tools/matplotlib",
        "IPYTHONDIR": cache / "tools/ipython",
        "JUPYTER_DATA_DIR": cache / "tools/jupyter",
        "NUMBA_CACHE_DIR": cache.parent,  # or it would follow XDG_CACHE_HOME
        STARTED_IN: Path.cwd(),
    }
    return os.environ | {name: str(path) for name, path in own.items()}
