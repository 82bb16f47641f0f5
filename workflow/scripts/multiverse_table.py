"""Join the verdicts of all combinations."""

from pathlib import Path

from sixway.research.paper.multiverse.judging import write_table
from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    write_table(paths(snakemake.input), Path(snakemake.output.table))
