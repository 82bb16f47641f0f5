"""Snakemake as `sixway reproduce` runs it, with Sixway's messages from its first moment on."""

from pathlib import Path

from sixway.base.errors import InputError, as_a_command
from sixway.base.process import collect_seldom
from sixway.research.pipeline import endings


def main() -> None:
    """Take Snakemake's own command line."""
    collect_seldom()
    endings.watch()
    from snakemake import cli  # type: ignore[import-untyped]

    from sixway.research.pipeline.config_files import read_config

    given = cli.get_argument_parser().parse_known_args()[0]
    with as_a_command():
        for path in given.configfile or ():
            read_config(Path(path))
        try:
            cli.parse_config(given.config)
        except ValueError as error:
            raise InputError(f"--config: {error}") from None
    cli.main()


if __name__ == "__main__":
    main()
