"""Tune an algorithm of the user's."""

from pathlib import Path

from sixway.research.pipeline.jobs import logged
from sixway.research.pipeline.searches import write_tuning

with logged(snakemake.log):
    write_tuning(
        snakemake.wildcards.algorithm, snakemake.params.entry, Path(snakemake.output.trials)
    )
