"""Measure each run against the certified ones."""

from pathlib import Path

from sixway.research.paper.outcome import write_measures
from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    write_measures(Path(snakemake.input.settings).parent, paths(snakemake.input.batches))
