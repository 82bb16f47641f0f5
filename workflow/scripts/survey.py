"""Run DE-NSGA-III over what the paper leaves open."""

from pathlib import Path

from sixway.research.paper.survey import write_survey
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    write_survey(Path(snakemake.input.settings).parent, Path(snakemake.input.reference))
