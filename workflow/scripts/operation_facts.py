"""Describe the orders and the rack."""

from pathlib import Path

from sixway.research.operation.config import Operation
from sixway.research.operation.replays import workload_of, write_facts
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    settings = Operation.model_validate_json(snakemake.params.settings)
    write_facts(workload_of(settings), Path(snakemake.output.table))
