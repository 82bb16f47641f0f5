"""Run the searches of some combinations."""

from pathlib import Path

from sixway.research.paper.multiverse.searches import write_plans
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    folder, part = Path(snakemake.input.design).parent, int(snakemake.wildcards.part)
    write_plans(folder, part, Path(snakemake.output.plans))
