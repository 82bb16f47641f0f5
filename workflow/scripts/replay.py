"""Replay the orders under one variant of a policy."""

from pathlib import Path

from sixway.research.operation.config import Operation
from sixway.research.operation.replays import workload_of, write_replays
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    settings = Operation.model_validate_json(snakemake.params.settings)
    write_replays(
        snakemake.wildcards.variant, workload_of(settings), settings, Path(snakemake.output.table)
    )
