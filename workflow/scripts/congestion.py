"""Time plans that vary f3 and f4."""

from pathlib import Path

from sixway.research.paper.timings import write_congestion
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    write_congestion(Path(snakemake.input.settings).parent)
