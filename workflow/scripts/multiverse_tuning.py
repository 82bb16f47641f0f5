"""Tune the paper's algorithms for one budget."""

from pathlib import Path

from sixway.research.paper.multiverse.searches import write_tuning
from sixway.research.pipeline.jobs import logged
from sixway.solvers.evolution.parameters import Budget

with logged(snakemake.log):
    write_tuning(Budget(**snakemake.wildcards), Path(snakemake.output.trials))
