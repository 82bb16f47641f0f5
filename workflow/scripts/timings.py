"""Time the plans in the simulation."""

from pathlib import Path

from sixway.research.paper.timings import write_timings
from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    write_timings(Path(snakemake.input.settings).parent, paths(snakemake.input.batches))
