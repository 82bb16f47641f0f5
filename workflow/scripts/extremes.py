"""Pick the certified plans that give Figure 9 a scale."""

from pathlib import Path

from sixway.research.paper.tables import write_extremes
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    write_extremes(Path(snakemake.input.settings).parent, Path(snakemake.input.reference))
