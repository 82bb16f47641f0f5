"""Replay the busiest days with traffic."""

from pathlib import Path

from sixway.research.operation.busy_days import write_busy_days
from sixway.research.operation.config import Operation
from sixway.research.operation.replays import workload_of
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    settings = Operation.model_validate_json(snakemake.params.settings)
    write_busy_days(workload_of(settings), settings, Path(snakemake.output.table))
