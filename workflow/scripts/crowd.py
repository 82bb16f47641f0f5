"""Replay orders with more articles than lanes."""

from pathlib import Path

from sixway.research.operation.mixed_lanes import write_crowd
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    write_crowd(
        snakemake.wildcards.crowd, Path(snakemake.input.wheel), Path(snakemake.output.table)
    )
