"""Gather the data of the article's pictures."""

from pathlib import Path

from sixway.research.analysis.traces import write_traces
from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    write_traces(Path(snakemake.input.settings).parent, paths(snakemake.input.batches))
