"""Choose the combinations of the multiverse."""

from pathlib import Path

from sixway.research.paper.multiverse.design import write_design
from sixway.research.paper.multiverse.settings import Multiverse
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    multiverse = Multiverse.model_validate_json(snakemake.params.settings)
    write_design(multiverse, Path(snakemake.output.design).parent)
