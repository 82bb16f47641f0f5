"""The command that runs the workflow, wherever the package is installed."""

import os
import re
import shutil
import signal
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option
from typer.core import TyperCommand

from sixway.base.errors import INTERRUPTED, InputError
from sixway.base.folders import PROJECT, STARTED_IN, cache_folder, check_platform, is_writable

PROFILES = PROJECT / "workflow" / "profiles"
PASSED_ON = "sixway.passed_on"
RESUME = "run the same command again to resume"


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
            help="Any of paper (the default), study, multiverse, compare, operation, instances, "
            "figures, archive and prune."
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

    Run the same command again to resume. A file of yours that a result would replace is kept
    in DIR/set-aside/. Whatever follows -- is passed to Snakemake.
    """
    check_platform()
    if not find_spec("snakemake"):
        raise InputError("the workflow needs Snakemake: pip install snakemake")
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
    arguments += ["--rerun-incomplete", *map(_quoted, context.meta[PASSED_ON])]
    out.mkdir(parents=True, exist_ok=True)
    os.environ.update(_environment(out))
    sys.exit(_run_snakemake(arguments, out))


def _run_snakemake(arguments: list[str], out: Path) -> int:
    """Its exit code, or that of Sixway's other commands after Ctrl-C or on a full disk."""
    from snakemake import cli  # type: ignore[import-untyped]

    def interrupt(*_: object) -> None:
        ending.append(INTERRUPTED)
        raise KeyboardInterrupt

    ending, out = list[int](), out.absolute()
    signal.signal(signal.SIGINT, interrupt)
    sys.argv = ["snakemake", *arguments]  # the workflow looks there for its targets
    try:
        cli.parse_config(cli.get_argument_parser().parse_known_args()[0].config)
    except ValueError as error:
        raise InputError(f"--config: {error}") from None
    try:
        cli.main()
    except (SystemExit, KeyboardInterrupt) as stop:
        ending.append(getattr(stop, "code", None) or 0)
    if ending[:1] == [INTERRUPTED]:
        print(f"Interrupted; {RESUME}.", file=sys.stderr)
        return INTERRUPTED
    if any(ending) and shutil.disk_usage(out).free < 1e6:
        raise InputError(f"the disk of {out} is full. Make room, and {RESUME}")
    return max(ending, default=0)


def _quoted(argument: str) -> str:
    """Snakemake takes a resource for Python, in which a partition such as `all` is a function."""
    return re.sub(r"^(slurm_(?:account|partition))=([\w.,-]+)$", r"\1='\2'", argument)


def _config_file(path: Path) -> str:
    """The user's file, or else the shipped one of that name."""
    from sixway.research.pipeline.config_files import read_config

    for candidate in (path, PROJECT / path):
        if candidate.is_file():
            read_config(candidate)  # Snakemake would not say where a fault is
            return str(candidate.absolute())
    raise InputError(f"--configfile: there is no file {path}")


def _profile_flags(profile: str | None) -> list[str]:
    """A shipped profile stands alone. The user's own is laid under the default one."""
    default = ["--workflow-profile", str(PROJECT / "profiles" / "default")]
    if profile is None:
        return default
    # A folder without a profile in it is not meant, even if it is called slurm.
    if any(path for name in ("config", "profile") for path in Path(profile).glob(f"{name}*.yaml")):
        return [*default, "--profile", str(Path(profile).absolute())]
    shipped = PROFILES / profile.removeprefix("workflow/").removeprefix("profiles/")
    if shipped.is_dir():
        return ["--workflow-profile", str(shipped)]
    return [*default, "--profile", profile]


def _environment(out: Path) -> dict[str, str]:
    """What Snakemake, Jupyter and matplotlib would keep in the home folder goes to our cache.

    They cannot do without one, so where that cannot be written, it is kept with the results.
    """
    cache = cache_folder().absolute()
    if not is_writable(cache / "tools"):
        print(f"Cannot write to {cache}, so the cache is kept in {out}.", file=sys.stderr)
        cache = out.absolute() / ".snakemake" / "cache" / cache.name
    own = {
        "XDG_CACHE_HOME": cache / "tools",
        "MPLCONFIGDIR": cache / "tools/matplotlib",
        "IPYTHONDIR": cache / "tools/ipython",
        "JUPYTER_DATA_DIR": cache / "tools/jupyter",
        "NUMBA_CACHE_DIR": cache.parent,  # or it would follow XDG_CACHE_HOME
        STARTED_IN: Path.cwd(),
    }
    return {name: str(path) for name, path in own.items()}
