"""Write the real orders and their opening stock as tables."""

from pathlib import Path

from sixway.research.operation.wepastacks import unpack
from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    unpack(Path(snakemake.input.wheel), *paths(snakemake.output))
