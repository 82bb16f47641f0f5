"""Note the values that F and CR take."""

from pathlib import Path

from sixway.research.paper.sensitivity import write_schedule
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    write_schedule(Path(snakemake.input.settings).parent)
